//! The paper's Figures 3 and 4: every solver's time on every instance of a set.

use std::collections::HashMap;

use super::Kind;
use super::axis::Axis;
use super::chart::Chart;
use super::series::{Series, times};
use super::style::Look;
use crate::records::{Experiment, Status};
use crate::report::Scale;
use crate::report::notes::{self, short_name};
use crate::summary::{Meeting, Outcome, SetSummary, SolverSummary};

/// Some outcomes of a solver, and how to draw them.
struct Shown<'s> {
    solver: &'s SolverSummary<'s>,
    outcomes: Vec<&'s Outcome<'s>>,
    look: Look,
}

/// Of all solvers, on all instances that each ran on.
pub fn chart(experiment: &Experiment, set: &SetSummary) -> Chart {
    let shown: Vec<_> = (set.solvers.iter().zip(Look::for_experiment(experiment)))
        .filter(|(solver, _)| solver.has_run())
        .map(|(solver, look)| Shown {
            solver,
            outcomes: solver.outcomes.iter().collect(),
            look,
        })
        .collect();
    // The paper sorts by its own solver's time.
    let mut whole = shown.iter().filter(|one| !one.solver.is_partial);
    let paper = whole.clone().find(|one| one.solver.name == "paper");
    let leader = paper.or(whole.next()).unwrap_or(&shown[0]);
    sorted_by(leader, &shown, set, &set.instances)
}

/// Of these solvers alone, on the instances that they share, sorted by the first one's time.
pub fn of_meeting<const N: usize>(experiment: &Experiment, meeting: &Meeting<N>) -> Chart {
    let names = meeting.set.solvers.iter().map(|solver| solver.name);
    let looks: HashMap<_, _> = names.zip(Look::for_experiment(experiment)).collect();
    let shown: Vec<_> = (meeting.solvers.iter().zip(&meeting.outcomes))
        .map(|(solver, outcomes)| Shown {
            solver,
            outcomes: outcomes.clone(),
            look: looks[solver.name],
        })
        .collect();
    let instances = Vec::from_iter(shown[0].outcomes.iter().map(|outcome| outcome.instance));
    sorted_by(&shown[0], &shown, meeting.set, &instances)
}

fn sorted_by(leader: &Shown, shown: &[Shown], set: &SetSummary, instances: &[&str]) -> Chart {
    let positions = positions(instances, leader);
    let series: Vec<_> = shown.iter().map(|one| series(one, &positions)).collect();
    let [set_name, leader_name] = [&set.record.name, leader.solver.name].map(short_name);
    let limits = leader.outcomes[0].limits;
    let order = format!("Instances, sorted by the time of {leader_name}");
    let clock = limits.capitalised_clock();
    Chart {
        kind: Kind::Points,
        caption: format!(
            "Each solver's {} on each instance of {set_name}, sorted by that of {leader_name}.",
            limits.clock()
        ),
        title: format!("{set_name}: {}", notes::describe_part(set, instances.len())),
        x: Axis::positions(order, positions.len()),
        y: Axis::time(&clock, times(&series), limits.time_s(), Scale::Log),
        series,
    }
}

/// Each instance's place from 1, by the leader's time. Those it did not solve come last.
fn positions<'a>(instances: &[&'a str], leader: &Shown) -> HashMap<&'a str, f64> {
    let times: HashMap<_, _> = (leader.outcomes.iter())
        .filter_map(|outcome| Some((outcome.instance, outcome.solved_s()?)))
        .collect();
    let time = |instance: &str| times.get(instance).copied().unwrap_or(f64::INFINITY);
    let mut timed: Vec<_> = (instances.iter().map(|&name| (time(name), name))).collect();
    timed.sort_by(|left, right| left.0.total_cmp(&right.0));
    let instances = timed.into_iter().map(|(_, name)| name);
    instances.zip((1..).map(f64::from)).collect()
}

fn series(shown: &Shown, positions: &HashMap<&str, f64>) -> Series {
    let (mut points, mut spreads, mut unsolved) = (Vec::new(), Vec::new(), Vec::new());
    for outcome in &shown.outcomes {
        let position = positions[outcome.instance];
        match outcome.solved_s() {
            Some(time) => points.push((position, time)),
            None => unsolved.push(position),
        }
        spreads.extend(outcome.spread().map(|ends| ends.map(|end| (position, end))));
    }
    let solver = shown.solver;
    let mut name = short_name(solver.name);
    if solver.is_partial && shown.outcomes.len() < positions.len() {
        name += &format!(", on {}", shown.outcomes.len());
    }
    let wrong = (shown.outcomes.iter()).filter(|outcome| outcome.status == Status::Wrong);
    let label = match (unsolved.len(), wrong.count()) {
        (0, _) if !solver.is_ranked => format!("{name} (WRONG elsewhere)"),
        (count, 0) if !solver.is_ranked => format!("{name} ({count} unsolved, WRONG elsewhere)"),
        (0, _) => name,
        (count, 0) => format!("{name} ({count} unsolved)"),
        (count, wrong) => format!("{name} ({count} unsolved, of which {wrong} WRONG)"),
    };
    Series {
        points,
        spreads,
        unsolved,
        label,
        look: shown.look,
        ..Series::default()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::records::fixtures::{experiment, repeats, runs, solved, timed};
    use crate::summary::summarise;

    fn chart_against(second: &str) -> Chart {
        let experiment = experiment(&[("s", 3)], &["moms", second]);
        let outcomes = [(Status::Wrong, 0.1), (Status::Sat, 5.0), (Status::Sat, 4.0)];
        let runs = [
            solved("s", "moms", &[2.0, 1.0, 3.0]),
            runs("s", second, &outcomes),
        ]
        .concat();
        chart(&experiment, &summarise(&experiment, &runs)[0])
    }

    #[test]
    fn instances_are_sorted_by_the_first_solver() {
        let chart = chart_against("other");
        assert_eq!(chart.series[0].points, [(2.0, 2.0), (1.0, 1.0), (3.0, 3.0)]);
        assert_eq!(chart.series[1].points, [(1.0, 5.0), (3.0, 4.0)]);
        assert_eq!(chart.series[1].unsolved, [2.0]);
        assert_eq!(
            chart.series[1].label,
            "other (1 unsolved, of which 1 WRONG)"
        );
    }

    #[test]
    fn instances_are_sorted_by_paper_if_it_ran_with_its_unsolved_last() {
        let chart = chart_against("paper");
        assert_eq!(chart.x.title, "Instances, sorted by the time of paper");
        assert_eq!(chart.series[0].points, [(3.0, 2.0), (2.0, 1.0), (1.0, 3.0)]);
        assert_eq!(chart.series[1].unsolved, [3.0]);
    }

    #[test]
    fn a_slow_solver_leads_only_on_the_instances_that_it_shares() {
        let (experiment, runs) = timed(
            "s",
            3,
            &[("paper", &[9.0, 8.0]), ("quick", &[2.0, 3.0, 1.0])],
        );
        let set = &summarise(&experiment, &runs)[0];
        let whole = chart(&experiment, set);
        assert_eq!(whole.series[0].label, "paper, on 2");
        assert_eq!(whole.series[0].points, [(2.0, 9.0), (3.0, 8.0)]);

        let meeting = Meeting::of(set, [&set.solvers[0], &set.solvers[1]]).unwrap();
        let shared = of_meeting(&experiment, &meeting);
        assert_eq!(shared.title, "s: 2 of 3 SATLIB instances, satisfiable");
        assert_eq!(shared.series[1].points, [(2.0, 2.0), (1.0, 3.0)]);
    }

    #[test]
    fn a_line_spans_the_repeats() {
        let experiment = experiment(&[("s", 1)], &["moms"]);
        let runs = repeats(
            "s",
            "moms",
            &[2.0, 1.0, 4.0].map(|time| (Status::Sat, time)),
        );
        let chart = chart(&experiment, &summarise(&experiment, &runs)[0]);
        assert_eq!(chart.series[0].points, [(1.0, 2.0)]);
        assert_eq!(chart.series[0].spreads, [[(1.0, 1.0), (1.0, 4.0)]]);
        assert!(chart.full_caption().contains("repeats"));
    }

    #[test]
    fn names_stay_text_in_the_svg() {
        let svg = chart_against("<b>&\0").draw().unwrap().0;
        assert!(svg.starts_with(r#"<svg width="500" "#), "{svg}");
        assert!(svg.contains(r"&lt;b&gt;&amp;\u{0} (1 unsolved"), "{svg}");
    }

    #[test]
    fn a_lone_run_is_drawn_whether_instant_or_unsolved() {
        let experiment = experiment(&[("s", 1)], &["moms"]);
        for (status, label) in [
            (Status::Sat, "\n≤0.0005\n"),
            (Status::Timeout, "\nunsolved\n"),
        ] {
            let runs = runs("s", "moms", &[(status, 0.0)]);
            let (svg, _) = chart(&experiment, &summarise(&experiment, &runs)[0])
                .draw()
                .unwrap();
            assert!(svg.contains(label), "{svg}");
            assert_eq!(svg.matches("#0072B2").count(), 2, "the run and the legend");
        }
    }
}

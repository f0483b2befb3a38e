//! The paper's Figures 3 and 4: every solver's time on every instance of a set.

use std::collections::HashMap;

use super::Kind;
use super::axis::Axis;
use super::chart::Chart;
use super::series::Series;
use super::style::Look;
use crate::records::{Experiment, Status};
use crate::report::Scale;
use crate::report::notes::{self, short_name};
use crate::summary::{SetSummary, SolverSummary};

pub fn chart(experiment: &Experiment, set: &SetSummary) -> Chart {
    // The paper sorts by its own solver's time.
    let paper = set.entrants().find(|solver| solver.name == "paper");
    let leader = paper.or(set.entrants().next());
    let positions = positions(set, leader);

    let series: Vec<_> = (set.solvers.iter().zip(Look::for_experiment(experiment)))
        .filter(|(solver, _)| solver.has_run())
        .map(|(solver, look)| series(solver, look, &positions))
        .collect();
    let extent = series.iter().flat_map(Series::extent);
    let times = extent.map(|(_, time)| time).collect();

    let leader_name = short_name(leader.map_or("", |solver| solver.name));
    let (limits, clock) = (experiment.limits, experiment.limits.clock());
    Chart {
        kind: Kind::Points,
        caption: format!(
            "Each solver's {clock} on each instance of {}, sorted by that of {leader_name}.",
            short_name(&set.record.name)
        ),
        title: format!("{}: {}", short_name(&set.record.name), notes::describe(set)),
        x: Axis::positions(
            format!("Instances, sorted by the time of {leader_name}"),
            positions.len(),
        ),
        y: Axis::time(
            &limits.capitalised_clock(),
            times,
            limits.time_s(),
            Scale::Log,
        ),
        series,
    }
}

/// Each instance's place from 1, by the leader's time. Those it did not solve come last.
fn positions<'a>(set: &SetSummary<'a>, leader: Option<&SolverSummary>) -> HashMap<&'a str, f64> {
    let outcomes = leader.iter().flat_map(|solver| &solver.outcomes);
    let times: HashMap<_, _> = outcomes
        .filter_map(|outcome| Some((outcome.instance, outcome.solved_s()?)))
        .collect();
    let time = |instance: &str| times.get(instance).copied().unwrap_or(f64::INFINITY);
    let mut timed: Vec<_> = (set.instances.iter().map(|&name| (time(name), name))).collect();
    timed.sort_by(|left, right| left.0.total_cmp(&right.0));
    let instances = timed.into_iter().map(|(_, name)| name);
    instances.zip((1..).map(f64::from)).collect()
}

fn series(solver: &SolverSummary, look: Look, positions: &HashMap<&str, f64>) -> Series {
    let (mut points, mut spreads, mut unsolved) = (Vec::new(), Vec::new(), Vec::new());
    for outcome in &solver.outcomes {
        let position = positions[outcome.instance];
        match outcome.solved_s() {
            Some(time) => points.push((position, time)),
            None => unsolved.push(position),
        }
        spreads.extend(outcome.spread().map(|ends| ends.map(|end| (position, end))));
    }
    let name = short_name(solver.name);
    let label = match (unsolved.len(), solver.with_status(Status::Wrong).count()) {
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
        ..Series::new(label, look)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::records::fixtures::{experiment, repeats, runs, solved};
    use crate::report::plot::render::svg;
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
        let svg = svg::render(&chart_against("<b>&\0").draw().unwrap()).unwrap();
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
            let figure = chart(&experiment, &summarise(&experiment, &runs)[0])
                .draw()
                .unwrap();
            let svg = svg::render(&figure).unwrap();
            assert!(svg.contains(label), "{svg}");
            assert_eq!(svg.matches("#0072B2").count(), 2, "the run and the legend");
        }
    }
}

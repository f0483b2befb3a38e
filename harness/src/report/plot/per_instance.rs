//! The paper's Figures 3 and 4: every solver's time on every instance of a set.

use std::collections::HashMap;

use anyhow::Result;

use super::axis::Axis;
use super::chart::{Chart, Series, short_name};
use super::figure::Figure;
use super::style::Look;
use crate::report::notes;
use crate::report::summary::{SetSummary, SolverSummary};
use crate::store::{Experiment, Status};

pub fn per_instance(experiment: &Experiment, set: &SetSummary) -> Result<Figure> {
    chart(experiment, set).draw()
}

fn chart(experiment: &Experiment, set: &SetSummary) -> Chart {
    // The paper sorts by its own solver's time.
    let ran = || set.solvers.iter().filter(|solver| solver.has_run());
    let leader = ran().find(|solver| solver.name == "paper").or(ran().next());
    let positions = positions(set, leader);

    let names: Vec<_> = set.solvers.iter().map(|solver| solver.name).collect();
    let series: Vec<_> = (set.solvers.iter().zip(Look::for_solvers(&names)))
        .map(|(solver, look)| series(solver, look, &positions))
        .collect();
    let points = series.iter().flat_map(|series| &series.points);
    let mut times: Vec<_> = points.map(|&(_, time)| time).collect();
    if times.is_empty() {
        times = vec![experiment.limits.cpu_s / 10.0, experiment.limits.cpu_s];
    }

    let leader_name = short_name(leader.map_or("", |solver| solver.name));
    Chart {
        title: format!("{}: {}", short_name(&set.record.name), notes::describe(set)),
        x: Axis::positions(
            format!("Instances, sorted by the CPU time of {leader_name}"),
            positions.len(),
        ),
        y: Axis::seconds("CPU time (s, log scale)".into(), &times),
        series,
    }
}

/// Each instance's place from 1, by the leader's time. Those it did not solve come last.
fn positions<'a>(set: &SetSummary<'a>, leader: Option<&SolverSummary>) -> HashMap<&'a str, f64> {
    let runs = leader.iter().flat_map(|solver| &solver.outcomes);
    let times: HashMap<_, _> = runs
        .filter(|run| run.status.is_solved())
        .map(|run| (run.instance, run.cpu_s))
        .collect();
    let time = |instance: &str| times.get(instance).copied().unwrap_or(f64::INFINITY);
    let mut instances = set.instances.clone();
    instances.sort_by(|left, right| time(left).total_cmp(&time(right)));
    instances.into_iter().zip((1..).map(f64::from)).collect()
}

fn series(solver: &SolverSummary, look: Look, positions: &HashMap<&str, f64>) -> Series {
    let (mut points, mut unsolved) = (Vec::new(), Vec::new());
    for run in &solver.outcomes {
        let position = positions[run.instance];
        if run.status.is_solved() {
            points.push((position, run.cpu_s));
        } else {
            unsolved.push(position);
        }
    }
    let name = short_name(solver.name);
    let label = match (unsolved.len(), solver.with_status(Status::Wrong).count()) {
        (0, _) => name,
        (count, 0) => format!("{name} ({count} unsolved)"),
        (count, wrong) => format!("{name} ({count} unsolved, of which {wrong} WRONG)"),
    };
    Series {
        label,
        look,
        points,
        unsolved,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::report::fixtures::{experiment, runs, solved};
    use crate::report::summary::summarise;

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
        assert_eq!(chart.x.title, "Instances, sorted by the CPU time of paper");
        assert_eq!(chart.series[0].points, [(3.0, 2.0), (2.0, 1.0), (1.0, 3.0)]);
        assert_eq!(chart.series[1].unsolved, [3.0]);
    }

    #[test]
    fn names_stay_text_in_the_svg() {
        let svg = chart_against("<b>&\0").draw().unwrap().to_svg().unwrap();
        assert!(svg.starts_with(r#"<svg width="800" "#), "{svg}");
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
            let figure = per_instance(&experiment, &summarise(&experiment, &runs)[0]).unwrap();
            let svg = figure.to_svg().unwrap();
            assert!(svg.contains(label), "{svg}");
            assert_eq!(svg.matches("#0072B2").count(), 2, "the run and the legend");
        }
    }
}

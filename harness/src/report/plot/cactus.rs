//! The cactus plot: each solver's solved instances, from its quickest to its slowest.

use super::axis::Axis;
use super::chart::Chart;
use super::series::Series;
use super::style::Look;
use super::{Kind, short_name, subject};
use crate::records::{Experiment, Status};
use crate::summary::{Outcome, SetSummary, SolverSummary, VIRTUAL_BEST};

/// Over the instances on which each set's solvers are compared; none if there are none.
pub fn chart(experiment: &Experiment, sets: &[&SetSummary]) -> Option<Chart> {
    let count: usize = sets.iter().map(|set| set.compared).sum();
    let first = sets.first().filter(|_| count > 0)?;
    let mut series = Vec::new();
    for (index, look) in Look::for_experiment(experiment).into_iter().enumerate() {
        if first.solvers[index].has_run() {
            let results = sets.iter().map(|set| &set.solvers[index]);
            series.push(curve(first.solvers[index].name, look, results));
        }
    }
    if first.virtual_best.is_some() {
        let results = sets.iter().filter_map(|set| set.virtual_best.as_ref());
        series.push(curve(VIRTUAL_BEST, Look::NEUTRAL, results));
    }

    let points = series.iter().flat_map(|series| &series.points);
    let times = points.map(|&(_, time)| time).collect();
    Some(Chart {
        kind: Kind::Cactus,
        title: subject(sets, count),
        caption: format!(
            "Cactus plot of {}. Each curve shows how many a solver solves within a given CPU time \
             for each; lower and further right is better.",
            subject(sets, count)
        ),
        x: Axis::positions("Instances solved".into(), count),
        y: Axis::cpu_time("CPU time", times, experiment.limits.cpu_s),
        series,
    })
}

fn curve<'a>(
    name: &str,
    look: Look,
    results: impl Iterator<Item = &'a SolverSummary<'a>> + Clone,
) -> Series {
    let outcomes = results.clone().flat_map(SolverSummary::compared);
    let mut times: Vec<_> = outcomes.filter_map(Outcome::solved_s).collect();
    times.sort_by(f64::total_cmp);
    let (name, solved) = (short_name(name), times.len());
    let is_ranked = results.clone().all(|solver| solver.is_ranked);
    let label = match results
        .flat_map(|solver| solver.with_status(Status::Wrong))
        .count()
    {
        0 if is_ranked => format!("{name} ({solved} solved)"),
        0 => format!("{name} ({solved} solved, WRONG elsewhere)"),
        wrong => format!("{name} ({solved} solved, {wrong} WRONG)"),
    };
    Series {
        points: (1..).map(f64::from).zip(times).collect(),
        ..Series::new(label, look)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::records::fixtures::{experiment, runs, solved};
    use crate::summary::summarise;

    #[test]
    fn curves_rise_through_the_solved_instances_of_all_sets() {
        let experiment = experiment(&[("s", 2), ("t", 1)], &["a", "b"]);
        let runs = [
            solved("s", "a", &[3.0, 1.0]),
            solved("t", "a", &[2.0]),
            runs("s", "b", &[(Status::Sat, 0.5), (Status::Wrong, 0.1)]),
            solved("t", "b", &[4.0]),
        ]
        .concat();
        let sets = summarise(&experiment, &runs);
        let series = chart(&experiment, &[&sets[0], &sets[1]]).unwrap().series;
        assert_eq!(series[0].points, [(1.0, 1.0), (2.0, 2.0), (3.0, 3.0)]);
        assert_eq!(series[1].label, "b (2 solved, 1 WRONG)");
        assert_eq!(series[2].points, series[0].points);
    }
}

//! Groups runs by set and solver, and computes the figures that every table shows.

use std::collections::HashSet;

use crate::store::{Experiment, Run, SetRecord, Status};

/// The statuses of unsolved runs, gravest first, each with its name in `runs.csv`.
pub const UNSOLVED: [(Status, &str); 5] = [
    (Status::Wrong, "wrong"),
    (Status::Error, "error"),
    (Status::Timeout, "timeout"),
    (Status::Memout, "memout"),
    (Status::Unknown, "unknown"),
];

pub struct SetSummary<'a> {
    pub record: &'a SetRecord,
    /// The instances that any solver ran on, in the order of the runs.
    pub instances: Vec<&'a str>,
    /// One for each of the experiment's solvers, in its order.
    pub solvers: Vec<SolverSummary<'a>>,
}

/// One solver's runs on one set.
pub struct SolverSummary<'a> {
    pub name: &'a str,
    pub runs: Vec<&'a Run>,
    pub times: Times,
}

/// CPU seconds. A figure is absent where there are too few runs to define it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Times {
    pub average: Option<f64>,
    pub deviation: Option<f64>,
    pub sum: Option<f64>,
}

/// The experiment's sets that have runs, in its order.
pub fn summarise<'a>(experiment: &'a Experiment, runs: &'a [Run]) -> Vec<SetSummary<'a>> {
    let sets = experiment.sets.iter();
    sets.map(|record| SetSummary::new(experiment, record, runs))
        .filter(|set| !set.instances.is_empty())
        .collect()
}

impl<'a> SetSummary<'a> {
    fn new(experiment: &'a Experiment, record: &'a SetRecord, runs: &'a [Run]) -> Self {
        let in_set = || runs.iter().filter(|run| run.set == record.name);
        let mut seen = HashSet::new();
        let instances = in_set().map(|run| run.instance.as_str());
        let solvers = experiment.solvers.iter().map(|solver| {
            let runs = in_set().filter(|run| run.solver == solver.name).collect();
            SolverSummary::new(&solver.name, runs, experiment.limits.cpu_s)
        });
        Self {
            record,
            instances: instances.filter(|name| seen.insert(*name)).collect(),
            solvers: solvers.collect(),
        }
    }

    /// Whether every solver ran on the whole set.
    pub fn is_complete(&self) -> bool {
        self.solvers
            .iter()
            .all(|solver| solver.runs.len() == self.record.size)
    }

    pub fn is_all_solved(&self) -> bool {
        self.solvers
            .iter()
            .all(|solver| solver.solved() == self.instances.len())
    }
}

impl<'a> SolverSummary<'a> {
    fn new(name: &'a str, runs: Vec<&'a Run>, limit_s: f64) -> Self {
        // Leaving an unsolved run out, or taking its own time, would reward a solver for failing.
        let charge = |run: &&Run| {
            if run.status.is_solved() {
                run.cpu_s
            } else {
                limit_s
            }
        };
        let times = Times::of(&runs.iter().map(charge).collect::<Vec<_>>());
        Self { name, runs, times }
    }

    pub fn solved(&self) -> usize {
        self.runs
            .iter()
            .filter(|run| run.status.is_solved())
            .count()
    }

    pub fn with_status(&self, status: Status) -> impl Iterator<Item = &'a Run> {
        self.runs
            .iter()
            .copied()
            .filter(move |run| run.status == status)
    }
}

impl Times {
    fn of(seconds: &[f64]) -> Self {
        let count = seconds.len() as f64;
        let sum: f64 = seconds.iter().sum();
        // Measuring from one of the times gives equal times a deviation of exactly zero.
        let offsets = || seconds.iter().map(|time| time - seconds[0]);
        let mean_offset = offsets().sum::<f64>() / count;
        let squares: f64 = offsets().map(|offset| (offset - mean_offset).powi(2)).sum();
        Self {
            average: (count > 0.0).then(|| sum / count),
            deviation: (count > 1.0).then(|| (squares / (count - 1.0)).sqrt()),
            sum: (count > 0.0).then_some(sum),
        }
    }

    /// In the order of the paper's columns: avg, sd, sum.
    pub fn columns(self) -> [Option<f64>; 3] {
        [self.average, self.deviation, self.sum]
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::report::fixtures::{experiment, runs};

    #[test]
    fn the_deviation_is_the_samples() {
        assert_eq!(
            Times::of(&[1.0, 3.0, 5.0]).columns(),
            [Some(3.0), Some(2.0), Some(9.0)]
        );
        assert_eq!(Times::of(&[0.1, 0.1, 0.1]).deviation, Some(0.0));
    }

    #[test]
    fn too_few_runs_leave_figures_undefined() {
        assert_eq!(Times::of(&[2.0]).columns(), [Some(2.0), None, Some(2.0)]);
        assert_eq!(Times::of(&[]).columns(), [None; 3]);
    }

    #[test]
    fn every_kind_of_unsolved_run_costs_the_time_limit() {
        let experiment = experiment(&[("s", 2)], &["a"]);
        for (status, name) in UNSOLVED {
            let runs = runs("s", "a", &[(Status::Unsat, 2.0), (status, 0.001)]);
            let solver = &summarise(&experiment, &runs)[0].solvers[0];
            assert_eq!((solver.solved(), solver.times.sum), (1, Some(12.0)));
            assert_eq!(serde_json::to_value(status).unwrap(), name);
        }
    }
}

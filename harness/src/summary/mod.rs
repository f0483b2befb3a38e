//! Groups runs by set, solver and instance, and computes the figures that every report shows.

mod baseline;
pub mod caveats;
mod field;
mod growth;
mod interval;
mod lead;
mod meeting;
mod outcome;
mod overview;
mod significance;
#[cfg(test)]
mod tests;
mod times;

use std::collections::HashMap;

pub use crate::verdict::UNSOLVED;
pub use baseline::Duel;
pub use field::{Contest, Entrant, Field};
pub use growth::{Growth, Model};
pub use interval::Ratio;
pub use lead::Lead;
pub use meeting::Meeting;
pub use outcome::Outcome;
pub use overview::{Overview, Standing, Totals};
pub use times::Times;

use itertools::Itertools;

use crate::records::{Check, Experiment, Run, SetRecord, SolverRecord, Status};
use crate::sets::natural_order;
use crate::text::number::seconds;

pub const VIRTUAL_BEST: &str = "virtual best";
/// Follows the name of a solver that gave a wrong answer.
pub const WRONG_MARK: &str = " (WRONG)";

/// Follows the name of a slow solver whose figures cover only part of a set.
pub const PARTIAL_MARK: &str = " (in part)";

/// What follows a solver's name.
pub fn mark(is_ranked: bool) -> &'static str {
    if is_ranked { "" } else { WRONG_MARK }
}

pub struct SetSummary<'a> {
    pub record: &'a SetRecord,
    /// The instances that any solver ran on, in natural order.
    pub instances: Vec<&'a str>,
    /// How many of them all solvers ran on, not counting slow ones or those that never ran on this set.
    /// Figures cover only these, so that no solver gains by missing the hard ones.
    pub compared: usize,
    /// One for each of the experiment's solvers, in its order.
    pub solvers: Vec<SolverSummary<'a>>,
    /// The best outcome on each compared instance, among the ranked solvers, if two or more
    /// solvers ran on them all.
    pub virtual_best: Option<SolverSummary<'a>>,
    /// The same set, cut down to the instances that the slow solvers ran on too, if those are fewer.
    narrowed: Option<Box<SetSummary<'a>>>,
}

/// One solver's results on one set.
pub struct SolverSummary<'a> {
    pub name: &'a str,
    /// One for each instance that it ran on, compared or not, in the set's order.
    pub outcomes: Vec<Outcome<'a>>,
    /// How many of the compared instances it ran on.
    pub instances: usize,
    /// Whether that is only some, as it is slow.
    pub is_partial: bool,
    /// Over those instances.
    pub times: Times,
    /// False if it gave a wrong answer on any of the experiment's sets.
    pub is_ranked: bool,
}

/// The experiment's sets that have runs, in its order.
pub fn summarise<'a>(experiment: &'a Experiment, runs: &'a [Run]) -> Vec<SetSummary<'a>> {
    summarise_part(experiment, runs, &[])
}

/// The same for a part of an experiment, whose `wrong` solvers answered wrongly in the rest.
pub fn summarise_part<'a>(
    experiment: &'a Experiment,
    runs: &'a [Run],
    wrong: &[String],
) -> Vec<SetSummary<'a>> {
    let mut by_set = runs.iter().into_group_map_by(|&run| run.set.as_str());
    let summarise_set = |record: &'a SetRecord| {
        let rows = by_instance(experiment, by_set.remove(record.name.as_str())?);
        (!rows.is_empty()).then(|| SetSummary::new(experiment, record, &rows))
    };
    let mut sets: Vec<_> = experiment.sets.iter().filter_map(summarise_set).collect();
    let is_ranked = |(column, solver): (usize, &SolverRecord)| {
        let mut results = sets.iter().map(|set| &set.solvers[column]);
        !wrong.contains(&solver.name)
            && results.all(|result| result.with_status(Status::Wrong).next().is_none())
    };
    let ranked = Vec::from_iter(experiment.solvers.iter().enumerate().map(is_ranked));
    for set in &mut sets {
        set.rank(&ranked, experiment.limits.time_s());
    }
    sets
}

/// An instance, with the runs of each of the experiment's solvers on it.
type InstanceRuns<'a> = (&'a str, Vec<Vec<&'a Run>>);

/// In natural order.
fn by_instance<'a>(experiment: &Experiment, runs: Vec<&'a Run>) -> Vec<InstanceRuns<'a>> {
    let names = experiment.solvers.iter().map(|solver| solver.name.as_str());
    let columns: HashMap<&str, usize> = names.zip(0..).collect();
    let mut rows = HashMap::new();
    for run in runs {
        if let Some(&column) = columns.get(run.solver.as_str()) {
            let empty = || vec![Vec::new(); experiment.solvers.len()];
            rows.entry(run.instance.as_str()).or_insert_with(empty)[column].push(run);
        }
    }
    let mut rows = Vec::from_iter(rows);
    rows.sort_by(|left, right| natural_order(left.0, right.0));
    rows
}

impl<'a> SetSummary<'a> {
    fn new(experiment: &'a Experiment, record: &'a SetRecord, rows: &[InstanceRuns<'a>]) -> Self {
        let has_run = |&column: &usize| rows.iter().any(|(_, cells)| !cells[column].is_empty());
        let entrants = Vec::from_iter((0..experiment.solvers.len()).filter(has_run));
        let mut quick = entrants.clone();
        quick.retain(|&column| !experiment.solvers[column].is_slow);
        let common = Self::on_instances_of(&entrants, experiment, record, rows);
        if quick.is_empty() || quick == entrants {
            return common;
        }
        let mut set = Self::on_instances_of(&quick, experiment, record, rows);
        set.narrowed = (common.compared < set.compared).then(|| Box::new(common));
        set
    }

    /// Compares the instances that the solvers in these columns all ran on.
    fn on_instances_of(
        deciding: &[usize],
        experiment: &'a Experiment,
        record: &'a SetRecord,
        rows: &[InstanceRuns<'a>],
    ) -> Self {
        let mut columns = vec![Vec::new(); experiment.solvers.len()];
        let mut compared = 0;
        for (_, cells) in rows {
            let is_compared = deciding.iter().all(|&column| !cells[column].is_empty());
            for (outcomes, runs) in columns.iter_mut().zip(cells) {
                outcomes.extend(Outcome::of(runs.clone(), &experiment.limits, is_compared));
            }
            compared += usize::from(is_compared);
        }

        let limit_s = experiment.limits.time_s();
        let solvers = (experiment.solvers.iter().zip(columns)).map(|(solver, outcomes)| {
            SolverSummary::new(&solver.name, outcomes, compared, limit_s)
        });
        Self {
            record,
            instances: rows.iter().map(|&(instance, _)| instance).collect(),
            compared,
            solvers: solvers.collect(),
            virtual_best: None,
            narrowed: None,
        }
    }

    fn rank(&mut self, ranked: &[bool], limit_s: f64) {
        for (solver, &is_ranked) in self.solvers.iter_mut().zip(ranked) {
            solver.is_ranked = is_ranked;
        }
        self.virtual_best = self.best_of_ranked(limit_s);
        if let Some(narrowed) = &mut self.narrowed {
            narrowed.rank(ranked, limit_s);
        }
    }

    fn best_of_ranked(&self, limit_s: f64) -> Option<SolverSummary<'a>> {
        let rivals = self.entrants().filter(|solver| !solver.is_partial);
        rivals.clone().nth(1)?;
        let mut ranked = rivals.filter(|solver| solver.is_ranked);
        let mut best: Vec<_> = ranked.next()?.compared().collect();
        for solver in ranked {
            for (best, rival) in best.iter_mut().zip(solver.compared()) {
                *best = std::cmp::min_by(*best, rival, |one, other| one.rank(other));
            }
        }
        Some(SolverSummary::new(
            VIRTUAL_BEST,
            best.into_iter().cloned().collect(),
            self.compared,
            limit_s,
        ))
    }

    /// This set as solvers are held against each other: with the same instances for every entrant.
    pub fn common(&self) -> &Self {
        self.narrowed.as_deref().unwrap_or(self)
    }

    /// The solvers that have runs on this set.
    pub fn entrants(&self) -> impl Iterator<Item = &SolverSummary<'a>> + Clone {
        self.solvers.iter().filter(|solver| solver.has_run())
    }

    /// Whether the figures cover the whole set.
    pub fn is_complete(&self) -> bool {
        self.compared == self.record.size
    }

    pub fn is_all_solved(&self) -> bool {
        self.entrants()
            .all(|solver| solver.solved() == solver.instances)
    }
}

impl<'a> SolverSummary<'a> {
    fn new(name: &'a str, outcomes: Vec<Outcome<'a>>, of_set: usize, limit_s: f64) -> Self {
        let compared = outcomes.iter().filter(|outcome| outcome.is_compared);
        let instances = compared.clone().count();
        let times = Times::of(compared.map(Outcome::solved_s), limit_s);
        Self {
            name,
            is_partial: !outcomes.is_empty() && instances < of_set,
            outcomes,
            instances,
            times,
            is_ranked: true,
        }
    }

    /// Its name, marked if it gave a wrong answer.
    pub fn label(&self) -> String {
        format!("{}{}", self.name, self.mark())
    }

    pub fn mark(&self) -> &'static str {
        mark(self.is_ranked)
    }

    /// Solved, avg, sd, sum, median and PAR-2, as tables show them.
    pub fn figures(&self) -> Vec<String> {
        let Times {
            average,
            deviation,
            sum,
            median,
            par2,
        } = self.times;
        let times = [average, deviation, sum, median, par2].map(seconds);
        [
            &[format!("{}/{}", self.solved(), self.instances)],
            &times[..],
        ]
        .concat()
    }

    pub fn has_run(&self) -> bool {
        !self.outcomes.is_empty()
    }

    /// The outcomes that its figures cover. They are on the same instances, in the same order, for
    /// each entrant that is not partial.
    pub fn compared(&self) -> impl Iterator<Item = &Outcome<'a>> + Clone {
        self.outcomes.iter().filter(|outcome| outcome.is_compared)
    }

    pub fn solved(&self) -> usize {
        self.compared().filter_map(Outcome::solved_s).count()
    }

    /// Of the solved instances, those answered SAT with no model to check.
    pub fn unchecked(&self) -> usize {
        let compared = self.compared();
        compared.filter(|outcome| outcome.has_no_model()).count()
    }

    /// How many of the compared instances it answered on this ground.
    pub fn with_check(&self, check: Check) -> usize {
        self.compared()
            .filter(|outcome| outcome.check() == Some(check))
            .count()
    }

    /// The outcomes with this status, compared or not: a wrong answer matters wherever it is.
    pub fn with_status(&self, status: Status) -> impl Iterator<Item = &Outcome<'a>> {
        let outcomes = self.outcomes.iter();
        outcomes.filter(move |outcome| outcome.status == status)
    }

    /// Every repeat on every instance.
    pub fn runs(&self) -> impl Iterator<Item = &'a Run> {
        let outcomes = self.outcomes.iter();
        outcomes.flat_map(|outcome| outcome.runs.iter().copied())
    }
}

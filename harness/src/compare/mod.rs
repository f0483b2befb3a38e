//! What changed from one experiment to another: statuses, and each solver's speed.

mod pairs;
mod rivals;
mod setting;
mod speed;
mod text;

use std::collections::BTreeSet;

use anyhow::ensure;

use crate::records::Results;
use crate::summary::SetSummary;
use crate::text::escape::printable;
use crate::text::first_few;
use crate::text::number::counted;
use pairs::{Matching, Name, Pair};
pub use rivals::Rivals;
use speed::SolverSpeed;

const NAMES_IN_AN_ERROR: usize = 6;

/// One of the two experiments.
#[derive(Clone, Copy)]
pub struct Side<'a> {
    pub results: &'a Results,
    pub sets: &'a [SetSummary<'a>],
}

pub struct Comparison<'a> {
    pairs: Vec<Pair<'a>>,
    /// The instances whose name stands for other content in each.
    changed: Vec<Name<'a>>,
    speeds: Vec<SolverSpeed<'a>>,
    /// The time that each side is ranked by.
    clocks: [&'static str; 2],
    /// The largest ratio of times that is no slowdown.
    tolerated: f64,
    /// Reasons to distrust the comparison, a sentence each.
    pub warnings: Vec<String>,
}

impl<'a> Comparison<'a> {
    /// Fails if no solver ran on the same instance in both.
    pub fn new(
        old: Side<'a>,
        new: Side<'a>,
        rivals: &'a [Rivals],
        tolerance_percent: f64,
    ) -> anyhow::Result<Self> {
        let matching = Matching::of(old, new);
        let pairs = Vec::from_iter(
            rivals
                .iter()
                .flat_map(|rivals| matching.pairs([old, new], rivals)),
        );
        ensure!(
            pairs.iter().any(|pair| pair.both().is_some()),
            "nothing to compare: no solver ran on the same instance in both experiments.\n  \
             OLD has {}\n  NEW has {}\n\
             Instances are matched by content{}, and solvers by name or by --pair OLD=NEW.",
            contents(old.sets),
            contents(new.sets),
            matching
                .changed
                .first()
                .map_or(String::new(), |(set, name)| printable(&format!(
                    ", in which {set}/{name} differs"
                )))
        );
        let speeds = speed::by_solver(&pairs);
        let mut warnings = setting::warnings([old, new]);
        warnings.extend(speeds.iter().filter_map(SolverSpeed::warning));
        let tolerated = 1.0 + tolerance_percent / 100.0;
        let moved = speeds
            .iter()
            .filter(|solver| solver.is_slower(tolerated) || solver.is_faster(tolerated));
        warnings.extend(setting::drift(
            [old, new],
            moved.map(|solver| solver.rivals),
        ));
        Ok(Self {
            pairs,
            changed: matching.changed,
            speeds,
            clocks: [old, new].map(|side| side.results.experiment.limits.clock()),
            tolerated,
            warnings,
        })
    }

    /// Each way in which the new experiment is worse.
    pub fn regressions(&self) -> Vec<String> {
        let count = |is_worse: fn(&Pair) -> bool| self.pairs.iter().filter(|p| is_worse(p)).count();
        let counts = [
            (count(|pair| pair.is_newly_wrong()), "new wrong answer"),
            (count(|pair| pair.is_flipped()), "contradicted answer"),
            (
                count(|pair| pair.is_newly_unsolved()),
                "newly unsolved instance",
            ),
        ];
        let statuses = (counts.into_iter().filter(|&(count, _)| count > 0))
            .map(|(count, what)| counted(count, what));
        let slower = (self.speeds.iter()).filter(|solver| solver.is_slower(self.tolerated));
        let slower = slower.map(|solver| printable(&format!("{} is slower", solver.rivals)));
        statuses.chain(slower).collect()
    }
}

fn contents(sets: &[SetSummary]) -> String {
    let Some(instance) = sets.iter().find_map(|set| set.instances.first()) else {
        return "no runs".into();
    };
    let solvers = BTreeSet::from_iter(sets.iter().flat_map(SetSummary::entrants).map(|it| it.name));
    let names = Vec::from_iter(sets.iter().map(|set| set.record.name.clone()));
    let solvers = solvers.into_iter().map(String::from).collect();
    let [solvers, sets] = [solvers, names].map(|names| first_few(names, NAMES_IN_AN_ERROR));
    printable(&format!(
        "runs of {solvers} on {sets}, with instances such as {instance}"
    ))
}

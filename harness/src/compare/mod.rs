//! What changed from one experiment to another: statuses, and each solver's speed.

mod pairs;
mod setting;
mod speed;
mod text;

use anyhow::ensure;

use crate::records::Experiment;
use crate::summary::SetSummary;
use crate::text::escape::printable;
use crate::text::number::counted;
use pairs::Pair;
use speed::SolverSpeed;

const NAMES_IN_AN_ERROR: usize = 6;

/// One of the two experiments.
#[derive(Clone, Copy)]
pub struct Side<'a> {
    pub experiment: &'a Experiment,
    pub sets: &'a [SetSummary<'a>],
}

pub struct Comparison<'a> {
    pairs: Vec<Pair<'a>>,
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
    pub fn new(old: Side<'a>, new: Side<'a>, tolerance_percent: f64) -> anyhow::Result<Self> {
        let pairs = pairs::match_up(old.sets, new.sets);
        ensure!(
            pairs.iter().any(|pair| pair.both().is_some()),
            "nothing to compare: no solver ran on the same instance in both experiments.\n  \
             OLD has {}\n  NEW has {}\n\
             Solvers, sets and instances are matched by name, so run both with the same names.",
            contents(old.sets),
            contents(new.sets)
        );
        let speeds = speed::by_solver(&pairs, new.experiment);
        let mut warnings = setting::warnings(old.experiment, new.experiment);
        warnings.extend(speeds.iter().filter_map(SolverSpeed::warning));
        let tolerated = 1.0 + tolerance_percent / 100.0;
        let moved = speeds
            .iter()
            .filter(|solver| solver.is_slower(tolerated) || solver.is_faster(tolerated));
        warnings.extend(setting::drift(
            old.experiment,
            new.experiment,
            moved.map(|solver| solver.name),
        ));
        Ok(Self {
            pairs,
            speeds,
            clocks: [old, new].map(|side| side.experiment.limits.clock()),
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
        let slower = slower.map(|solver| format!("{} is slower", printable(solver.name)));
        statuses.chain(slower).collect()
    }
}

fn contents(sets: &[SetSummary]) -> String {
    let Some(instance) = sets.iter().find_map(|set| set.instances.first()) else {
        return "no runs".into();
    };
    let solvers = sets.iter().flat_map(SetSummary::entrants);
    printable(&format!(
        "runs of {} on {}, with instances such as {instance}",
        first_few(solvers.map(|solver| solver.name)),
        first_few(sets.iter().map(|set| set.record.name.as_str()))
    ))
}

fn first_few<'a>(names: impl Iterator<Item = &'a str>) -> String {
    let mut few = Vec::new();
    for name in names {
        if few.contains(&name) {
            continue;
        }
        if few.len() == NAMES_IN_AN_ERROR {
            return few.join(", ") + " and more";
        }
        few.push(name);
    }
    few.join(", ")
}

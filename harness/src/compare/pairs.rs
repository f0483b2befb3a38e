//! Matches the two experiments' outcomes by the names of set, instance and solver.

use std::collections::HashMap;

use crate::records::Status;
use crate::summary::{Outcome, SetSummary};

/// One solver on one instance. At least one of the experiments has it.
pub struct Pair<'a> {
    pub set: &'a str,
    pub solver: &'a str,
    pub instance: &'a str,
    pub old: Option<&'a Outcome<'a>>,
    pub new: Option<&'a Outcome<'a>>,
}

/// In the old experiment's order, and then what only the new one has.
pub fn match_up<'a>(old: &'a [SetSummary], new: &'a [SetSummary]) -> Vec<Pair<'a>> {
    let mut pairs: Vec<Pair> = Vec::new();
    let mut places = HashMap::new();
    for (sets, is_new) in [(old, false), (new, true)] {
        for (set, solver, outcome) in outcomes(sets) {
            let instance = outcome.instance;
            let place = *places.entry((set, solver, instance)).or_insert_with(|| {
                pairs.push(Pair {
                    set,
                    solver,
                    instance,
                    old: None,
                    new: None,
                });
                pairs.len() - 1
            });
            let pair = &mut pairs[place];
            let side = if is_new { &mut pair.new } else { &mut pair.old };
            *side = Some(outcome);
        }
    }
    pairs
}

fn outcomes<'a>(
    sets: &'a [SetSummary<'a>],
) -> impl Iterator<Item = (&'a str, &'a str, &'a Outcome<'a>)> {
    sets.iter().flat_map(|set| {
        set.solvers.iter().flat_map(|solver| {
            let outcomes = solver.outcomes.iter();
            outcomes.map(|outcome| (set.record.name.as_str(), solver.name, outcome))
        })
    })
}

impl<'a> Pair<'a> {
    pub fn both(&self) -> Option<[&'a Outcome<'a>; 2]> {
        Some([self.old?, self.new?])
    }

    /// The old and new outcomes, if they give the same answer and so have times to compare.
    pub fn solved_alike(&self) -> Option<[&'a Outcome<'a>; 2]> {
        let both = self.both();
        both.filter(|[old, new]| old.status.is_solved() && old.status == new.status)
    }

    pub fn has_changed(&self) -> bool {
        self.both()
            .is_some_and(|[old, new]| old.status != new.status)
    }

    pub fn has_wrong_answer(&self) -> bool {
        [self.old, self.new]
            .iter()
            .flatten()
            .any(|outcome| outcome.status == Status::Wrong)
    }

    /// Holds too where only the new experiment has the instance.
    pub fn is_newly_wrong(&self) -> bool {
        let is_wrong = |outcome: &Outcome| outcome.status == Status::Wrong;
        self.new.is_some_and(is_wrong) && !self.old.is_some_and(is_wrong)
    }

    /// SAT in one and UNSAT in the other.
    pub fn is_flipped(&self) -> bool {
        let is_solved = |outcome: &Outcome| outcome.status.is_solved();
        self.has_changed() && self.old.is_some_and(is_solved) && self.new.is_some_and(is_solved)
    }

    /// Not counting wrong answers.
    pub fn is_newly_unsolved(&self) -> bool {
        let is_lost = |[old, new]: [&Outcome; 2]| old.status.is_solved() && !new.status.is_solved();
        self.both().is_some_and(is_lost) && !self.is_newly_wrong()
    }
}

//! Matches the two experiments' outcomes: solvers by name, and instances by content.

use std::collections::{HashMap, VecDeque};

use super::{Rivals, Side};
use crate::records::Status;
use crate::summary::Outcome;

/// One solver on one instance. At least one of the experiments has it.
pub struct Pair<'a> {
    /// As the old experiment calls it, if that has it.
    pub set: &'a str,
    pub instance: &'a str,
    pub rivals: &'a Rivals,
    pub old: Option<&'a Outcome<'a>>,
    pub new: Option<&'a Outcome<'a>>,
}

/// The names of a set and of an instance in it.
pub type Name<'a> = (&'a str, &'a str);

/// The instances of both experiments.
pub struct Matching<'a> {
    /// In the old experiment's order, and then those that only the new one has.
    rows: Vec<[Option<Name<'a>>; 2]>,
    /// The names that stand for other content in each.
    pub changed: Vec<Name<'a>>,
}

impl<'a> Matching<'a> {
    /// A namesake goes first, and counts as the same if either side has lost its `instances.csv`.
    pub fn of(old: Side<'a>, new: Side<'a>) -> Matching<'a> {
        let [olds, news] = [old, new].map(instances);
        let mut free: HashMap<_, _> = news.iter().copied().collect();
        let (mut rows, mut changed) = (Vec::new(), Vec::new());
        for &(name, sum) in &olds {
            let is_same = free
                .get(&name)
                .map(|&new| sum.zip(new).is_none_or(|(old, new)| old == new));
            changed.extend((is_same == Some(false)).then_some(name));
            let namesake = is_same
                .filter(|&is_same| is_same)
                .and_then(|_| free.remove_entry(&name));
            rows.push([Some(name), namesake.map(|(name, _)| name)]);
        }
        let mut by_content = HashMap::<_, VecDeque<_>>::new();
        for &(name, sum) in news
            .iter()
            .filter(|(name, sum)| free.contains_key(name) && sum.is_some())
        {
            by_content.entry(sum).or_default().push_back(name);
        }
        for ([_, twin], (_, sum)) in rows
            .iter_mut()
            .zip(&olds)
            .filter(|(row, _)| row[1].is_none())
        {
            *twin = by_content.get_mut(sum).and_then(VecDeque::pop_front);
            twin.map(|name| free.remove(&name));
        }
        rows.extend(
            news.iter()
                .filter(|(name, _)| free.contains_key(name))
                .map(|&(name, _)| [None, Some(name)]),
        );
        Matching { rows, changed }
    }

    pub fn pairs(&self, sides: [Side<'a>; 2], rivals: &'a Rivals) -> Vec<Pair<'a>> {
        let [olds, news] = [0, 1].map(|side| outcomes(sides[side], &rivals.0[side]));
        let pair = |&[old, new]: &[Option<Name<'a>>; 2]| {
            let (set, instance) = old.or(new)?;
            let old = old.and_then(|name| olds.get(&name).copied());
            let new = new.and_then(|name| news.get(&name).copied());
            old.or(new).map(|_| Pair {
                set,
                instance,
                rivals,
                old,
                new,
            })
        };
        self.rows.iter().filter_map(pair).collect()
    }
}

/// Each with its SHA-256.
fn instances<'a>(side: Side<'a>) -> Vec<(Name<'a>, Option<&'a str>)> {
    let names = (side.sets.iter())
        .flat_map(|set| set.instances.iter().map(|&name| (&*set.record.name, name)));
    let sum = |(set, name): Name| {
        side.results
            .instances
            .get(&(set.into(), name.into()))
            .map(|it| &*it.sha256)
    };
    names.map(|name| (name, sum(name))).collect()
}

fn outcomes<'a>(side: Side<'a>, name: &str) -> HashMap<Name<'a>, &'a Outcome<'a>> {
    let by_set = side.sets.iter().flat_map(|set| {
        let outcomes = set
            .solvers
            .iter()
            .filter(|solver| solver.name == name)
            .flat_map(|it| &it.outcomes);
        outcomes.map(|outcome| ((&*set.record.name, outcome.instance), outcome))
    });
    by_set.collect()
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

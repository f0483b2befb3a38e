//! The instances that all solvers ran on, over all sets: what every overall figure covers.

use std::collections::HashMap;

use itertools::Itertools;

use super::{Outcome, SetSummary};
use crate::records::{InstanceFacts, InstanceKey, default_family};
use crate::sets::natural_order;

pub struct Field<'s> {
    /// The solvers that have runs, in the experiment's order.
    pub entrants: Vec<Entrant<'s>>,
    /// Those that every entrant ran on. Adding in one that a solver missed would count against it.
    pub sets: Vec<&'s SetSummary<'s>>,
    pub instances: Vec<Contest<'s>>,
}

#[derive(Clone, Copy)]
pub struct Entrant<'s> {
    /// Among the experiment's solvers.
    pub place: usize,
    pub name: &'s str,
    pub is_ranked: bool,
}

/// One instance.
pub struct Contest<'s> {
    pub family: &'s str,
    pub variables: Option<usize>,
    /// One for each entrant.
    pub outcomes: Vec<&'s Outcome<'s>>,
}

impl Contest<'_> {
    pub fn solved_by(column: usize, instances: &[&Contest]) -> usize {
        let is_solved = |contest: &&&Contest| contest.outcomes[column].status.is_solved();
        instances.iter().filter(is_solved).count()
    }
}

impl<'s> Field<'s> {
    pub fn of(sets: &'s [SetSummary<'s>], facts: &'s HashMap<InstanceKey, InstanceFacts>) -> Self {
        let solvers = sets.iter().take(1).flat_map(|set| &set.solvers).enumerate();
        let entrants: Vec<_> = solvers
            .filter(|&(place, _)| sets.iter().any(|set| set.solvers[place].has_run()))
            .map(|(place, solver)| Entrant {
                place,
                name: solver.name,
                is_ranked: solver.is_ranked,
            })
            .collect();
        let is_shared =
            |set: &&SetSummary| set.compared > 0 && set.entrants().count() == entrants.len();
        let sets: Vec<_> = sets
            .iter()
            .map(SetSummary::common)
            .filter(is_shared)
            .collect();
        let mut instances = Vec::new();
        for set in &sets {
            let mut columns: Vec<_> = set.entrants().map(|solver| solver.compared()).collect();
            for _ in 0..set.compared {
                let outcomes: Vec<_> = columns.iter_mut().filter_map(Iterator::next).collect();
                let (set, instance) = (&set.record.name, outcomes[0].instance);
                let facts = facts.get(&(set.clone(), instance.to_owned()));
                instances.push(Contest {
                    family: facts.map_or(default_family(set, instance), |facts| &facts.family),
                    variables: facts.and_then(|facts| facts.variables),
                    outcomes,
                });
            }
        }
        Field {
            entrants,
            sets,
            instances,
        }
    }

    pub fn all(&self) -> Vec<&Contest<'s>> {
        self.instances.iter().collect()
    }

    /// Subfolders in natural order, then whole sets in theirs.
    pub fn families(&self) -> Vec<(&'s str, Vec<&Contest<'s>>)> {
        let mut families = Vec::from_iter(self.instances.iter().into_group_map_by(|it| it.family));
        let place = |family: &str| self.sets.iter().position(|set| set.record.name == family);
        families.sort_by(|left, right| {
            (place(left.0).cmp(&place(right.0))).then_with(|| natural_order(left.0, right.0))
        });
        families
    }

    /// The place among the entrants of the one with this name.
    pub fn column_of(&self, name: &str) -> Option<usize> {
        self.entrants
            .iter()
            .position(|entrant| entrant.name == name)
    }
}

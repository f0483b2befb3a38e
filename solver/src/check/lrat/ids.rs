//! Finds the id of a live clause by its number, in a proof that is held whole.

use super::slots::{NO_SLOT, Slots};
use crate::check::derivation::Id;

pub(super) enum Ids {
    /// So far each number is one above the id, as in most proofs. This says which clauses are live.
    InOrder(Vec<bool>),
    /// With ids in place of slots.
    Any(Slots),
}

impl Ids {
    pub(super) fn of_formula(clause_count: usize) -> Ids {
        Ids::InOrder(vec![true; clause_count])
    }

    /// `NO_SLOT` if there is no such clause.
    #[inline]
    pub(super) fn get(&self, number: u64) -> Id {
        let id = number.wrapping_sub(1);
        match self {
            Ids::InOrder(is_live)
                if usize::try_from(id).is_ok_and(|id| is_live.get(id) == Some(&true)) =>
            {
                id as Id
            }
            Ids::InOrder(_) => NO_SLOT,
            Ids::Any(slots) => slots.get(number),
        }
    }

    /// False if there is no such clause.
    #[inline]
    pub(super) fn remove(&mut self, number: u64) -> bool {
        let id = self.get(number);
        match self {
            _ if id == NO_SLOT => return false,
            Ids::InOrder(is_live) => is_live[id as usize] = false,
            Ids::Any(slots) => _ = slots.remove(number),
        }
        true
    }

    /// Ids must come in order. A clause that has the number already is replaced.
    #[inline]
    pub(super) fn insert(&mut self, number: u64, id: Id) {
        match self {
            Ids::InOrder(is_live) if number == u64::from(id) + 1 => is_live.push(true),
            Ids::InOrder(is_live) => {
                let mut slots = Slots::of_formula(0);
                for (live, _) in (0..).zip(is_live).filter(|it| *it.1) {
                    slots.insert(u64::from(live) + 1, live);
                }
                *self = Ids::Any(slots);
                self.insert(number, id);
            }
            Ids::Any(slots) => {
                slots.remove(number);
                slots.insert(number, id);
            }
        }
    }
}

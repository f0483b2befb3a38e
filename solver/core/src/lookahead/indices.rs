//! A small number for each slot, such as a lane or another slot.

use crate::trusted::{Lanes, Scores};

/// Held as scores, so that the same instructions choose both. Proofs know nothing of the numbers.
#[derive(Clone, Copy)]
pub(super) struct Indices {
    numbers: Scores,
}

impl Indices {
    #[inline(always)]
    pub(super) fn of(index: usize) -> Self {
        Self {
            numbers: Scores::of(index),
        }
    }

    /// `yes` in the slots that have any lane, and `no` in the others.
    #[inline(always)]
    pub(super) fn choose(lanes: Lanes, yes: Self, no: Self) -> Self {
        Self {
            numbers: Scores::choose(lanes, yes.numbers, no.numbers),
        }
    }

    //@ requires slot < SLOTS
    #[inline(always)]
    pub(super) fn get(&self, slot: usize) -> usize {
        self.numbers.units(slot) as usize
    }

    /// Each slot takes the score of the slot that its index names.
    #[inline(always)]
    pub(super) fn gather(self, scores: Scores) -> Scores {
        scores.gathered(self.numbers)
    }
}

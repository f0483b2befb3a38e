//! Stable mode's order: VSIDS, in which each conflict counts 1/0.95 times as much as the one before.
//!
//! A score is the logarithm of the activity. So it needs no floats, and never has to be rescaled.

use crate::base::{Heap, Numbers};
use crate::cdcl::solver::Solver;
use crate::formula::MAX_VARIABLES;
use crate::numbers::quotient;

/// What multiplying by 1/0.95 adds to a score.
const CONFLICT: u64 = 65_536;
/// The table has an entry for each quarter of that.
const QUARTER: u64 = 16_384;
/// 0.95 to the power of 1/4, in units of 1 / `ONE`.
const QUARTER_DECAY: u64 = 1_060_061_104;
const ONE: u64 = 0x4000_0000;
/// Beyond this many quarters the smaller term of a sum no longer shows.
const QUARTERS: usize = 1100;
pub(crate) const VARIABLES_PER_STEP: usize = 0x1_0000;

#[derive(Clone)]
pub(crate) struct Activity {
    pub(crate) heap: Heap,
    variable_count: usize,
    /// The variables from the first to below the second have yet to be put on the heap.
    unlisted_from: usize,
    unlisted_to: usize,
    /// The score of one bump now. It starts far above the variables' numbers, which break ties.
    now: u64,
    /// What adding a smaller activity adds to a score, by the distance of the two scores.
    gains: Numbers,
}

impl Activity {
    pub(crate) fn new() -> Activity {
        Activity {
            heap: Heap::new(0),
            variable_count: 0,
            unlisted_from: 0,
            unlisted_to: 0,
            now: 0x1_0000_0000,
            gains: gains(),
        }
    }

    /// Waits for stable mode, which a short search never reaches.
    pub(crate) fn grow(&mut self, count: usize) {
        if !self.has_unlisted() {
            self.unlisted_from = self.variable_count;
        }
        self.unlisted_to = count;
        self.variable_count = count;
        self.heap.resize(count);
    }

    /// For when any may be missing from the heap.
    pub(crate) fn unlist_all(&mut self) {
        self.unlisted_from = 0;
        self.unlisted_to = self.variable_count;
    }

    #[inline(always)]
    pub(crate) fn has_unlisted(&self) -> bool {
        self.unlisted_from < self.unlisted_to
    }

    #[inline(always)]
    pub(crate) fn bump(&mut self, variable: usize) {
        let score = self.heap.score(variable);
        let higher = score.max(self.now);
        let distance = ((higher - score.min(self.now)) / QUARTER) as usize;
        let gain = self.gains.get(distance.min(QUARTERS));
        self.heap
            .set_score(variable, higher.saturating_add(u64::from(gain)));
    }

    /// Short calls do better if they forget twice as fast.
    pub(crate) fn decay(&mut self, is_opening: bool) {
        let step = if is_opening { 2 * CONFLICT } else { CONFLICT };
        self.now = self.now.saturating_add(step);
    }
}

impl Solver {
    /// Goes a step with them, as millions at once would delay a stop. Of those without a score, the
    /// last comes first. In an opening it is the first, as callers add selectors and counters later.
    pub(crate) fn list_variables(&mut self) {
        for _ in 0..VARIABLES_PER_STEP {
            if !self.activity.has_unlisted() {
                break;
            }
            let mut variable = self.activity.unlisted_to - 1;
            let mut rank = variable;
            if self.schedule.is_opening || self.options.reverse {
                variable = self.activity.unlisted_from;
                rank = MAX_VARIABLES.saturating_sub(variable);
                self.activity.unlisted_from += 1;
            } else {
                self.activity.unlisted_to -= 1;
            }
            if self.activity.heap.score(variable) == 0 {
                self.activity.heap.set_score(variable, rank as u64);
            }
            if self.is_free(variable) {
                self.activity.heap.push(variable);
            }
        }
    }
}

/// log(1 + x) is the integral of x / (1 + x) over log x.
fn gains() -> Numbers {
    let mut table = Numbers::new(QUARTERS + 1);
    let mut ratio = ONE;
    for distance in 0..QUARTERS {
        let slope = quotient(ratio.min(ONE) * QUARTER, ONE + ratio.min(ONE)).min(QUARTER);
        table.set(distance, slope as u32);
        ratio = ratio.min(ONE) * QUARTER_DECAY / ONE;
    }
    for distance in (0..QUARTERS).rev() {
        table.add(distance, table.get(distance + 1));
    }
    table
}

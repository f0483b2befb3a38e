//! Floats for many slots at once. `scores.dfy` promises nothing of their values, so they can steer
//! a search but never decide an answer.

use std::hint::select_unpredictable;
use std::ops::{Add, AddAssign, Div, Mul};

use super::lanes::{Lanes, all_or_none, each_slot};

/// A float for each of 16 slots.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub struct Scores([f32; 16]);

impl Scores {
    #[inline(always)]
    pub fn of(number: usize) -> Scores {
        Scores([number as f32; 16])
    }

    /// `yes` in the slots that have any lane, and `no` in the others.
    #[inline(always)]
    pub fn choose(lanes: Lanes, yes: Scores, no: Scores) -> Scores {
        Scores(each_slot(|slot| {
            select_unpredictable(lanes.0[slot] != 0, yes.0[slot], no.0[slot])
        }))
    }

    /// Fills the slots in which this is the larger.
    #[inline(always)]
    pub fn exceeds(self, other: Scores) -> Lanes {
        Lanes(each_slot(|slot| all_or_none(self.0[slot] > other.0[slot])))
    }

    #[inline(always)]
    pub fn floor(&self, slot: usize) -> u32 {
        self.0[slot] as u32
    }
}

impl Add for Scores {
    type Output = Scores;

    #[inline(always)]
    fn add(self, other: Scores) -> Scores {
        Scores(each_slot(|slot| self.0[slot] + other.0[slot]))
    }
}

impl AddAssign for Scores {
    #[inline(always)]
    fn add_assign(&mut self, other: Scores) {
        *self = *self + other;
    }
}

impl Mul for Scores {
    type Output = Scores;

    #[inline(always)]
    fn mul(self, other: Scores) -> Scores {
        Scores(each_slot(|slot| self.0[slot] * other.0[slot]))
    }
}

impl Div for Scores {
    type Output = Scores;

    #[inline(always)]
    fn div(self, other: Scores) -> Scores {
        Scores(each_slot(|slot| self.0[slot] / other.0[slot]))
    }
}

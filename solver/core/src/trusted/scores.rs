//! Fractions for many slots at once. `scores.dfy` promises nothing of their values, so they can
//! steer a search but never decide an answer.

use std::hint::{black_box, select_unpredictable};
use std::ops::{Add, AddAssign, Div, Mul, Not};

use super::lanes::{Lanes, all_or_none, each_slot};

/// A fraction for each of 32 slots, in units of 1/65536. Results are rounded down, and stop just
/// short of 1. Half as wide as floats, they keep a small formula's tables in the fastest cache.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub struct Scores(pub(super) [u16; 32]);

#[inline(always)]
fn capped(units: usize) -> u16 {
    units.min(0xffff) as u16
}

impl Scores {
    #[inline(always)]
    pub(crate) fn of(units: usize) -> Scores {
        Scores([capped(units); 32])
    }

    /// `yes` in the slots that have any lane, and `no` in the others.
    #[inline(always)]
    pub(crate) fn choose(lanes: Lanes, yes: Scores, no: Scores) -> Scores {
        Scores(each_slot(|slot| {
            select_unpredictable(lanes.0[slot] != 0, yes.0[slot], no.0[slot])
        }))
    }

    /// Fills the slots in which this is the larger.
    #[inline(always)]
    pub(crate) fn exceeds(self, other: Scores) -> Lanes {
        Lanes(each_slot(|slot| all_or_none(self.0[slot] > other.0[slot])))
    }

    /// Each slot takes the fraction of the slot that `sources` names.
    #[inline(always)]
    pub(crate) fn gathered(self, sources: Scores) -> Scores {
        #[cfg(target_arch = "x86_64")]
        if std::arch::is_x86_feature_detected!("avx512bw") {
            use std::arch::x86_64::{__m512i, _mm512_permutexvar_epi16 as permute};
            use std::mem::transmute;
            // The compiler does not find this instruction by itself.
            // SAFETY: the CPU has it, and both types are 64 bytes of which any value is valid.
            #[allow(unsafe_code)]
            return unsafe {
                let [sources, own] = transmute::<[Scores; 2], [__m512i; 2]>([sources, self]);
                transmute::<__m512i, Scores>(permute(sources, own))
            };
        }
        self.gathered_on_any_cpu(sources)
    }

    #[inline(always)]
    pub(super) fn gathered_on_any_cpu(self, sources: Scores) -> Scores {
        Scores(each_slot(|slot| self.0[usize::from(sources.0[slot] % 32)]))
    }

    /// The same fractions, for a factor that does not change in a loop. Otherwise the compiler
    /// widens it before the loop, and then multiplies in 32 bits.
    #[inline(always)]
    pub(crate) fn black_boxed(&self) -> Scores {
        *black_box(self)
    }

    #[inline(always)]
    pub(crate) fn times_32(self) -> Scores {
        Scores(each_slot(|slot| self.0[slot].min(0x7ff) << 5))
    }

    #[inline(always)]
    pub(crate) fn units(&self, slot: usize) -> u32 {
        u32::from(self.0[slot])
    }
}

impl Add for Scores {
    type Output = Scores;

    #[inline(always)]
    fn add(self, other: Scores) -> Scores {
        Scores(each_slot(|slot| self.0[slot].saturating_add(other.0[slot])))
    }
}

impl AddAssign for Scores {
    #[inline(always)]
    fn add_assign(&mut self, other: Scores) {
        *self = *self + other;
    }
}

impl Not for Scores {
    type Output = Scores;

    /// What is missing to 1.
    #[inline(always)]
    fn not(self) -> Scores {
        Scores(each_slot(|slot| !self.0[slot]))
    }
}

impl Mul for Scores {
    type Output = Scores;

    #[inline(always)]
    fn mul(self, other: Scores) -> Scores {
        Scores(each_slot(|slot| {
            ((u32::from(self.0[slot]) * u32::from(other.0[slot])) >> 16) as u16
        }))
    }
}

impl Div for Scores {
    type Output = Scores;

    /// Slow, as it goes slot by slot. A divisor of zero counts as one unit.
    #[inline(always)]
    fn div(self, other: Scores) -> Scores {
        Scores(each_slot(|slot| {
            capped(((self.units(slot) << 16) / other.units(slot).max(1)) as usize)
        }))
    }
}

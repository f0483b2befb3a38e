//! Bits for many probes at once. The contracts are in `lanes.dfy`.

use std::ops::{BitAnd, BitOr, BitOrAssign, Not};

/// 16 bits, called lanes.
#[derive(Clone, Copy)]
pub struct Word(u16);

/// A word for each of 32 slots: one 512-bit vector.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub struct Lanes(pub(super) [u16; 32]);

/// Written so that the compiler makes one vector instruction of it. With an iterator, a search takes
/// a fifth more instructions.
#[inline(always)]
pub(super) fn each_slot<T: Copy + Default>(value: impl Fn(usize) -> T) -> [T; 32] {
    let mut slots = [T::default(); 32];
    let mut slot = 0;
    while slot < 32 {
        slots[slot] = value(slot);
        slot += 1;
    }
    slots
}

#[inline(always)]
pub(super) fn all_or_none(all: bool) -> u16 {
    u16::from(all).wrapping_neg()
}

impl Lanes {
    #[inline(always)]
    pub(crate) fn none() -> Lanes {
        Lanes([0; 32])
    }

    /// One lane of every slot.
    #[inline(always)]
    pub(crate) fn only(lane: usize) -> Lanes {
        Lanes([1 << lane; 32])
    }

    /// Fills each slot that has any lane.
    #[inline(always)]
    pub(crate) fn any(self) -> Lanes {
        Lanes(each_slot(|slot| all_or_none(self.0[slot] != 0)))
    }

    /// The even lanes that this has together with the odd lane after them.
    #[inline(always)]
    pub(crate) fn whole_pairs(self) -> Lanes {
        Lanes(each_slot(|slot| self.0[slot] & self.0[slot] >> 1 & 0x5555))
    }

    #[inline(always)]
    pub(crate) fn has(&self, slot: usize, lane: usize) -> bool {
        self.0[slot] >> lane & 1 == 1
    }

    #[inline(always)]
    pub(crate) fn insert(&mut self, slot: usize, lane: usize) {
        self.0[slot] |= 1 << lane;
    }

    #[inline(always)]
    pub(crate) fn word(&self, slot: usize) -> Word {
        Word(self.0[slot])
    }

    #[inline(always)]
    pub(crate) fn set_word(&mut self, slot: usize, word: Word) {
        self.0[slot] = word.0;
    }
}

impl BitOr for Lanes {
    type Output = Lanes;

    #[inline(always)]
    fn bitor(self, other: Lanes) -> Lanes {
        Lanes(each_slot(|slot| self.0[slot] | other.0[slot]))
    }
}

impl BitOrAssign for Lanes {
    #[inline(always)]
    fn bitor_assign(&mut self, other: Lanes) {
        *self = *self | other;
    }
}

impl BitAnd for Lanes {
    type Output = Lanes;

    #[inline(always)]
    fn bitand(self, other: Lanes) -> Lanes {
        Lanes(each_slot(|slot| self.0[slot] & other.0[slot]))
    }
}

impl Not for Lanes {
    type Output = Lanes;

    #[inline(always)]
    fn not(self) -> Lanes {
        Lanes(each_slot(|slot| !self.0[slot]))
    }
}

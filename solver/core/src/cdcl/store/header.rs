//! What the heuristics know of a clause, packed into 31 bits.

const GLUE_MASK: u32 = 0xff;
const USED_SHIFT: u32 = 8;
const MOST_USED: u32 = 31;
const LEARNED_BIT: u32 = 0x2000;
const GARBAGE_BIT: u32 = 0x4000;
const PENDING_BIT: u32 = 0x8000;
const SEARCHED_SHIFT: u32 = 16;
pub(crate) const SEARCHED_POSITIONS: usize = 0x8000;
/// All that lies below the searched position.
const LOW_MASK: u32 = 0xffff;

#[derive(Clone, Copy)]
pub(crate) struct Header {
    /// On how many levels its literals lay, less one.
    pub(crate) glue: u32,
    /// Is set high when the clause is used, and falls by one with each reduction.
    pub(crate) used: u32,
    /// A learned clause may be forgotten.
    pub(crate) is_learned: bool,
    pub(crate) is_garbage: bool,
    /// The last vivification did not get to it.
    pub(crate) is_pending: bool,
    /// Where the last search for a watch ended.
    pub(crate) searched: u32,
}

impl Header {
    pub(crate) fn irredundant() -> Header {
        Header::unpacked(0)
    }

    pub(crate) fn learned(glue: u32) -> Header {
        Header {
            glue,
            used: MOST_USED,
            is_learned: true,
            is_garbage: false,
            is_pending: false,
            searched: 0,
        }
    }

    /// Whether the clause has been used since so many reductions ago.
    pub(crate) fn is_used_within(self, reductions: u32) -> bool {
        self.used.saturating_add(reductions) > MOST_USED
    }

    #[inline(always)]
    pub(super) fn unpacked(word: u32) -> Header {
        Header {
            glue: word & GLUE_MASK,
            used: (word >> USED_SHIFT) & MOST_USED,
            is_learned: word & LEARNED_BIT != 0,
            is_garbage: word & GARBAGE_BIT != 0,
            is_pending: word & PENDING_BIT != 0,
            searched: word >> SEARCHED_SHIFT,
        }
    }

    //@ ensures result < HEAD
    #[inline(always)]
    pub(super) fn packed(self) -> u32 {
        let low = self.glue.min(GLUE_MASK)
            + (self.used.min(MOST_USED) << USED_SHIFT)
            + u32::from(self.is_learned) * LEARNED_BIT
            + u32::from(self.is_garbage) * GARBAGE_BIT
            + u32::from(self.is_pending) * PENDING_BIT;
        with_searched(low, self.searched as usize)
    }
}

/// Changes a packed header without unpacking it.
//@ ensures result < HEAD
#[inline(always)]
pub(super) fn with_searched(word: u32, position: usize) -> u32 {
    (word & LOW_MASK) + (((position % SEARCHED_POSITIONS) as u32) << SEARCHED_SHIFT)
}

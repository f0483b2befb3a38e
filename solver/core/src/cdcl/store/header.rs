//! What the heuristics know of a clause, packed into 31 bits.

const GLUES: u32 = 256;
const AGES: u32 = 32;
const USE_UNIT: u32 = 0x100;
const LEARNED_BIT: u32 = 0x2000;
const GARBAGE_BIT: u32 = 0x4000;
const PENDING_BIT: u32 = 0x8000;
pub(super) const SEARCHED_UNIT: u32 = 0x1_0000;
pub(super) const SEARCHED_POSITIONS: u32 = 0x8000;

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
            used: AGES - 1,
            is_learned: true,
            is_garbage: false,
            is_pending: false,
            searched: 0,
        }
    }

    /// Whether the clause has been used since so many reductions ago.
    pub(crate) fn is_used_within(self, reductions: u32) -> bool {
        self.used.saturating_add(reductions) >= AGES
    }

    #[inline(always)]
    pub(super) fn unpacked(word: u32) -> Header {
        Header {
            glue: word % GLUES,
            used: word / USE_UNIT % AGES,
            is_learned: (word / LEARNED_BIT) & 1 == 1,
            is_garbage: (word / GARBAGE_BIT) & 1 == 1,
            is_pending: (word / PENDING_BIT) & 1 == 1,
            searched: word / SEARCHED_UNIT,
        }
    }

    //@ ensures result < HEAD
    #[inline(always)]
    pub(super) fn packed(self) -> u32 {
        self.glue.min(GLUES - 1)
            + self.used.min(AGES - 1) * USE_UNIT
            + u32::from(self.is_learned) * LEARNED_BIT
            + u32::from(self.is_garbage) * GARBAGE_BIT
            + u32::from(self.is_pending) * PENDING_BIT
            + self.searched % SEARCHED_POSITIONS * SEARCHED_UNIT
    }
}

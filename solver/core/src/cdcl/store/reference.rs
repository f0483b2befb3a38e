//! The name of a clause: where it starts in the arena.

use crate::numbers::narrow;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct ClauseRef {
    pub(crate) start: u32,
}

impl ClauseRef {
    #[inline(always)]
    pub(crate) fn at(start: usize) -> ClauseRef {
        ClauseRef {
            start: narrow(start),
        }
    }

    /// In place of a clause, as the reason of a decision or a unit. An `Option` would take twice the room.
    #[inline(always)]
    pub(crate) fn none() -> ClauseRef {
        ClauseRef { start: u32::MAX }
    }

    #[inline(always)]
    pub(crate) fn is_none(self) -> bool {
        self.start == u32::MAX
    }

    #[inline(always)]
    pub(crate) fn is_some(self) -> bool {
        self.start != u32::MAX
    }

    #[inline(always)]
    pub(crate) fn index(self) -> usize {
        self.start as usize
    }

    /// Every clause is before `none`.
    #[inline(always)]
    pub(crate) fn is_before(self, other: ClauseRef) -> bool {
        self.start < other.start
    }

    #[inline(always)]
    pub(crate) fn or_earlier(self, other: ClauseRef) -> ClauseRef {
        ClauseRef {
            start: self.start.min(other.start),
        }
    }
}

//! How much of the work the lookahead deserves, by what seems to be left of its tree.

/// Its thousandths if that is less than all the work so far,
const CLOSING_SHARE: u64 = 900;
/// and if it is less than `PROMISING_FACTOR` times that, or shrinks fast.
const PROMISING_SHARE: u64 = 500;
const PROMISING_FACTOR: u64 = 4;
/// In a lopsided tree the guess starts far too high, and falls by this much each time the work doubles.
const SHRINKING_FACTOR: u64 = 3;

/// All numbers are ticks.
pub(super) struct Outlook {
    left: u64,
    /// The lookahead's work and what seemed left when the work had last doubled.
    used_before: u64,
    left_before: u64,
    is_shrinking: bool,
}

impl Outlook {
    pub(super) fn new() -> Outlook {
        Outlook {
            left: 0,
            used_before: 0,
            left_before: 0,
            is_shrinking: false,
        }
    }

    pub(super) fn update(&mut self, used: u64, left: u64) {
        self.left = left;
        if used.saturating_sub(self.used_before) > self.used_before {
            self.is_shrinking = left.saturating_mul(SHRINKING_FACTOR) < self.left_before;
            self.used_before = used;
            self.left_before = left;
        }
    }

    /// `spent` is the work of both searches.
    pub(super) fn share(&self, spent: u64) -> u64 {
        if self.left <= spent {
            CLOSING_SHARE
        } else if self.is_shrinking || self.left <= spent.saturating_mul(PROMISING_FACTOR) {
            PROMISING_SHARE
        } else {
            0
        }
    }
}

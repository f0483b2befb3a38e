//! How much of the work the lookahead deserves, by what seems to be left of its tree.

/// Its thousandths if that is less than all the work so far,
const CLOSING_SHARE: u64 = 900;
/// and if it is less than `PROMISING_FACTOR` times that, or shrinks fast.
const PROMISING_SHARE: u64 = 500;
const PROMISING_FACTOR: u64 = 4;
/// In a lopsided tree the guess starts far too high, and falls by this much each time the work doubles.
const SHRINKING_FACTOR: u64 = 3;
/// After more delays in a row, the guess is no longer believed.
const MOST_DELAYS: u64 = 2;

/// All numbers are ticks.
pub(super) struct Outlook {
    left: u64,
    /// The lookahead's work and what seemed left when the work had last doubled.
    used_before: u64,
    left_before: u64,
    is_shrinking: bool,
    /// The guess grows with the work, so the end is not as near as it seems.
    is_receding: bool,
    /// How often in a row the tree should have ended before the work doubled again.
    delays: u64,
}

impl Outlook {
    pub(super) fn new() -> Outlook {
        Outlook {
            left: 0,
            used_before: 0,
            left_before: 0,
            is_shrinking: false,
            is_receding: false,
            delays: 0,
        }
    }

    pub(super) fn update(&mut self, used: u64, left: u64) {
        self.left = left;
        if used.saturating_sub(self.used_before) > self.used_before {
            self.is_shrinking = left.saturating_mul(SHRINKING_FACTOR) < self.left_before;
            self.is_receding = self.left_before > 0 && left / 3 > self.left_before / 2;
            self.delays = if self.left_before < self.used_before {
                self.delays.saturating_add(1)
            } else {
                0
            };
            self.used_before = used;
            self.left_before = left;
        }
    }

    /// `spent` is the work of both searches.
    pub(super) fn share(&self, spent: u64) -> u64 {
        if self.delays > MOST_DELAYS || (self.is_receding && self.left > self.left_before / 2) {
            0
        } else if self.left <= spent && self.delays == 0 {
            CLOSING_SHARE
        } else if self.is_shrinking || self.left <= spent.saturating_mul(PROMISING_FACTOR) {
            PROMISING_SHARE
        } else {
            0
        }
    }
}

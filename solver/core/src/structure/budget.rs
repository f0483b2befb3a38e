//! Counted work, and its end.

use crate::numbers::add;
use crate::trusted::StopRequest;

const TICKS_PER_POLL: u64 = 50_000;

#[derive(Clone, Copy)]
pub(crate) struct Budget {
    /// About the numbers read.
    pub(crate) ticks: u64,
    /// Where the present task ends, and where all do.
    limit: u64,
    ceiling: u64,
    next_poll: u64,
    is_stopped: bool,
}

impl Budget {
    pub(super) fn new(ceiling: u64) -> Budget {
        Budget {
            ticks: 0,
            limit: 0,
            ceiling,
            next_poll: 0,
            is_stopped: false,
        }
    }

    /// From now on, whatever was left.
    pub(super) fn allow(&mut self, ticks: u64) {
        self.limit = self.ticks.saturating_add(ticks).min(self.ceiling);
    }

    /// For work that is known to pay.
    pub(super) fn allow_all(&mut self) {
        self.limit = self.ceiling;
    }

    pub(super) fn left(&self) -> u64 {
        self.limit.saturating_sub(self.ticks)
    }

    #[inline(always)]
    pub(super) fn spend(&mut self, ticks: usize) {
        add(&mut self.ticks, ticks);
    }

    /// Also after a stop request.
    #[inline(always)]
    pub(super) fn is_spent(&mut self, stop: &StopRequest) -> bool {
        if self.ticks >= self.next_poll {
            self.next_poll = self.ticks.saturating_add(TICKS_PER_POLL);
            self.is_stopped = stop.is_requested();
        }
        self.is_stopped || self.ticks > self.limit
    }
}

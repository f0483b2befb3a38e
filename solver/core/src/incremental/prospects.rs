//! Whether mending the last model is worth a try.

/// A clause with one in this many of the variables is taken to block a model.
const BLOCKING_SHARE: usize = 16;
const SHORTEST_BLOCKING: usize = 8;
const LONGEST_PAUSE: u64 = 64;

#[derive(Clone)]
pub(super) struct Prospects {
    has_model: bool,
    /// Of the clauses since the last call.
    longest: usize,
    /// For how many calls none is tried, and for how many after the next that fails.
    pause: u64,
    next_pause: u64,
}

impl Prospects {
    pub(super) fn new() -> Prospects {
        Prospects {
            has_model: false,
            longest: 0,
            pause: 0,
            next_pause: 0,
        }
    }

    pub(super) fn note_clause(&mut self, length: usize) {
        self.longest = self.longest.max(length);
    }

    /// After a blocking clause, the search does better to go on from its trail.
    pub(super) fn begin_call(&mut self, variable_count: usize) -> bool {
        let is_blocked = self.longest >= SHORTEST_BLOCKING.max(variable_count / BLOCKING_SHARE);
        let is_paused = self.pause > 0;
        self.longest = 0;
        self.pause = self.pause.saturating_sub(1);
        self.has_model && !is_blocked && !is_paused
    }

    pub(super) fn note_repair(&mut self) {
        self.next_pause = 0;
    }

    /// The search has found a model, perhaps after a repair had not.
    pub(super) fn note_search(&mut self, was_tried: bool) {
        self.has_model = true;
        if was_tried {
            self.pause = self.next_pause / 4;
            self.next_pause = self
                .next_pause
                .min(2 * LONGEST_PAUSE)
                .saturating_mul(2)
                .max(1);
        }
    }
}

//! What a search counts.

use crate::trusted::Sink;

/// What a search has counted. A counter that an engine does not keep stays 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Statistics {
    pub conflicts: u64,
    pub decisions: u64,
    pub propagations: u64,
    /// How often an engine gave up, and DPLL took over.
    pub fallbacks: u64,
}

impl Statistics {
    pub(crate) fn new() -> Statistics {
        Statistics {
            conflicts: 0,
            decisions: 0,
            propagations: 0,
            fallbacks: 0,
        }
    }

    /// Takes in what another search has counted.
    pub(crate) fn add(&mut self, other: &Statistics) {
        self.conflicts = self.conflicts.saturating_add(other.conflicts);
        self.decisions = self.decisions.saturating_add(other.decisions);
        self.propagations = self.propagations.saturating_add(other.propagations);
        self.fallbacks = self.fallbacks.saturating_add(other.fallbacks);
    }

    /// Sends the columns of a progress line that every engine has.
    pub(crate) fn report(&self, sink: &Sink) {
        let mut numbers: Vec<u64> = vec![self.conflicts; 3];
        numbers[1] = self.decisions;
        numbers[2] = self.propagations;
        sink.report(&numbers);
    }
}

//! Counts a DPLL search's steps, and tells the journal its decisions.

use super::state::State;
use crate::answer::{Answer, Outcome};
use crate::formula::Literal;
use crate::journal::{DECIDED, DPLL_BEGUN, DPLL_REFUTED, announce};
use crate::statistics::Statistics;
use crate::trusted::Sink;

const DECISIONS_PER_REPORT: u64 = 65_536;

pub(super) struct Log {
    pub(super) decisions: u64,
}

impl Log {
    pub(super) fn begin(sink: &Sink) -> Log {
        announce(sink, DPLL_BEGUN, 0, 0);
        Log { decisions: 0 }
    }

    /// `untried` does not have the decision's level yet.
    //@ requires |untried| <= MAX_VARIABLES
    #[inline]
    pub(super) fn note_decision(
        &mut self,
        literal: Literal,
        untried: &[Option<Literal>],
        state: &State,
        sink: &Sink,
    ) {
        self.decisions = self.decisions.saturating_add(1);
        let levels = untried.len();
        let is_in_second = levels > 0 && untried[levels - 1].is_none();
        let place = 2 * levels as u32 + u32::from(is_in_second);
        announce(sink, DECIDED, literal.code, place);
        if sink.wants_progress()
            && self.decisions % DECISIONS_PER_REPORT == DECISIONS_PER_REPORT - 1
        {
            let statistics = self.statistics(state);
            statistics.report(sink);
        }
    }

    //@ ensures result.answer == answer
    //@ ensures result.statistics.conflicts == state.conflicts && result.statistics.decisions == self.decisions
    pub(super) fn finish(&self, answer: Answer, state: &State, sink: &Sink) -> Outcome {
        if let Answer::Unsatisfiable = answer {
            announce(sink, DPLL_REFUTED, 0, 0);
        }
        Outcome::new(answer, self.statistics(state))
    }

    //@ ensures result.conflicts == state.conflicts && result.decisions == self.decisions
    fn statistics(&self, state: &State) -> Statistics {
        let mut statistics = Statistics::new();
        statistics.conflicts = state.conflicts;
        statistics.decisions = self.decisions;
        statistics.propagations = state.assignments;
        statistics
    }
}

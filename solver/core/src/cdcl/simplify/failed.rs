//! Failed literals: one whose propagation alone gives a conflict is false.

use crate::base::{Bytes, Lit};
use crate::cdcl::solver::Solver;
use crate::cdcl::store::{ClauseRef, Header};
use crate::limits::is_stopped_at;
use crate::numbers::{count, narrow};
use crate::trusted::{Sink, StopRequest};

const TICKS_PER_UNIT: u64 = 200;

impl Solver {
    /// Goes round the literals that imply at least `fewest` by binary clauses, from where the last time ended.
    /// Each that fails adds to the budget.
    pub(super) fn find_failed_literals(
        &mut self,
        fewest: usize,
        budget: u64,
        stop: &StopRequest,
        sink: &Sink,
    ) {
        if stop.is_requested() {
            return;
        }
        let mut limit = self.ticks_from_now(budget);
        let literal_count = self.variables.count.saturating_mul(2);
        // What a literal implies cannot fail unless that literal does.
        let mut is_implied = Bytes::new(literal_count);
        for step in 0..literal_count {
            if is_stopped_at(step, stop) || self.statistics.ticks > limit || self.store.is_refuted {
                break;
            }
            self.store.drain_journal(sink);
            let next = self.schedule.next_probe;
            self.schedule.next_probe = if next > 0 {
                next - 1
            } else {
                literal_count - 1
            };
            let literal = Lit {
                code: narrow(self.schedule.next_probe),
            };
            let watches = self.watches.of(literal.negated());
            let implies = fewest > 0 && watches.len() >= fewest && watches[fewest - 1].is_binary();
            if implies && is_implied.get(literal.index()) == 0 && self.is_free(literal.variable()) {
                let has_failed = self.probe_literal(literal, &mut is_implied, stop);
                limit = limit.saturating_add(TICKS_PER_UNIT * u64::from(has_failed));
            }
        }
    }

    fn probe_literal(&mut self, literal: Lit, is_implied: &mut Bytes, stop: &StopRequest) -> bool {
        self.trail.decide(literal);
        let conflict = self.propagate(stop);
        if conflict.is_none() {
            for position in self.trail.end_of(0)..self.trail.literals.len() {
                is_implied.set(self.trail.literals[position].index(), 1);
            }
            self.trail.retract(0);
            return false;
        }
        self.learn_failed_literal(conflict, stop);
        true
    }

    /// From a conflict on the first level. It leaves no decision.
    pub(crate) fn learn_failed_literal(&mut self, conflict: ClauseRef, stop: &StopRequest) {
        count(&mut self.statistics.failed_literals);
        self.resolve_to_first_uip(conflict, false);
        self.analysis.clear();
        let clause = self.keep(Header::learned(1));
        self.watches.add(&self.store, clause);
        self.settle(stop);
    }
}

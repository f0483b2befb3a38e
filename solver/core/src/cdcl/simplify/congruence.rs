//! Congruence closure (Biere, Fazekas, Fleury and Froleyks): gates with the same inputs have equal
//! outputs, which may make more gates the same. It collapses the equal halves of a miter.
//!
//! Each equality is derived by propagation and left as two binary clauses, for `substitute`.

use super::circuit::{Circuit, Gate, Shape};
use crate::cdcl::base::Lit;
use crate::cdcl::solver::Solver;
use crate::cdcl::store::{ClauseRef, Header};
use crate::numbers::{ENDLESS, add, count};
use crate::trusted::{Sink, StopRequest};

impl Solver {
    pub(super) fn merge_congruent_gates(&mut self, budget: u64, stop: &StopRequest, sink: &Sink) {
        // Finding the gates reads the whole formula, so it waits until the search has earned that.
        self.schedule.congruence_credit = self.schedule.congruence_credit.saturating_add(budget);
        let start = self.statistics.ticks;
        if self.schedule.congruence_credit < self.store.words() && self.statistics.probings > 1 {
            return;
        }
        self.schedule.congruence_credit = 0;
        let limit = start
            .saturating_add(budget)
            .saturating_add(TICKS_PER_WORD * self.store.words());
        let Some(mut circuit) = self.circuit(limit, stop) else {
            return;
        };
        for next in 0..ENDLESS as usize {
            if self.must_end(limit, stop) || next >= circuit.queue.len() {
                break;
            }
            self.store.drain_journal(sink);
            let number = circuit.queue[next];
            let gate = circuit.normalized(number, &self.trail);
            add(
                &mut self.statistics.ticks,
                gate.inputs.len().saturating_add(2),
            );
            match gate.shape {
                Shape::Void => {}
                Shape::Wire => self.merge(&mut circuit, &gate, gate.first_input(), stop),
                _ => {
                    let twin = circuit.find_or_insert(number, &gate, &self.trail);
                    self.merge(&mut circuit, &gate, twin, stop);
                }
            }
        }
    }

    /// Derives that the gate's output equals `other`.
    fn merge(&mut self, circuit: &mut Circuit, gate: &Gate, other: Lit, stop: &StopRequest) {
        let output = gate.output;
        if output == other {
            return;
        }
        self.derive_implication(output, other, gate, stop);
        self.derive_implication(other, output, gate, stop);
        if output != other.negated() {
            count(&mut self.statistics.merged);
            circuit.unite(output, other);
        }
    }

    /// An if-then-else needs a split on its condition.
    fn derive_implication(&mut self, from: Lit, to: Lit, gate: &Gate, stop: &StopRequest) {
        let mut literals = vec![from.negated(); 1];
        literals.push(to);
        let mut helper = ClauseRef::none();
        if let Some(condition) = gate.condition {
            literals.push(condition);
            helper = self.derive_by_propagation(&literals, Header::learned(2), stop);
            literals.pop();
        }
        if !self.store.is_refuted {
            self.derive_by_propagation(&literals, Header::irredundant(), stop);
        }
        if helper.is_some() && self.store.size(helper) > 2 {
            self.discard(helper);
        }
    }
}

/// The work that one closure may take beyond its budget, for each word of the store.
const TICKS_PER_WORD: u64 = 10;

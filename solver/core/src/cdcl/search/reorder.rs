//! Now and then the variables that are in many short clauses come first, as in Jeroslow and Wang's
//! rule. That frees a search which has settled on a poor part of the formula.

use crate::base::{Keyed, Lit, Numbers, sort_many};
use crate::cdcl::solver::Solver;
use crate::limits::is_stopped_at;
use crate::numbers::{add, count, narrow};
use crate::trusted::StopRequest;

/// What a binary clause weighs. Each further literal halves it.
const FULL_WEIGHT: u32 = 1024;

impl Solver {
    pub(crate) fn reorder(&mut self, stop: &StopRequest) {
        self.backtrack(0);
        count(&mut self.statistics.reorderings);
        let rounds = self.statistics.reorderings.saturating_add(1);
        let interval = self.options.reorder_interval.saturating_mul(rounds);
        self.schedule.reorder = self.conflicts_from_now(interval.max(1));
        let Some(weights) = self.literal_weights(stop) else {
            return;
        };
        let mut entries: Vec<Keyed> = Vec::new();
        for variable in 0..self.variables.count {
            if is_stopped_at(variable, stop) {
                break;
            }
            if self.is_free(variable) {
                let item = narrow(variable);
                entries.push(Keyed {
                    key: self.queue.link(item).stamp,
                    item,
                });
            }
        }
        sort_many(&mut entries, stop);
        for step in 0..entries.len() {
            if is_stopped_at(step, stop) {
                break;
            }
            let literal = Lit::positive(entries[step].item as usize);
            let positive = weights.get(literal.index());
            let negative = weights.get(literal.negated().index());
            entries[step].key = positive
                .saturating_add(negative)
                .saturating_add(positive.min(negative));
        }
        sort_many(&mut entries, stop);
        for step in 0..entries.len() {
            if is_stopped_at(step, stop) {
                break;
            }
            let entry = entries[step];
            self.queue.bump(entry.item);
        }
        self.queue.rewind();
        add(&mut self.statistics.ticks, self.store.words() as usize / 4);
    }

    fn literal_weights(&self, stop: &StopRequest) -> Option<Numbers> {
        let mut weights = self.table_by_literal(stop)?;
        let clauses = self.irredundant_clauses(stop);
        for step in 0..clauses.len() {
            if is_stopped_at(step, stop) {
                break;
            }
            let clause = clauses[step];
            let literals = self.store.literals(clause);
            let mut weight = FULL_WEIGHT;
            for _ in 2..literals.len() {
                weight /= 2;
            }
            for &literal in literals {
                weights.add(literal.index(), weight);
            }
        }
        Some(weights)
    }
}

//! Brings a removed variable back when a caller names it again, after Fazekas, Biere and Scholl.
//! It then stays, so that no variable goes to and fro.

use crate::cdcl::solver::Solver;
use crate::numbers::{ENDLESS, count, narrow};

impl Solver {
    /// The variable's clauses return, and with them any that were removed later.
    #[inline(always)]
    pub(crate) fn restore(&mut self, variable: usize) {
        if self.variables.is_removed(variable) {
            self.restore_removed(variable);
        }
    }

    #[cold]
    fn restore_removed(&mut self, variable: usize) {
        self.backtrack(0);
        let mut waiting: Vec<usize> = Vec::new();
        self.reactivate(variable, &mut waiting);
        for _ in 0..ENDLESS {
            let Some(next) = waiting.pop() else {
                return;
            };
            self.restore_clauses(next, &mut waiting);
        }
    }

    fn reactivate(&mut self, variable: usize, waiting: &mut Vec<usize>) {
        count(&mut self.statistics.restored);
        self.variables.readmit(variable);
        self.queue.note_unset(narrow(variable));
        if self.is_stable {
            self.activity.heap.push(variable);
        }
        waiting.push(variable);
    }

    fn restore_clauses(&mut self, variable: usize, waiting: &mut Vec<usize>) {
        let mut start = self.variables.extension_from(variable);
        for _ in 0..ENDLESS {
            let literals = self.store.extension_at(start).to_vec();
            if literals.is_empty() || literals[0].variable() != variable {
                return;
            }
            for &literal in &literals {
                if self.variables.is_removed(literal.variable()) {
                    self.reactivate(literal.variable(), waiting);
                }
            }
            let stored = self.store.restore(start);
            self.admit_and_watch(stored, &literals);
            start = start.saturating_add(literals.len()).saturating_add(2);
        }
    }
}

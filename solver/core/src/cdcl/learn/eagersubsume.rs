//! Eager subsumption: a learned clause often subsumes one of the few before it.

use crate::base::Lit;
use crate::cdcl::solver::Solver;
use crate::cdcl::store::ClauseRef;
use crate::numbers::count;

impl Solver {
    pub(super) fn subsume_eagerly(&mut self, clause: ClauseRef) {
        if self.options.eager_subsume == 0 {
            return;
        }
        let mut recent = std::mem::take(&mut self.analysis.recent);
        let size = self.store.size(clause);
        for &literal in self.store.literals(clause) {
            self.flags.insert(literal.index());
        }
        for &earlier in &recent {
            let literals = self.store.literals(earlier);
            let header = self.store.header(earlier);
            if literals.len() <= size || !header.is_learned || header.is_garbage {
                continue;
            }
            let shared = self.flagged_count(literals);
            if shared == size {
                count(&mut self.statistics.eagerly_subsumed);
                self.discard(earlier);
            }
        }
        self.flags.clear();
        recent.push(clause);
        for position in 1..recent.len() {
            recent.swap(0, position);
        }
        recent.truncate(self.options.eager_subsume as usize);
        self.analysis.recent = recent;
    }

    #[inline(always)]
    fn flagged_count(&self, literals: &[Lit]) -> usize {
        let mut flagged: usize = 0;
        //@ invariant flagged <= position
        for position in 0..literals.len() {
            flagged += usize::from(self.flags.has(literals[position].index()));
        }
        flagged
    }
}

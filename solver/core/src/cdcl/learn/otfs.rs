//! On-the-fly strengthening (Han and Somenzi): a resolvent that subsumes the reason from which it
//! came takes that clause's place.

use crate::cdcl::solver::Solver;
use crate::cdcl::store::{ClauseRef, Conclusion, Role};
use crate::numbers::count;

impl Solver {
    /// The resolvent has `size` literals, and among them all of the reason's but one.
    #[inline(always)]
    pub(super) fn is_subsumed_by_resolvent(&self, reason: ClauseRef, size: usize) -> bool {
        let literals = self.store.literals(reason);
        if size >= literals.len() || size < 2 {
            return false;
        }
        let shared = self.open_count(reason);
        shared == size && !self.store.header(reason).is_garbage
    }

    fn open_count(&self, clause: ClauseRef) -> usize {
        let literals = self.store.literals(clause);
        let mut open: usize = 0;
        //@ invariant open <= position
        for position in 0..literals.len() {
            open += usize::from(self.store.role(literals[position]) == Role::Open);
        }
        open
    }

    /// Returns the shorter clause if it is still a conflict, or none if it has propagated.
    pub(super) fn strengthen_on_the_fly(
        &mut self,
        reason: ClauseRef,
        conflict: ClauseRef,
    ) -> ClauseRef {
        count(&mut self.statistics.otfs_strengthened);
        self.bump(self.store.seen.len());
        self.analysis.clear();
        let mut header = self.store.header(reason);
        let is_subsumed = self.is_subsumed_by_resolvent(conflict, self.open_count(reason));
        if is_subsumed {
            header.is_learned &= self.store.header(conflict).is_learned;
            self.discard(conflict);
        }
        let conclusion = self.store.conclude(header);
        let Conclusion::Clause(shorter) = conclusion else {
            self.has_failed = true;
            return ClauseRef::none();
        };
        if !header.is_learned {
            self.variables.note_gain(self.store.literals(shorter));
        }
        self.discard(reason);
        let highest = self.move_latest_to(shorter, 0);
        let second = self.move_latest_to(shorter, 1);
        if second < highest {
            self.backjump(shorter);
            return ClauseRef::none();
        }
        self.watches.add(&self.store, shorter);
        shorter
    }
}

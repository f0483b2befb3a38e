//! What the store can tell a caller of all models, short of an answer.

use super::arena::{end_of, is_clause};
use super::marks::Role;
use super::reference::ClauseRef;
use super::state::Store;
use crate::base::Lit;
use crate::cdcl::state::Trail;

impl Store {
    //@ ensures result ==> Follows(self.given, [literal])
    pub(crate) fn is_unit(&self, literal: Lit) -> bool {
        //@ FixedIsUnit(self.given, self.marks, literal);
        self.role(literal.negated()) == Role::Fixed
    }

    //@ ensures result.Some? ==> Follows(self.given, result.value)
    pub(crate) fn copy_of(&self, clause: ClauseRef) -> Option<Vec<Lit>> {
        let start = clause.index();
        if !is_clause(&self.arena, start) {
            return None;
        }
        //@ ClauseFollows(self.given, self.arena, start);
        Some(self.arena[start + 2..end_of(&self.arena, start)].to_vec())
    }

    /// Whether the literal's reason leaves it alone, given the literals of the trail from `first` on.
    //@ ensures result ==> IsForced(self.given, earlier, literal)
    pub(crate) fn is_forced(
        &self,
        literal: Lit,
        earlier: &[Lit],
        first: usize,
        trail: &Trail,
    ) -> bool {
        let start = trail.assigned(literal).reason.index();
        if !is_clause(&self.arena, start) {
            return false;
        }
        //@ ClauseFollows(self.given, self.arena, start);
        let reason = &self.arena[start + 2..end_of(&self.arena, start)];
        //@ invariant forall k :: 0 <= k < #other ==> IsRuledOut(self.marks, earlier, literal, reason[k])
        for &other in reason {
            let place = (trail.assigned(other).position as usize).saturating_sub(first);
            let is_negated = place < earlier.len() && earlier[place] == other.negated();
            if other != literal && !is_negated && self.role(other) != Role::Fixed {
                return false;
            }
        }
        //@ ReasonForces(self.given, self.marks, reason, earlier, literal);
        true
    }
}

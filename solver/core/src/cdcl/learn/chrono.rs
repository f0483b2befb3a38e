//! Chronological backtracking (Nadel and Ryvchin). After a long jump the search would make thousands of
//! decisions again, so it undoes one level instead. The learned literal then has a lower level than its
//! neighbours on the trail, and so may what follows from it.

use crate::cdcl::solver::Solver;
use crate::cdcl::store::ClauseRef;
use crate::numbers::count;

impl Solver {
    /// Where to go back to, for a clause that propagates on level `jump`.
    pub(super) fn level_for_jump(&mut self, jump: u32) -> u32 {
        let below = self.trail.level().saturating_sub(1);
        if !self.options.chrono
            || self.schedule.is_opening
            || jump <= self.assumptions.level()
            || u64::from(below.saturating_sub(jump)) <= self.options.chrono_levels
        {
            return jump;
        }
        count(&mut self.statistics.chronological);
        below
    }

    /// Goes back to the highest level in the conflict. False if it has just one literal there: then
    /// that level is undone too, and propagation will find that the clause forces the literal.
    pub(super) fn return_to_level_of(&mut self, conflict: ClauseRef) -> bool {
        if self.trail.is_in_order() {
            return true;
        }
        let mut highest: u32 = 0;
        let mut is_alone = true;
        for &literal in self.store.literals(conflict) {
            let level = self.trail.assigned(literal).level;
            if level >= highest {
                is_alone = level > highest;
                highest = level;
            }
        }
        self.backtrack(highest.saturating_sub(u32::from(is_alone)));
        !is_alone
    }
}

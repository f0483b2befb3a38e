//! From a conflict to a learned clause, and back to the level on which that clause propagates.

mod analyze;
mod bump;
mod chrono;
mod eagersubsume;
mod minimize;
mod otfs;
mod shrink;

pub(crate) use analyze::Analysis;

use crate::cdcl::solver::Solver;
use crate::cdcl::state::FALSE;
use crate::cdcl::store::{ClauseRef, Conclusion, Header};
use crate::numbers::{ENDLESS, count, narrow};

impl Solver {
    pub(crate) fn learn_from(&mut self, conflict: ClauseRef) {
        count(&mut self.statistics.conflicts);
        if !self.return_to_level_of(conflict) {
            return;
        }
        let mut subsumed = self.resolve_to_first_uip(conflict, self.options.otfs);
        let mut first = conflict;
        for _ in 0..ENDLESS {
            if subsumed.is_none() {
                break;
            }
            let shorter = self.strengthen_on_the_fly(subsumed, first);
            if shorter.is_none() {
                return;
            }
            first = shorter;
            subsumed = self.resolve_to_first_uip(shorter, true);
        }
        let analyzed = self.store.seen.len();
        self.shorten_resolvent();
        let glue = narrow(self.analysis.levels.len());
        self.restarts.note_conflict(glue, self.statistics.decisions);
        self.hasten_reduction(self.analysis.assumed_count);
        self.bump(analyzed);
        self.analysis.clear();
        if self.seeks_model() {
            let consistent = self.trail.end_of(self.trail.level().saturating_sub(1));
            self.phases
                .challenge(&self.trail.literals[..consistent.min(self.trail.literals.len())]);
        }
        let conclusion = self.store.conclude(Header::learned(glue));
        self.offer(conclusion);
        match conclusion {
            Conclusion::Clause(clause) => {
                self.backjump(clause);
                self.subsume_eagerly(clause);
            }
            Conclusion::Unit(unit) => {
                self.backtrack(0);
                self.assign_unit(unit);
            }
            Conclusion::Refuted => {}
            Conclusion::Refused => self.has_failed = true,
        }
    }

    pub(super) fn backjump(&mut self, clause: ClauseRef) {
        let highest = self.move_latest_to(clause, 0);
        let second = self.move_latest_to(clause, 1);
        self.watches.add(&self.store, clause);
        if second < highest {
            let level = self.level_for_jump(second);
            self.backtrack(level);
            let literal = self.store.literal(clause, 0);
            self.trail.assign(literal, clause);
            self.trail.lower(literal, second);
        } else {
            self.backtrack(highest.saturating_sub(1));
        }
    }

    /// Of the literals from `place` on, puts one of the highest level there, and returns that level. One
    /// that is not false lies above all levels.
    pub(crate) fn move_latest_to(&mut self, clause: ClauseRef, place: usize) -> u32 {
        let literals = self.store.literals(clause);
        let mut best = place;
        let mut highest: u32 = 0;
        for position in place..literals.len() {
            let literal = literals[position];
            let level = if self.trail.value(literal) == FALSE {
                self.trail.assigned(literal).level
            } else {
                u32::MAX
            };
            if level > highest {
                highest = level;
                best = position;
            }
        }
        self.store.swap(clause, place, best);
        highest
    }
}

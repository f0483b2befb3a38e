//! Resolves a conflict back to its first unique implication point (UIP).

use super::minimize::Frame;
use crate::base::{Flags, Keyed, Lit, Numbers};
use crate::cdcl::solver::Solver;
use crate::cdcl::store::{ClauseRef, Role};
use crate::numbers::add;

/// The work on a short clause is counted with its propagation.
const LITERALS_PER_TICK: usize = 16;

/// Room for the work on one conflict.
#[derive(Clone)]
pub(crate) struct Analysis {
    /// The resolvent's literals below the conflict's level, keyed by their places on the trail.
    pub(super) lower: Vec<Keyed>,
    /// Those on the assumptions' level are kept apart, as they may be hundreds and need no order: the
    /// implied ones, and how many there are in all.
    pub(super) implied: Vec<Lit>,
    pub(super) assumed_count: usize,
    /// The levels of both.
    pub(super) levels: Vec<u32>,
    /// By level, one more than the earliest place of such a literal, or 0.
    pub(super) earliest: Numbers,
    /// The variables that the resolvent is known not to imply.
    pub(super) poisoned: Flags,
    pub(super) frames: Vec<Frame>,
    /// Into how many more reasons minimising and shrinking may go.
    pub(super) steps: usize,
    /// The literals of one level that shrinking would resolve away.
    pub(super) block: Vec<Lit>,
    pub(crate) bumped: Vec<Keyed>,
    /// The last few learned clauses, newest first.
    pub(crate) recent: Vec<ClauseRef>,
}

impl Analysis {
    pub(crate) fn new() -> Analysis {
        Analysis {
            lower: Vec::new(),
            implied: Vec::new(),
            assumed_count: 0,
            levels: Vec::new(),
            earliest: Numbers::new(0),
            poisoned: Flags::new(0),
            frames: Vec::new(),
            steps: 0,
            block: Vec::new(),
            bumped: Vec::new(),
            recent: Vec::new(),
        }
    }

    pub(crate) fn grow(&mut self, variable_count: usize) {
        self.earliest.resize(variable_count.saturating_add(1));
        self.poisoned.resize(variable_count);
    }

    #[inline(always)]
    fn note_level(&mut self, level: u32, position: u32) {
        let known = self.earliest.get(level as usize);
        if known == 0 {
            self.levels.push(level);
        }
        if known == 0 || position < known {
            self.earliest
                .set(level as usize, position.saturating_add(1));
        }
    }

    pub(crate) fn clear(&mut self) {
        for &level in &self.levels {
            self.earliest.set(level as usize, 0);
        }
        self.levels.clear();
        self.lower.clear();
        self.implied.clear();
        self.assumed_count = 0;
        self.poisoned.clear();
    }
}

impl Solver {
    /// Leaves the store with a resolvent that has one literal on the current level, and returns
    /// none. Or, if asked to, stops at a resolvent that subsumes a reason, and returns that.
    pub(crate) fn resolve_to_first_uip(
        &mut self,
        conflict: ClauseRef,
        seeks_subsumed: bool,
    ) -> ClauseRef {
        self.store.begin(conflict, &self.trail);
        self.note_use(conflict);
        let level = self.trail.level();
        add(
            &mut self.statistics.ticks,
            self.store.size(conflict) / LITERALS_PER_TICK,
        );
        let mut open = self.sort_out_seen(0);
        for position in (0..self.trail.literals.len()).rev() {
            let literal = self.trail.literals[position].negated();
            if self.store.role(literal) != Role::Open {
                continue;
            }
            let reason = self.trail.assigned(literal).reason;
            if self.trail.assigned(literal).level != level {
                continue;
            }
            if open <= 1 || reason.is_none() {
                break;
            }
            let known = self.store.seen.len();
            self.store.resolve(literal, reason, &self.trail);
            self.note_use(reason);
            add(
                &mut self.statistics.ticks,
                self.store.size(reason) / LITERALS_PER_TICK,
            );
            let opened = self.sort_out_seen(known);
            open = (open - 1).saturating_add(opened);
            let size = open
                .saturating_add(self.analysis.lower.len())
                .saturating_add(self.analysis.assumed_count);
            let is_subsumed = self.is_subsumed_by_resolvent(reason, size);
            if seeks_subsumed && is_subsumed {
                return reason;
            }
        }
        ClauseRef::none()
    }

    /// Of the literals that were seen from `start` on, counts those on the current level, and takes
    /// note of the others.
    #[inline(always)]
    fn sort_out_seen(&mut self, start: usize) -> usize {
        let level = self.trail.level();
        let mut current: usize = 0;
        //@ invariant current <= next
        for next in start..self.store.seen.len() {
            let literal = self.store.seen[next];
            let assigned = self.trail.assigned(literal);
            if assigned.level == level {
                current += 1;
                continue;
            }
            self.analysis.note_level(assigned.level, assigned.position);
            if assigned.level > self.assumptions.level() {
                self.analysis.lower.push(Keyed {
                    key: assigned.position,
                    item: literal.code,
                });
                continue;
            }
            self.analysis.assumed_count = self.analysis.assumed_count.saturating_add(1);
            if assigned.reason.is_some() {
                self.analysis.implied.push(literal);
            }
        }
        current
    }
}

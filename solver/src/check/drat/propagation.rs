//! Unit propagation that prefers short core clauses to long ones, and those to all others. A clause
//! that is likely to join the core may count as in it.

use super::arena::{Arena, Clause};
use super::trail::{NO_REASON, Trail};
use super::watches::{Cursor, ShortClauses, Watches};
use crate::check::code::Code;

/// What the assignment makes of a clause.
pub(super) enum State {
    Conflict,
    Unit(Code),
    Other,
}

#[derive(Default)]
pub(super) struct Propagator {
    pub(super) arena: Arena,
    /// Clauses from here on are gone.
    pub(super) end: Clause,
    pub(super) trail: Trail,
    short_core: ShortClauses,
    long_core: Watches,
    others: Watches,
}

impl Propagator {
    pub(super) fn make_room(&mut self, variables: usize) {
        if variables > self.trail.variable_count() {
            self.trail.grow(variables);
            self.short_core.grow(variables);
            self.long_core.grow(variables);
            self.others.grow(variables);
        }
    }

    /// Watches the two literals that will be the first not to be false as the root shrinks.
    pub(super) fn attach(&mut self, clause: Clause) -> State {
        let trail = &self.trail;
        let literals = self.arena.literals_mut(clause);
        for watched in 0..literals.len().min(2) {
            for other in watched + 1..literals.len() {
                if !trail.is_false(literals[watched]) {
                    break;
                }
                if trail.rank(literals[other]) > trail.rank(literals[watched]) {
                    literals.swap(watched, other);
                }
            }
        }
        self.others.add(clause, literals);
        match *literals {
            [] => State::Conflict,
            [first, ..] if trail.is_false(first) => State::Conflict,
            [first, ..] if trail.is_true(first) => State::Other,
            [_, second, ..] if !trail.is_false(second) => State::Other,
            [first, ..] => State::Unit(first),
        }
    }

    pub(super) fn add_to_core(&mut self, clause: Clause) {
        self.arena.make_core(clause);
        self.prefer(clause);
    }

    /// Does nothing to a deleted clause.
    pub(super) fn prefer(&mut self, clause: Clause) {
        if self.arena.is_preferred_or_deleted(clause) {
            return;
        }
        self.arena.make_preferred(clause);
        let literals = self.arena.literals(clause);
        if !self.short_core.add(clause, literals) {
            self.long_core.add(clause, literals);
        }
    }

    /// A deleted clause must have no watches left when it is attached again.
    pub(super) fn rewatch_live_clauses(&mut self) {
        self.others.clear();
        let is_live = |&clause: &Clause| !self.arena.is_preferred_or_deleted(clause);
        let live: Vec<Clause> = self.arena.clauses(self.end).filter(is_live).collect();
        for clause in live {
            self.attach(clause);
        }
    }

    /// Takes the literals' negations, and what follows, into the root. That must give no conflict.
    pub(super) fn suppose_false(&mut self, literals: &[Code]) {
        let is_refuted = self.refutes(literals);
        debug_assert!(!is_refuted);
        self.trail.extend_root();
    }

    /// Whether propagation refutes the literals' negations. They stay on the trail.
    pub(super) fn refutes(&mut self, literals: &[Code]) -> bool {
        for &literal in literals {
            if self.trail.is_true(literal) {
                return true;
            }
            if !self.trail.is_false(literal) {
                self.trail.assign(literal ^ 1, NO_REASON);
            }
        }
        self.propagate().is_some()
    }

    /// Propagates what is above the root, and returns the conflict if there is one.
    pub(super) fn propagate(&mut self) -> Option<Clause> {
        let Propagator { arena, trail, .. } = self;
        let end = self.end;
        let is_gone = |_: &Arena, clause| clause >= end;
        let has_left =
            |arena: &Arena, clause| clause >= end || arena.is_preferred_or_deleted(clause);
        let mut in_short = trail.root();
        let [mut in_long, mut in_others] =
            [in_short; 2].map(|literal| Cursor { literal, watch: 0 });
        loop {
            while let Some(&literal) = trail.literals().get(in_short) {
                in_short += 1;
                if let Some(conflict) = self.short_core.propagate(literal ^ 1, end, trail) {
                    return Some(conflict);
                }
            }
            let (unit, clause) = match self
                .long_core
                .find_unit(&mut in_long, arena, trail, is_gone)
            {
                Some(found) => found,
                None => self
                    .others
                    .find_unit(&mut in_others, arena, trail, has_left)?,
            };
            if trail.is_false(unit) {
                return Some(clause);
            }
            trail.assign(unit, clause);
        }
    }
}

//! Resolution. A derivation begins with a clause, resolves literals away, and is concluded or
//! abandoned.

use super::arena::{end_of, is_clause};
use super::marks::{Mark, Role, open_all};
use super::reference::ClauseRef;
use super::state::Store;
use crate::base::Lit;
use crate::cdcl::state::Trail;
use crate::formula::MAX_VARIABLES;
use crate::journal::{FIXED, STEP};

/// The rank of the clause that a derivation begins with.
const LAST: u32 = 0xffff_ffff;

impl Store {
    #[inline(always)]
    pub(crate) fn role(&self, literal: Lit) -> Role {
        if literal.index() < self.marks.len() {
            self.marks[literal.index()].role()
        } else {
            Role::Absent
        }
    }

    /// Ranks a literal above the trail, so that it can be resolved away though it has no value. Call
    /// this before `begin`.
    pub(crate) fn open_pivot(&mut self, literal: Lit) {
        self.open(literal, LAST - 1);
    }

    /// Adds the clause to the resolvent.
    pub(crate) fn begin(&mut self, clause: ClauseRef, trail: &Trail) {
        let start = clause.index();
        if !is_clause(&self.arena, start) {
            self.refuse();
            return;
        }
        //@ ghost given := self.given
        //@ ClauseFollows(given, self.arena, start);
        let literals = &self.arena[start + 2..end_of(&self.arena, start)];
        let no_pivot = Lit { code: u32::MAX };
        if open_all(
            &mut self.seen,
            &mut self.marks,
            literals,
            no_pivot,
            LAST,
            trail,
        ) {
            //@ CoveredEntails(given, self.marks, literals, no_pivot);
            self.is_resolving = true;
            self.note_step(clause, LAST);
        } else {
            self.refuse();
        }
    }

    /// Adds a literal and its negation to the resolvent.
    pub(crate) fn begin_with_both(&mut self, literal: Lit, trail: &Trail) {
        let mut both = vec![literal; 2];
        both[1] = literal.negated();
        //@ ghost given := self.given
        //@ TautologyFollows(given, both);
        let no_pivot = Lit { code: u32::MAX };
        let is_covered = open_all(
            &mut self.seen,
            &mut self.marks,
            &both,
            no_pivot,
            LAST,
            trail,
        );
        if is_covered && literal.variable() < MAX_VARIABLES {
            //@ CoveredEntails(given, self.marks, both, no_pivot);
            self.is_resolving = true;
            if self.role(literal) == Role::Fixed {
                self.note(FIXED, literal.code, 0);
            }
        } else {
            self.refuse();
        }
    }

    /// Replaces the literal by the rest of `reason`, which has its negation. An absent literal may be
    /// resolved too, and then stays out of the resolvent.
    #[inline(always)]
    pub(crate) fn resolve(&mut self, literal: Lit, reason: ClauseRef, trail: &Trail) {
        self.open(literal, trail.assigned(literal).position);
        let start = reason.index();
        if self.role(literal) != Role::Open || !is_clause(&self.arena, start) {
            self.refuse();
            return;
        }
        //@ ghost given := self.given
        //@ ClauseFollows(given, self.arena, start);
        let literals = &self.arena[start + 2..end_of(&self.arena, start)];
        let rank = self.marks[literal.index()].rank();
        if open_all(
            &mut self.seen,
            &mut self.marks,
            literals,
            literal.negated(),
            rank,
            trail,
        ) {
            let mark = Mark::new(Role::Resolved, rank);
            //@ ResolvingKeeps(given, self.marks, literals, literal, mark);
            //@ OneMoreIsSeen(self.seen, self.marks, literal, mark);
            self.marks[literal.index()] = mark;
            self.note_step(reason, rank);
        } else {
            self.refuse();
        }
    }

    #[inline(always)]
    fn open(&mut self, literal: Lit, rank: u32) {
        if literal.index() < self.marks.len() && self.role(literal) == Role::Absent {
            let mark = Mark::new(Role::Open, rank);
            //@ OneMoreIsSeen(self.seen, self.marks, literal, mark);
            //@ OpeningKeeps(self.given, self.marks, self.marks[literal.code := mark]);
            self.seen.push(literal);
            self.marks[literal.index()] = mark;
        }
    }

    #[inline(always)]
    fn note_step(&mut self, clause: ClauseRef, rank: u32) {
        if self.keeps_journal {
            self.note_hint(clause, rank);
        }
    }

    #[inline(never)]
    fn note_hint(&mut self, clause: ClauseRef, rank: u32) {
        for position in 0..self.size(clause) {
            let literal = self.literal(clause, position);
            if self.role(literal) == Role::Fixed {
                self.note(FIXED, literal.code, 0);
            }
        }
        self.note(STEP, clause.start, rank);
    }
}

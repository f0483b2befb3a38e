//! The end of a derivation.

use super::arena::append;
use super::header::Header;
use super::marks::{Mark, Role, clear, open_literals};
use super::reference::ClauseRef;
use super::state::Store;
use crate::base::Lit;
use crate::journal::{ABANDONED, ASSUMPTIONS_FAILED, DERIVED, LITERAL};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Conclusion {
    Clause(ClauseRef),
    /// The literal is true in every model, and its negation is now fixed.
    Unit(Lit),
    Refuted,
    /// No derivation had begun, or the store is full.
    Refused,
}

impl Store {
    /// Keeps the resolvent.
    pub(crate) fn conclude(&mut self, header: Header) -> Conclusion {
        //@ ghost given := self.given
        let literals = open_literals(&self.seen, &self.marks);
        let follows = self.is_resolving;
        self.clear_marks();
        if follows && literals.is_empty() {
            self.is_refuted = true;
            self.note_lemma(&literals, ClauseRef::none());
            return Conclusion::Refuted;
        }
        if follows && literals.len() == 1 && literals[0].negated().index() < self.marks.len() {
            let mark = Mark::new(Role::Fixed, 0);
            //@ UnitFixes(given, self.marks, literals, mark);
            self.marks[literals[0].negated().index()] = mark;
            self.note_lemma(&literals, ClauseRef::none());
            return Conclusion::Unit(literals[0]);
        }
        if follows {
            let stored = append(&mut self.arena, header.packed(), &literals);
            if let Some(clause) = stored {
                self.note_lemma(&literals, clause);
                return Conclusion::Clause(clause);
            }
        }
        self.refuse();
        self.abandon();
        Conclusion::Refused
    }

    /// Returns the resolvent, and does not keep it.
    //@ ensures result.Some? ==> Follows(self.given, result.value)
    pub(crate) fn take_resolvent(&mut self) -> Option<Vec<Lit>> {
        //@ ghost given := self.given
        let literals = open_literals(&self.seen, &self.marks);
        let follows = self.is_resolving;
        self.clear_marks();
        self.note(ASSUMPTIONS_FAILED, 0, 0);
        if follows { Some(literals) } else { None }
    }

    pub(crate) fn abandon(&mut self) {
        self.clear_marks();
        self.note(ABANDONED, 0, 0);
    }

    //@ ensures AreClear(self.marks) && self.seen == [] && !self.is_resolving
    fn clear_marks(&mut self) {
        //@ ghost given := self.given
        self.is_resolving = false;
        clear(&self.seen, &mut self.marks);
        self.seen.clear();
    }

    fn note_lemma(&mut self, literals: &[Lit], clause: ClauseRef) {
        if self.keeps_journal {
            for &literal in literals {
                self.note(LITERAL, literal.code, 0);
            }
            self.note(DERIVED, clause.start, 0);
        }
    }
}

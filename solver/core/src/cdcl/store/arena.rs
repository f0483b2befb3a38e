//! How clauses lie in a vector of words: a head with the size, a header, and the literals.
//!
//! Only a head has the top bit. So a reference can be checked where it is used, and nothing has to
//! be proved of the references in watches, reasons and occurrence lists.

use super::header::{Header, with_searched};
use super::reference::ClauseRef;
use super::state::Store;
use crate::base::Lit;
use crate::formula::Literal;
use crate::journal::GIVEN;
use crate::limits::is_stopped_at;
use crate::trusted::StopRequest;

pub(super) const HEAD: u32 = 0x8000_0000;
/// So that a reference leaves a bit free.
pub(super) const MOST_WORDS: usize = 0x7fff_fff0;

#[inline(always)]
pub(super) fn is_clause(arena: &[Lit], start: usize) -> bool {
    start < arena.len().min(MOST_WORDS)
        && arena[start].code >= HEAD
        && start + 2 + (arena[start].code - HEAD) as usize <= arena.len()
}

//@ requires is_clause(arena, start)
#[inline(always)]
pub(super) fn end_of(arena: &[Lit], start: usize) -> usize {
    start + 2 + (arena[start].code - HEAD) as usize
}

/// Returns the new clause's reference, if there is room.
//@ ghost given: seq<seq<Literal>>
//@ requires AllFollow(given, arena) && Follows(given, literals) && HasNoHead(literals)
//@ requires header < HEAD
//@ ensures AllFollow(given, arena)
pub(super) fn append(arena: &mut Vec<Lit>, header: u32, literals: &[Lit]) -> Option<ClauseRef> {
    let start = arena.len();
    if start.saturating_add(literals.len()) > MOST_WORDS - 2 {
        return None;
    }
    arena.push(Lit {
        code: HEAD + literals.len() as u32,
    });
    arena.push(Lit { code: header });
    arena.extend_from_slice(literals);
    //@ OneMoreFollows(given, old(arena), arena, literals);
    Some(ClauseRef::at(start))
}

impl Store {
    /// Makes room for so many clauses and literals at once, as growing would copy them.
    pub(crate) fn expect(&mut self, clauses: usize, literals: usize) {
        if self.arena.is_empty() {
            let needed = clauses.saturating_mul(2).saturating_add(literals);
            self.arena = Vec::with_capacity(needed.min(MOST_WORDS));
        }
    }

    /// Stores a given clause, or one that follows from them, as it stands. `copy` is room to work in.
    //@ requires clause in self.given || IsConsequence(clause, self.given)
    pub(crate) fn add_given(
        &mut self,
        clause: &[Literal],
        copy: &mut Vec<Lit>,
    ) -> Option<ClauseRef> {
        let stored = self.append_given(clause, copy)?;
        self.note(GIVEN, stored.start, 0);
        Some(stored)
    }

    //@ requires clause in self.given || IsConsequence(clause, self.given)
    #[inline(always)]
    pub(crate) fn append_given(
        &mut self,
        clause: &[Literal],
        copy: &mut Vec<Lit>,
    ) -> Option<ClauseRef> {
        copy.clear();
        //@ invariant |copy| == #literal && forall k :: 0 <= k < #literal ==> copy[k].code == clause[k].code
        for &literal in clause {
            copy.push(Lit { code: literal.code });
        }
        //@ ghost given := self.given
        //@ GivenFollows(given, clause, copy);
        append(&mut self.arena, Header::irredundant().packed(), copy)
    }

    /// The arena's size, which is the measure of a pass over the clauses.
    pub(crate) fn words(&self) -> u64 {
        self.arena.len().min(MOST_WORDS) as u64
    }

    /// After every clause.
    pub(crate) fn end(&self) -> ClauseRef {
        ClauseRef::at(self.arena.len().min(MOST_WORDS))
    }

    #[inline(always)]
    pub(crate) fn has(&self, clause: ClauseRef) -> bool {
        is_clause(&self.arena, clause.index())
    }

    #[inline(always)]
    pub(crate) fn literals(&self, clause: ClauseRef) -> &[Lit] {
        debug_assert!(self.has(clause));
        let start = clause.index();
        if is_clause(&self.arena, start) {
            &self.arena[start + 2..end_of(&self.arena, start)]
        } else {
            &self.arena[0..0]
        }
    }

    #[inline(always)]
    pub(crate) fn size(&self, clause: ClauseRef) -> usize {
        self.literals(clause).len()
    }

    /// The next clause, or the end.
    #[inline(always)]
    pub(crate) fn after(&self, clause: ClauseRef) -> ClauseRef {
        ClauseRef::at((clause.index() + 2).saturating_add(self.size(clause)))
    }

    /// For loops that change the store.
    #[inline(always)]
    pub(crate) fn literal(&self, clause: ClauseRef, position: usize) -> Lit {
        let literals = self.literals(clause);
        debug_assert!(position < literals.len());
        if position < literals.len() {
            literals[position]
        } else {
            Lit { code: u32::MAX }
        }
    }

    #[inline(always)]
    pub(crate) fn header(&self, clause: ClauseRef) -> Header {
        debug_assert!(self.has(clause));
        let place = clause.index() + 1;
        Header::unpacked(if place < self.arena.len() {
            self.arena[place].code
        } else {
            u32::MAX
        })
    }

    #[inline(always)]
    pub(crate) fn set_header(&mut self, clause: ClauseRef, header: Header) {
        debug_assert!(self.has(clause));
        let start = clause.index();
        if is_clause(&self.arena, start) {
            let code = header.packed();
            //@ HeaderIsFree(self.given, self.arena, start, Lit(code));
            self.arena[start + 1] = Lit { code };
        }
    }

    /// Swaps a watched literal with the one that was found for it, and notes where to search next.
    #[inline(always)]
    pub(crate) fn rewatch(
        &mut self,
        clause: ClauseRef,
        watched: usize,
        found: usize,
        searched: usize,
    ) {
        let start = clause.index();
        if is_clause(&self.arena, start) && watched.max(found) < self.size(clause) {
            let code = with_searched(self.arena[start + 1].code, searched);
            //@ HeaderIsFree(self.given, self.arena, start, Lit(code));
            self.arena[start + 1] = Lit { code };
            //@ OrderIsFree(self.given, self.arena, start, start + 2 + watched, start + 2 + found);
            self.arena.swap(start + 2 + watched, start + 2 + found);
        }
    }

    #[inline(always)]
    pub(crate) fn swap(&mut self, clause: ClauseRef, first: usize, second: usize) {
        debug_assert!(first.max(second) < self.size(clause));
        let start = clause.index() + 2;
        if first < self.size(clause) && second < self.size(clause) {
            //@ OrderIsFree(self.given, self.arena, clause.start, start + first, start + second);
            self.arena.swap(start + first, start + second);
        }
    }

    /// The clauses that are not garbage, or after a stop request some of them.
    pub(crate) fn live_clauses(&self, stop: &StopRequest) -> Vec<ClauseRef> {
        self.live_clauses_from(ClauseRef::at(0), stop)
    }

    pub(crate) fn live_clauses_from(&self, first: ClauseRef, stop: &StopRequest) -> Vec<ClauseRef> {
        let mut clauses: Vec<ClauseRef> = Vec::new();
        let mut start = first.index();
        for step in 0..self.arena.len() {
            if is_stopped_at(step, stop) || !is_clause(&self.arena, start) {
                break;
            }
            if !self.header(ClauseRef::at(start)).is_garbage {
                clauses.push(ClauseRef::at(start));
            }
            start = end_of(&self.arena, start);
        }
        clauses
    }
}

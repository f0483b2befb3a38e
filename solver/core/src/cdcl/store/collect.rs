//! Moving clauses: over the garbage, and out of the search.

use super::arena::{append, end_of, is_clause};
use super::header::Header;
use super::reference::ClauseRef;
use super::state::Store;
use crate::base::Lit;
use crate::journal::{DELETED, LITERAL, MOVED, RESTORED, WEAKENED};
use crate::numbers::narrow;
use crate::trusted::Sink;

impl Store {
    /// None if there is no garbage.
    pub(crate) fn first_garbage(&self) -> ClauseRef {
        ClauseRef {
            start: self.first_garbage,
        }
    }

    pub(crate) fn note_garbage(&mut self, clause: ClauseRef) {
        self.first_garbage = self.first_garbage.min(clause.start);
    }

    pub(crate) fn first_reducible(&self) -> ClauseRef {
        ClauseRef {
            start: self.first_reducible,
        }
    }

    pub(crate) fn set_first_reducible(&mut self, clause: ClauseRef) {
        self.first_reducible = clause.start;
    }

    /// Drops the garbage. References from the first of it on become stale.
    pub(crate) fn compact(&mut self, sink: &Sink) {
        let first = self.first_garbage();
        if !is_clause(&self.arena, first.index()) {
            return;
        }
        if self.keeps_journal {
            self.note_compaction(first, sink);
        }
        //@ ghost given := self.given
        close_gaps(&mut self.arena, first.index());
        self.first_garbage = u32::MAX;
        self.first_reducible = self.first_reducible.min(first.start);
    }

    /// Gives back the memory that the arena no longer needs.
    pub(crate) fn release(&mut self) {
        self.arena.shrink_to_fit();
    }

    fn note_compaction(&mut self, first: ClauseRef, sink: &Sink) {
        let mut clause = first;
        let mut target = first.start;
        //@ decreases u32::MAX - clause.start
        while clause.is_before(self.end()) {
            if self.header(clause).is_garbage {
                self.note_deletion(clause);
            } else {
                self.note(MOVED, clause.start, target);
                target = target.saturating_add(self.after(clause).start - clause.start);
            }
            clause = self.after(clause);
            self.drain_journal(sink);
        }
    }

    /// Pushes a copy of the clause on the extension stack. It is one that making `pivot` true would satisfy.
    pub(crate) fn weaken(&mut self, clause: ClauseRef, pivot: Lit) {
        for position in 1..self.size(clause) {
            if self.literal(clause, position) == pivot {
                self.swap(clause, 0, position);
            }
        }
        if is_clause(&self.arena, clause.index()) {
            //@ ghost given := self.given
            let stored = copy_clause(&mut self.extension, &self.arena, clause.index());
            if let Some(start) = stored {
                self.note(WEAKENED, clause.start, start.start);
            }
        }
    }

    /// The literals of the clause that starts there on the extension stack, if one does.
    pub(crate) fn extension_at(&self, start: usize) -> &[Lit] {
        if is_clause(&self.extension, start) {
            &self.extension[start + 2..end_of(&self.extension, start)]
        } else {
            &self.extension[0..0]
        }
    }

    /// Stores a copy of the clause that starts there on the extension stack.
    pub(crate) fn restore(&mut self, start: usize) -> Option<ClauseRef> {
        if !is_clause(&self.extension, start) {
            return None;
        }
        //@ ghost given := self.given
        let stored = copy_clause(&mut self.arena, &self.extension, start);
        if let Some(clause) = stored {
            self.note(RESTORED, clause.start, narrow(start));
        }
        stored
    }

    fn note_deletion(&mut self, clause: ClauseRef) {
        for position in 0..self.size(clause) {
            self.note(LITERAL, self.literal(clause, position).code, 0);
        }
        self.note(DELETED, clause.start, 0);
    }
}

/// Works in place, as a copy would be the peak of the search's memory.
//@ ghost given: seq<seq<Literal>>
//@ requires AllFollow(given, arena)
//@ ensures AllFollow(given, arena)
fn close_gaps(arena: &mut Vec<Lit>, first: usize) {
    if !is_clause(arena, first) {
        return;
    }
    let mut start = first;
    let mut target = first;
    //@ PrefixFollows(given, arena, first);
    //@ invariant target <= start <= |arena| == |old(arena)| && AllFollow(given, arena[..target])
    //@ invariant forall k :: start <= k < |arena| ==> arena[k] == old(arena)[k]
    //@ decreases |arena| - start
    while is_clause(arena, start) {
        let end = end_of(arena, start);
        if !Header::unpacked(arena[start + 1].code).is_garbage {
            //@ ghost before := arena
            move_down(arena, start, end, target);
            //@ MovedFollows(given, old(arena), start, before, arena, target);
            target += end - start;
        }
        start = end;
    }
    arena.truncate(target);
}

//@ requires target <= start <= end <= |arena|
//@ ensures |arena| == |old(arena)|
//@ ensures forall k :: 0 <= k < |arena| ==>
//@   arena[k] == old(arena)[if target <= k < target + end - start then k + start - target else k]
#[inline(always)]
fn move_down(arena: &mut [Lit], start: usize, end: usize, target: usize) {
    //@ invariant forall k :: 0 <= k < |arena| ==>
    //@   arena[k] == old(arena)[if target <= k < target + offset then k + start - target else k]
    for offset in 0..end - start {
        arena[target + offset] = arena[start + offset];
    }
}

//@ ghost given: seq<seq<Literal>>
//@ requires AllFollow(given, target) && AllFollow(given, source) && is_clause(source, start)
//@ ensures AllFollow(given, target)
#[inline(always)]
fn copy_clause(target: &mut Vec<Lit>, source: &[Lit], start: usize) -> Option<ClauseRef> {
    //@ ClauseFollows(given, source, start);
    append(
        target,
        source[start + 1].code,
        &source[start + 2..end_of(source, start)],
    )
}

//! For each literal, the clauses to visit when it becomes false.

use crate::base::{Keyed, Lit, Span, Spans, sort_many};
use crate::cdcl::store::{ClauseRef, Store};
use crate::limits::is_stopped_at;
use crate::numbers::narrow;
use crate::trusted::StopRequest;

/// Is added to the reference of a binary clause, so that propagation need not read the clause.
const BINARY: u32 = 0x8000_0000;
/// How many are made between two looks at the stop request.
const WATCHES_PER_STEP: usize = 0x10_0000;

#[derive(Clone, Copy)]
pub(crate) struct Watch {
    /// Another literal of the clause. While it is true, there is nothing to do.
    pub(crate) blocker: Lit,
    pub(crate) tagged: u32,
}

impl Watch {
    #[inline(always)]
    pub(crate) fn is_binary(self) -> bool {
        self.tagged >= BINARY
    }

    #[inline(always)]
    pub(crate) fn clause(self) -> ClauseRef {
        ClauseRef {
            start: self.tagged % BINARY,
        }
    }
}

#[derive(Clone)]
pub(crate) struct Watches {
    /// By literal.
    pub(crate) spans: Spans,
    pub(crate) items: Vec<Watch>,
    /// How many of the items lie where a list once was.
    abandoned: usize,
    /// No clause from this reference on is watched. Mostly it is none.
    pub(crate) unwatched: ClauseRef,
    /// The watches that propagation is about to add.
    pub(crate) moves: Vec<Move>,
}

#[derive(Clone, Copy)]
pub(crate) struct Move {
    pub(crate) to: Lit,
    pub(crate) watch: Watch,
}

fn no_watch() -> Watch {
    Watch {
        blocker: Lit { code: 0 },
        tagged: 0,
    }
}

impl Watches {
    pub(crate) fn new() -> Watches {
        Watches {
            spans: Spans::new(),
            items: Vec::new(),
            abandoned: 0,
            unwatched: ClauseRef::none(),
            moves: Vec::new(),
        }
    }

    pub(crate) fn grow(&mut self, variable_count: usize) {
        if self.unwatched.start > 0 {
            self.spans.resize(variable_count.saturating_mul(2));
        }
    }

    /// Nothing is then watched, and `add` does nothing.
    pub(crate) fn free(&mut self) {
        *self = Watches::new();
        self.unwatched = ClauseRef::at(0);
    }

    /// Likewise, but keeps the memory, as giving it back takes time.
    pub(crate) fn clear(&mut self) {
        self.spans.resize(0);
        self.items.clear();
        self.abandoned = 0;
        self.unwatched = ClauseRef::at(0);
    }

    /// No clause is then watched, but any can be. After a stop request, none can.
    pub(crate) fn start_empty(&mut self, variable_count: usize, stop: &StopRequest) {
        self.free();
        self.spans.grow(variable_count.saturating_mul(2), stop);
        self.unwatched = ClauseRef::none();
    }

    #[inline(always)]
    pub(crate) fn start_list(&mut self, literal: Lit, room: u32) {
        let span = Span {
            start: narrow(self.items.len()),
            length: 0,
            room,
        };
        self.items.resize(span.end_of_room(), no_watch());
        self.spans.set(literal.index(), span);
    }

    /// These literals and their negations have to be all that have a list.
    pub(crate) fn drop_lists(&mut self, literals: &[Lit]) {
        for &literal in literals {
            self.spans.set(literal.index(), Span::empty());
            self.spans.set(literal.negated().index(), Span::empty());
        }
        self.items.clear();
    }

    #[inline(always)]
    pub(crate) fn of(&self, literal: Lit) -> &[Watch] {
        let span = self.spans.get(literal.index());
        if span.end() <= self.items.len() {
            &self.items[span.start as usize..span.end()]
        } else {
            &self.items[0..0]
        }
    }

    #[inline(always)]
    pub(crate) fn push(&mut self, literal: Lit, watch: Watch) {
        let mut span = self.spans.get(literal.index());
        if span.length >= span.room {
            span = self.make_room(literal);
        }
        if span.end() < self.items.len() {
            self.items[span.end()] = watch;
            self.spans
                .set_length(literal.index(), span.length.saturating_add(1));
        }
    }

    /// Leaves none of the moves.
    #[inline(always)]
    pub(crate) fn add_moved(&mut self, moves: &mut Vec<Move>) {
        for &moved in moves.iter() {
            self.push(moved.to, moved.watch);
        }
        moves.clear();
    }

    #[cold]
    fn make_room(&mut self, literal: Lit) -> Span {
        let span = self.spans.get(literal.index());
        let moved = span.moved_to(self.items.len());
        self.items.resize(moved.end_of_room(), no_watch());
        for offset in 0..span.length as usize {
            if span.end().max(moved.end()) <= self.items.len() {
                self.items[moved.start as usize + offset] =
                    self.items[span.start as usize + offset];
            }
        }
        self.abandoned = self.abandoned.saturating_add(span.room as usize);
        self.spans.set(literal.index(), moved);
        moved
    }

    /// Watches the first two literals of the clause, if there is one.
    #[inline(always)]
    pub(crate) fn add(&mut self, store: &Store, clause: ClauseRef) {
        if !clause.is_before(self.unwatched) {
            return;
        }
        let literals = store.literals(clause);
        debug_assert!(literals.len() >= 2);
        if literals.len() >= 2 {
            let tagged = clause.start % BINARY + if literals.len() == 2 { BINARY } else { 0 };
            self.push(
                literals[0],
                Watch {
                    blocker: literals[1],
                    tagged,
                },
            );
            self.push(
                literals[1],
                Watch {
                    blocker: literals[0],
                    tagged,
                },
            );
        }
    }

    /// Watches all clauses from a reference on, the binary ones first, as they are cheapest to visit.
    pub(crate) fn add_from(&mut self, store: &Store, first: ClauseRef, stop: &StopRequest) {
        for turn in 0..2usize {
            let mut clause = first;
            for step in 0..store.words() as usize {
                if is_stopped_at(step, stop) || !clause.is_before(store.end()) {
                    break;
                }
                if (store.size(clause) == 2) == (turn == 0) && !store.header(clause).is_garbage {
                    self.add(store, clause);
                }
                clause = store.after(clause);
            }
        }
    }

    /// After `free`: watches all clauses, in lists that have little room to spare.
    pub(crate) fn add_all(&mut self, store: &Store, variable_count: usize, stop: &StopRequest) {
        self.spans.grow(variable_count.saturating_mul(2), stop);
        let mut clause = ClauseRef::at(0);
        for step in 0..store.words() as usize {
            if is_stopped_at(step, stop) {
                return;
            }
            if !clause.is_before(store.end()) {
                break;
            }
            self.spans.reserve(store.literal(clause, 0).index());
            self.spans.reserve(store.literal(clause, 1).index());
            clause = store.after(clause);
        }
        self.spans.widen();
        let total = self.spans.lay_out();
        self.items = Vec::with_capacity(total as usize);
        for step in 0..total as usize / WATCHES_PER_STEP + 1 {
            if stop.is_requested() {
                return;
            }
            let length = (total as usize).min((step + 1) * WATCHES_PER_STEP);
            self.items.resize(length, no_watch());
        }
        self.unwatched = ClauseRef::none();
        self.add_from(store, ClauseRef::at(0), stop);
    }

    /// Forgets all clauses from a reference on.
    pub(crate) fn remove_from(&mut self, first: ClauseRef, stop: &StopRequest) {
        for index in 0..self.spans.count() {
            if is_stopped_at(index, stop) {
                return;
            }
            let span = self.spans.get(index);
            let end = keep_below(&mut self.items, span, first);
            self.spans
                .set_length(index, narrow(end.saturating_sub(span.start as usize)));
        }
        if self.abandoned > self.items.len() / 8 {
            self.close_holes(stop);
        }
    }

    /// Slides the lists down in their order, which needs no second vector. After a stop request they are
    /// lost.
    fn close_holes(&mut self, stop: &StopRequest) {
        let mut order: Vec<Keyed> = Vec::new();
        for index in 0..self.spans.count() {
            if is_stopped_at(index, stop) {
                return;
            }
            if self.spans.get(index).room > 0 {
                order.push(Keyed {
                    key: self.spans.get(index).start,
                    item: narrow(index),
                });
            }
        }
        sort_many(&mut order, stop);
        let mut end: usize = 0;
        for step in 0..order.len() {
            if is_stopped_at(step, stop) {
                return;
            }
            let mut span = self.spans.get(order[step].item as usize);
            let distance = (span.start as usize).saturating_sub(end);
            shift_down(&mut self.items, span.start as usize, span.end(), distance);
            span.start = narrow(end);
            end = span.end_of_room();
            self.spans.set(order[step].item as usize, span);
        }
        self.items.truncate(end);
        self.abandoned = 0;
    }
}

#[inline(never)]
pub(crate) fn shift_down(items: &mut [Watch], start: usize, end: usize, distance: usize) {
    if distance == 0 {
        return;
    }
    for position in start.max(distance)..end.min(items.len()) {
        items[position - distance] = items[position];
    }
}

/// Returns where the list then ends.
fn keep_below(items: &mut [Watch], span: Span, first: ClauseRef) -> usize {
    let mut kept = span.start as usize;
    //@ invariant kept <= position
    for position in span.start as usize..span.end().min(items.len()) {
        let watch = items[position];
        items[kept] = watch;
        kept += usize::from(watch.clause().is_before(first));
    }
    kept
}

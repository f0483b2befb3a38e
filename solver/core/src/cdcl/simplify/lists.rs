//! Lists of clauses, by index, in one vector.

use crate::base::Spans;
use crate::cdcl::store::{ClauseRef, Store};
use crate::numbers::narrow;
use crate::trusted::StopRequest;

/// How many are made between two looks at the stop request.
const ITEMS_PER_STEP: usize = 0x10_0000;

pub(crate) struct Lists {
    spans: Spans,
    items: Vec<ClauseRef>,
}

impl Lists {
    /// After a stop request there may be fewer.
    pub(crate) fn new(count: usize, stop: &StopRequest) -> Lists {
        let mut spans = Spans::new();
        spans.grow(count, stop);
        Lists {
            spans,
            items: Vec::new(),
        }
    }

    pub(crate) fn grow(&mut self, count: usize) {
        self.spans.resize(count);
    }

    /// Empty lists, with the room that was reserved. None after a stop request.
    pub(crate) fn with_room(reserved: Spans, stop: &StopRequest) -> Option<Lists> {
        let mut spans = reserved;
        let total = spans.lay_out();
        let mut items: Vec<ClauseRef> = Vec::with_capacity(total as usize);
        for step in 0..total as usize / ITEMS_PER_STEP + 1 {
            if stop.is_requested() {
                return None;
            }
            items.resize(
                (total as usize).min((step + 1) * ITEMS_PER_STEP),
                ClauseRef::at(0),
            );
        }
        Some(Lists { spans, items })
    }

    #[inline(always)]
    pub(crate) fn get(&self, index: usize) -> &[ClauseRef] {
        let span = self.spans.get(index);
        if span.end() <= self.items.len() {
            &self.items[span.start as usize..span.end()]
        } else {
            &self.items[0..0]
        }
    }

    #[inline(always)]
    pub(crate) fn push(&mut self, index: usize, clause: ClauseRef) {
        if self.is_full(index) {
            self.make_room(index);
        }
        let span = self.spans.get(index);
        if span.end() < self.items.len() {
            self.items[span.end()] = clause;
            self.spans.set_length(index, span.length.saturating_add(1));
        }
    }

    #[inline(always)]
    pub(crate) fn is_full(&self, index: usize) -> bool {
        self.spans.get(index).length >= self.spans.get(index).room
    }

    pub(crate) fn drop_garbage(&mut self, index: usize, store: &Store) {
        let span = self.spans.get(index);
        let mut kept = span.start as usize;
        //@ invariant span.start <= kept <= place
        for place in span.start as usize..span.end().min(self.items.len()) {
            let clause = self.items[place];
            self.items[kept] = clause;
            kept += usize::from(!store.header(clause).is_garbage);
        }
        self.spans
            .set_length(index, narrow(kept - span.start as usize));
    }

    fn make_room(&mut self, index: usize) {
        let span = self.spans.get(index);
        let moved = span.moved_to(self.items.len());
        self.items.resize(moved.end_of_room(), ClauseRef::at(0));
        for offset in 0..span.length as usize {
            if span.end().max(moved.end()) <= self.items.len() {
                self.items[moved.start as usize + offset] =
                    self.items[span.start as usize + offset];
            }
        }
        self.spans.set(index, moved);
    }

    /// Leaves the list empty.
    #[inline(always)]
    pub(crate) fn take(&mut self, index: usize) -> Vec<ClauseRef> {
        let list = self.get(index).to_vec();
        self.spans.set_length(index, 0);
        list
    }
}

//! Where lists lie in one shared vector. A vector for each would take twice the memory.

use crate::numbers::narrow;
use crate::trusted::StopRequest;

/// Above every literal.
const MOST_LISTS: usize = 0x1_0000_0000;
const LISTS_PER_STEP: usize = 0x1_0000;

#[derive(Clone, Copy)]
pub(crate) struct Span {
    pub(crate) start: u32,
    pub(crate) length: u32,
    /// How long the list may get where it is.
    pub(crate) room: u32,
}

impl Span {
    #[inline(always)]
    pub(crate) fn empty() -> Span {
        Span {
            start: 0,
            length: 0,
            room: 0,
        }
    }

    #[inline(always)]
    pub(crate) fn end(self) -> usize {
        self.start as usize + self.length as usize
    }

    /// Where a full list goes, if the shared vector has this length.
    #[inline(always)]
    pub(crate) fn moved_to(self, end: usize) -> Span {
        Span {
            start: narrow(end),
            length: self.length,
            room: self.length.saturating_add(self.length / 2 + 2),
        }
    }

    #[inline(always)]
    pub(crate) fn end_of_room(self) -> usize {
        self.start as usize + self.room as usize
    }
}

#[derive(Clone)]
pub(crate) struct Spans {
    items: Vec<Span>,
}

impl Spans {
    pub(crate) fn new() -> Spans {
        Spans { items: Vec::new() }
    }

    pub(crate) fn resize(&mut self, count: usize) {
        self.items.resize(count.min(MOST_LISTS), Span::empty());
    }

    /// Like `resize`, for millions. After a stop request there may be fewer.
    pub(crate) fn grow(&mut self, count: usize, stop: &StopRequest) {
        // Growing in steps would copy them again and again.
        if self.items.is_empty() {
            self.items = Vec::with_capacity(count.min(MOST_LISTS));
        }
        for _ in 0..count / LISTS_PER_STEP {
            let length = self.items.len().saturating_add(LISTS_PER_STEP);
            if length >= count {
                break;
            }
            self.resize(length);
            if stop.is_requested() {
                return;
            }
        }
        self.resize(count);
    }

    pub(crate) fn count(&self) -> usize {
        self.items.len()
    }

    #[inline(always)]
    pub(crate) fn get(&self, index: usize) -> Span {
        debug_assert!(index < self.items.len());
        if index < self.items.len() {
            self.items[index]
        } else {
            Span::empty()
        }
    }

    #[inline(always)]
    pub(crate) fn set(&mut self, index: usize, span: Span) {
        debug_assert!(index < self.items.len());
        if index < self.items.len() {
            self.items[index] = span;
        }
    }

    #[inline(always)]
    pub(crate) fn set_length(&mut self, index: usize, length: u32) {
        debug_assert!(index < self.items.len());
        if index < self.items.len() {
            self.items[index].length = length;
        }
    }

    /// Before `lay_out`: asks for room for one more item.
    #[inline(always)]
    pub(crate) fn reserve(&mut self, index: usize) {
        debug_assert!(index < self.items.len());
        if index < self.items.len() {
            let room = self.items[index].room;
            self.items[index].room = room.saturating_add(1);
        }
    }

    /// Before `lay_out`: adds an eighth, or a long list would move, and leave a long hole, for one more item.
    pub(crate) fn widen(&mut self) {
        for span in &mut self.items {
            span.room = span.room.saturating_add(span.room / 8);
        }
    }

    /// Puts the lists one after another, and returns the room that all need.
    pub(crate) fn lay_out(&mut self) -> u32 {
        let mut total: u32 = 0;
        for span in &mut self.items {
            span.start = total;
            total = total.saturating_add(span.room);
        }
        total
    }
}

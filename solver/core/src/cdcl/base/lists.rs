//! Lists of numbers, by index. As in a table, every index is valid.

use super::spans::Spans;
use crate::trusted::StopRequest;

pub(crate) struct Lists {
    spans: Spans,
    items: Vec<u32>,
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

    /// Empty lists, with the room that was reserved.
    pub(crate) fn with_room(reserved: Spans) -> Lists {
        let mut spans = reserved;
        let total = spans.lay_out();
        Lists {
            spans,
            items: vec![0; total as usize],
        }
    }

    #[inline(always)]
    pub(crate) fn get(&self, index: usize) -> &[u32] {
        let span = self.spans.get(index);
        if span.end() <= self.items.len() {
            &self.items[span.start as usize..span.end()]
        } else {
            &self.items[0..0]
        }
    }

    #[inline(always)]
    pub(crate) fn push(&mut self, index: usize, value: u32) {
        if index >= self.spans.count() {
            return;
        }
        if self.spans.get(index).length >= self.spans.get(index).room {
            self.make_room(index);
        }
        let span = self.spans.get(index);
        if span.end() < self.items.len() {
            self.items[span.end()] = value;
            self.spans.set_length(index, span.length.saturating_add(1));
        }
    }

    fn make_room(&mut self, index: usize) {
        let span = self.spans.get(index);
        let moved = span.moved_to(self.items.len());
        self.items.resize(moved.end_of_room(), 0);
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
    pub(crate) fn take(&mut self, index: usize) -> Vec<u32> {
        let list = self.get(index).to_vec();
        self.spans.set_length(index, 0);
        list
    }
}

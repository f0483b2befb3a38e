//! Tables for the heuristics. An index past the end is a bug, which a debug build stops at.
//!
//! Other builds read zero there and write nothing. That test takes the place of the bounds check, so it
//! is free, and spares the heuristics any proof about ranges. The subset has no generics, hence a type
//! for each width. A table is first made by `vec!`, whose zeros take no memory until they are written.

/// Above every literal and clause number.
const LONGEST: usize = 0x1_0000_0000;

#[derive(Clone)]
pub(crate) struct Bytes {
    items: Vec<u8>,
}

impl Bytes {
    pub(crate) fn new(length: usize) -> Bytes {
        Bytes {
            items: vec![0; length.min(LONGEST)],
        }
    }

    pub(crate) fn resize(&mut self, length: usize) {
        if self.items.is_empty() {
            self.items = vec![0; length.min(LONGEST)];
        }
        self.items.resize(length.min(LONGEST), 0);
    }

    #[inline(always)]
    pub(crate) fn get(&self, index: usize) -> u8 {
        debug_assert!(index < self.items.len());
        if index < self.items.len() {
            self.items[index]
        } else {
            0
        }
    }

    #[inline(always)]
    pub(crate) fn set(&mut self, index: usize, value: u8) {
        debug_assert!(index < self.items.len());
        if index < self.items.len() {
            self.items[index] = value;
        }
    }
}

#[derive(Clone)]
pub(crate) struct Numbers {
    items: Vec<u32>,
}

impl Numbers {
    pub(crate) fn new(length: usize) -> Numbers {
        Numbers {
            items: vec![0; length.min(LONGEST)],
        }
    }

    pub(crate) fn resize(&mut self, length: usize) {
        if self.items.is_empty() {
            self.items = vec![0; length.min(LONGEST)];
        }
        self.items.resize(length.min(LONGEST), 0);
    }

    #[inline(always)]
    pub(crate) fn get(&self, index: usize) -> u32 {
        debug_assert!(index < self.items.len());
        if index < self.items.len() {
            self.items[index]
        } else {
            0
        }
    }

    #[inline(always)]
    pub(crate) fn set(&mut self, index: usize, value: u32) {
        debug_assert!(index < self.items.len());
        if index < self.items.len() {
            self.items[index] = value;
        }
    }

    #[inline(always)]
    pub(crate) fn add(&mut self, index: usize, amount: u32) {
        self.set(index, self.get(index).saturating_add(amount));
    }
}

#[derive(Clone)]
pub(crate) struct Longs {
    items: Vec<u64>,
}

impl Longs {
    pub(crate) fn new(length: usize) -> Longs {
        Longs {
            items: vec![0; length.min(LONGEST)],
        }
    }

    pub(crate) fn resize(&mut self, length: usize) {
        if self.items.is_empty() {
            self.items = vec![0; length.min(LONGEST)];
        }
        self.items.resize(length.min(LONGEST), 0);
    }

    #[inline(always)]
    pub(crate) fn get(&self, index: usize) -> u64 {
        debug_assert!(index < self.items.len());
        if index < self.items.len() {
            self.items[index]
        } else {
            0
        }
    }

    #[inline(always)]
    pub(crate) fn set(&mut self, index: usize, value: u64) {
        debug_assert!(index < self.items.len());
        if index < self.items.len() {
            self.items[index] = value;
        }
    }
}

/// A set of indices that is emptied in time proportional to its size.
#[derive(Clone)]
pub(crate) struct Flags {
    is_member: Bytes,
    members: Vec<usize>,
}

impl Flags {
    pub(crate) fn new(length: usize) -> Flags {
        Flags {
            is_member: Bytes::new(length),
            members: Vec::new(),
        }
    }

    pub(crate) fn resize(&mut self, length: usize) {
        self.is_member.resize(length);
    }

    #[inline(always)]
    pub(crate) fn has(&self, index: usize) -> bool {
        self.is_member.get(index) != 0
    }

    #[inline(always)]
    pub(crate) fn insert(&mut self, index: usize) {
        self.is_member.set(index, 1);
        self.members.push(index);
    }

    #[inline(always)]
    pub(crate) fn clear(&mut self) {
        for &index in &self.members {
            self.is_member.set(index, 0);
        }
        self.members.clear();
    }
}

#[cfg(test)]
mod tests {
    /// So the property tests run with the engine's assertions.
    #[test]
    #[should_panic = "index < self.items.len()"]
    fn a_read_past_the_end_stops_a_test() {
        super::Numbers::new(2).get(2);
    }
}

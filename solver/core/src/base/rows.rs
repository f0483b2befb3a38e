//! Lists of numbers in one vector, of which only the last can grow.

pub(crate) struct Rows {
    items: Vec<u32>,
    ends: Vec<usize>,
}

impl Rows {
    pub(crate) fn new() -> Rows {
        Rows {
            items: Vec::new(),
            ends: Vec::new(),
        }
    }

    /// Of the closed rows.
    pub(crate) fn count(&self) -> usize {
        self.ends.len()
    }

    /// Of all rows together.
    pub(crate) fn size(&self) -> usize {
        self.items.len()
    }

    #[inline(always)]
    pub(crate) fn push(&mut self, item: u32) {
        self.items.push(item);
    }

    #[inline(always)]
    pub(crate) fn close(&mut self) {
        self.ends.push(self.items.len());
    }

    pub(crate) fn push_row(&mut self, row: &[u32]) {
        self.items.extend_from_slice(row);
        self.close();
    }

    #[inline(always)]
    pub(crate) fn get(&self, row: usize) -> &[u32] {
        debug_assert!(row < self.ends.len());
        if row < self.ends.len() {
            let start: usize = if row == 0 { 0 } else { self.ends[row - 1] };
            let end = self.ends[row];
            if start <= end && end <= self.items.len() {
                return &self.items[start..end];
            }
        }
        &self.items[0..0]
    }
}

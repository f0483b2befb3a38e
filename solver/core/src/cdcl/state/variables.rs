//! Which variables are still in the formula, and whose clauses have changed.

use crate::base::{Bytes, Lit, Numbers};
use crate::numbers::narrow;

#[derive(Clone)]
pub(crate) struct Variables {
    pub(crate) count: usize,
    /// Eliminated or substituted.
    removed: Bytes,
    pub(crate) removed_count: usize,
    /// In order, with any that have come back.
    pub(crate) removals: Vec<u32>,
    /// Where a removed variable's clauses start on the extension stack.
    extension_from: Numbers,
    /// A caller has needed it, and is likely to again, so it is not removed.
    protected: Bytes,
    /// How many literals of the trail are fixed in the store.
    pub(crate) fixed_count: usize,
    /// Whether some clause may hold a fixed or removed variable.
    pub(crate) is_stale: bool,
    /// Elimination has been tried since it last lost a clause.
    pub(crate) is_tried: Bytes,
    /// Subsumption has been tried since it last gained a clause.
    pub(crate) is_compared: Bytes,
    /// So has factoring.
    pub(crate) is_factored: Bytes,
}

impl Variables {
    pub(crate) fn new() -> Variables {
        Variables {
            count: 0,
            removed: Bytes::new(0),
            removed_count: 0,
            removals: Vec::new(),
            extension_from: Numbers::new(0),
            protected: Bytes::new(0),
            fixed_count: 0,
            is_stale: false,
            is_tried: Bytes::new(0),
            is_compared: Bytes::new(0),
            is_factored: Bytes::new(0),
        }
    }

    pub(crate) fn grow(&mut self, count: usize) {
        self.count = count;
        self.removed.resize(count);
        self.extension_from.resize(count);
        self.protected.resize(count);
        self.is_tried.resize(count);
        self.is_compared.resize(count);
        self.is_factored.resize(count);
    }

    #[inline(always)]
    pub(crate) fn is_removed(&self, variable: usize) -> bool {
        self.removed.get(variable) != 0
    }

    /// Its clauses are to be weakened next, from this place on, those with its positive literal first.
    pub(crate) fn remove(&mut self, variable: usize, extension_from: usize) {
        self.extension_from.set(variable, narrow(extension_from));
        self.removals.push(narrow(variable));
        self.removed.set(variable, 1);
        self.removed_count = self.removed_count.saturating_add(1);
        self.is_stale = true;
    }

    pub(crate) fn extension_from(&self, variable: usize) -> usize {
        self.extension_from.get(variable) as usize
    }

    pub(crate) fn readmit(&mut self, variable: usize) {
        self.removed.set(variable, 0);
        self.removed_count = self.removed_count.saturating_sub(1);
        self.protect(variable);
    }

    pub(crate) fn protect(&mut self, variable: usize) {
        self.protected.set(variable, 1);
    }

    #[inline(always)]
    pub(crate) fn is_protected(&self, variable: usize) -> bool {
        self.protected.get(variable) != 0
    }

    pub(crate) fn active_count(&self) -> usize {
        self.count
            .saturating_sub(self.removed_count)
            .saturating_sub(self.fixed_count)
    }

    pub(crate) fn note_loss(&mut self, clause: &[Lit]) {
        for &literal in clause {
            self.is_tried.set(literal.variable(), 0);
        }
    }

    pub(crate) fn note_gain(&mut self, clause: &[Lit]) {
        for &literal in clause {
            self.is_compared.set(literal.variable(), 0);
            self.is_factored.set(literal.variable(), 0);
        }
    }
}

//! For each literal, the clauses to visit when it becomes false.

use super::base::Lit;
use super::store::Store;
use crate::formula::MAX_VARIABLES;

/// Is added to the reference of a binary clause, so that propagation need not read the clause.
const BINARY: u32 = 0x8000_0000;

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
    pub(crate) fn clause(self) -> u32 {
        self.tagged % BINARY
    }
}

pub(crate) struct Watches {
    lists: Vec<Vec<Watch>>,
    empty: Vec<Watch>,
}

impl Watches {
    pub(crate) fn new() -> Watches {
        Watches {
            lists: Vec::new(),
            empty: Vec::new(),
        }
    }

    /// With 0, it frees all lists.
    pub(crate) fn resize(&mut self, variable_count: usize) {
        self.lists
            .resize(2 * variable_count.min(MAX_VARIABLES), self.empty.to_vec());
    }

    #[inline(always)]
    pub(crate) fn of(&self, literal: Lit) -> &[Watch] {
        if literal.index() < self.lists.len() {
            &self.lists[literal.index()]
        } else {
            &self.empty
        }
    }

    #[inline(always)]
    pub(crate) fn push(&mut self, literal: Lit, watch: Watch) {
        if literal.index() < self.lists.len() {
            self.lists[literal.index()].push(watch);
        }
    }

    /// Leaves the list empty, until it is put back.
    #[inline(always)]
    pub(crate) fn take(&mut self, literal: Lit) -> Vec<Watch> {
        if literal.index() >= self.lists.len() {
            return Vec::new();
        }
        std::mem::take(&mut self.lists[literal.index()])
    }

    #[inline(always)]
    pub(crate) fn put_back(&mut self, literal: Lit, list: Vec<Watch>) {
        if literal.index() < self.lists.len() {
            self.lists[literal.index()] = list;
        }
    }

    /// Watches the clause's first two literals.
    #[inline(always)]
    pub(crate) fn add(&mut self, store: &Store, clause: u32) {
        let literals = store.literals(clause);
        if literals.len() >= 2 {
            let tagged = clause % BINARY + if literals.len() == 2 { BINARY } else { 0 };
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
    pub(crate) fn add_from(&mut self, store: &Store, first: u32) {
        let clauses = store.live_clauses(first);
        for &clause in &clauses {
            if store.size(clause) == 2 {
                self.add(store, clause);
            }
        }
        for &clause in &clauses {
            if store.size(clause) > 2 {
                self.add(store, clause);
            }
        }
    }

    /// Forgets all clauses from a reference on.
    pub(crate) fn remove_from(&mut self, first: u32) {
        for list in &mut self.lists {
            keep_below(list, first);
        }
    }
}

fn keep_below(list: &mut Vec<Watch>, first: u32) {
    let mut kept: usize = 0;
    //@ invariant kept <= position
    for position in 0..list.len() {
        let watch = list[position];
        list[kept] = watch;
        kept += usize::from(watch.clause() < first);
    }
    list.truncate(kept);
}

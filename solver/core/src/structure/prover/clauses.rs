//! Clauses by number. One that is attached is also found by any of its literals, and by all together.

use crate::base::{Flags, Lit, Numbers};
use crate::numbers::{mixed, narrow, scaled};

pub(crate) const NO_CLAUSE: u32 = 0xffff_ffff;

#[derive(Clone, Copy)]
struct Entry {
    start: u32,
    length: u32,
    /// The next clause in its bucket.
    next: u32,
    is_live: bool,
}

pub(crate) struct Clauses {
    /// No clause has a variable twice, unless it was deleted at once.
    literals: Vec<Lit>,
    entries: Vec<Entry>,
    /// By literal: attached clauses, of which some may be deleted.
    occurrences: Vec<Vec<u32>>,
    no_clauses: Vec<u32>,
    /// By hash: one more than the first clause.
    buckets: Numbers,
    bucket_count: u32,
    marks: Flags,
}

impl Clauses {
    pub(super) fn new(literal_count: usize) -> Clauses {
        let mut clauses = Clauses {
            literals: Vec::new(),
            entries: Vec::new(),
            occurrences: Vec::new(),
            no_clauses: Vec::new(),
            buckets: Numbers::new(1),
            bucket_count: 1,
            marks: Flags::new(literal_count),
        };
        clauses.grow(literal_count);
        clauses
    }

    /// Before the first clause.
    pub(super) fn expect(&mut self, count: usize) {
        self.bucket_count = narrow(count.saturating_add(1024));
        self.buckets = Numbers::new(self.bucket_count as usize);
    }

    /// Before a clause with later literals is attached.
    pub(crate) fn grow(&mut self, literal_count: usize) {
        self.occurrences
            .resize(narrow(literal_count) as usize, Vec::new());
        self.marks.resize(literal_count);
    }

    /// The next clause's number.
    pub(crate) fn count(&self) -> u32 {
        narrow(self.entries.len())
    }

    /// Also of a deleted clause.
    #[inline(always)]
    pub(crate) fn get(&self, clause: u32) -> &[Lit] {
        debug_assert!((clause as usize) < self.entries.len());
        if (clause as usize) < self.entries.len() {
            let entry = self.entries[clause as usize];
            let end = entry.start as usize + entry.length as usize;
            if end <= self.literals.len() {
                return &self.literals[entry.start as usize..end];
            }
        }
        &self.literals[0..0]
    }

    #[inline(always)]
    pub(crate) fn is_live(&self, clause: u32) -> bool {
        (clause as usize) < self.entries.len() && self.entries[clause as usize].is_live
    }

    pub(crate) fn length(&self, clause: u32) -> usize {
        if (clause as usize) < self.entries.len() {
            self.entries[clause as usize].length as usize
        } else {
            0
        }
    }

    /// Some may be deleted.
    #[inline(always)]
    pub(crate) fn holding(&self, literal: Lit) -> &[u32] {
        if literal.index() < self.occurrences.len() {
            &self.occurrences[literal.index()]
        } else {
            &self.no_clauses
        }
    }

    /// Whether a live, attached clause has the literal.
    pub(crate) fn has_any(&self, literal: Lit) -> bool {
        for &clause in self.holding(literal) {
            if self.is_live(clause) {
                return true;
            }
        }
        false
    }

    pub(super) fn push(&mut self, literals: &[Lit]) -> u32 {
        let clause = self.count();
        self.entries.push(Entry {
            start: narrow(self.literals.len()),
            length: narrow(literals.len()),
            next: NO_CLAUSE,
            is_live: true,
        });
        self.literals.extend_from_slice(literals);
        clause
    }

    pub(super) fn remove(&mut self, clause: u32) {
        if (clause as usize) < self.entries.len() {
            self.entries[clause as usize].is_live = false;
        }
    }

    pub(crate) fn attach(&mut self, clause: u32) {
        if clause as usize >= self.entries.len() {
            return;
        }
        let bucket = self.bucket_of(self.get(clause));
        self.entries[clause as usize].next = self.first_in(bucket);
        self.buckets.set(bucket, clause.saturating_add(1));
        let entry = self.entries[clause as usize];
        let end = entry.start as usize + entry.length as usize;
        for position in entry.start as usize..end.min(self.literals.len()) {
            let index = self.literals[position].index();
            if index < self.occurrences.len() {
                self.occurrences[index].push(clause);
            }
        }
    }

    /// Drops the deleted clauses from the literal's list.
    pub(crate) fn tidy(&mut self, literal: Lit) {
        if literal.index() < self.occurrences.len() {
            let mut live: Vec<u32> = Vec::new();
            for &clause in &self.occurrences[literal.index()] {
                if self.is_live(clause) {
                    live.push(clause);
                }
            }
            self.occurrences[literal.index()] = live;
        }
    }

    /// The live, attached clause that has just these literals, in any order.
    pub(crate) fn find(&mut self, literals: &[Lit]) -> u32 {
        let mut clause = self.first_in(self.bucket_of(literals));
        if clause == NO_CLAUSE {
            return clause;
        }
        for &literal in literals {
            self.marks.insert(literal.index());
        }
        for _ in 0..self.entries.len() {
            if clause as usize >= self.entries.len() {
                break;
            }
            let entry = self.entries[clause as usize];
            if entry.is_live && entry.length as usize == literals.len() {
                let mut is_same = true;
                for &literal in self.get(clause) {
                    is_same &= self.marks.has(literal.index());
                }
                if is_same {
                    break;
                }
            }
            clause = entry.next;
        }
        self.marks.clear();
        clause
    }

    fn first_in(&self, bucket: usize) -> u32 {
        let stored = self.buckets.get(bucket);
        if stored == 0 { NO_CLAUSE } else { stored - 1 }
    }

    #[inline(always)]
    fn bucket_of(&self, literals: &[Lit]) -> usize {
        let mut hash: u64 = 0;
        for &literal in literals {
            hash ^= mixed(mixed(u64::from(literal.code) + 1));
        }
        scaled((hash & 0xffff_ffff) as u32, self.bucket_count) as usize
    }
}

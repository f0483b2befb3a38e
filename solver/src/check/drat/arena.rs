//! Every clause of the formula and the proof, one after another.

use super::prefetch::prefetch;
use crate::check::CheckError;
use crate::check::code::Code;
use crate::check::derivation::Id;

/// Where a clause starts. Later clauses start later.
pub(super) type Clause = u32;

/// Keeps positions, and ids with those of derived units, well within 32 bits.
const MOST_WORDS: usize = 1 << 31;

/// A clause's id, then its length and flags.
const HEADER: usize = 2;
const FLAG_BITS: u32 = 3;
const CORE: u32 = 1;
const DELETED: u32 = 2;
/// Propagation tries it with the core, which it is in or is likely to join.
const PREFERRED: u32 = 4;

#[derive(Default)]
pub(super) struct Arena {
    words: Vec<u32>,
    count: Id,
}

impl Arena {
    pub(super) fn push(&mut self, literals: &[Code]) -> Result<Clause, CheckError> {
        let clause = self.end();
        if self.words.len() + HEADER + literals.len() >= MOST_WORDS {
            return Err(CheckError::TooLarge(
                "the DRAT proof has more than 2 billion literals; have the solver write LRAT",
            ));
        }
        (self.words).extend([self.count, (literals.len() as u32) << FLAG_BITS]);
        self.words.extend_from_slice(literals);
        self.count += 1;
        Ok(clause)
    }

    pub(super) fn count(&self) -> Id {
        self.count
    }

    /// Where the next clause will start.
    pub(super) fn end(&self) -> Clause {
        self.words.len() as Clause
    }

    /// The clauses before `end`.
    pub(super) fn clauses(&self, end: Clause) -> impl Iterator<Item = Clause> {
        let mut next = 0;
        std::iter::from_fn(move || {
            let clause = next;
            (clause < end).then(|| {
                next += (HEADER + self.literals(clause).len()) as Clause;
                clause
            })
        })
    }

    pub(super) fn id(&self, clause: Clause) -> Id {
        self.words[clause as usize]
    }

    /// Any number will do.
    #[inline(always)]
    pub(super) fn prefetch(&self, clause: Clause) {
        prefetch(self.words.as_ptr().wrapping_add(clause as usize + 1));
    }

    fn flags(&self, clause: Clause) -> u32 {
        self.words[clause as usize + 1]
    }

    #[inline]
    pub(super) fn literals(&self, clause: Clause) -> &[Code] {
        let start = clause as usize + HEADER;
        &self.words[start..start + (self.flags(clause) >> FLAG_BITS) as usize]
    }

    #[inline]
    pub(super) fn literals_mut(&mut self, clause: Clause) -> &mut [Code] {
        let start = clause as usize + HEADER;
        let length = (self.flags(clause) >> FLAG_BITS) as usize;
        &mut self.words[start..start + length]
    }

    pub(super) fn is_core(&self, clause: Clause) -> bool {
        self.flags(clause) & CORE != 0
    }

    pub(super) fn is_deleted(&self, clause: Clause) -> bool {
        self.flags(clause) & DELETED != 0
    }

    pub(super) fn is_preferred_or_deleted(&self, clause: Clause) -> bool {
        self.flags(clause) & (PREFERRED | DELETED) != 0
    }

    pub(super) fn make_core(&mut self, clause: Clause) {
        self.words[clause as usize + 1] |= CORE;
    }

    pub(super) fn make_preferred(&mut self, clause: Clause) {
        self.words[clause as usize + 1] |= PREFERRED;
    }

    pub(super) fn toggle_deleted(&mut self, clause: Clause) {
        self.words[clause as usize + 1] ^= DELETED;
    }
}

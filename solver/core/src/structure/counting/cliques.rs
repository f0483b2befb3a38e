//! Recovers at-most-one constraints, as cliques of literals that exclude one another. Exclusion follows
//! chains of binary clauses, so it sees through ladders, commanders and products.

use crate::base::{Bytes, Flags, Lit, Numbers, Rows};
use crate::numbers::narrow;
use crate::structure::prover::Prover;

/// The most literals that one is followed to.
const FARTHEST: usize = 2000;

// What a literal is worth to a clique, from not to be taken to taken first.
pub(super) const BARRED: u8 = 0;
pub(super) const LAST: u8 = 1;
const AUXILIARY: u8 = 2;
pub(super) const WELCOME: u8 = 3;
pub(super) const WANTED: u8 = 4;

pub(super) struct Cliques {
    /// The codes of the literals that one excludes, found when first needed.
    excluded: Rows,
    /// By literal: one more than its row, or 0.
    rows: Numbers,
    /// By literal.
    pub(super) worths: Bytes,
    /// By literal: whether a clause of three or more has it.
    is_in_long: Bytes,
    /// By literal, of the candidates: how many others it excludes.
    degrees: Numbers,
    is_candidate: Bytes,
    marks: Flags,
}

impl Cliques {
    pub(super) fn new(prover: &mut Prover) -> Cliques {
        let count = prover.literal_count();
        let mut is_in_long = Bytes::new(count);
        for clause in 0..prover.clauses.count() {
            let literals = prover.clauses.get(clause);
            if prover.clauses.is_live(clause) && literals.len() > 2 {
                for &literal in literals {
                    is_in_long.set(literal.index(), 1);
                }
            }
        }
        prover.budget.spend(count);
        Cliques {
            excluded: Rows::new(),
            rows: Numbers::new(count),
            worths: Bytes::new(count),
            is_in_long,
            degrees: Numbers::new(count),
            is_candidate: Bytes::new(count),
            marks: Flags::new(count),
        }
    }

    pub(super) fn reset_worths(&mut self, literal_count: usize) {
        for literal in 0..literal_count {
            let is_in_long = self.is_in_long.get(literal) != 0;
            self.worths
                .set(literal, if is_in_long { WELCOME } else { AUXILIARY });
        }
    }

    /// A maximal one with the literal. Of the worthiest candidates, it takes the one that leaves the most.
    pub(super) fn around(&mut self, prover: &mut Prover, first: Lit) -> Vec<Lit> {
        let mut candidates: Vec<u32> = Vec::new();
        let own = self.row_of(prover, first.code);
        for &code in self.excluded.get(own) {
            if self.worths.get(code as usize) != BARRED {
                candidates.push(code);
                self.is_candidate.set(code as usize, 1);
                self.degrees.set(code as usize, 0);
            }
        }
        for &code in &candidates {
            self.tell_neighbours(prover, code, true);
        }
        let mut clique: Vec<Lit> = vec![first; 1];
        for _ in 0..candidates.len() {
            let Some(best) = self.best_of(&candidates) else {
                break;
            };
            clique.push(Lit { code: best });
            candidates = self.narrow_to(prover, &candidates, best);
        }
        clique
    }

    fn best_of(&self, candidates: &[u32]) -> Option<u32> {
        let mut best: Option<u32> = None;
        let mut highest: u64 = 0;
        for &code in candidates {
            let worth = u64::from(self.worths.get(code as usize));
            let score = worth * 0x1_0000_0000 + u64::from(self.degrees.get(code as usize));
            if score > highest {
                highest = score;
                best = Some(code);
            }
        }
        best
    }

    /// The candidates that the chosen one excludes.
    fn narrow_to(&mut self, prover: &mut Prover, candidates: &[u32], chosen: u32) -> Vec<u32> {
        let row = self.row_of(prover, chosen);
        for &code in self.excluded.get(row) {
            self.marks.insert(code as usize);
        }
        let mut kept: Vec<u32> = Vec::new();
        let mut dropped: Vec<u32> = Vec::new();
        for &code in candidates {
            if self.marks.has(code as usize) {
                kept.push(code);
            } else {
                self.is_candidate.set(code as usize, 0);
                dropped.push(code);
            }
        }
        self.marks.clear();
        prover.budget.spend(candidates.len().saturating_mul(2));
        for &code in &dropped {
            self.tell_neighbours(prover, code, false);
        }
        kept
    }

    /// That it has become a candidate, or is one no more.
    fn tell_neighbours(&mut self, prover: &mut Prover, code: u32, is_coming: bool) {
        // The clique stays right if the degrees are not.
        if prover.budget.left() == 0 {
            return;
        }
        let row = self.row_of(prover, code);
        prover.budget.spend(self.excluded.get(row).len() / 2);
        for &other in self.excluded.get(row) {
            if self.is_candidate.get(other as usize) != 0 {
                let degree = self.degrees.get(other as usize);
                let changed = if is_coming {
                    degree.saturating_add(1)
                } else {
                    degree.saturating_sub(1)
                };
                self.degrees.set(other as usize, changed);
            }
        }
    }

    fn row_of(&mut self, prover: &mut Prover, code: u32) -> usize {
        let known = self.rows.get(code as usize);
        if known > 0 {
            return known as usize - 1;
        }
        let mut implied: Vec<Lit> = vec![Lit { code }; 1];
        self.marks.insert(code as usize);
        self.marks.insert((code ^ 1) as usize);
        for next in 0..FARTHEST {
            if next >= implied.len() || prover.budget.left() == 0 {
                break;
            }
            for &clause in prover.clauses.holding(implied[next].negated()) {
                prover.budget.spend(2);
                let literals = prover.clauses.get(clause);
                if literals.len() == 2 && prover.clauses.is_live(clause) {
                    self.imply(&mut implied, literals, next);
                }
            }
        }
        self.marks.clear();
        let row = self.excluded.count();
        self.excluded.close();
        self.rows.set(code as usize, narrow(self.excluded.count()));
        row
    }

    fn imply(&mut self, implied: &mut Vec<Lit>, binary: &[Lit], cause: usize) {
        for &literal in binary {
            let is_other = cause < implied.len() && literal != implied[cause].negated();
            if is_other && !self.marks.has(literal.index()) {
                self.marks.insert(literal.index());
                implied.push(literal);
                self.excluded.push(literal.negated().code);
            }
        }
    }
}

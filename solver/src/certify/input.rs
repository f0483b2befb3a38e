//! The ids by which hints name the input clauses.
//!
//! cake_lpr refuses a hint whose last open literal is repeated. So an LRAT proof begins with a copy
//! without repeats of each clause that has some, and its hints name the copy.

use std::io::{self, Write};

use solver_core::Literal;

use super::encoder::Encoder;
use super::learning::Steps;
use crate::Formula;

/// Up to this length, comparing all pairs is quicker than sorting.
const SHORT: usize = 8;

pub(super) struct InputIds {
    clause_count: u64,
    /// The positions of the clauses with a copy, in the order of the copies.
    copied: Vec<u32>,
    /// By position, if the input is a simplified formula.
    listed: Vec<u64>,
}

impl InputIds {
    pub(super) fn plain(clause_count: u64) -> InputIds {
        InputIds {
            clause_count,
            copied: Vec::new(),
            listed: Vec::new(),
        }
    }

    /// No id is above `last`, and every later lemma's is.
    pub(super) fn listed(ids: Vec<u64>, last: u64) -> InputIds {
        InputIds {
            listed: ids,
            ..InputIds::plain(last)
        }
    }

    pub(super) fn with_copies(
        formula: &Formula,
        encoder: &mut Encoder<impl Write>,
    ) -> io::Result<InputIds> {
        let mut ids = InputIds::plain(formula.clause_count() as u64);
        if !encoder.wants_hints() {
            return Ok(ids);
        }
        let mut codes = Vec::new();
        for (clause, position) in formula.core_clauses().zip(0..) {
            if !may_have_repeats(clause) {
                continue;
            }
            codes.clear();
            codes.extend(clause.iter().map(|literal| literal.index() as u32));
            codes.sort_unstable();
            codes.dedup();
            let is_tautology = codes.windows(2).any(|pair| pair[0] ^ 1 == pair[1]);
            if codes.len() < clause.len() && !is_tautology {
                encoder.add(&codes, &[u64::from(position) + 1])?;
                ids.copied.push(position);
                // A witness would have to account for both.
                if encoder.has_witnesses() {
                    encoder.delete(u64::from(position) + 1, &codes)?;
                }
            }
        }
        Ok(ids)
    }

    /// Positions count from 0.
    pub(super) fn of(&self, position: u32) -> u64 {
        if let Some(&id) = self.listed.get(position as usize) {
            return id;
        }
        match self.copied.binary_search(&position) {
            Ok(copy) => self.clause_count + copy as u64 + 1,
            Err(_) => u64::from(position) + 1,
        }
    }

    pub(super) fn contains(&self, id: u64) -> bool {
        id <= self.clause_count + self.copied.len() as u64
    }
}

fn may_have_repeats(clause: &[Literal]) -> bool {
    clause.len() > SHORT || (1..clause.len()).any(|at| clause[..at].contains(&clause[at]))
}

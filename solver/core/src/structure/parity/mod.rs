//! Reasons on the formula's XORs by Gaussian elimination.

mod facts;
mod gauss;
mod sums;
mod xors;

use super::prover::Prover;
use crate::base::{Lit, Longs};
use crate::trusted::StopRequest;
use gauss::{Elimination, Matrix};
use sums::prove_sum;
use xors::{Xor, find_xors};

pub(super) struct Parity {
    xors: Vec<Xor>,
    matrix: Matrix,
    elimination: Elimination,
}

impl Parity {
    /// `None` if no XOR has more than two variables.
    pub(super) fn find(prover: &mut Prover, stop: &StopRequest) -> Option<Parity> {
        let xors = find_xors(prover, stop);
        let mut has_long = false;
        for xor in &xors {
            has_long |= xor.variables.len() > 2;
        }
        if !has_long {
            return None;
        }
        let mut matrix = Matrix::new(&xors, prover.variable_count);
        let elimination = matrix.eliminate(&mut prover.budget, stop);
        Some(Parity {
            xors,
            matrix,
            elimination,
        })
    }

    pub(super) fn xor_count(&self) -> usize {
        self.xors.len()
    }

    /// Derives the empty clause, if the XORs contradict each other and the budget lasts.
    pub(super) fn refute(&self, prover: &mut Prover, stop: &StopRequest) {
        if let Elimination::Contradiction(chosen) = &self.elimination {
            prover.budget.allow_all();
            prove_sum(prover, &self.xors, chosen, stop);
        }
    }

    /// An assignment that satisfies the XORs and the units, and with luck the other clauses.
    pub(super) fn guess(&self, prover: &Prover, seed: u64) -> Option<Vec<bool>> {
        let solutions = self.solutions(seed)?;
        let mut model: Vec<bool> = Vec::new();
        for variable in 0..prover.variable_count {
            let literal = Lit::positive(variable);
            if prover.trail.is_set(literal) {
                model.push(prover.trail.is_true(literal));
            } else {
                model.push(solutions.get(variable) & 1 == 1);
            }
        }
        Some(model)
    }

    fn solutions(&self, seed: u64) -> Option<Longs> {
        match &self.elimination {
            Elimination::Consistent => Some(self.matrix.solutions(seed)),
            _ => None,
        }
    }
}

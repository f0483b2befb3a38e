//! The units and equivalences that follow from the XORs. Random solutions suggest them, and elimination
//! says from which XORs each follows.

use super::Parity;
use super::sums::prove_sum;
use crate::base::{Keyed, Longs, sort};
use crate::numbers::{count, mixed, narrow};
use crate::structure::prover::Prover;
use crate::trusted::StopRequest;

/// What follows from fewer XORs of three or more variables, the search finds by itself.
const FEWEST_XORS: usize = 8;

impl Parity {
    /// Derives as many as the budget allows, and returns how many. They are not propagated.
    pub(crate) fn derive_facts(&self, prover: &mut Prover, seed: u64, stop: &StopRequest) -> u64 {
        let mut derived: u64 = 0;
        let Some(solutions) = self.solutions(seed) else {
            return derived;
        };
        let mut entries: Vec<Keyed> = Vec::new();
        for variable in 0..prover.variable_count {
            entries.push(Keyed {
                key: (mixed(signature(&solutions, narrow(variable))) & 0xffff_ffff) as u32,
                item: narrow(variable),
            });
        }
        sort(&mut entries);
        prover.budget.spend(entries.len().saturating_mul(8));
        for position in 0..entries.len() {
            if prover.budget.is_spent(stop) {
                break;
            }
            let mut variables: Vec<u32> = vec![entries[position].item; 1];
            let own = signature(&solutions, entries[position].item);
            if own != 0 {
                if position == 0 || signature(&solutions, entries[position - 1].item) != own {
                    continue;
                }
                variables.push(entries[position - 1].item);
            }
            if self.derive(prover, &variables, stop) {
                count(&mut derived);
            }
        }
        derived
    }

    fn derive(&self, prover: &mut Prover, variables: &[u32], stop: &StopRequest) -> bool {
        let explained = self.matrix.explain(variables, &mut prover.budget);
        let Some(chosen) = explained else {
            return false;
        };
        let mut long: usize = 0;
        for &xor in &chosen {
            if (xor as usize) < self.xors.len() && self.xors[xor as usize].variables.len() > 2 {
                long = long.saturating_add(1);
            }
        }
        if long < FEWEST_XORS {
            return false;
        }
        let first = prover.clauses.count();
        let sum = prove_sum(prover, &self.xors, &chosen, stop);
        if sum.is_none() {
            for clause in first..prover.clauses.count() {
                prover.delete(clause);
            }
        }
        sum.is_some()
    }
}

/// The same for a variable and its negation, and 0 for a constant.
fn signature(solutions: &Longs, variable: u32) -> u64 {
    let values = solutions.get(variable as usize);
    if values & 1 == 1 { !values } else { values }
}

//! Adds the clauses that break a symmetry, and draws units from them.
//!
//! If a symmetry takes literal a to b, then a may be true whenever b is: it turns any model with b and without a
//! into one with a. These are Salvagnin's Schreier-Sims cuts.

use super::permutation::Permutation;
use crate::base::{Flags, Lit};
use crate::structure::prover::{Action, NO_CLAUSE, Prover, Reach};
use crate::trusted::StopRequest;

/// Adds the cut for the base and its image. Returns `NO_CLAUSE` if that is no symmetry of
/// today's clauses. `seen` is by clause.
pub(super) fn cut(prover: &mut Prover, symmetry: &Permutation, base: Lit, seen: &mut Flags) -> u32 {
    let target = Lit {
        code: symmetry.image(base.code),
    };
    seen.clear();
    seen.resize(prover.clauses.count() as usize);
    let mut pairs: Vec<u32> = Vec::new();
    let mut witness: Vec<u32> = Vec::new();
    let mut image: Vec<Lit> = Vec::new();
    for &code in &symmetry.support {
        let moved = Lit { code };
        // Partitions that refine alike by chance may part a literal from its negation.
        let is_paired = symmetry.image(code ^ 1) == symmetry.image(code) ^ 1;
        if !is_paired || prover.trail.is_set(target) {
            return NO_CLAUSE;
        }
        if symmetry.image(code) == code || prover.trail.is_set(moved) || moved == base {
            continue;
        }
        if moved.is_positive() && moved.variable() != base.variable() {
            witness.push(code);
            witness.push(symmetry.image(code));
        }
        let clauses = prover.clauses.holding(moved).to_vec();
        prover.budget.spend(clauses.len());
        for &clause in &clauses {
            if !prover.clauses.is_live(clause) || seen.has(clause as usize) {
                continue;
            }
            seen.insert(clause as usize);
            image.clear();
            let mut has_base = false;
            let mut is_satisfied = false;
            for &literal in prover.clauses.get(clause) {
                let mapped = Lit {
                    code: symmetry.image(literal.code),
                };
                has_base |= literal == base;
                is_satisfied |= mapped == base.negated();
                image.push(mapped);
            }
            prover.budget.spend(image.len().saturating_mul(4));
            if has_base {
                continue;
            }
            let mut hint = NO_CLAUSE;
            if !is_satisfied {
                hint = prover.clauses.find(&image);
                if hint == NO_CLAUSE {
                    return NO_CLAUSE;
                }
            }
            pairs.push(clause);
            pairs.push(hint);
        }
    }
    let mut literals: Vec<Lit> = vec![base; 1];
    if target != base.negated() {
        literals.push(target.negated());
    }
    prover.steps.witnesses.push_row(&witness);
    prover.add(Action::Break, &literals, &pairs)
}

/// The unit that says so, if propagation refutes the literal.
pub(super) fn refute(prover: &mut Prover, literal: Lit, stop: &StopRequest) -> u32 {
    let unit: Vec<Lit> = vec![literal.negated(); 1];
    let premises: Vec<u32> = Vec::new();
    let proved = prover.prove(&unit, &premises, Reach::Formula, stop);
    let Some(clause) = proved else {
        return NO_CLAUSE;
    };
    clause
}

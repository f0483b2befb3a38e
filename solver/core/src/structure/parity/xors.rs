//! Recovers XORs from their clauses, which have the same variables and half of all combinations of signs.
//! A long one that was cut into pieces is the sum of these, which elimination finds.

use crate::base::{Bytes, Keyed, Lit, sort};
use crate::numbers::narrow;
use crate::structure::prover::{NO_CLAUSE, Prover};
use crate::trusted::StopRequest;

/// It has 512 clauses.
const LONGEST: usize = 10;

pub(super) struct Xor {
    /// In ascending order.
    pub(super) variables: Vec<u32>,
    /// Whether an odd number of them is true.
    pub(super) is_odd: bool,
    pub(super) clauses: Vec<u32>,
}

/// Some, if the budget is spent first.
pub(super) fn find_xors(prover: &mut Prover, stop: &StopRequest) -> Vec<Xor> {
    let mut xors: Vec<Xor> = Vec::new();
    let mut is_taken = Bytes::new(prover.clauses.count() as usize);
    let mut literals: Vec<Lit> = Vec::new();
    let mut clauses: Vec<u32> = Vec::new();
    for clause in 0..prover.clauses.count() {
        if prover.budget.is_spent(stop) {
            break;
        }
        literals.clear();
        if prover.clauses.is_live(clause) && is_taken.get(clause as usize) == 0 {
            literals.extend_from_slice(prover.clauses.get(clause));
        }
        if !(2..=LONGEST).contains(&literals.len()) {
            continue;
        }
        if find_siblings(prover, &mut literals, &mut clauses) {
            clauses.push(clause);
            for &taken in &clauses {
                is_taken.set(taken as usize, 1);
            }
            xors.push(xor_of(&literals, &clauses));
        }
    }
    xors
}

/// Looks for the clauses with an even number of other signs, in the order of a Gray code.
fn find_siblings(prover: &mut Prover, literals: &mut [Lit], clauses: &mut Vec<u32>) -> bool {
    clauses.clear();
    for turn in 1..0x1_0000usize {
        let mut position: usize = 1;
        let mut rest = turn;
        //@ decreases rest
        while rest > 0 && rest % 2 == 0 {
            rest /= 2;
            position = position.saturating_add(1);
        }
        if position >= literals.len() {
            break;
        }
        literals[0] = literals[0].negated();
        literals[position] = literals[position].negated();
        prover.budget.spend(literals.len());
        let sibling = prover.clauses.find(literals);
        if sibling == NO_CLAUSE {
            return false;
        }
        clauses.push(sibling);
    }
    true
}

/// An odd number of the literals of each of its clauses is true.
fn xor_of(literals: &[Lit], clauses: &[u32]) -> Xor {
    let mut is_odd = true;
    let mut entries: Vec<Keyed> = Vec::new();
    for &literal in literals {
        is_odd = is_odd == literal.is_positive();
        let variable = narrow(literal.variable());
        entries.push(Keyed {
            key: variable,
            item: variable,
        });
    }
    sort(&mut entries);
    let mut variables: Vec<u32> = Vec::new();
    for entry in &entries {
        variables.push(entry.item);
    }
    Xor {
        variables,
        is_odd,
        clauses: clauses.to_vec(),
    }
}

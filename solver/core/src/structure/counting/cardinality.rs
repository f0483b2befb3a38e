//! Recovers a cardinality constraint from its direct encoding: if any m of some literals make a clause, at
//! most m - 1 of them are false.

use crate::base::Lit;
use crate::numbers::ENDLESS;
use crate::structure::prover::{NO_CLAUSE, Prover};
use crate::trusted::StopRequest;

/// The longest clause that is extended.
pub(super) const LONGEST: usize = 6;

/// The clause's literals, and as many more as make such a set with them.
pub(super) fn extend(prover: &mut Prover, clause: u32, stop: &StopRequest) -> Vec<Lit> {
    let mut literals = prover.clauses.get(clause).to_vec();
    let length = literals.len();
    if !(3..=LONGEST).contains(&length) {
        return literals;
    }
    let candidates = replacements(prover, &literals);
    for &candidate in &candidates {
        if fits(prover, &literals, candidate, length, stop) {
            literals.push(candidate);
        }
    }
    literals
}

/// The literals that another clause has in place of this one's last.
//@ requires |clause| >= 3
fn replacements(prover: &mut Prover, clause: &[Lit]) -> Vec<Lit> {
    let mut found: Vec<Lit> = Vec::new();
    let kept = &clause[0..clause.len() - 1];
    for &other in prover.clauses.holding(clause[0]) {
        prover.budget.spend(2);
        let literals = prover.clauses.get(other);
        if !prover.clauses.is_live(other) || literals.len() != clause.len() {
            continue;
        }
        prover.budget.spend(literals.len());
        let mut strangers: usize = 0;
        let mut stranger = clause[0];
        for &literal in literals {
            if !has(kept, literal) {
                strangers = strangers.saturating_add(1);
                stranger = literal;
            }
        }
        if strangers == 1 && stranger.variable() != clause[clause.len() - 1].variable() {
            found.push(stranger);
        }
    }
    found
}

/// Whether the candidate makes a clause of this length with any choice from the literals.
fn fits(
    prover: &mut Prover,
    literals: &[Lit],
    candidate: Lit,
    length: usize,
    stop: &StopRequest,
) -> bool {
    // The positions of the chosen literals, in ascending order.
    let mut chosen: Vec<usize> = Vec::new();
    for position in 1..length {
        chosen.push(position - 1);
    }
    let mut clause: Vec<Lit> = Vec::new();
    for _ in 0..ENDLESS {
        clause.clear();
        clause.push(candidate);
        for &position in &chosen {
            if position < literals.len() {
                clause.push(literals[position]);
            }
        }
        prover.budget.spend(length.saturating_add(4));
        let found = prover.clauses.find(&clause);
        let is_spent = prover.budget.is_spent(stop);
        if is_spent || found == NO_CLAUSE {
            return false;
        }
        let has_next = next_choice(&mut chosen, literals.len());
        if !has_next {
            break;
        }
    }
    true
}

/// In colexicographic order. False after the last.
fn next_choice(chosen: &mut [usize], count: usize) -> bool {
    for place in 0..chosen.len() {
        let position = chosen[place];
        let next = position.saturating_add(1);
        let bound = if place + 1 < chosen.len() {
            chosen[place + 1]
        } else {
            count
        };
        if next < bound {
            chosen[place] = next;
            return true;
        }
        chosen[place] = place;
    }
    false
}

pub(super) fn has(literals: &[Lit], wanted: Lit) -> bool {
    for &literal in literals {
        if literal == wanted {
            return true;
        }
    }
    false
}

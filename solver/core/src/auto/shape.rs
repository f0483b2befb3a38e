//! Tells formulas that look drawn at random, on which the lookahead is far ahead, from others.

use crate::formula::{Clauses, Literal};
use crate::index::Index;
use crate::numbers::quotient;

const SHORTEST_RANDOM: usize = 3;
const LONGEST_RANDOM: usize = 8;
/// How many repeated pairs are put down to chance, beyond twice those expected.
const SPARE_REPEATS: u64 = 8;

/// Each step of the lookahead reads the whole formula, so in a larger one it gets nowhere.
const MOST_LITERALS: usize = 150_000;

pub(crate) fn is_small(clauses: &Clauses) -> bool {
    clauses.literals.len() <= MOST_LITERALS
}

/// Whether all clauses but the units have one length, as in random k-SAT.
//@ requires IsFlat(clauses)
pub(crate) fn is_uniform(clauses: &Clauses) -> bool {
    let mut common: usize = 0;
    for clause in 0..clauses.len() {
        let length = clauses.get(clause).len();
        if length != 1 && common > 0 && length != common {
            return false;
        }
        if length != 1 {
            common = length;
        }
    }
    (SHORTEST_RANDOM..=LONGEST_RANDOM).contains(&common)
}

/// Gates, parities and communities all make two variables meet in clauses more often than chance does.
//@ requires ValidIndex(index)
pub(crate) fn is_unstructured(index: &Index) -> bool {
    // By variable, the last one that it has met.
    let mut partners = vec![usize::MAX; index.variable_count];
    let mut pairs: u64 = 0;
    let mut repeats: u64 = 0;
    for variable in 0..index.variable_count {
        for sign in 0..2usize {
            let own = Literal::of(variable, sign == 0);
            for &clause in &index.occurrences[own.index()] {
                if clause as usize >= index.clauses.len() {
                    continue;
                }
                for &literal in index.clauses.get(clause as usize) {
                    let other = literal.variable();
                    if other < variable {
                        pairs = pairs.saturating_add(1);
                        repeats = repeats.saturating_add(u64::from(partners[other] == variable));
                        partners[other] = variable;
                    }
                }
            }
        }
    }
    let count = index.variable_count as u64;
    let expected = quotient(pairs.saturating_mul(pairs), count.saturating_mul(count));
    repeats <= expected.saturating_mul(2).saturating_add(SPARE_REPEATS)
}

//! Tells formulas that look drawn at random, on which the lookahead is far ahead, from others.

use crate::formula::{Clauses, Formula, Literal};
use crate::index::Index;
use crate::numbers::{count, quotient};
use crate::trusted::StopRequest;

const SHORTEST_RANDOM: usize = 3;
const LONGEST_RANDOM: usize = 8;
/// So many more repeated pairs, or clauses of one sign, are put down to chance.
const SPARE: u64 = 8;

/// Each step of the lookahead reads the whole formula, so in a larger one it gets nowhere.
const MOST_LITERALS: usize = 150_000;

pub(crate) enum Shape {
    Structured,
    Random(Index),
    /// Too large for the lookahead.
    LargeRandom,
}

impl Shape {
    //@ requires ValidFormula(formula)
    //@ ensures IsShapeOf(result, formula)
    pub(super) fn of(formula: &Formula, stop: &StopRequest) -> Shape {
        let is_alike = is_uniform(&formula.clauses);
        if !is_alike {
            return Shape::Structured;
        }
        let Ok(index) = Index::new(formula, stop) else {
            return Shape::Structured;
        };
        let is_random = is_unstructured(&index);
        if !is_random {
            Shape::Structured
        } else if is_small(&formula.clauses) {
            Shape::Random(index)
        } else {
            Shape::LargeRandom
        }
    }
}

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

//@ requires ValidIndex(index)
pub(crate) fn is_unstructured(index: &Index) -> bool {
    let has_mixed = has_mixed_signs(&index.clauses);
    if !has_mixed {
        return false;
    }
    has_few_repeats(index)
}

/// Chance gives one sign throughout to at most a quarter of the clauses. Colourings and covers do to most.
//@ requires IsFlat(clauses)
fn has_mixed_signs(clauses: &Clauses) -> bool {
    let mut mixed: u64 = 0;
    let mut alike: u64 = 0;
    for clause in 0..clauses.len() {
        let mut has_positive = false;
        let mut has_negative = false;
        let literals = clauses.get(clause);
        for &literal in literals {
            has_positive |= literal.is_positive();
            has_negative |= !literal.is_positive();
        }
        if has_positive && has_negative {
            count(&mut mixed);
        } else if literals.len() > 1 {
            count(&mut alike);
        }
    }
    alike <= mixed.saturating_add(SPARE)
}

/// Gates, parities and communities all make two variables meet in clauses more often than chance does.
//@ requires ValidIndex(index)
fn has_few_repeats(index: &Index) -> bool {
    // By variable, the last one that it has met, and how often before.
    let mut partners = vec![usize::MAX; index.variable_count];
    let mut meetings: Vec<u64> = vec![0; index.variable_count];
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
                        let earlier = meetings[other];
                        let is_again = u64::from(partners[other] == variable);
                        meetings[other] = earlier.saturating_add(1).saturating_mul(is_again);
                        repeats = repeats.saturating_add(meetings[other]);
                        partners[other] = variable;
                    }
                }
            }
        }
    }
    let size = index.variable_count as u64;
    let expected = quotient(pairs.saturating_mul(pairs), size.saturating_mul(size));
    repeats <= expected.saturating_mul(2).saturating_add(SPARE)
}

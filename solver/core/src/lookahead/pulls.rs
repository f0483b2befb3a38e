//! One round of the weights: each clause pulls each of its literals by the product of the others'
//! risks.

use super::fractions::{WHOLE, thousandths};
use super::lists::ClauseLists;
use crate::formula::Literal;
use crate::trusted::Scores;

//@ requires |pulls| == |risks| && ListsBelow(lists, |pulls| / 2)
#[inline(always)]
pub(super) fn add_pulls(
    pulls: &mut [Scores],
    risks: &[Scores],
    lists: &ClauseLists,
    strength: Scores,
) {
    // Each clause does all its reading first: a bounds check between two products slows both.
    for clause in &lists.binary {
        //@ assert clause in lists.binary;
        let a = risks[clause.a.index()];
        let b = risks[clause.b.index()];
        let on_a = pulls[clause.a.index()];
        let on_b = pulls[clause.b.index()];
        let factor = strength.black_boxed();
        pulls[clause.a.index()] = on_a + factor * b;
        pulls[clause.b.index()] = on_b + factor * a;
    }
    let half_strength = strength * thousandths(500);
    for clause in &lists.ternary {
        //@ assert clause in lists.ternary;
        let a = risks[clause.a.index()];
        let b = risks[clause.b.index()];
        let c = risks[clause.c.index()];
        let on_a = pulls[clause.a.index()];
        let on_b = pulls[clause.b.index()];
        let on_c = pulls[clause.c.index()];
        let factor = half_strength.black_boxed();
        let strong_a = twice(factor * a);
        pulls[clause.a.index()] = on_a + twice(factor * b) * c;
        pulls[clause.b.index()] = on_b + strong_a * c;
        pulls[clause.c.index()] = on_c + strong_a * b;
    }
    for twins in &lists.twins {
        //@ assert twins in lists.twins;
        let shared = risks[twins.shared.index()];
        let a = risks[twins.a.index()];
        let b = risks[twins.b.index()];
        let c = risks[twins.c.index()];
        let d = risks[twins.d.index()];
        let on_shared = pulls[twins.shared.index()];
        let on_a = pulls[twins.a.index()];
        let on_b = pulls[twins.b.index()];
        let on_c = pulls[twins.c.index()];
        let on_d = pulls[twins.d.index()];
        let factor = half_strength.black_boxed();
        let strong = twice(factor * shared);
        pulls[twins.shared.index()] = on_shared + twice(factor * a) * b + twice(factor * c) * d;
        pulls[twins.a.index()] = on_a + strong * b;
        pulls[twins.b.index()] = on_b + strong * a;
        pulls[twins.c.index()] = on_c + strong * d;
        pulls[twins.d.index()] = on_d + strong * c;
    }
    let mut before = vec![Scores::of(0); lists.longest];
    for position in 0..lists.other.len() {
        let clause = lists.other.get(position);
        //@ assert clause in lists.other.all;
        add_clause_pulls(pulls, risks, clause, strength, &mut before);
    }
}

/// Between two products, it keeps the compiler from multiplying in 32 bits.
#[inline(always)]
fn twice(scores: Scores) -> Scores {
    scores + scores
}

/// `before` is room for the product of the risks before each literal.
//@ requires |pulls| == |risks| && ClauseBelow(clause, |pulls| / 2)
//@ requires |clause| <= |before| <= 2 * MAX_VARIABLES
#[inline(always)]
fn add_clause_pulls(
    pulls: &mut [Scores],
    risks: &[Scores],
    clause: &[Literal],
    strength: Scores,
    before: &mut [Scores],
) {
    let mut product = strength;
    // A long product rounds to nothing, but an open clause must pull.
    let mut least = Scores::of(1);
    for position in 0..clause.len() {
        //@ assert clause[position] in clause;
        let risk = risks[clause[position].index()];
        before[position] = product;
        product = product * risk;
        least = Scores::choose(least.exceeds(risk), risk, least);
    }
    let mut after = Scores::of(WHOLE);
    for position in (0..clause.len()).rev() {
        //@ assert clause[position] in clause;
        let literal = clause[position].index();
        let risk = risks[literal];
        pulls[literal] += before[position] * after + least;
        after = after * risk + least;
    }
}

//! Easy formulas with one huge part, on which a technique could take quadratic time.

mod common;

use common::structured::{Clauses, variable_count};
use common::{formula, is_satisfiable, random_formula};
use solver::{Answer, Engine, StopRequest};

fn long(size: i64) -> Clauses {
    vec![(1..=size).collect(), (-size..0).collect()]
}

/// Exactly one of the inputs.
fn ladder(size: i64) -> Clauses {
    let mut clauses = vec![(1..=size).collect()];
    clauses.extend((1..=size).map(|it| vec![-it, size + it]));
    for input in 2..=size {
        clauses.extend([size + input, -input].map(|it| vec![1 - size - input, it]));
    }
    clauses
}

/// All but the last literal of a long clause fail.
fn failing(size: i64) -> Clauses {
    let mut clauses = vec![(1..=size).collect()];
    clauses.extend((1..size).flat_map(|it| [vec![-it, size + it], vec![-it, -size - it]]));
    clauses
}

fn wide_ands(size: i64) -> Clauses {
    let gate = |out: i64| {
        let base = (-size..0).chain([out]).collect();
        (1..=size).map(move |it| vec![-out, it]).chain([base])
    };
    gate(size + 1).chain(gate(size + 2)).collect()
}

/// About `size` binary clauses.
fn at_most_one(size: i64) -> Clauses {
    let pairs = |last: i64| (1..last).map(move |it| vec![-it, -last]);
    (2..=(2 * size).isqrt()).flat_map(pairs).collect()
}

/// The pigeons keep the search going until every technique has had a turn.
fn ticks_beside_pigeons(mut clauses: Clauses) -> u64 {
    let (used, holes) = (variable_count(&clauses) as i64, 7_i64);
    let sits = |pigeon, hole| used + pigeon * holes + hole + 1;
    for pigeon in 0..=holes {
        clauses.push((0..holes).map(|hole| sits(pigeon, hole)).collect());
        for other in 0..pigeon {
            clauses.extend((0..holes).map(|hole| vec![-sits(pigeon, hole), -sits(other, hole)]));
        }
    }
    let formula = formula(variable_count(&clauses), clauses);
    let outcome = solver::solve(&formula, Engine::Cdcl, &StopRequest::new());
    assert_eq!(outcome.answer, Answer::Unsatisfiable);
    outcome.statistics.ticks
}

#[test]
fn work_grows_no_faster_than_the_shape() {
    let shapes = [long, ladder, failing, wide_ands, at_most_one];
    for (place, shape) in shapes.into_iter().enumerate() {
        let [small, large] = [10_000, 100_000].map(|size| ticks_beside_pigeons(shape(size)));
        assert!(large < 20 * small, "shape {place}: {small}, {large}");
    }
}

/// The first is too large for the lookahead, and the second too hard.
#[test]
fn auto_walks_to_a_model_of_a_large_random_formula() {
    assert!(is_satisfiable(
        &random_formula(20_000, 78_000, 3, 1),
        Engine::Auto
    ));
    assert!(is_satisfiable(
        &random_formula(3000, 12_300, 3, 1),
        Engine::Auto
    ));
}

#[test]
fn a_lucky_decision_that_fails_on_the_first_level_gives_a_unit() {
    let mut clauses = wide_ands(1000);
    clauses.extend([vec![1001, 1002], vec![-1001, -1002]]);
    let outcome = solver::solve(&formula(1002, clauses), Engine::Cdcl, &StopRequest::new());
    assert_eq!(outcome.answer, Answer::Unsatisfiable);
    let counted = outcome.statistics;
    assert!(counted.failed_literals > 900 && counted.merged == 0 && counted.conflicts == 0);
}

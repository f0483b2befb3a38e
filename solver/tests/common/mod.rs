//! Formulas for tests and benchmarks.

#![allow(dead_code, reason = "each test file uses its own part")]

pub mod calls;
pub mod crafted;
pub mod lidrup;
pub mod structured;

use proptest::collection::vec;
use proptest::prelude::{Strategy, prop_oneof};
use proptest::test_runner::{Config, RngSeed};
use rand::seq::index::sample;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use solver::{Answer, Engine, Formula, Literal, StopRequest};

pub fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(2020),
        failure_persistence: None,
        ..Config::default()
    }
}

pub fn formula(variables: usize, clauses: impl IntoIterator<Item = Vec<i64>>) -> Formula {
    let literal = |number| Literal::from_dimacs(number).unwrap();
    let clause = |numbers: Vec<i64>| numbers.into_iter().map(literal).collect();
    Formula::new(variables, clauses.into_iter().map(clause).collect()).unwrap()
}

/// Uniform random k-SAT.
pub fn random_formula(variables: usize, clauses: usize, length: usize, seed: u64) -> Formula {
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    let mut clause = || {
        sample(&mut random, variables, length)
            .into_iter()
            .map(|variable| Literal::new(variable, random.random()).unwrap())
            .collect()
    };
    Formula::new(variables, (0..clauses).map(|_| clause()).collect()).unwrap()
}

/// Far beyond every engine. It has no structure, and one clause keeps it from looking random.
pub fn hard_formula() -> Formula {
    let random = random_formula(900, 4300, 3, 1);
    let clauses = random.iter().map(|it| it.map(Literal::to_dimacs).collect());
    formula(900, clauses.chain([vec![1, 2]]))
}

/// `x1 → x2 → ... → xn`.
pub fn chain(variables: i64) -> impl Iterator<Item = Vec<i64>> {
    (1..variables).map(|variable| vec![-variable, variable + 1])
}

/// One pigeon more than there are holes.
pub fn pigeonhole(holes: i64) -> Formula {
    let sits = |pigeon, hole| pigeon * holes + hole + 1;
    let mut clauses = Vec::new();
    for pigeon in 0..=holes {
        clauses.push((0..holes).map(|hole| sits(pigeon, hole)).collect());
        for other in 0..pigeon {
            clauses.extend((0..holes).map(|hole| vec![-sits(pigeon, hole), -sits(other, hole)]));
        }
    }
    formula((holes * (holes + 1)) as usize, clauses)
}

/// Has tautologies, repeated literals, unused variables and now and then an empty clause.
pub fn small_formula() -> impl Strategy<Value = Formula> {
    (1..=9_i64).prop_flat_map(|variables| {
        let literal = prop_oneof![1..=variables, -variables..=-1];
        let clause = prop_oneof![
            1 => vec(literal.clone(), 0..=1),
            10 => vec(literal.clone(), 2..=3),
            10 => vec(literal, 3..=7),
        ];
        vec(clause, 0..50).prop_map(move |clauses| formula(variables as usize, clauses))
    })
}

/// Hundreds of independent choices outweigh four clauses on `a` and `b` that contradict each other
/// if `guard` is true. `moms` looks at short clauses first, so only it sees them in time.
pub fn deep_formula(is_guard_forced: bool) -> Formula {
    let (guard, other, spare, a, b) = (1, 2, 3, 4, 5);
    // These lure the dive into making the guard true.
    let mut clauses = vec![vec![guard, other]];
    clauses.extend(vec![vec![guard, spare]; 10]);
    if is_guard_forced {
        clauses.push(vec![guard]);
    }
    // Propagation solves this chain at once, and local search practically never.
    clauses.extend([vec![6], vec![7]]);
    clauses.extend((6..298).map(|x| vec![-x, -(x + 1), x + 2]));
    clauses.extend((8..300).flat_map(|x| vec![vec![-x, 6, 7]; 3]));
    for x in (300..1500).step_by(3) {
        for sign in [1, -1] {
            clauses.extend(vec![vec![sign * x, sign * (x + 1), sign * (x + 2)]; 24]);
        }
    }
    clauses.extend([(a, b), (a, -b), (-a, b), (-a, -b)].map(|(a, b)| vec![-guard, a, b]));
    formula(1500, clauses)
}

pub fn dimacs(formula: &Formula) -> Vec<u8> {
    let mut text = Vec::new();
    formula.write_dimacs(&mut text).unwrap();
    text
}

/// Independent of the library's own model checker.
pub fn satisfies(formula: &Formula, holds: impl Fn(usize, bool) -> bool) -> bool {
    let is_true = |literal: &Literal| holds(literal.variable(), literal.is_positive());
    formula
        .iter()
        .all(|mut clause| clause.any(|it| is_true(&it)))
}

/// The engine's answer, with its model checked.
pub fn is_satisfiable(formula: &Formula, engine: Engine) -> bool {
    let outcome = solver::solve(formula, engine, &StopRequest::new());
    let counted = outcome.statistics;
    assert_eq!((counted.fallbacks, counted.refusals), (0, 0), "{engine:?}");
    match outcome.answer {
        Answer::Satisfiable(model) => {
            assert_eq!(model.len(), formula.variable_count());
            assert!(satisfies(formula, |variable, value| model[variable] == value));
            true
        }
        Answer::Unsatisfiable => false,
        Answer::Stopped => panic!("{engine:?} stopped unasked"),
    }
}

/// What the checker takes a proof in this format for, if it has no witness.
pub fn told_by_content(format: solver::ProofFormat) -> solver::ProofFormat {
    use solver::ProofFormat::*;
    match format {
        LsrText => LratText,
        Dsr => Drat,
        DsrText => DratText,
        other => other,
    }
}

//! Formulas for tests and benchmarks.

#![allow(dead_code, reason = "each test file uses its own part")]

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

pub fn dimacs(formula: &Formula) -> Vec<u8> {
    let mut text = Vec::new();
    formula.write_dimacs(&mut text).unwrap();
    text
}

/// Independent of the library's own model checker.
pub fn satisfies(formula: &Formula, holds: impl Fn(usize, bool) -> bool) -> bool {
    let is_true = |literal: &Literal| holds(literal.variable(), literal.is_positive());
    (formula.clauses().iter()).all(|clause| clause.iter().any(is_true))
}

/// The engine's answer, with its model checked.
pub fn is_satisfiable(formula: &Formula, engine: Engine) -> bool {
    match solver::solve(formula, engine, &StopRequest::new()).answer {
        Answer::Satisfiable(model) => {
            assert_eq!(model.len(), formula.variable_count());
            assert!(satisfies(formula, |variable, value| model[variable] == value));
            true
        }
        Answer::Unsatisfiable => false,
        Answer::Stopped => panic!("{engine:?} stopped unasked"),
    }
}

//! Seeded sequences of calls to the incremental solver, each held against an oracle.

use std::cell::Cell;

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use solver::{Limits, Literal, Options, Solver, Statistics, Verdict};

use super::structured::{Clauses, clause, random_options, structured, variable_count};

pub fn literals(numbers: &[i64]) -> Vec<Literal> {
    numbers.iter().map(|&it| it.try_into().unwrap()).collect()
}

/// How many calls gave a model, how many had failed assumptions, and how many refuted the clauses.
#[derive(Default)]
pub struct Tally {
    pub models: u64,
    pub cores: u64,
    pub refutations: u64,
}

/// Checks the calls on a solver with random options.
pub fn check_calls(
    seed: u64,
    size: i64,
    has_model: impl Fn(&Clauses) -> bool,
    tally: &mut Tally,
) -> Statistics {
    check_calls_on(Solver::with_options, seed, size, has_model, tally).0
}

/// Adds a structured formula piece by piece, with calls and stray clauses in between. A model speaks
/// for itself, so `has_model` is asked only about the clauses and the failed assumptions.
pub fn check_calls_on(
    make: impl FnOnce(&Options) -> Solver,
    seed: u64,
    size: i64,
    has_model: impl Fn(&Clauses) -> bool,
    tally: &mut Tally,
) -> (Statistics, Clauses) {
    let random = &mut ChaCha8Rng::seed_from_u64(seed);
    let mut waiting = structured(size, random);
    let variables = variable_count(&waiting) as i64 + 1;
    let mut solver = make(&random_options(random));
    let mut added = Clauses::new();
    for call in 0..40 {
        let kept = waiting.len() - waiting.len() / if call == 0 { 2 } else { 8 };
        let mut new = waiting.split_off(kept);
        if random.random_ratio(1, 4) {
            new.push(clause(variables, random.random_range(2..6), random));
        }
        for numbers in new {
            solver.add_clause(&literals(&numbers)).unwrap();
            added.push(numbers);
        }
        // Variables that were once assumed are never eliminated, so the first calls assume few.
        let assumed = clause(variables, random.random_range(0..=1 + call / 4), random);
        let case = format!("seed {seed}, call {call}");
        disturb(&mut solver, variables, random);
        // A stop at any poll must leave a state from which the next call can go on.
        let polls = Cell::new(
            random
                .random_ratio(1, 4)
                .then(|| random.random_range(0..8) * random.random_range(1..12)),
        );
        let terminate = || {
            polls
                .replace(polls.get().map(|it| it - 1))
                .is_some_and(|it| it <= 0)
        };
        match solver.solve_within(&literals(&assumed), Limits::none().terminate(&terminate)) {
            Verdict::Satisfiable => {
                let model = solver.model().unwrap();
                let holds = |&it: &i64| model[it.unsigned_abs() as usize - 1] == (it > 0);
                assert!(assumed.iter().all(holds), "{case}");
                assert!(added.iter().all(|it| it.iter().any(holds)), "{case}");
                assert_eq!(
                    (model.len(), solver.failed_assumptions()),
                    (solver.variable_count(), &[][..])
                );
                tally.models += 1;
            }
            Verdict::Unsatisfiable => {
                let failed: Vec<i64> = solver
                    .failed_assumptions()
                    .iter()
                    .map(|&it| it.into())
                    .collect();
                assert!(failed.iter().all(|it| assumed.contains(it)), "{case}");
                let units = failed.iter().map(|&it| vec![it]);
                assert!(
                    !has_model(&added.iter().cloned().chain(units).collect()),
                    "{case}"
                );
                if failed.is_empty() {
                    tally.refutations += 1;
                    break;
                }
                tally.cores += 1;
            }
            Verdict::Stopped => assert!(polls.get().is_some_and(|it| it < 0), "{case}"),
        }
    }
    let counted = solver.statistics();
    assert_eq!((counted.fallbacks, counted.refusals), (0, 0), "seed {seed}");
    (counted, added)
}

/// Now and then, one of the calls that must change no answer.
fn disturb(solver: &mut Solver, variables: i64, random: &mut ChaCha8Rng) {
    let some = literals(&clause(variables, 2, random));
    match random.random_range(0..40) {
        0 => solver.set_phase(some[0]),
        1 => solver.clear_phase(some[0]),
        2 => solver.set_options(&random_options(random)),
        3 | 4 => drop(solver.propagate(&some)),
        5 | 6 => drop(solver.fixed_literals()),
        _ => {}
    }
}

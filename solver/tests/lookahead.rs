//! The `lookahead` engine on formulas that get past its first dive.

mod common;

use common::{deep_formula, formula, is_satisfiable, pigeonhole, random_formula};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use solver::{Answer, Engine, Formula, Options, Outcome, StopRequest};

/// The dive backtracks at most once for this many clauses.
const CLAUSES_PER_BACKTRACK: usize = 200;
/// Below this depth the engine starts again with `moms`.
const MOST_DEPTH: u64 = 256;

fn solve(formula: &Formula, engine: Engine) -> Outcome {
    solver::solve(formula, engine, &StopRequest::new())
}

fn random_clauses(variables: usize, count: usize, length: usize, seed: u64) -> Vec<Vec<i64>> {
    let formula = random_formula(variables, count, length, seed);
    formula
        .iter()
        .map(|clause| clause.map(i64::from).collect())
        .collect()
}

/// Holds the engine against `moms` on a family, which must have both answers and reach the lanes.
#[track_caller]
fn assert_agrees(family: impl Fn(u64) -> Formula) {
    let (mut satisfiable, mut refuted_in_lanes) = (0, 0);
    for seed in 0..30 {
        let formula = family(seed);
        let answer = is_satisfiable(&formula, Engine::Lookahead);
        assert_eq!(answer, is_satisfiable(&formula, Engine::Moms), "{seed}");
        // To refute a formula, the dive must take back each of its decisions.
        let backtracks = (formula.clause_count() / CLAUSES_PER_BACKTRACK) as u64;
        let is_beyond_dive = match backtracks {
            0 => solve(&formula, Engine::Moms).decisions > 0,
            _ => solve(&formula, Engine::Lookahead).decisions > backtracks,
        };
        satisfiable += usize::from(answer);
        refuted_in_lanes += usize::from(!answer && is_beyond_dive);
    }
    assert!(
        satisfiable >= 3 && refuted_in_lanes >= 3,
        "{satisfiable} are satisfiable and {refuted_in_lanes} refuted in the lanes"
    );
}

#[test]
fn thresholds_of_each_clause_length() {
    assert_agrees(|seed| random_formula(130, 180, 2, seed));
    assert_agrees(|seed| random_formula(100, 430, 3, seed));
    assert_agrees(|seed| random_formula(40, 400, 4, seed));
    assert_agrees(|seed| random_formula(24, 520, 5, seed));
    assert_agrees(|seed| random_formula(19, 840, 6, seed));
    assert_agrees(|seed| random_formula(16, 1430, 7, seed));
}

#[test]
fn mixed_lengths() {
    assert_agrees(|seed| {
        let parts = [(20, 2), (240, 3), (200, 4), (100, 5), (50, 9), (5, 40)];
        let part = |(count, length)| random_clauses(90, count, length, 64 * seed + length as u64);
        formula(90, parts.into_iter().flat_map(part))
    });
}

#[test]
fn tautologies_repeats_and_units() {
    assert_agrees(|seed| {
        let random = &mut ChaCha8Rng::seed_from_u64(seed);
        let mut clauses = random_clauses(110, 450, 3, seed);
        for clause in clauses.iter_mut().step_by(7) {
            clause.push(clause[0]);
        }
        for length in (1..=4).cycle().take(40) {
            let mut clause = random_clauses(110, 1, length, random.random()).remove(0);
            clause.push(-clause[0]);
            clauses.push(clause);
        }
        clauses.extend(random_clauses(110, 3, 1, random.random()));
        formula(110, clauses)
    });
}

/// A block of a node has room for 8 variables, and a batch probes 8.
#[test]
fn variable_counts_around_multiples_of_8() {
    for multiple in [16, 24, 96] {
        for variables in multiple - 1..=multiple + 1 {
            assert_agrees(|seed| random_formula(variables, variables * 17 / 4 + 6, 3, seed));
        }
    }
}

#[test]
fn sparse_variable_numbers() {
    assert_agrees(|seed| {
        let spread = |clause: Vec<i64>| clause.iter().map(|it| it * it.abs()).collect();
        let clauses = random_clauses(100, 430, 3, seed);
        formula(10_007, clauses.into_iter().map(spread))
    });
}

/// A score can name only 65,536 variables.
#[test]
fn a_hard_part_is_found_after_many_easy_variables() {
    const EASY: i64 = 66_000;
    let mut clauses: Vec<_> = (1..EASY)
        .step_by(3)
        .map(|x| vec![x, x + 1, x + 2])
        .collect();
    let shifted = |clause: Vec<i64>| clause.iter().map(|it| it + EASY * it.signum()).collect();
    clauses.extend(random_clauses(100, 500, 3, 0).into_iter().map(shifted));
    let formula = formula(EASY as usize + 100, clauses);
    let outcome = solve(&formula, Engine::Lookahead);
    assert_eq!(outcome.answer, Answer::Unsatisfiable);
    assert!(outcome.decisions < MOST_DEPTH, "{}", outcome.decisions);
}

#[test]
fn a_tree_that_is_too_deep_is_left_to_moms() {
    for is_guard_forced in [false, true] {
        let formula = deep_formula(is_guard_forced);
        assert_eq!(is_satisfiable(&formula, Engine::Moms), !is_guard_forced);
        let moms = solve(&formula, Engine::Moms);
        for threads in [1, 2] {
            let options = Options::default().threads(threads).unwrap();
            let stop = StopRequest::new();
            let ours = solver::solve_with(&formula, Engine::Lookahead, &options, &stop);
            assert!(ours.answer == moms.answer, "the model is not that of moms");
            assert!(ours.decisions >= moms.decisions + MOST_DEPTH);
        }
    }
}

#[test]
fn it_is_deterministic() {
    for seed in 0..10 {
        let formula = random_formula(150, 640, 3, seed);
        let run = || solve(&formula, Engine::Lookahead);
        let on_another_thread = std::thread::scope(|scope| scope.spawn(run).join().unwrap());
        assert_eq!(run(), on_another_thread);
    }
}

/// Bad weights or a needless fallback would leave every answer right.
#[test]
fn it_needs_far_fewer_decisions_than_moms() {
    let total = |engine| -> u64 {
        let decisions = |seed| solve(&random_formula(150, 660, 3, seed), engine).decisions;
        (0..10).map(decisions).sum()
    };
    let (ours, moms) = (total(Engine::Lookahead), total(Engine::Moms));
    assert!(ours > 0 && 4 * ours < moms, "{ours} against {moms}");
}

#[test]
fn a_large_easy_formula_is_solved() {
    let formula = random_formula(200_000, 400_000, 3, 0);
    assert!(is_satisfiable(&formula, Engine::Lookahead));
}

#[test]
fn a_stop_request_ends_a_search_in_the_lanes() {
    let formula = pigeonhole(14);
    let backtracks = formula.clause_count() / CLAUSES_PER_BACKTRACK;
    let most_of_dive = (formula.variable_count() + backtracks) as u64;
    // Waits longer each time, until the request comes after the dive.
    let is_stopped_in_lanes = (0..14).any(|doublings| {
        let stop = StopRequest::new();
        let outcome = std::thread::scope(|scope| {
            let search = scope.spawn(|| solver::solve(&formula, Engine::Lookahead, &stop));
            std::thread::sleep(std::time::Duration::from_millis(1 << doublings));
            stop.request();
            search.join().unwrap()
        });
        assert_eq!(outcome.answer, Answer::Stopped);
        outcome.decisions > most_of_dive
    });
    assert!(is_stopped_in_lanes);
}

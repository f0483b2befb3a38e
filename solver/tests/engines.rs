//! Every engine against brute force, and on formulas whose answer is known by construction.

mod common;

use common::{
    chain, formula, is_satisfiable, pigeonhole, random_formula, satisfies, seeded, small_formula,
};
use proptest::collection::vec;
use proptest::prelude::*;
use solver::{Answer, Engine, Formula, FormulaError, Literal, MAX_VARIABLES, StopRequest};

fn assert_all_answer(formula: &Formula, expected: bool) {
    for &engine in Engine::ALL {
        assert_eq!(is_satisfiable(formula, engine), expected, "{engine:?}");
    }
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn engines_agree_with_brute_force(formula in small_formula()) {
        let expected = (0..1_u32 << formula.variable_count())
            .any(|bits| satisfies(&formula, |variable, value| (bits >> variable & 1 == 1) == value));
        assert_all_answer(&formula, expected);
    }

    #[test]
    fn the_model_checker_is_exact_on_partial_assignments(
        formula in small_formula(),
        assignment in vec(proptest::option::weighted(0.9, any::<bool>()), 0..12),
    ) {
        let holds = |variable, value| assignment.get(variable) == Some(&Some(value));
        prop_assert_eq!(formula.is_satisfied_by(&assignment), satisfies(&formula, holds));
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn gaps_between_the_variables_change_no_answer(dense in small_formula(), gap in 1..3000_i64) {
        let spread = dense.iter().map(|clause| clause.map(|it| it.to_dimacs() * gap).collect());
        assert_all_answer(&formula(27_000, spread), is_satisfiable(&dense, Engine::Paper));
    }
}

#[test]
fn engines_agree_at_the_threshold() {
    for (variables, clauses, length) in [(80, 80, 2), (70, 300, 3), (30, 297, 4), (18, 380, 5)] {
        for seed in 0..40 {
            let formula = random_formula(variables, clauses, length, seed);
            assert_all_answer(&formula, is_satisfiable(&formula, Engine::Paper));
        }
    }
}

#[test]
fn degenerate_formulas() {
    assert_all_answer(&formula(0, []), true);
    assert_all_answer(&formula(5, []), true);
    assert_all_answer(&formula(0, [vec![]]), false);
    assert_all_answer(&pigeonhole(6), false);
}

#[test]
fn a_chain_of_a_million_implications() {
    let last = 1_000_000;
    let forced = || chain(last).chain([vec![1]]);
    assert_all_answer(&formula(last as usize, forced()), true);
    let refuted = forced().chain([vec![-last]]);
    assert_all_answer(&formula(last as usize, refuted), false);
}

#[test]
fn a_chain_without_a_unit_takes_few_decisions_in_either_direction() {
    for sign in [1, -1] {
        let links = chain(100_000).map(|link| vec![sign * link[0], sign * link[1]]);
        let outcome = solver::solve(&formula(100_000, links), Engine::Moms, &StopRequest::new());
        assert!(matches!(outcome.answer, Answer::Satisfiable(_)));
        assert!(outcome.decisions < 100, "{}", outcome.decisions);
    }
}

#[test]
fn thousands_of_decision_levels_fit_a_small_stack() {
    let pairs = formula(10_000, (1..=5_000).map(|n| vec![2 * n - 1, 2 * n]));
    let thread = std::thread::Builder::new().stack_size(128 << 10);
    let search = thread.spawn(move || assert_all_answer(&pairs, true));
    search.unwrap().join().unwrap();
}

#[test]
fn a_clause_of_many_literals() {
    let last = 200_000;
    let units = (1..last).map(|variable| vec![-variable]);
    let clauses = units.chain([(1..=last).rev().collect()]);
    assert_all_answer(&formula(last as usize, clauses), true);
}

#[test]
fn a_stop_request_ends_the_search() {
    for &engine in Engine::ALL {
        let stop = StopRequest::new();
        std::thread::scope(|scope| {
            let search = scope.spawn(|| solver::solve(&common::hard_formula(), engine, &stop));
            stop.request();
            assert_eq!(search.join().unwrap().answer, Answer::Stopped);
        });
    }
}

#[test]
fn ill_formed_formulas_cannot_be_made() {
    let third = Literal::from_dimacs(-3).unwrap();
    assert_eq!(
        Formula::new(2, vec![vec![third]]),
        Err(FormulaError::UndeclaredVariable(third))
    );
    assert_eq!(
        Formula::new(MAX_VARIABLES + 1, vec![]),
        Err(FormulaError::TooManyVariables)
    );
    for number in [0, i64::MIN, i64::MAX, MAX_VARIABLES as i64 + 1] {
        assert_eq!(Literal::from_dimacs(number), None);
    }
}

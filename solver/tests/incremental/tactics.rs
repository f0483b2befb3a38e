//! What a solver does so that sequences of calls are quick.

use solver::{Answer, Formula, Limits, Options, Verdict};

use crate::common::calls::literals;
use crate::common::{pigeonhole, random_formula};
use crate::{failed, solve, solver_of};

#[test]
fn the_lookahead_takes_over_on_random_clauses_and_agrees() {
    let (mut with, mut without) = (0, 0);
    for seed in 0..6 {
        let formula = random_formula(170, 715, 3, seed);
        let (mut solver, mut learner) = (solver_of(&formula), solver_of(&formula));
        learner.set_options(&Options::default().lookahead(false));
        for assumed in [&[1, -2][..], &[-1], &[1, 2], &[]] {
            let verdict = solver.solve_within(&literals(assumed), Limits::none());
            assert_eq!(
                verdict,
                learner.solve_within(&literals(assumed), Limits::none())
            );
            let known = solver.statistics().conflicts;
            assert_eq!(
                solver.solve_within(&literals(assumed), Limits::none()),
                verdict
            );
            assert!(verdict == Verdict::Satisfiable || solver.statistics().conflicts == known);
        }
        with += solver.statistics().ticks;
        without += learner.statistics().ticks;
    }
    assert!(2 * with < without, "{with} and {without} ticks");
}

#[test]
fn a_call_with_a_limit_stays_with_clause_learning() {
    let mut solver = solver_of(&random_formula(300, 1400, 3, 1));
    assert_eq!(
        solver.solve_within(&[], Limits::none().conflicts(5000)),
        Verdict::Stopped
    );
    assert!(solver.statistics().conflicts < 5100);
}

#[test]
fn only_a_search_that_outlasts_its_opening_simplifies_even_in_slices() {
    let mut solver = solver_of(&pigeonhole(14));
    solver.set_options(&Options::default().eliminate_init(10).unwrap());
    for first in 1..10 {
        solver.solve_within(&literals(&[-first]), Limits::none().conflicts(100));
    }
    assert_eq!(solver.statistics().eliminations, 0);
    for _ in 0..3 {
        solver.solve_within(&[], Limits::none().conflicts(100));
    }
    assert_eq!(solver.statistics().eliminations, 1);
}

#[test]
fn repeated_clauses_do_not_slow_later_calls() {
    let mut solver = solver_of(&Formula::from_clauses([[1, 2, 3]]).unwrap());
    let [early, _, late] = [(); 3].map(|()| {
        let before = solver.statistics().ticks;
        for _ in 0..5000 {
            assert_eq!(solve(&mut solver, &[-1, -2, -3]), Answer::Unsatisfiable);
            solver.add_clause(&literals(&[1, 2, 3])).unwrap();
        }
        solver.statistics().ticks - before
    });
    assert!(late < 2 * early, "{early} and {late} ticks");
}

#[test]
fn a_core_loses_what_propagation_can_do_without() {
    // In the given order, 1 implies 5 before 3 does.
    let clauses = [
        vec![-1, 5],
        vec![-3, 5],
        vec![-3, 6],
        vec![-2, -5, -6, 7],
        vec![-2, -6, -7],
    ];
    let assumed = Vec::from_iter((10..100).chain([1, 2, 3]));
    let mut solver = solver_of(&Formula::from_clauses(clauses).unwrap());
    assert_eq!(failed(&mut solver, &assumed), [2, 3]);
    solver.set_options(&Options::default().shrink_core(false));
    assert_eq!(failed(&mut solver, &assumed), [1, 2, 3]);
}

#[test]
fn the_assumption_that_became_false_first_is_the_one_that_fails() {
    let mut solver = solver_of(&Formula::from_clauses([vec![-1, -4], vec![-1, -2, -3]]).unwrap());
    assert_eq!(failed(&mut solver, &[1, 2, 3, 4]), [1, 4]);
}

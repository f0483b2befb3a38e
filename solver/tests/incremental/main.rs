//! The incremental solver.

mod certificates;
#[path = "../common/mod.rs"]
mod common;
mod consequences;
mod control;
mod interruption;
mod tactics;

use std::thread;

use common::calls::{Tally, check_calls, literals};
use common::structured::{Clauses, clause};
use common::{pigeonhole, random_formula};
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;
use solver::{Answer, Formula, FormulaError, Literal, MAX_VARIABLES, Options, Solver, StopRequest};

fn solver_of(formula: &Formula) -> Solver {
    let mut solver = Solver::new();
    solver.add_formula(formula).unwrap();
    solver
}

fn solve(solver: &mut Solver, assumed: &[i64]) -> Answer {
    solver.solve_assuming(&literals(assumed), &StopRequest::new())
}

fn failed(solver: &mut Solver, assumed: &[i64]) -> Vec<i64> {
    assert_eq!(solve(solver, assumed), Answer::Unsatisfiable);
    (solver.failed_assumptions().iter().map(|it| it.to_dimacs())).collect()
}

/// Tries both values of each variable in turn.
fn has_model(clauses: &Clauses) -> bool {
    let Some(shortest) = clauses.iter().min_by_key(|it| it.len()) else {
        return true;
    };
    let given = |literal: i64| -> Clauses {
        let open = clauses.iter().filter(|it| !it.contains(&literal));
        open.map(|it| it.iter().copied().filter(|&it| it != -literal).collect())
            .collect()
    };
    (shortest.first()).is_some_and(|&it| has_model(&given(it)) || has_model(&given(-it)))
}

#[test]
fn sequences_of_calls_agree_with_brute_force() {
    let mut tally = Tally::default();
    let (mut restored, mut repairs) = (0, 0);
    for seed in 0..600 {
        let counted = check_calls(seed, 14, has_model, &mut tally);
        restored += counted.restored;
        repairs += counted.repairs;
    }
    let counts = [tally.models, tally.cores, restored, repairs];
    assert!(counts.iter().all(|&it| it > 200), "{counts:?}");
}

#[test]
fn only_the_assumptions_at_fault_fail() {
    let mut solver =
        solver_of(&Formula::from_clauses([vec![-1, 2], vec![-2, -3, 4], vec![5]]).unwrap());
    assert_eq!(failed(&mut solver, &[7, 1, 2, 3, 8, -4, 9]), [1, 3, -4]);
    assert_eq!(failed(&mut solver, &[1, -5]), [-5]);
    assert_eq!(failed(&mut solver, &[1, 6, 6, -6]), [6, -6]);
    assert!(matches!(solve(&mut solver, &[1, 3]), Answer::Satisfiable(model) if model.len() == 9));
    assert_eq!(solver.failed_assumptions(), []);
    solver.add_clause(&[]).unwrap();
    assert_eq!(failed(&mut solver, &[1]), [0; 0]);
}

#[test]
fn a_new_solver_has_the_empty_model() {
    assert_eq!(
        solve(&mut Solver::new(), &[]),
        Answer::Satisfiable(Vec::new())
    );
}

#[test]
fn a_model_has_each_variable_that_was_assumed_or_reserved() {
    let mut solver = Solver::new();
    assert_eq!(
        solve(&mut solver, &[-4]),
        Answer::Satisfiable(vec![false; 4])
    );
    solver.reserve(6).unwrap();
    solver.reserve(2).unwrap();
    let refusal = solver.reserve(MAX_VARIABLES + 1);
    assert_eq!(refusal, Err(FormulaError::TooManyVariables));
    assert_eq!(solve(&mut solver, &[]), Answer::Satisfiable(vec![false; 6]));
    solver.add_clause(&literals(&[5])).unwrap();
    assert_eq!(failed(&mut solver, &[6, -5]), [-5]);
    assert!(
        matches!(solve(&mut solver, &[6]), Answer::Satisfiable(model) if model[4..] == [true; 2])
    );
}

#[test]
fn learned_clauses_are_kept() {
    let mut solver = Solver::new();
    let guard = Literal::try_from(100).unwrap();
    for clause in pigeonhole(6).iter() {
        solver
            .add_clause(&Vec::from_iter(clause.chain([!guard])))
            .unwrap();
    }
    assert_eq!(failed(&mut solver, &[100]), [100]);
    let conflicts = solver.statistics().conflicts;
    assert_eq!(failed(&mut solver, &[100]), [100]);
    assert!(conflicts > 100 && solver.statistics().conflicts <= conflicts + 1);
}

#[test]
fn eliminated_variables_come_back() {
    let mut options = Options::default().opening(0).unwrap();
    options.set("eliminateinit", 1).unwrap();
    options.set("eliminateint", 1).unwrap();
    let mut solver = Solver::with_options(&options);
    solver.add_formula(&random_formula(100, 400, 3, 1)).unwrap();
    solver
        .add_formula(&Formula::from_clauses((101..120).map(|it| [-it, it + 1])).unwrap())
        .unwrap();
    assert!(matches!(solve(&mut solver, &[]), Answer::Satisfiable(_)));
    assert!(solver.statistics().eliminated >= 19);
    assert_eq!(failed(&mut solver, &[103, -117]), [103, -117]);
    solver.add_clause(&literals(&[-119])).unwrap();
    assert_eq!(failed(&mut solver, &[102]), [102]);
    assert!(solver.statistics().restored > 0);
}

#[test]
fn it_moves_to_a_thread_is_stopped_and_goes_on() {
    let (mut solver, stop) = (solver_of(&pigeonhole(14)), StopRequest::new());
    thread::scope(|scope| {
        let search = scope.spawn(|| solver.solve(&stop));
        thread::sleep(std::time::Duration::from_millis(50));
        stop.request();
        assert_eq!(search.join().unwrap(), Answer::Stopped);
    });
    assert_eq!(solve(&mut solver, &[1, 15]), Answer::Unsatisfiable);
}

#[test]
fn the_work_of_easy_calls_does_not_grow_with_the_formula() {
    let [small, large] = [1000, 50_000].map(|variables| {
        let mut solver = solver_of(&random_formula(variables, 2 * variables, 3, 1));
        solve(&mut solver, &[]);
        let before = solver.statistics().ticks;
        let random = &mut ChaCha8Rng::seed_from_u64(1);
        for _ in 0..2000 {
            solve(&mut solver, &clause(variables as i64, 2, random));
        }
        solver.statistics().ticks - before
    });
    assert!(large < 2 * small, "{small} and {large} ticks");
}

#[test]
fn the_last_variable_is_like_any_other() {
    let last = MAX_VARIABLES as i64;
    let mut solver = solver_of(&Formula::from_clauses([[-1, last]]).unwrap());
    assert_eq!(failed(&mut solver, &[1, -last]), [1, -last]);
    assert!(
        matches!(solve(&mut solver, &[1]), Answer::Satisfiable(model) if model[MAX_VARIABLES - 1])
    );
    assert!(solver.statistics().decisions < 10);
}

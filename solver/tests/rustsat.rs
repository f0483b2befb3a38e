//! The solver behind RustSAT's traits.

mod common;

use std::collections::BTreeSet;
use std::thread;

use rustsat::encodings::card::{BoundUpper, Totalizer};
use rustsat::instances::{BasicVarManager, ManageVars, SatInstance};
use rustsat::solvers::{
    ControlSignal, GetInternalStats, Interrupt, InterruptSolver, Learn, LimitConflicts,
    LimitDecisions, PhaseLit, Propagate, Solve, SolveIncremental, SolveStats, SolverResult,
    SolverState, StateError, Terminate,
};
use rustsat::types::{Lit, TernaryVal, Var};
use rustsat::{clause, lit, var};
use solver::rustsat::{Solver, SolverWithCallbacks};

fn state_of(error: anyhow::Error) -> SolverState {
    error.downcast::<StateError>().unwrap().actual_state
}

#[test]
fn a_model_or_a_core_is_there_until_the_next_clause() {
    let mut solver = Solver::default();
    solver.extend([
        clause![!lit![0], lit![1]],
        clause![!lit![1], lit![2], lit![3]],
    ]);
    assert_eq!(
        state_of(solver.lit_val(lit![0]).unwrap_err()),
        SolverState::Input
    );
    assert_eq!(
        solver.solve_assumps(&[lit![0], !lit![2]]).unwrap(),
        SolverResult::Sat
    );
    let values = [lit![1], !lit![3], lit![9]].map(|it| solver.lit_val(it).unwrap());
    assert_eq!(
        values,
        [TernaryVal::True, TernaryVal::False, TernaryVal::DontCare]
    );
    assert_eq!(state_of(solver.core().unwrap_err()), SolverState::Sat);
    let assumed = [lit![4], lit![0], !lit![1]];
    assert_eq!(solver.solve_assumps(&assumed).unwrap(), SolverResult::Unsat);
    assert_eq!(solver.core().unwrap(), [!lit![0], lit![1]]);
    solver.add_unit(lit![2]).unwrap();
    assert_eq!(state_of(solver.core().unwrap_err()), SolverState::Input);
    let counts = solver.stats();
    assert_eq!((counts.n_sat, counts.n_unsat, counts.n_clauses), (1, 1, 3));
    assert_eq!(
        (counts.max_var, counts.avg_clause_len),
        (Some(var![4]), 2.0)
    );
}

#[test]
fn a_totalizer_finds_the_least_cover_of_a_cycle() {
    let nodes: Vec<Lit> = (0..9).map(Lit::positive).collect();
    let mut solver = Solver::default();
    solver.extend((0..9).map(|it| clause![nodes[it], nodes[(it + 1) % 9]]));
    let mut variables = BasicVarManager::default();
    variables.increase_next_free(var![9]);
    let mut counter = Totalizer::from_iter(nodes);
    counter
        .encode_ub(0..=9, &mut solver, &mut variables)
        .unwrap();
    let suffices = |&it: &usize| {
        solver
            .solve_assumps(&counter.enforce_ub(it).unwrap())
            .unwrap()
            == SolverResult::Sat
    };
    assert_eq!((0..9).find(suffices), Some(5));
    assert!(solver.propagations() > 0);
}

#[test]
fn an_interrupt_ends_one_call() {
    let mut inner = solver::Solver::new();
    inner.add_formula(&common::pigeonhole(14)).unwrap();
    let mut solver = Solver::from(inner);
    let interrupter = solver.interrupter();
    thread::scope(|scope| {
        scope.spawn(|| interrupter.interrupt());
        assert_eq!(solver.solve().unwrap(), SolverResult::Interrupted);
    });
    assert_eq!(
        solver.solve_assumps(&[lit![0], lit![14]]).unwrap(),
        SolverResult::Unsat
    );
}

#[test]
fn a_variable_past_the_limit_is_an_error_and_its_clause_is_not_forgotten() {
    let huge = Lit::positive(solver::MAX_VARIABLES as u32);
    let mut solver = Solver::default();
    assert!(solver.add_unit(huge).is_err() && solver.solve_assumps(&[huge]).is_err());
    assert_eq!(solver.solve().unwrap(), SolverResult::Sat);
    solver.extend([clause![huge]]);
    assert!(
        solver
            .solve()
            .unwrap_err()
            .to_string()
            .contains("100000001 is no literal")
    );
}

#[test]
fn no_model_outlasts_a_call_that_fails() {
    let huge = Lit::positive(solver::MAX_VARIABLES as u32);
    let failures: [fn(&mut Solver, Lit); 2] = [
        |solver, huge| assert!(solver.solve_assumps(&[huge]).is_err()),
        |solver, huge| solver.extend([clause![huge]]),
    ];
    for fail in failures {
        let mut solver = Solver::default();
        solver.add_unit(lit![0]).unwrap();
        assert_eq!(solver.solve().unwrap(), SolverResult::Sat);
        fail(&mut solver, huge);
        let error = solver.lit_val(lit![0]).unwrap_err();
        assert_eq!(state_of(error), SolverState::Input);
    }
}

#[test]
fn statistics_count_the_clauses_from_before_wrapping() {
    let mut inner = solver::Solver::new();
    let formula = solver::Formula::from_clauses([[1, 2, 3], [-1, 2, 4]]).unwrap();
    inner.add_formula(&formula).unwrap();
    assert_eq!(Solver::from(inner).stats().avg_clause_len, 3.0);
    assert_eq!(Solver::default().stats().avg_clause_len, 0.0);
}

/// Makes the calls of RustSAT's `enumerator` tool.
fn all_models(dimacs: &str) -> Vec<Vec<Lit>> {
    let instance: SatInstance = SatInstance::from_dimacs(&mut dimacs.as_bytes()).unwrap();
    let (clauses, variables) = instance.into_cnf();
    let last = variables.max_var().unwrap();
    let mut solver = Solver::default();
    solver.reserve(last).unwrap();
    solver.add_cnf(clauses).unwrap();
    let mut models = Vec::new();
    while solver.solve().unwrap() == SolverResult::Sat {
        let model = Vec::from_iter(solver.solution(last).unwrap());
        (solver.add_clause(model.iter().map(|&it| !it).collect())).unwrap();
        models.push(model);
    }
    models
}

#[test]
fn enumeration_finds_both_values_of_a_variable_in_no_clause() {
    for (dimacs, variables, count) in [
        ("p cnf 4 1\n1 2 0\n", 4, 12),
        ("p cnf 5 2\n-2 0\n2 4 0\n", 5, 8),
        ("p cnf 3 0\n", 3, 8),
        ("p cnf 3 2\n1 0\n-1 0\n", 3, 0),
    ] {
        let models = all_models(dimacs);
        assert!(models.iter().all(|it| it.len() == variables), "{dimacs}");
        let distinct = BTreeSet::from_iter(&models).len();
        assert_eq!((models.len(), distinct), (count, count), "{dimacs}");
    }
}

#[test]
fn reserving_raises_the_largest_variable_and_keeps_the_answer() {
    let mut solver = Solver::default();
    solver.add_unit(lit![2]).unwrap();
    assert_eq!(solver.solve().unwrap(), SolverResult::Sat);
    solver.reserve(var![5]).unwrap();
    solver.reserve(var![0]).unwrap();
    let huge = Var::new(solver::MAX_VARIABLES as u32);
    assert!(solver.reserve(huge).is_err());
    assert_eq!(solver.max_var(), Some(var![5]));
    assert_eq!(solver.lit_val(lit![2]).unwrap(), TernaryVal::True);
    assert_eq!(solver.solve().unwrap(), SolverResult::Sat);
    assert_eq!(solver.full_solution().unwrap().iter().count(), 6);
}

fn holding(formula: &solver::Formula) -> solver::Solver {
    let mut inner = solver::Solver::new();
    inner.add_formula(formula).unwrap();
    inner
}

#[test]
fn limits_hold_until_they_are_removed() {
    let mut solver = Solver::from(holding(&common::pigeonhole(6)));
    solver.limit_conflicts(Some(5)).unwrap();
    assert_eq!(
        [(); 2].map(|()| solver.solve().unwrap()),
        [SolverResult::Interrupted; 2]
    );
    solver.limit_conflicts(None).unwrap();
    solver.limit_decisions(Some(5)).unwrap();
    assert_eq!(solver.clone().solve().unwrap(), SolverResult::Interrupted);
    solver.limit_decisions(None).unwrap();
    assert_eq!(solver.solve().unwrap(), SolverResult::Unsat);
}

#[test]
fn callbacks_may_borrow() {
    let mut lengths = BTreeSet::new();
    let mut solver = SolverWithCallbacks::from(holding(&common::pigeonhole(4)));
    solver.attach_terminator(|| ControlSignal::Terminate);
    assert_eq!(solver.solve().unwrap(), SolverResult::Interrupted);
    solver.detach_terminator();
    solver.attach_learner(|clause| _ = lengths.insert(clause.len()), 2);
    assert_eq!(solver.solve().unwrap(), SolverResult::Unsat);
    drop(solver);
    assert_eq!(lengths, [1, 2].into());
}

#[test]
fn phases_and_propagation_keep_their_signs() {
    let mut solver = Solver::default();
    solver.add_binary(!lit![0], !lit![1]).unwrap();
    let found = solver.propagate(&[lit![1]], false).unwrap();
    assert_eq!(
        (found.propagated, found.conflict),
        (vec![lit![1], !lit![0]], false)
    );
    assert!(
        solver
            .propagate(&[lit![0], lit![1]], true)
            .unwrap()
            .conflict
    );
    for wanted in [!lit![2], lit![2]] {
        solver.phase_lit(wanted).unwrap();
        solver.solve().unwrap();
        assert_eq!(solver.lit_val(wanted).unwrap(), TernaryVal::True);
    }
}

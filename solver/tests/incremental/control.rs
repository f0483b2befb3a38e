//! Limits, stops, options and clones.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, RefUnwindSafe, UnwindSafe, catch_unwind};
use std::time::Duration;

use solver::{Answer, Engine, Limits, Options, Search, Solver, StopRequest, Verdict};

use crate::common::{pigeonhole, random_formula};
use crate::solver_of;

#[test]
fn limits_count_from_the_start_of_each_call() {
    let mut solver = solver_of(&pigeonhole(14));
    for _ in 0..3 {
        let before = solver.statistics();
        assert_eq!(
            solver.solve_within(&[], Limits::none().conflicts(100)),
            Verdict::Stopped
        );
        let between = solver.statistics();
        assert!((100..130).contains(&(between.conflicts - before.conflicts)));
        assert_eq!(
            solver.solve_within(&[], Limits::none().decisions(50)),
            Verdict::Stopped
        );
        assert_eq!(solver.statistics().decisions - between.decisions, 50);
    }
    assert_eq!(solver.statistics().fallbacks, 0);
}

#[test]
fn time_and_a_callback_end_any_search() {
    let (hard, calls) = (pigeonhole(14), Cell::new(0));
    // It says yes only once.
    let terminate = || calls.replace(calls.get() + 1) == 5;
    let timed = Limits::none().time(Duration::from_millis(10));
    for limits in [timed, Limits::none().terminate(&terminate)] {
        calls.set(0);
        let mut solver = solver_of(&hard);
        assert_eq!(solver.solve_within(&[], limits), Verdict::Stopped);
        assert_eq!(solver.statistics().fallbacks, 0);
        for &engine in Engine::ALL {
            calls.set(0);
            let search = Search::new(&hard).engine(engine).limits(limits);
            assert_eq!(search.solve().answer, Answer::Stopped);
        }
    }
    let endless = Limits::none().time(Duration::MAX);
    assert_eq!(
        Solver::new().solve_within(&[], endless),
        Verdict::Satisfiable
    );
}

#[test]
fn a_stop_request_holds_until_it_is_cleared() {
    let (mut solver, stop) = (solver_of(&pigeonhole(4)), StopRequest::new());
    stop.request();
    assert_eq!(
        [solver.solve(&stop), solver.solve(&stop)],
        [Answer::Stopped, Answer::Stopped]
    );
    stop.clear();
    assert_eq!(solver.solve(&stop), Answer::Unsatisfiable);
}

#[test]
fn options_change_between_calls() {
    let mut solver = solver_of(&pigeonhole(14));
    let mut restarts_with = |options: Options| {
        let before = solver.statistics().restarts;
        solver.set_options(&options);
        assert_eq!(solver.options(), options);
        solver.solve_within(&[], Limits::none().conflicts(300));
        solver.statistics().restarts - before
    };
    assert_eq!(restarts_with(Options::default().restart(false)), 0);
    assert!(restarts_with(Options::default().restart_margin(0).unwrap()) > 0);
    assert_eq!(
        restarts_with(Options::default().stable(2).unwrap().reluctant(false)),
        0
    );
    assert!(Options::default().stable(3).is_err());
}

#[test]
fn a_clone_goes_on_just_as_its_original() {
    let mut solver = solver_of(&random_formula(150, 640, 3, 1));
    solver.solve_within(&[], Limits::none().conflicts(100));
    let mut clone = solver.clone();
    let verdict = solver.solve_within(&[], Limits::none());
    solver.add_clause(&[]).unwrap();
    assert_eq!(clone.solve_within(&[], Limits::none()), verdict);
    assert_eq!(
        (clone.statistics(), clone.model()),
        (solver.statistics(), solver.model())
    );
}

#[test]
fn a_solver_whose_callback_has_panicked_gives_no_answer() {
    fn shareable<T: Send + Sync + UnwindSafe + RefUnwindSafe>(value: T) -> T {
        value
    }
    let mut solver = shareable(solver_of(&pigeonhole(4)));
    let mut fails =
        |limits| catch_unwind(AssertUnwindSafe(|| solver.solve_within(&[], limits))).is_err();
    assert!(fails(Limits::none().terminate(&|| panic!())));
    assert!(fails(Limits::none()));
}

//! The figures of small experiments, worked out on paper.

use super::*;
use crate::records::Status::{Error, Memout, Sat, Timeout, Unsat, Wrong};

use crate::records::fixtures::{experiment, repeats, runs, solved};

fn times(seconds: &[f64]) -> Times {
    Times::of(seconds.iter().copied().map(Some), 10.0)
}

#[test]
fn the_deviation_is_the_samples() {
    assert_eq!(times(&[1.0, 3.0, 5.0]).columns(), [3.0, 2.0, 9.0].map(Some));
    assert_eq!(times(&[0.1, 0.1, 0.1]).deviation, Some(0.0));
}

#[test]
fn too_few_instances_leave_figures_undefined() {
    assert_eq!(times(&[2.0]).columns(), [Some(2.0), None, Some(2.0)]);
    let none = times(&[]);
    assert_eq!(
        (none.columns(), none.median, none.par2),
        ([None; 3], None, None)
    );
}

#[test]
fn every_kind_of_unsolved_run_costs_the_time_limit_and_twice_that_in_par2() {
    let experiment = experiment(&[("s", 2)], &["a"]);
    for (status, name) in UNSOLVED {
        let runs = runs("s", "a", &[(Unsat, 2.0), (status, 0.001)]);
        let solver = &summarise(&experiment, &runs)[0].solvers[0];
        let Times {
            sum, median, par2, ..
        } = solver.times;
        assert_eq!(solver.solved(), 1);
        assert_eq!([sum, median, par2], [12.0, 6.0, 11.0].map(Some));
        assert_eq!(serde_json::to_value(status).unwrap(), name);
    }
}

#[test]
fn repeats_give_one_status_a_median_and_a_spread() {
    for (outcomes, status, figures) in [
        (
            &[(Sat, 4.0), (Sat, 1.0), (Sat, 2.0)][..],
            Sat,
            [1.0, 2.0, 4.0],
        ),
        (&[(Unsat, 1.0), (Unsat, 2.0)], Unsat, [1.0, 1.5, 2.0]),
        (
            &[(Sat, 8.0), (Error, 0.1), (Sat, 9.0)],
            Sat,
            [8.0, 9.0, 10.0],
        ),
        (&[(Sat, 9.0), (Timeout, 10.1)], Timeout, [9.0, 10.0, 10.0]),
        (
            &[(Error, 1.0), (Memout, 1.0), (Memout, 1.0)],
            Memout,
            [10.0; 3],
        ),
        (&[(Timeout, 10.1), (Error, 1.0)], Error, [10.0; 3]),
        (
            &[(Sat, 1.0), (Sat, 1.0), (Wrong, 1.0)],
            Wrong,
            [1.0, 10.0, 10.0],
        ),
        (
            &[(Sat, 1.0), (Sat, 1.0), (Unsat, 1.0)],
            Wrong,
            [1.0, 10.0, 1.0],
        ),
    ] {
        let runs = repeats("s", "a", outcomes);
        let limits = experiment(&[], &[]).limits;
        let outcome = Outcome::of(runs.iter().collect(), &limits, true).unwrap();
        assert_eq!(outcome.status, status, "{outcomes:?}");
        assert_eq!([outcome.min_s, outcome.time_s, outcome.max_s], figures);
    }
}

#[test]
fn one_checked_model_checks_the_instance() {
    let experiment = experiment(&[("s", 1)], &["a"]);
    let mut runs = repeats("s", "a", &[(Sat, 1.0); 2]);
    for (repeat, unchecked) in [(0, 0), (1, 1)] {
        runs[repeat].evidence = None;
        let solver = &summarise(&experiment, &runs)[0].solvers[0];
        assert_eq!((solver.solved(), solver.unchecked()), (1, unchecked));
    }
}

#[test]
fn instances_are_in_natural_order_whatever_the_order_of_rows() {
    let experiment = experiment(&[("s", 11)], &["a"]);
    let mut runs = solved("s", "a", &[1.0; 11]);
    runs.reverse();
    let set = &summarise(&experiment, &runs)[0];
    assert_eq!(set.instances[8..], ["9.cnf", "10.cnf", "11.cnf"]);
    assert_eq!(set.solvers[0].outcomes[9].instance, "10.cnf");
    assert!(set.virtual_best.is_none());
}

#[test]
fn the_virtual_best_takes_the_fastest_of_the_solvers_that_were_never_wrong() {
    let experiment = experiment(&[("s", 3), ("t", 1)], &["a", "b", "liar"]);
    let runs = [
        runs("s", "a", &[(Sat, 1.0), (Sat, 5.0), (Timeout, 10.1)]),
        runs("s", "b", &[(Sat, 2.0), (Sat, 4.0), (Timeout, 10.1)]),
        runs("s", "liar", &[(Sat, 0.1); 3]),
        runs("t", "liar", &[(Wrong, 0.1)]),
    ]
    .concat();
    let best = summarise(&experiment, &runs)
        .remove(0)
        .virtual_best
        .unwrap();
    assert_eq!((best.solved(), best.times.sum), (2, Some(15.0)));
    assert_eq!(best.outcomes[2].status, Timeout);
}

#[test]
fn missing_the_hard_instances_gains_nothing_and_hides_no_wrong_answer() {
    let experiment = experiment(&[("s", 3)], &["all", "absent", "some"]);
    let runs = [
        runs("s", "all", &[(Sat, 1.0), (Sat, 9.0), (Wrong, 1.0)]),
        solved("s", "some", &[2.0]),
    ]
    .concat();
    let set = &summarise(&experiment, &runs)[0];
    let sums: Vec<_> = set.solvers.iter().map(|solver| solver.times.sum).collect();
    assert_eq!(sums, [Some(1.0), None, Some(2.0)]);
    assert_eq!((set.compared, set.is_complete()), (1, false));
    assert_eq!(set.solvers[0].with_status(Wrong).count(), 1);
}

#[test]
fn a_slow_solver_narrows_only_what_holds_it_against_the_others() {
    let mut experiment = experiment(&[("s", 3)], &["a", "b", "slow"]);
    experiment.solvers[2].is_slow = true;
    let runs = [
        solved("s", "a", &[1.0, 2.0, 9.0]),
        solved("s", "b", &[3.0, 1.5]),
        solved("s", "slow", &[0.5]),
    ]
    .concat();
    let sets = summarise(&experiment, &runs);
    let figures = |set: &SetSummary| {
        let solvers = set.solvers.iter().chain(&set.virtual_best);
        Vec::from_iter(solvers.map(|it| (it.instances, it.is_partial, it.times.sum.unwrap())))
    };
    let wide = [
        (2, false, 3.0),
        (2, false, 4.5),
        (1, true, 0.5),
        (2, false, 2.5),
    ];
    assert_eq!(figures(&sets[0]), wide);
    assert_eq!(
        figures(sets[0].common()),
        [1.0, 3.0, 0.5, 0.5].map(|sum| (1, false, sum))
    );
    assert!(sets[0].is_all_solved());
    assert_eq!(Field::of(&sets, &HashMap::new()).instances.len(), 1);
}

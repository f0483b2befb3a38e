//! Stops in the middle of steps that are long only in a large formula.

use std::cell::Cell;

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use solver::{Formula, Limits, Options, ProofFormat, Solver, StopRequest, Verdict};

use crate::common::calls::literals;
use crate::common::structured::{Clauses, random_options};
use crate::common::{pigeonhole, random_formula};

/// Calls until there is an answer. Each call is stopped after at most so many looks.
fn in_slices(solver: &mut Solver, assumed: &[i64], most: u32, seed: u64) -> Verdict {
    let random = &mut ChaCha8Rng::seed_from_u64(seed);
    for _ in 0..20_000 {
        let left = Cell::new(random.random_range(1..=most));
        let terminate = || left.replace(left.get().saturating_sub(1)) == 0;
        let verdict = solver.solve_within(&literals(assumed), Limits::none().terminate(&terminate));
        let counted = solver.statistics();
        assert_eq!((counted.fallbacks, counted.refusals), (0, 0), "seed {seed}");
        if verdict != Verdict::Stopped {
            return verdict;
        }
    }
    panic!("seed {seed}: the calls make no progress");
}

fn numbers(formula: &Formula) -> Clauses {
    (formula.iter().map(|clause| clause.map(i64::from).collect())).collect()
}

/// Work for every technique: a hard core, gates over it, equal twins of those, and a chain of units.
fn padded(core: &Formula, gates: i64) -> Formula {
    let (mut clauses, first) = (numbers(core), core.variable_count() as i64 + 1);
    for gate in (first..).step_by(3).take(gates as usize) {
        let [a, b] = [1 + gate % (first - 1), 1 + gate / 7 % (first - 1)];
        for output in [gate, gate + 1] {
            clauses.extend([vec![-output, a], vec![-output, b], vec![output, -a, -b]]);
        }
        clauses.push(if gate == first {
            vec![gate + 2]
        } else {
            vec![1 - gate, gate + 2]
        });
    }
    Formula::from_clauses(clauses).unwrap()
}

#[test]
fn short_calls_get_through_a_large_formula() {
    let satisfiable = padded(&random_formula(80, 320, 3, 1), 1500);
    let unsatisfiable = padded(&pigeonhole(4), 1500);
    for seed in 0..12 {
        let options = random_options(&mut ChaCha8Rng::seed_from_u64(seed));
        let mut solver = Solver::with_options(&options);
        solver.add_formula(&satisfiable).unwrap();
        assert_eq!(in_slices(&mut solver, &[], 150, seed), Verdict::Satisfiable);

        let format = ProofFormat::Lrat;
        let (mut solver, certificate) = Solver::with_proof(&options, Vec::new(), format);
        solver.add_formula(&unsatisfiable).unwrap();
        assert_eq!(
            in_slices(&mut solver, &[], 150, seed),
            Verdict::Unsatisfiable
        );
        let proof = certificate.finish().unwrap();
        solver::check(
            &unsatisfiable,
            &proof[..],
            Some(format),
            &StopRequest::new(),
        )
        .unwrap();
    }
}

#[test]
fn a_selector_in_very_many_clauses_reaches_them_all() {
    let (count, selector) = (200_000, 300_000);
    let mut solver = Solver::with_options(&Options::default().simplify(false));
    for variable in 1..count {
        // The first kind of watch moves, and the second stays.
        let clause = [-selector, -variable, variable + 1];
        let kept = [-selector, selector + variable];
        for numbers in [&clause[..], &kept] {
            solver.add_clause(&literals(numbers)).unwrap();
        }
    }
    for seed in 0..3 {
        let verdict = in_slices(&mut solver, &[selector, 1, -count], 30, seed);
        assert_eq!(verdict, Verdict::Unsatisfiable);
        let verdict = in_slices(&mut solver, &[1, -count, selector], 30, seed);
        assert_eq!(verdict, Verdict::Unsatisfiable);
        let implied = solver.propagate(&literals(&[selector, 1])).literals;
        assert_eq!(implied.len() as i64, 2 * count);
        assert_eq!(
            in_slices(&mut solver, &[selector, 7], 30, seed),
            Verdict::Satisfiable
        );
    }
}

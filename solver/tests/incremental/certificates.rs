//! Certificates of a sequence of calls.

use std::io::{self, Write};

use solver::{Formula, Limits, Options, ProofFormat, Solver, StopRequest, Verdict};

use crate::common::calls::{Tally, check_calls_on, literals};
use crate::common::{lidrup, pigeonhole};
use crate::has_model;

#[test]
fn lidrup_certifies_every_answer() {
    let (mut tally, mut restored) = (Tally::default(), 0);
    for seed in 0..300 {
        let mut certificate = None;
        let make = |options: &Options| {
            let (solver, made) = Solver::with_lidrup(options, Vec::new());
            certificate = Some(made);
            solver
        };
        // The proof is the oracle.
        let (counted, added) = check_calls_on(make, seed, 30, |_| false, &mut tally);
        let proof = certificate.unwrap().finish().unwrap();
        assert_eq!(lidrup::check(str::from_utf8(&proof).unwrap()).inputs, added);
        restored += counted.restored;
    }
    assert!(
        tally.models.min(tally.cores).min(restored) > 200,
        "{restored}"
    );
}

#[test]
fn drat_and_lrat_refute_the_clauses_of_all_calls() {
    let mut tally = Tally::default();
    for (seed, &format) in (0..400).zip(ProofFormat::ALL.iter().cycle()) {
        let mut certificate = None;
        let make = |options: &Options| {
            let (solver, made) = Solver::with_proof(options, Vec::new(), format);
            certificate = Some(made);
            solver
        };
        let known = tally.refutations;
        let (_, added) = check_calls_on(make, seed, 14, has_model, &mut tally);
        let proof = certificate.unwrap().finish().unwrap();
        if tally.refutations > known {
            let formula = Formula::from_clauses(added).unwrap();
            let checked = solver::check(&formula, &proof[..], Some(format), &StopRequest::new());
            let verified = checked.unwrap_or_else(|error| panic!("seed {seed}: {error}"));
            assert_eq!(verified.warnings, [""; 0], "seed {seed}");
        }
    }
    assert!(tally.refutations > 40, "{}", tally.refutations);
}

struct Full;

impl Write for Full {
    fn write(&mut self, _: &[u8]) -> io::Result<usize> {
        Err(io::ErrorKind::StorageFull.into())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[test]
fn no_answer_comes_without_its_certificate() {
    for holes in [2, 14] {
        let (mut solver, certificate) = Solver::with_lidrup(&Options::default(), Full);
        solver.add_formula(&pigeonhole(holes)).unwrap();
        for _ in 0..2 {
            assert_eq!(solver.solve_within(&[], Limits::none()), Verdict::Stopped);
        }
        assert_eq!(
            certificate.status().unwrap_err().kind(),
            io::ErrorKind::StorageFull
        );
        assert!(certificate.finish().is_err());
    }
}

#[test]
fn a_clone_and_a_finished_solver_write_nothing() {
    let (mut solver, certificate) = Solver::with_lidrup(&Options::default(), Vec::new());
    solver.add_formula(&pigeonhole(3)).unwrap();
    assert_eq!(
        solver.clone().solve_within(&[], Limits::none()),
        Verdict::Unsatisfiable
    );
    solver.solve_within(&literals(&[1, 4]), Limits::none());
    let log = lidrup::check(&String::from_utf8(certificate.finish().unwrap()).unwrap());
    assert_eq!(
        (log.queries, log.answers),
        (vec![vec![1, 4]], vec!["UNSATISFIABLE".into()])
    );
    assert_eq!(
        solver.solve_within(&[], Limits::none()),
        Verdict::Unsatisfiable
    );
}

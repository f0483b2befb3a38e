//! Every engine's certificates, in every format.

mod common;

use std::io::{self, Write};
use std::sync::Arc;

use common::{
    deep_formula, formula, is_satisfiable, pigeonhole, random_formula, seeded, small_formula,
};
use proptest::prelude::*;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use solver::{Answer, Engine, Formula, Limits, Options, Outcome, ProofFormat, Search, StopRequest};

fn solve_into<W: Write>(
    formula: &Formula,
    engine: Engine,
    stop: &StopRequest,
    mut proof: W,
) -> io::Result<(Outcome, W)> {
    let search = (Search::new(formula).engine(engine)).limits(Limits::none().stop(stop));
    Ok((
        search.solve_with_proof(&mut proof, ProofFormat::Lrat)?,
        proof,
    ))
}

/// Returns the certificate if there is no model, after our checker has accepted it without a warning.
fn certificate(formula: &Formula, engine: Engine, format: ProofFormat) -> Option<Vec<u8>> {
    let (mut proof, stop) = (Vec::new(), StopRequest::new());
    let search = Search::new(formula).engine(engine);
    let outcome = search.solve_with_proof(&mut proof, format).unwrap();
    let case = format!("{engine:?}, {format:?}");
    if let Answer::Satisfiable(_) = outcome.answer {
        assert!(is_satisfiable(formula, engine), "{case}");
        return None;
    }
    let verified = solver::check(formula, &proof[..], None, &stop).expect(&case);
    assert_eq!(
        (verified.format, verified.warnings),
        (common::told_by_content(format), vec![]),
        "{case}"
    );
    Some(proof)
}

fn clauses(formula: &Formula) -> Vec<Vec<i64>> {
    let numbers = formula.iter().map(|clause| clause.map(|it| it.to_dimacs()));
    numbers.map(Iterator::collect).collect()
}

/// Binary clauses, so that two probes often agree on a literal.
fn mixed(seed: u64) -> Formula {
    let parts = [(60, 2), (330, 3), (60, 5)]
        .map(|(count, length)| random_formula(100, count, length, 8 * seed + length as u64));
    formula(100, parts.iter().flat_map(clauses))
}

/// Literals are drawn with repeats, and the variables lie far apart.
fn untidy(seed: u64) -> Formula {
    let random = &mut ChaCha8Rng::seed_from_u64(seed);
    let mut literal =
        || random.random_range(1..=25_i64).pow(3) * [1, -1][random.random_range(0..2)];
    formula(
        20_000,
        (0..140).map(|_| vec![literal(), literal(), literal()]),
    )
}

fn refutable_formulas(seeds: u64) -> Vec<Formula> {
    let families: [fn(u64) -> Formula; 4] = [
        |seed| random_formula(90, 430, 3, seed),
        |seed| random_formula(30, 340, 4, seed),
        mixed,
        untidy,
    ];
    let mut formulas: Vec<_> = (0..seeds)
        .flat_map(|seed| families.map(|it| it(seed)))
        .collect();
    formulas.retain(|formula| !is_satisfiable(formula, Engine::Moms));
    assert!(formulas.len() as u64 > 2 * seeds);
    formulas.extend([
        pigeonhole(6),
        formula(1, [vec![1], vec![-1]]),
        formula(1, [vec![1], vec![]]),
        formula(2, [vec![2, -2], vec![1, 1, 2], vec![-2, -2], vec![-1, 2]]),
    ]);
    formulas
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn small_formulas_are_certified(formula in small_formula(), format in prop::sample::select(ProofFormat::ALL)) {
        for &engine in Engine::ALL {
            let is_refuted = certificate(&formula, engine, format).is_some();
            prop_assert_eq!(is_refuted, !is_satisfiable(&formula, Engine::Paper));
        }
    }
}

#[test]
fn searches_are_certified() {
    for formula in refutable_formulas(8) {
        for &engine in Engine::ALL {
            for &format in ProofFormat::ALL {
                assert!(certificate(&formula, engine, format).is_some());
            }
        }
    }
}

/// The replay of such a tree begins while it is searched.
#[test]
fn large_trees_are_certified() {
    let mut in_turns = Options::default().simplify(false);
    in_turns.set("lookahead-share", 990).unwrap();
    let (options, stop) = (Options::default(), StopRequest::new());
    for (formula, engine, options, format) in [
        (pigeonhole(8), Engine::Paper, options, ProofFormat::Lrat),
        (pigeonhole(8), Engine::Moms, options, ProofFormat::Drat),
        (pigeonhole(9), Engine::Lookahead, options, ProofFormat::Lrat),
        (pigeonhole(9), Engine::Auto, in_turns, ProofFormat::Drat),
        (
            random_formula(310, 1335, 3, 2),
            Engine::Auto,
            options,
            ProofFormat::Lrat,
        ),
    ] {
        let mut proof = Vec::new();
        let search = Search::new(&formula).engine(engine).options(&options);
        let outcome = search.solve_with_proof(&mut proof, format).unwrap();
        assert!(outcome.decisions > 15_000, "{engine:?}: {outcome:?}");
        let verified = solver::check(&formula, &proof[..], None, &stop).unwrap();
        assert_eq!(verified.warnings, Vec::<String>::new(), "{engine:?}");
    }
}

/// cake_lpr would refuse a unit that comes from such a clause.
#[test]
fn a_clause_with_repeats_is_a_hint_only_for_its_copy() {
    let formula = formula(2, [vec![1, 1, 2], vec![-2], vec![-1, 2]]);
    for &engine in Engine::ALL {
        let proof = certificate(&formula, engine, ProofFormat::LratText).unwrap();
        let proof = String::from_utf8(proof).unwrap();
        let rest = proof.strip_prefix("4 1 2 0 1 0\n").expect(&proof);
        let mut hints = rest.lines().filter_map(|line| line.split_once(" 0 "));
        assert!(
            !hints.any(|(_, ids)| ids.split(' ').any(|id| id == "1")),
            "{proof}"
        );
    }
}

#[test]
fn the_dive_and_the_fallback_of_the_lookahead_are_certified() {
    // The dive may backtrack only in a formula with many clauses.
    let square = [[1, 2], [1, -2], [-1, 2], [-1, -2]].map(Vec::from);
    let for_dive = formula(4, square.into_iter().chain(vec![vec![3, 4]; 2000]));
    for formula in [for_dive, deep_formula(true)] {
        for format in [ProofFormat::Lrat, ProofFormat::Drat] {
            assert!(certificate(&formula, Engine::Lookahead, format).is_some());
        }
    }
}

/// Fails once it has taken this many bytes.
#[derive(Debug)]
struct SmallDisk(usize);

impl Write for SmallDisk {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0 = (self.0.checked_sub(bytes.len())).ok_or(io::ErrorKind::StorageFull)?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[test]
fn a_failed_write_is_an_error_and_leaves_the_stop_request_alone() {
    let (formula, stop) = (pigeonhole(7), StopRequest::new());
    for &engine in Engine::ALL {
        let size = solve_into(&formula, engine, &stop, Vec::new())
            .unwrap()
            .1
            .len();
        for room in [0, size / 2, size - 1] {
            let error = solve_into(&formula, engine, &stop, SmallDisk(room)).unwrap_err();
            assert_eq!(error.kind(), io::ErrorKind::StorageFull, "{engine:?}");
        }
        assert!(solve_into(&formula, engine, &stop, SmallDisk(size)).is_ok());
        assert!(!stop.is_requested());
    }
}

/// Makes the request at its first write.
struct Interrupting(Arc<StopRequest>, Vec<u8>);

impl Write for Interrupting {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.request();
        self.1.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[test]
fn a_stop_while_the_proof_is_written_withholds_the_answer() {
    let formula = random_formula(200, 900, 3, 1);
    for &engine in Engine::ALL.iter().filter(|&&it| it != Engine::Paper) {
        let stop = Arc::new(StopRequest::new());
        let out = Interrupting(Arc::clone(&stop), Vec::new());
        let (outcome, Interrupting(_, proof)) = solve_into(&formula, engine, &stop, out).unwrap();
        assert_eq!(outcome.answer, Answer::Stopped, "{engine:?}");
        assert!(solver::check(&formula, &proof[..], None, &StopRequest::new()).is_err());
    }
}

//! Several workers on one formula. Their order varies from run to run, so a seed fixes only the formula and options.

mod common;

use std::cell::Cell;
use std::time::Duration;

use assert_cmd::cargo::cargo_bin_cmd;
use common::crafted::{crafted, eager_options};
use common::structured::{random_options, structured, variable_count};
use common::{
    dimacs, formula, hard_formula, is_satisfiable, pigeonhole, random_formula, satisfies,
};
use predicates::str::contains;
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use solver::{
    Answer, Engine, Formula, Limits, Options, ProofFormat, Search, Statistics, StopRequest,
};

fn threads(count: u64) -> Options {
    Options::default().threads(count).unwrap()
}

/// With a `format`, a refutation is checked by its certificate, and else against one thread.
fn checked(
    formula: &Formula,
    engine: Engine,
    options: &Options,
    format: Option<ProofFormat>,
) -> Statistics {
    let case = format!("{engine:?}, {format:?}, {options:?}");
    let (search, mut proof) = (
        Search::new(formula).engine(engine).options(options),
        Vec::new(),
    );
    let outcome = match format {
        Some(format) => search.solve_with_proof(&mut proof, format).expect(&case),
        None => search.solve(),
    };
    match &outcome.answer {
        Answer::Satisfiable(model) => {
            assert!(satisfies(formula, |it, value| model[it] == value), "{case}")
        }
        Answer::Unsatisfiable if format.is_none() => {
            assert!(!is_satisfiable(formula, Engine::Auto), "{case}")
        }
        Answer::Unsatisfiable => {
            let verified = solver::check(formula, &proof[..], format, &StopRequest::new());
            assert_eq!(verified.expect(&case).warnings, [""; 0], "{case}");
        }
        Answer::Stopped => panic!("it stopped unasked: {case}"),
    }
    let counted = outcome.statistics;
    assert_eq!((counted.fallbacks, counted.refusals), (0, 0), "{case}");
    counted
}

#[test]
fn every_technique_works_beside_other_workers() {
    for seed in 0..600 {
        let random = &mut ChaCha8Rng::seed_from_u64(seed);
        let (clauses, options, engine) = match seed % 3 {
            0 => (crafted(random), eager_options(random), Engine::Auto),
            1 => (structured(60, random), random_options(random), Engine::Auto),
            _ => (structured(60, random), random_options(random), Engine::Cdcl),
        };
        let count = *[2, 2, 3, 5, 9, 64].choose(random).unwrap();
        let options = options.threads(count).unwrap();
        let options = options.share_glue(random.random_range(0..12)).unwrap();
        let format = (ProofFormat::ALL.choose(random).copied()).filter(|_| seed % 5 > 0);
        checked(
            &formula(variable_count(&clauses), clauses),
            engine,
            &options,
            format,
        );
    }
}

/// These take long enough for the workers to meet, even on one core.
#[test]
fn shared_clauses_end_up_in_one_certificate() {
    let mut imported = 0;
    for (seed, &format) in (0..).zip(ProofFormat::ALL) {
        let random = &mut ChaCha8Rng::seed_from_u64(seed);
        let busy = random_options(random).threads(3).unwrap();
        let count = [2, 4, 64][seed as usize % 3];
        for (formula, options) in [
            (random_formula(170, 750, 3, seed), threads(count)),
            (random_formula(110, 490, 3, seed), busy),
            (pigeonhole(7), threads(count).factor(2).unwrap()),
        ] {
            imported += checked(&formula, Engine::Cdcl, &options, Some(format)).imported;
        }
    }
    assert!(imported > 1000, "{imported}");
}

#[test]
fn the_lookahead_loses_no_node_that_is_stolen() {
    let mut stolen = 0;
    for seed in 0..24 {
        let formula = random_formula(230, 985, 3, seed);
        let engine = [Engine::Auto, Engine::Lookahead][seed as usize % 2];
        let options = threads([2, 3, 64][seed as usize % 3]);
        stolen += checked(&formula, engine, &options, None).stolen;
    }
    assert!(stolen > 0);
}

#[test]
fn the_lookahead_has_a_certificate_beside_other_workers() {
    for engine in [Engine::Auto, Engine::Lookahead] {
        let formula = random_formula(180, 850, 3, 1);
        checked(&formula, engine, &threads(4), Some(ProofFormat::Lrat));
    }
}

#[test]
fn each_kind_of_limit_ends_all_workers() {
    let formulas = [hard_formula(), random_formula(900, 4300, 3, 1)];
    for (formula, count) in formulas.iter().flat_map(|it| [(it, 2), (it, 64)]) {
        let (options, asked) = (threads(count), Cell::new(0));
        let is_over = || asked.replace(asked.get() + 1) > 100;
        for limits in [
            Limits::none().conflicts(50),
            Limits::none().decisions(50),
            Limits::none().time(Duration::from_millis(50)),
            Limits::none().terminate(&is_over),
        ] {
            let outcome = Search::new(formula)
                .options(&options)
                .limits(limits)
                .solve();
            assert_eq!(outcome.answer, Answer::Stopped, "{limits:?}");
        }
    }
}

#[test]
fn the_command_takes_a_count_or_every_core() {
    for flags in [
        "--threads 64",
        "--threads=auto",
        "--set threads=2",
        "--threads 1 --engine moms",
    ] {
        let mut command = cargo_bin_cmd!("solver");
        command
            .args(flags.split(' '))
            .write_stdin(dimacs(&pigeonhole(6)));
        command.assert().code(20);
    }
    let mut command = cargo_bin_cmd!("solver");
    command.arg("--threads=2").write_stdin("p inccnf\na 1 0\n");
    command.assert().code(1).stderr(contains("on one thread"));
}

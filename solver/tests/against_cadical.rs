//! Holds the answers under random options against CaDiCaL's. It is loaded as a library, since
//! starting a process would take longer than solving.

mod common;

use std::env;
use std::ffi::{c_int, c_void};
use std::path::PathBuf;

use common::calls::{Tally, check_calls};
use common::crafted::{crafted, eager_options};
use common::structured::{Clauses, random_options, structured, variable_count};
use common::{formula, satisfies};
use libloading::Library;
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;
use solver::{Answer, Engine, Options, Outcome, StopRequest};

fn cases() -> u64 {
    2000 * env::var("FUZZ_FACTOR").map_or(1, |it| it.parse().unwrap())
}

struct Cadical(Library);

impl Cadical {
    /// `CADICAL3` names the program in `PREFIX/bin`, and the library is in `PREFIX/lib`.
    fn load() -> Cadical {
        let program = PathBuf::from(env::var_os("CADICAL3").expect("CADICAL3 is set"));
        let library = program.with_file_name("../lib/libcadical.so");
        // SAFETY: loading it runs nothing but C++'s initialisers.
        Cadical(unsafe { Library::new(library) }.expect("CaDiCaL's library is installed"))
    }

    fn is_satisfiable(&self, clauses: &Clauses) -> bool {
        type Handle = *mut c_void;
        // SAFETY: the types are those in `ccadical.h`, and the handle lives until it is released.
        unsafe {
            let init = self
                .0
                .get::<extern "C" fn() -> Handle>(b"ccadical_init")
                .unwrap();
            let add = self
                .0
                .get::<extern "C" fn(Handle, c_int)>(b"ccadical_add")
                .unwrap();
            let solve = self
                .0
                .get::<extern "C" fn(Handle) -> c_int>(b"ccadical_solve")
                .unwrap();
            let release = self
                .0
                .get::<extern "C" fn(Handle)>(b"ccadical_release")
                .unwrap();
            let handle = init();
            for &literal in clauses.iter().flat_map(|clause| clause.iter().chain(&[0])) {
                add(handle, literal as c_int);
            }
            let code = solve(handle);
            release(handle);
            assert!([10, 20].contains(&code), "{code}");
            code == 10
        }
    }

    /// Our outcome, which must have its answer.
    fn agree(&self, clauses: Clauses, engine: Engine, options: &Options, seed: u64) -> Outcome {
        let expected = self.is_satisfiable(&clauses);
        let formula = formula(variable_count(&clauses), clauses);
        let outcome = solver::solve_with(&formula, engine, options, &StopRequest::new());
        let is_right = match &outcome.answer {
            Answer::Satisfiable(model) => {
                expected && satisfies(&formula, |variable, value| model[variable] == value)
            }
            other => !expected && *other == Answer::Unsatisfiable,
        };
        let counted = outcome.statistics;
        assert!(is_right, "seed {seed}");
        assert_eq!((counted.fallbacks, counted.refusals), (0, 0), "seed {seed}");
        outcome
    }
}

#[test]
#[ignore = "needs CADICAL3"]
fn the_answers_are_those_of_cadical() {
    let cases = cases();
    let cadical = Cadical::load();
    let (mut models, mut conflicts) = (0, 0);
    for seed in 0..cases {
        let random = &mut ChaCha8Rng::seed_from_u64(u64::MAX - seed);
        let clauses = structured(if seed % 20 == 0 { 50 } else { 20 }, random);
        let engine = if seed % 7 == 0 {
            Engine::Auto
        } else {
            Engine::Cdcl
        };
        let options = random_options(random);
        let outcome = cadical.agree(clauses, engine, &options, seed);
        models += u64::from(outcome.answer != Answer::Unsatisfiable);
        conflicts += outcome.statistics.conflicts;
    }
    println!("{cases} formulas, {models} satisfiable, {conflicts} conflicts");
    assert!((cases / 4..cases * 3 / 4).contains(&models));
}

#[test]
#[ignore = "needs CADICAL3"]
fn parity_counting_and_symmetry_agree_with_cadical() {
    let (cases, cadical) = (cases(), Cadical::load());
    let mut tally = [0; 5];
    for seed in 0..cases {
        let random = &mut ChaCha8Rng::seed_from_u64(u64::MAX - seed);
        let clauses = if seed % 5 == 0 {
            structured(20, random)
        } else {
            crafted(random)
        };
        let outcome = cadical.agree(clauses, Engine::Auto, &eager_options(random), seed);
        let (it, models) = (
            outcome.statistics,
            u64::from(outcome.answer != Answer::Unsatisfiable),
        );
        let counts = [
            models,
            it.xors,
            it.parity_facts,
            it.counted,
            it.symmetry_cuts,
        ];
        for (total, count) in tally.iter_mut().zip(counts) {
            *total += u64::from(count > 0);
        }
    }
    println!("{cases} formulas; with a model, XORs, facts, counting and cuts: {tally:?}");
    assert!(tally.iter().all(|&it| it > cases / 100));
}

#[test]
#[ignore = "needs CADICAL3"]
fn failed_assumptions_fail_in_cadical_too() {
    let (cases, cadical, mut tally) = (cases() / 4, Cadical::load(), Tally::default());
    let mut restored = 0;
    for seed in 0..cases {
        let has_model = |clauses: &Clauses| cadical.is_satisfiable(clauses);
        restored += check_calls(u64::MAX - seed, 60, has_model, &mut tally).restored;
    }
    let Tally { models, cores, .. } = tally;
    println!("{cases} sequences, {models} models, {cores} cores, {restored} restored variables");
    assert!(models.min(cores).min(restored) > cases);
}

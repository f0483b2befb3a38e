//! Parity, counting and symmetry breaking: what each refutes, near misses, and their certificates.

mod common;

use std::cell::Cell;

use common::crafted::*;
use common::structured::{Clauses, clause, variable_count};
use common::{formula, is_satisfiable, satisfies};
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;
use solver::{
    Answer, Engine, Formula, Limits, MAX_VARIABLES, Options, Outcome, ProofFormat, Search,
    Statistics, StopRequest,
};

fn random(seed: u64) -> ChaCha8Rng {
    ChaCha8Rng::seed_from_u64(seed)
}

fn eager() -> Options {
    Options::default().structure_delay(0).unwrap()
}

fn scrambled(clauses: Clauses) -> Formula {
    formula(variable_count(&clauses), shuffled(clauses, &mut random(1)))
}

/// With the model or the certificate checked. Resolution would need far more conflicts than the limit.
fn certified(formula: &Formula, options: &Options, format: ProofFormat) -> Outcome {
    let mut proof = Vec::new();
    let limits = Limits::none().conflicts(30_000);
    let search = Search::new(formula).options(options).limits(limits);
    let outcome = search.solve_with_proof(&mut proof, format).unwrap();
    match &outcome.answer {
        Answer::Satisfiable(model) => {
            assert_eq!(model.len(), formula.variable_count());
            assert!(satisfies(formula, |variable, value| model[variable] == value));
        }
        Answer::Unsatisfiable => {
            solver::check(formula, &proof[..], Some(format), &StopRequest::new()).unwrap();
        }
        Answer::Stopped => {}
    }
    let counted = outcome.statistics;
    assert_eq!((counted.fallbacks, counted.refusals), (0, 0));
    outcome
}

fn refute(clauses: Clauses, options: &Options) -> Statistics {
    let outcome = certified(&scrambled(clauses), options, ProofFormat::Lsr);
    assert_eq!(outcome.answer, Answer::Unsatisfiable);
    outcome.statistics
}

fn satisfy(clauses: Clauses, options: &Options) -> Statistics {
    let outcome = certified(&scrambled(clauses), options, ProofFormat::Lsr);
    assert!(matches!(outcome.answer, Answer::Satisfiable(_)));
    outcome.statistics
}

#[test]
fn elimination_refutes_or_solves_a_system_of_xors_without_a_conflict() {
    let refuted = refute(tseitin(200, true, &mut random(2)), &eager());
    assert_eq!((refuted.xors, refuted.conflicts), (200, 0));
    let solved = satisfy(tseitin(200, false, &mut random(2)), &eager());
    assert_eq!((solved.xors, solved.conflicts), (200, 0));
}

/// The outputs are equal, but no XOR says that they differ.
#[test]
fn elimination_passes_an_equivalence_between_long_xors_on() {
    let (mut clauses, [first, second]) = parity_chains(80, &mut random(3));
    for sign in [1, -1] {
        clauses.extend([1, -1].map(|it| vec![sign * first, sign * second, it]));
    }
    let without_last = clauses[..clauses.len() - 1].to_vec();
    assert_eq!(refute(clauses, &eager()).parity_facts, 1);
    satisfy(without_last, &eager());
}

#[test]
fn counting_refutes_one_too_many_in_each_encoding() {
    let with_clique = |size| colouring(50, size, 12, &mut random(4));
    let families = [
        (pigeons(21, 20, 1, 1), pigeons(20, 20, 1, 1)),
        (pigeons(17, 8, 1, 2), pigeons(16, 8, 1, 2)),
        (pigeons(8, 5, 2, 3), pigeons(7, 5, 2, 3)),
        (pigeons_on_ladders(21, 20), pigeons_on_ladders(20, 20)),
        (pigeons_in_bits(14, 13), pigeons_in_bits(13, 13)),
        (with_clique(13), with_clique(12)),
    ];
    for (too_many, just_enough) in families {
        let counted = refute(too_many, &eager());
        assert!(counted.counted > 0 && counted.conflicts == 0, "{counted:?}");
        assert_eq!(satisfy(just_enough, &eager()).counted, 0);
    }
}

#[test]
fn counting_refutes_the_mutilated_chessboard() {
    assert!(refute(chessboard(14, 14 * 14 - 1), &eager()).counted > 0);
    satisfy(chessboard(14, 13), &eager());
}

#[test]
fn symmetry_breaking_refutes_what_has_no_model_and_keeps_one_of_the_rest() {
    let options = eager().counting(false);
    for (without, with) in [
        (pigeons(16, 15, 1, 1), pigeons(15, 15, 1, 1)),
        (partition(17, 2), partition(16, 2)),
        (partition(10, 3), partition(9, 3)),
        (ramsey(3, 5, 14), ramsey(3, 5, 13)),
    ] {
        assert!(refute(without, &options).symmetry_cuts > 0);
        assert!(satisfy(with, &options).symmetry_cuts > 0);
    }
}

/// The only models have the first two pigeons in the last hole.
#[test]
fn one_missing_clause_breaks_the_symmetry_that_would_lose_all_models() {
    let mut clauses = pigeons(9, 8, 1, 1);
    clauses.retain(|it| *it != [-8, -16]);
    assert!(satisfy(clauses, &eager()).symmetry_cuts > 0);
}

/// Here the search for symmetries finds a permutation that does not commute with negation.
#[test]
fn what_only_looks_like_a_symmetry_adds_no_clause() {
    let random = &mut random(u64::MAX - 118_641);
    let clauses = crafted(random);
    let formula = formula(variable_count(&clauses), clauses);
    assert_eq!((formula.variable_count(), formula.clause_count()), (6, 24));
    let outcome = certified(&formula, &eager().parity(false), ProofFormat::Lsr);
    assert!(matches!(outcome.answer, Answer::Satisfiable(_)));
}

#[test]
fn the_defaults_use_each_after_the_search_has_had_its_turn() {
    let usual = Options::default();
    let counted = [
        refute(tseitin(100, true, &mut random(5)), &usual),
        refute(pigeons(16, 15, 1, 1), &usual),
        refute(partition(21, 2), &usual),
    ];
    assert!(counted[0].xors * counted[1].counted * counted[2].symmetry_cuts > 0);
    assert!(counted.iter().all(|it| it.conflicts > 0));
    assert_eq!(refute(pigeons(5, 4, 1, 1), &usual).structure_ticks, 0);
}

#[test]
fn a_certificate_has_only_what_its_format_allows() {
    let (few, odd) = (scrambled(pigeons(7, 6, 1, 1)), scrambled(partition(9, 2)));
    for &format in ProofFormat::ALL {
        let name = format.name();
        let counts = |options| certified(&few, &options, format).statistics.counted > 0;
        assert!(counts(eager()) && !counts(eager().factor(0).unwrap()));
        let cuts = certified(&odd, &eager(), format).statistics.symmetry_cuts;
        assert_eq!(cuts > 0, name.contains("sr"), "{name}");
    }
}

/// Lean's checker refuses them.
#[test]
fn lrat_has_new_variables_only_as_a_last_resort_and_never_for_lean() {
    let easy = scrambled(pigeons(8, 7, 1, 1));
    let early = Options::default().structure_delay(400_000).unwrap();
    let counted = |format| certified(&easy, &early, format).statistics.counted;
    assert_eq!(
        (counted(ProofFormat::Lrat), counted(ProofFormat::Lsr)),
        (0, 8)
    );

    let folder = tempfile::tempdir().unwrap();
    let exit_code = |flags: &[&str]| {
        let mut command = assert_cmd::Command::new(env!("CARGO_BIN_EXE_solver"));
        command.current_dir(&folder).args(flags);
        command.args([
            "--structure-delay=0",
            "--conflicts=100",
            "--proof",
            "proof.lrat",
        ]);
        let input = common::dimacs(&easy);
        command.write_stdin(input).output().unwrap().status.code()
    };
    assert_eq!(
        (exit_code(&[]), exit_code(&["--lrat"])),
        (Some(20), Some(0))
    );
}

#[test]
fn the_lookahead_refutes_a_simplified_formula_in_the_same_certificate() {
    let options = eager()
        .lookahead_share(999)
        .unwrap()
        .turn_ticks(10)
        .unwrap();
    let counted = refute(ramsey(3, 4, 9), &options);
    assert!(
        counted.symmetry_cuts > 0 && counted.ticks < 50_000,
        "{counted:?}"
    );
}

#[test]
fn a_stop_at_any_look_leaves_no_answer_or_a_certified_one() {
    let odd = tseitin(60, true, &mut random(7));
    for formula in [pigeons(13, 12, 1, 1), partition(13, 2), odd].map(scrambled) {
        for looks in 0.. {
            let (made, mut proof) = (Cell::new(0), Vec::new());
            let is_over = || made.replace(made.get() + 1) >= looks;
            let limits = Limits::none().terminate(&is_over);
            let search = Search::new(&formula).options(&eager()).limits(limits);
            let outcome = search.solve_with_proof(&mut proof, ProofFormat::Lsr);
            if outcome.unwrap().answer != Answer::Stopped {
                solver::check(&formula, &proof[..], None, &StopRequest::new()).unwrap();
                assert!(looks > 5);
                break;
            }
        }
    }
}

#[test]
fn shapes_that_gain_nothing_use_little_of_the_budget() {
    let size = 20_000;
    let long = vec![Vec::from_iter(1..=size), Vec::from_iter(-size..0)];
    let ring = (0..size).map(|it| vec![it + 1, -((it + 1) % size + 1), (it + 3) % size + 1]);
    // One more clause keeps it from looking random.
    let ring = ring.chain([vec![size + 1, size + 2]]);
    let triple = |it: i64, sign: i64| Vec::from_iter((1..=3).map(|place| sign * (3 * it + place)));
    let triples = (0..size).flat_map(|it| [triple(it, 1), triple(it, -1)]);
    let byte = |it: i64| 8 * (it % 400) + 1..=8 * (it % 400) + 8;
    let bytes = (0..1600).map(|it| byte(it).chain(byte(it + 1 + it / 400)).collect());
    // The bytes have wide symmetries, which may take the whole budget.
    let only_counting = eager().symmetry(false);
    let shapes = [long, ring.collect(), triples.collect()].map(|it| (it, eager()));
    for (clauses, options) in shapes.into_iter().chain([(bytes.collect(), only_counting)]) {
        let literals = clauses.iter().flatten().count() as u64;
        let outcome = certified(&scrambled(clauses), &options, ProofFormat::Lsr);
        let ticks = outcome.statistics.structure_ticks;
        assert!((literals..300_000_000).contains(&ticks), "{ticks}");
    }
}

#[test]
fn variables_keep_their_numbers_in_a_sparse_formula() {
    for clauses in [pigeons(9, 8, 1, 1), partition(11, 2), ramsey(3, 4, 9)] {
        let spread = |it: &i64| it.signum() * (MAX_VARIABLES as i64 - it.abs() * 1000);
        let sparse = clauses.iter().map(|it| it.iter().map(spread).collect());
        let outcome = certified(&formula(MAX_VARIABLES, sparse), &eager(), ProofFormat::Dsr);
        assert_eq!(outcome.answer, Answer::Unsatisfiable);
        assert!(outcome.statistics.counted + outcome.statistics.symmetry_cuts > 0);
    }
}

#[test]
fn a_search_that_gains_nothing_goes_on_as_it_would_have() {
    let mut source = random(6);
    let mixed = Vec::from_iter((0..700).map(|it| clause(130, 3 + it % 3 / 2, &mut source)));
    let formula = formula(130, mixed);
    let plain = Options::default().lookahead_share(0).unwrap();
    let solve = |options: Options| Search::new(&formula).options(&options).solve().statistics;
    let with = solve(plain.structure_delay(1000).unwrap());
    let without = solve(plain.parity(false).counting(false).symmetry(false));
    assert!(with.structure_ticks > 0 && without.structure_ticks == 0);
    assert_eq!(
        (with.conflicts, with.ticks),
        (without.conflicts, without.ticks)
    );
}

#[test]
fn small_formulas_and_near_misses_get_the_answer_of_plain_search_and_a_certificate() {
    let cases = 600 * std::env::var("FUZZ_FACTOR").map_or(1, |it| it.parse().unwrap());
    let mut fired = [0; 4];
    for seed in 0..cases {
        let random = &mut random(seed);
        let clauses = crafted(random);
        let formula = formula(variable_count(&clauses), clauses);
        let format = ProofFormat::ALL[[0, 2, 4, 4, 5, 6, 6, 7][seed as usize % 8]];
        println!("seed {seed}");
        let outcome = certified(&formula, &eager_options(random), format);
        let is_refuted = outcome.answer == Answer::Unsatisfiable;
        assert!(outcome.answer != Answer::Stopped);
        assert_eq!(is_satisfiable(&formula, Engine::Cdcl), !is_refuted);
        let it = outcome.statistics;
        let counts = [it.xors, it.parity_facts, it.counted, it.symmetry_cuts];
        for (total, count) in fired.iter_mut().zip(counts) {
            *total += u64::from(count > 0);
        }
    }
    assert!(fired.iter().all(|&it| it > cases / 100), "{fired:?}");
}

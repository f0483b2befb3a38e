//! Clause learning under random options, which make every technique run on small formulas.

mod common;

use std::collections::BTreeMap;

use common::structured::{random_options, structured, variable_count};
use common::{formula, pigeonhole, random_formula, satisfies};
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use solver::{Answer, Engine, Formula, Options, Outcome, ProofFormat, StopRequest};

fn solve(formula: &Formula, engine: Engine, settings: &[(&str, u64)]) -> Outcome {
    let mut options = Options::default();
    for &(name, value) in settings {
        options.set(name, value).unwrap();
    }
    solver::solve_with(formula, engine, &options, &StopRequest::new())
}

/// Checks the model or the proof, and that writing the proof leaves the search as it is, but for
/// the new variables that LRAT goes without.
fn checked_outcome(seed: u64) -> Outcome {
    let random = &mut ChaCha8Rng::seed_from_u64(seed);
    let clauses = structured(40, random);
    let formula = formula(variable_count(&clauses), clauses);
    let (options, stop) = (random_options(random), StopRequest::new());
    let engine = if random.random_ratio(1, 5) {
        Engine::Auto
    } else {
        Engine::Cdcl
    };
    let format = *ProofFormat::ALL.choose(random).unwrap();
    let case = format!("seed {seed}, {engine:?}, {format:?}");
    let mut proof = Vec::new();
    let search = solver::Search::new(&formula)
        .engine(engine)
        .options(&options);
    let outcome = search.solve_with_proof(&mut proof, format).expect(&case);
    if let Answer::Satisfiable(model) = &outcome.answer {
        assert!(
            satisfies(&formula, |variable, value| model[variable] == value),
            "{case}"
        );
    } else {
        let verified = solver::check(&formula, &proof[..], Some(format), &stop).expect(&case);
        assert_eq!(verified.warnings, Vec::<String>::new(), "{case}");
    }
    let counted = outcome.statistics;
    assert_eq!((counted.fallbacks, counted.refusals), (0, 0), "{case}");
    // Only these formats allow every technique.
    if format.name().contains("sr") {
        let without_proof = solver::solve_with(&formula, engine, &options, &stop);
        assert_eq!(without_proof, outcome, "{case}");
    }
    outcome
}

#[test]
fn every_technique_runs_and_every_answer_is_certified() {
    const CASES: u64 = 3000;
    let mut uses = BTreeMap::new();
    let mut refuted = 0;
    for seed in 0..CASES {
        let outcome = checked_outcome(seed);
        refuted += u64::from(outcome.answer == Answer::Unsatisfiable);
        for (name, count) in solver::counters(&outcome.statistics) {
            *uses.entry(name).or_insert(0) += u64::from(count > 0);
        }
    }
    assert!((CASES / 4..CASES * 3 / 4).contains(&refuted), "{refuted}");
    // `structure.rs` and `threads.rs` have formulas for these.
    let elsewhere = [
        "counted",
        "parity-facts",
        "symmetry-cuts",
        "xors",
        "imported",
        "stolen",
    ];
    uses.retain(|name, cases| *cases < 30 && !elsewhere.contains(name));
    // The last two are the incremental solver's.
    let unused = ["fallbacks", "refusals", "repairs", "restored"];
    assert_eq!(Vec::from_iter(uses), unused.map(|it| (it, 0)));
}

#[test]
fn a_switch_turns_its_technique_off() {
    let switches = [
        ("lucky", "lucky"),
        ("stable", "switches"),
        ("minimize", "minimized"),
        ("shrink", "shrunk"),
        ("chrono", "chronological"),
        ("otfs", "otfs-strengthened"),
        ("eagersubsume", "eagerly-subsumed"),
        ("walk", "walks"),
        ("reorder", "reorderings"),
        ("randec", "random-sequences"),
        ("congruence", "merged"),
        ("fraig", "fraiged"),
        ("sweep", "swept"),
        ("substitute", "substituted"),
        ("failed", "failed-literals"),
        ("vivify", "vivified"),
        ("factor", "factored"),
        ("forward", "subsumed"),
        ("restart", "restarts"),
        ("reduce", "reductions"),
        ("rephase", "rephases"),
        ("probe", "probings"),
        ("simplify", "probings"),
        ("simplify", "eliminations"),
        ("eliminate", "eliminated"),
    ];
    for (switch, counter) in switches {
        let uses = [0, 1].map(|value| {
            let uses_it = |&seed: &u64| {
                let random = &mut ChaCha8Rng::seed_from_u64(seed);
                let clauses = structured(40, random);
                let mut options = random_options(random);
                options.set(switch, value).unwrap();
                let formula = formula(variable_count(&clauses), clauses);
                let outcome =
                    solver::solve_with(&formula, Engine::Cdcl, &options, &StopRequest::new());
                !solver::counters(&outcome.statistics).contains(&(counter, 0))
            };
            (0..150).filter(uses_it).count()
        });
        assert!(uses[0] == 0 && uses[1] > 0, "{switch}: {uses:?}");
    }
}

#[test]
fn the_seed_decides_the_search() {
    let formula = random_formula(170, 740, 3, 1);
    let [first, again, other] =
        [1, 1, 2].map(|seed| solve(&formula, Engine::Cdcl, &[("seed", seed)]));
    assert_eq!(first, again);
    assert_ne!(first.statistics, other.statistics);
}

#[test]
fn auto_leaves_a_random_formula_to_the_lookahead() {
    for formula in [
        random_formula(200, 860, 3, 1),
        random_formula(50, 495, 4, 1),
    ] {
        let [auto, alone] = [Engine::Auto, Engine::Lookahead].map(|it| solve(&formula, it, &[]));
        assert_eq!(auto, alone);
    }
}

/// Two-colouring a random hypergraph has few repeated pairs too.
#[test]
fn auto_gives_clause_learning_a_formula_whose_clauses_have_one_sign() {
    let edges = random_formula(200, 900, 3, 1);
    let clauses = edges.iter().enumerate().map(|(place, edge)| {
        let sign = if place % 2 == 0 { 1 } else { -1 };
        edge.map(|it| sign * it.to_dimacs().abs()).collect()
    });
    let outcome = solve(&formula(200, clauses), Engine::Auto, &[]);
    assert!(outcome.statistics.restarts > 0, "{outcome:?}");
}

/// Its clauses all have three literals, but it is no random formula, and its tree has 2^40 leaves.
#[test]
fn auto_refutes_a_ladder_of_parities() {
    let rungs = 40;
    let mut clauses = Vec::new();
    for (rail, rung) in [rungs, 2 * rungs]
        .into_iter()
        .flat_map(|rail| (0..rungs).map(move |it| (rail, it)))
    {
        let parity = if (rail, rung) == (rungs, 0) { 1 } else { -1 };
        let (before, after) = (rail + rung + 1, rail + (rung + 1) % rungs + 1);
        let signs = [(1, 1), (1, -1), (-1, 1), (-1, -1)];
        clauses
            .extend(signs.map(|(a, b)| vec![a * before, b * after, parity * a * b * (rung + 1)]));
    }
    let outcome = solve(&formula(3 * rungs as usize, clauses), Engine::Auto, &[]);
    assert_eq!(outcome.answer, Answer::Unsatisfiable);
    assert!(outcome.statistics.conflicts < 50_000, "{outcome:?}");
}

#[test]
fn auto_lets_the_lookahead_finish_a_tree_whose_end_is_in_sight() {
    let settings = [("turn-ticks", 5000), ("factor", 0), ("symmetry", 0)];
    let [auto, alone] = [Engine::Auto, Engine::Cdcl].map(|it| solve(&pigeonhole(8), it, &settings));
    assert_eq!(auto.answer, Answer::Unsatisfiable);
    assert!(3 * auto.statistics.ticks < 2 * alone.statistics.ticks);
}

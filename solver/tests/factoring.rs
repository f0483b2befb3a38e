//! Bounded variable addition, and its new variables in models and certificates.

mod common;

use common::{formula, pigeonhole, satisfies};
use solver::{
    Answer, Engine, Formula, Limits, MAX_VARIABLES, Options, ProofFormat, Search, Statistics,
    StopRequest,
};

fn refute(formula: &Formula, options: &Options, format: ProofFormat) -> Statistics {
    let mut proof = Vec::new();
    let search = Search::new(formula).options(options).engine(Engine::Cdcl);
    let outcome = search.solve_with_proof(&mut proof, format).unwrap();
    assert_eq!(outcome.answer, Answer::Unsatisfiable);
    solver::check(formula, &proof[..], Some(format), &StopRequest::new()).unwrap();
    outcome.statistics
}

fn numbers(formula: &Formula) -> impl Iterator<Item = Vec<i64>> {
    (formula.iter()).map(|clause| clause.map(|it| it.to_dimacs()).collect())
}

/// Resolution alone takes over a million conflicts.
#[test]
fn new_variables_shorten_the_refutation_of_eleven_pigeons() {
    let counted = refute(&pigeonhole(10), &Options::default(), ProofFormat::Drat);
    assert!(
        counted.factored > 0 && counted.conflicts < 100_000,
        "{counted:?}"
    );
}

#[test]
fn ties_go_by_structure_so_that_shuffling_hides_no_product() {
    let random = &mut <rand_chacha::ChaCha8Rng as rand::SeedableRng>::seed_from_u64(1);
    let pigeons = pigeonhole(10);
    let clauses = common::crafted::shuffled(numbers(&pigeons).collect(), random);
    let shuffled = formula(pigeons.variable_count(), clauses);
    let is_refuted = |is_on| {
        let options = Options::default().factor_structural(is_on);
        let search = Search::new(&shuffled)
            .options(&options)
            .engine(Engine::Cdcl);
        search
            .limits(Limits::none().conflicts(40_000))
            .solve()
            .answer
            == Answer::Unsatisfiable
    };
    assert!(is_refuted(true) && !is_refuted(false));
}

#[test]
fn copies_of_clauses_do_not_hide_a_product() {
    let pigeons = pigeonhole(10);
    let copies = numbers(&pigeons).flat_map(|clause| vec![clause; 9]);
    let repeated = formula(pigeons.variable_count(), copies);
    let counted = refute(&repeated, &Options::default(), ProofFormat::Drat);
    assert!(
        counted.factored > 0 && counted.conflicts < 100_000,
        "{counted:?}"
    );
}

#[test]
fn lrat_has_new_variables_only_if_asked() {
    for format in [ProofFormat::Lrat, ProofFormat::LratText] {
        let usual = Options::default();
        assert_eq!(refute(&pigeonhole(8), &usual, format).factored, 0);
        assert!(refute(&pigeonhole(8), &usual.factor(2).unwrap(), format).factored > 0);
    }
}

#[test]
fn new_variables_are_new_also_among_sparse_numbers() {
    let step = MAX_VARIABLES as i64 / 72;
    let dense = pigeonhole(8);
    let spread = |it: i64| it.signum() * (MAX_VARIABLES as i64 - (it.abs() - 1) * step);
    let sparse = numbers(&dense).map(|clause| clause.into_iter().map(spread).collect());
    let sparse = formula(MAX_VARIABLES, sparse);
    for &format in ProofFormat::ALL {
        assert!(refute(&sparse, &Options::default().factor(2).unwrap(), format).factored > 0);
    }
}

/// The last variable lets one pigeon off, and is tried the other way first.
#[test]
fn a_model_has_no_new_variable() {
    let pigeons = pigeonhole(9);
    let mut clauses: Vec<_> = numbers(&pigeons).collect();
    let excuse = pigeons.variable_count() as i64 + 1;
    clauses[0].push(-excuse);
    let formula = formula(excuse as usize, clauses);
    let eager = Options::default().lucky(false).probe_init(0).unwrap();
    let outcome = Search::new(&formula)
        .options(&eager)
        .engine(Engine::Cdcl)
        .solve();
    let Answer::Satisfiable(model) = &outcome.answer else {
        panic!("{outcome:?}");
    };
    assert_eq!(model.len(), formula.variable_count());
    assert!(satisfies(&formula, |variable, value| model[variable] == value));
    assert!(outcome.statistics.factored > 0 && outcome.statistics.fallbacks == 0);
}

//! What the generated formulas cover, and which faults they bring out.

use std::collections::{BTreeMap, HashSet};
use std::convert::Infallible;
use std::time::Duration;

use super::*;
use crate::fuzz::reductions::minimise;
use crate::fuzz::referee;

fn campaign(seed: u64, most_variables: u32) -> impl Iterator<Item = (&'static str, Cnf)> {
    (1..=500).map(move |number| generate(seed, number, most_variables))
}

fn is_satisfiable(cnf: &Cnf) -> bool {
    referee::is_satisfiable(&cnf.formula(), Duration::MAX).unwrap()
}

fn has_repeat(clause: &Clause) -> bool {
    HashSet::<&i64>::from_iter(clause).len() < clause.len()
}

fn is_tautology(clause: &Clause) -> bool {
    clause.iter().any(|literal| clause.contains(&-literal))
}

#[test]
fn each_shape_gives_both_answers_within_its_variables() {
    for most in [FEWEST_VARIABLES, 5, 40] {
        let mut answers: BTreeMap<_, [u32; 2]> = BTreeMap::new();
        for (shape, cnf) in campaign(1, most) {
            assert!(cnf.variables <= most.into(), "{shape}");
            answers.entry(shape).or_default()[usize::from(is_satisfiable(&cnf))] += 1;
        }
        assert_eq!(answers.len(), SHAPES.len() + 1);
        assert!(
            answers.values().flatten().all(|&count| count >= 3),
            "{answers:?}"
        );
    }
}

#[test]
fn each_oddity_is_common_and_so_is_its_absence() {
    let formulas: Vec<Cnf> = campaign(2, 40).map(|(_, cnf)| cnf).collect();
    let oddities: [fn(&Cnf) -> bool; 6] = [
        |cnf| cnf.clauses.iter().any(Vec::is_empty),
        |cnf| cnf.clauses.iter().any(|clause| clause.len() == 1),
        |cnf| cnf.clauses.iter().any(|clause| clause.len() > 20),
        |cnf| cnf.clauses.iter().any(has_repeat),
        |cnf| cnf.clauses.iter().any(is_tautology),
        |cnf| (cnf.used_variables().len() as i64) < cnf.variables,
    ];
    let counts = oddities.map(|has_it| formulas.iter().filter(|cnf| has_it(cnf)).count());
    assert!(
        counts.iter().all(|count| (8..400).contains(count)),
        "{counts:?}"
    );
}

#[test]
fn a_seed_and_a_number_settle_the_formula() {
    assert_eq!(generate(7, 200, 40), generate(7, 200, 40));
    assert_ne!(generate(7, 200, 40), generate(8, 200, 40));
}

/// Checks a solver that reads each clause as `misread` has it, and is otherwise right.
fn assert_caught_with_a_small_witness(misread: impl Fn(&Clause) -> Option<Clause>) {
    let fails = |cnf: &Cnf| {
        let as_read = cnf.with_clauses(cnf.clauses.iter().filter_map(&misread).collect());
        is_satisfiable(&as_read) != is_satisfiable(cnf)
    };
    for seed in 1..=3 {
        let (_, cnf) = campaign(seed, 40)
            .find(|(_, cnf)| fails(cnf))
            .expect("it is caught");
        let Ok(witness) = minimise(cnf, |cnf| Ok::<_, Infallible>(fails(cnf)));
        assert!(
            fails(&witness) && witness.clauses.len() <= 12,
            "seed {seed}: {witness:?}"
        );
    }
}

#[test]
fn a_literal_that_is_dropped_from_long_clauses_is_caught() {
    for long in [3, 5, 8, 14] {
        for place in [|_| 0, |length| length / 2, |length| length - 1] {
            assert_caught_with_a_small_witness(|clause| {
                let mut clause = clause.clone();
                if clause.len() >= long {
                    clause.remove(place(clause.len()));
                }
                Some(clause)
            });
        }
    }
}

#[test]
fn a_mishandled_repeat_or_tautology_is_caught() {
    for shortest in [2, 4] {
        let is_odd = |clause: &Clause| clause.len() >= shortest && has_repeat(clause);
        assert_caught_with_a_small_witness(|clause| (!is_odd(clause)).then(|| clause.clone()));
        assert_caught_with_a_small_witness(|clause| {
            let is_single = |literal: &i64| clause.iter().filter(|it| *it == literal).count() == 1;
            let kept = clause.iter().copied();
            Some(kept.filter(|it| !is_odd(clause) || is_single(it)).collect())
        });
    }
    assert_caught_with_a_small_witness(|clause| {
        let kept = clause.iter().copied();
        Some(
            kept.filter(|&it| it > 0 || !clause.contains(&-it))
                .collect(),
        )
    });
}

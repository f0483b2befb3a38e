//! Values, phases, and what a solver tells of all models.

use std::collections::BTreeSet;

use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;
use solver::{Formula, Limits, Literal, Verdict};

use crate::common::calls::literals;
use crate::common::random_formula;
use crate::common::structured::{Clauses, clause};
use crate::{has_model, solver_of};

fn numbers(literals: &[Literal]) -> Vec<i64> {
    literals.iter().map(|&it| it.into()).collect()
}

fn clauses_of(formula: &Formula) -> Clauses {
    formula
        .iter()
        .map(|it| it.map(i64::from).collect())
        .collect()
}

/// `None` after a conflict.
fn closure(clauses: &Clauses, assumed: &[i64]) -> Option<BTreeSet<i64>> {
    let mut holds = BTreeSet::from_iter(assumed.iter().copied());
    loop {
        let known = holds.len();
        for clause in clauses {
            match Vec::from_iter(clause.iter().filter(|&it| !holds.contains(&-it)))[..] {
                [] => return None,
                [&unit] => _ = holds.insert(unit),
                _ => {}
            }
        }
        if holds.len() == known {
            return holds
                .iter()
                .all(|it| !holds.contains(&-it))
                .then_some(holds);
        }
    }
}

#[test]
fn propagation_finds_just_what_the_plain_way_does() {
    let (random, mut conflicts) = (&mut ChaCha8Rng::seed_from_u64(1), 0);
    for seed in 0..100 {
        let mut clauses = clauses_of(&random_formula(20, 40, 3, seed));
        clauses.extend(clauses_of(&random_formula(20, 12, 2, seed + 100)));
        clauses.push(vec![20]);
        let mut solver = solver_of(&Formula::from_clauses(clauses.clone()).unwrap());
        for length in [3, 1, 0, 2, 4] {
            let assumed = clause(20, length, random);
            let found = solver.propagate(&literals(&assumed));
            let all = numbers(&[found.literals, solver.fixed_literals()].concat());
            let all = (!found.has_conflict).then(|| BTreeSet::from_iter(all));
            assert_eq!(all, closure(&clauses, &assumed), "seed {seed}");
            conflicts += u32::from(found.has_conflict);
        }
    }
    assert!((50..400).contains(&conflicts), "{conflicts}");
}

#[test]
fn a_model_stays_until_the_next_search() {
    let mut solver = solver_of(&Formula::from_clauses([[-1, 2]]).unwrap());
    let [a, b, c] = literals(&[1, 2, 3])[..] else {
        unreachable!()
    };
    assert_eq!(solver.value(a), None);
    solver.solve_within(&[a], Limits::none());
    assert_eq!(
        [b, !b, c].map(|it| solver.value(it)),
        [Some(true), Some(false), None]
    );
    solver.add_clause(&[!b]).unwrap();
    assert!(solver.propagate(&[a]).has_conflict && !solver.is_refuted());
    assert_eq!(
        [a, !a, c].map(|it| solver.fixed(it)),
        [Some(false), Some(true), None]
    );
    assert_eq!(solver.model(), Some(&[true, true][..]));
    solver.solve_within(&[a], Limits::none());
    assert_eq!((solver.value(a), solver.model()), (None, None));
    solver.add_clause(&[a]).unwrap();
    assert!(solver.is_refuted());
}

#[test]
fn phases_choose_among_the_models() {
    let mut solver = solver_of(&random_formula(30, 60, 3, 1));
    let mut other = solver.clone();
    let random = &mut ChaCha8Rng::seed_from_u64(1);
    for _ in 0..50 {
        if other.solve_within(&literals(&clause(30, 5, random)), Limits::none())
            == Verdict::Satisfiable
        {
            let wanted = other.model().unwrap();
            for (variable, &value) in wanted.iter().enumerate() {
                solver.set_phase(Literal::new(variable, value).unwrap());
            }
            solver.solve_within(&[], Limits::none());
            assert_eq!(solver.model(), Some(wanted));
        }
    }
    assert_eq!(solver.verdict(), Some(Verdict::Satisfiable));
}

#[test]
fn exported_clauses_follow_and_are_short_enough() {
    let mut count = 0;
    for seed in 0..20 {
        let sparse = |clause: Vec<i64>| Vec::from_iter(clause.iter().map(|it| it * 7));
        let clauses: Clauses = clauses_of(&random_formula(30, 120, 3, seed))
            .into_iter()
            .map(sparse)
            .collect();
        let mut solver = solver_of(&Formula::from_clauses(clauses.clone()).unwrap());
        let mut silent = solver.clone();
        solver.solve_exporting(&literals(&[7]), Limits::none(), 3, |learned| {
            let negated = numbers(learned).into_iter().map(|it| vec![-it]);
            assert!(
                learned.len() <= 3 && !has_model(&clauses.iter().cloned().chain(negated).collect())
            );
            count += 1;
        });
        silent.solve_within(&literals(&[7]), Limits::none());
        assert_eq!(solver.statistics(), silent.statistics());
    }
    assert!(count > 20, "{count}");
}

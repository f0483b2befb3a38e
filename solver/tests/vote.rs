//! The paper engine skips clauses that cannot change its vote. The proof does not say which
//! variable wins, so this compares its trees with those of the rule as its authors wrote it.

use proptest::collection::vec;
use proptest::prelude::*;
use solver::{Engine, StopRequest, Strictness};

fn vote(clauses: &[Vec<i32>]) -> i32 {
    let (mut shortest, mut candidate, mut votes) = (usize::MAX, 0, 0);
    for clause in clauses {
        shortest = shortest.min(clause.len());
        for literal in clause.iter().filter(|_| clause.len() == shortest) {
            if votes == 0 {
                candidate = literal.abs();
            }
            votes += if candidate == literal.abs() { 1 } else { -1 };
        }
    }
    candidate
}

fn assume(clauses: &[Vec<i32>], literal: i32) -> Vec<Vec<i32>> {
    let open = clauses.iter().filter(|clause| !clause.contains(&literal));
    open.map(|clause| {
        clause
            .iter()
            .copied()
            .filter(|&it| it != -literal)
            .collect()
    })
    .collect()
}

fn search(clauses: &[Vec<i32>], decisions: &mut u64) -> bool {
    match clauses.iter().map(Vec::as_slice).min_by_key(|it| it.len()) {
        None => true,
        Some([]) => false,
        Some(&[unit]) => search(&assume(clauses, unit), decisions),
        Some(_) => {
            *decisions += 1;
            let variable = vote(clauses);
            search(&assume(clauses, -variable), decisions)
                || search(&assume(clauses, variable), decisions)
        }
    }
}

proptest! {
    #[test]
    fn skipping_clauses_keeps_the_tree(
        mut clauses in vec(vec(prop_oneof![-20..0, 1..21], 2..6), 0..120),
        keep_tautologies: bool,
    ) {
        clauses.retain(|clause| keep_tautologies || !clause.iter().any(|it| clause.contains(&-it)));
        let mut text = format!("p cnf 20 {}\n", clauses.len());
        for clause in &mut clauses {
            clause.sort_unstable();
            clause.dedup();
            text.extend(clause.iter().map(|literal| format!("{literal} ")));
            text.push_str("0\n");
        }
        let mut decisions = 0;
        search(&clauses, &mut decisions);
        let input = solver::read(text.as_bytes(), Strictness::Strict).unwrap();
        let outcome = solver::solve(&input.formula, Engine::Paper, &StopRequest::new());
        prop_assert_eq!(outcome.decisions, decisions);
    }
}

//! A plain checker of text LRAT that refuses all that cake_lpr or Lean refuses, and any waste.

use std::collections::{BTreeMap, BTreeSet};

use solver::Formula;

use crate::proofs::clauses;

type Live = BTreeMap<i64, Vec<i64>>;

#[derive(Default)]
pub struct Summary {
    /// The positions of the formula's clauses that are used.
    pub core: Vec<usize>,
    pub rat_steps: usize,
    pub largest_variable: i64,
}

/// Panics unless the proof refutes the formula, and uses each of its lemmas.
pub fn check_strictly(formula: &Formula, proof: &str) -> Summary {
    let mut live: Live = (1..).zip(clauses(formula)).collect();
    let given = live.len() as i64;
    let (mut summary, mut used, mut latest) = (Summary::default(), BTreeSet::new(), given);
    for line in proof.lines() {
        let numbers = line.split(' ').filter(|&word| word != "d");
        let numbers: Vec<i64> = numbers.map(|word| word.parse().unwrap()).collect();
        let lists: Vec<&[i64]> = numbers[1..].split(|&it| it == 0).collect();
        if line.contains('d') {
            (lists[0].iter()).for_each(|id| drop(live.remove(id).expect(line)));
            continue;
        }
        latest += 1;
        assert_eq!(numbers[0], latest, "{line}");
        let (clause, hints) = (lists[0], lists[1]);
        let variables = BTreeSet::from_iter(clause.iter().map(|it| it.abs()));
        assert_eq!(variables.len(), clause.len(), "{line}");
        summary.largest_variable = variables
            .into_iter()
            .fold(summary.largest_variable, i64::max);
        if hints.iter().any(|&it| it < 0) {
            summary.rat_steps += 1;
            assert!(is_rat(&live, clause, hints), "{line}");
        } else {
            assert!(is_rup(&live, clause, hints), "{line}");
        }
        used.extend(hints.iter().map(|it| it.abs()));
        live.insert(latest, clause.to_vec());
    }
    assert!(latest > given && live[&latest].is_empty());
    assert!((given + 1..latest).all(|id| used.contains(&id)));
    summary.core = used.range(..=given).map(|&id| id as usize - 1).collect();
    summary
}

fn is_tautology(clause: &[i64]) -> bool {
    clause.iter().any(|it| clause.contains(&-it))
}

/// The last hint, and no other, is the conflict.
fn is_rup(live: &Live, clause: &[i64], hints: &[i64]) -> bool {
    let mut falsified = clause.to_vec();
    for (position, hint) in hints.iter().enumerate() {
        assert!(!is_tautology(&live[hint]));
        let open = Vec::from_iter(live[hint].iter().filter(|it| !falsified.contains(it)));
        match open[..] {
            [] => return position + 1 == hints.len(),
            [unit] => falsified.push(-unit),
            _ => return false,
        }
    }
    false
}

fn is_rat(live: &Live, clause: &[i64], hints: &[i64]) -> bool {
    let groups = Vec::from_iter(hints.chunk_by(|_, &next| next > 0));
    let partners = live.iter().filter(|it| it.1.contains(&-clause[0]));
    let is_unit_within = |it: &Vec<i64>| it.len() == 1 && clause.contains(&it[0]);
    partners.map(|it| -it.0).eq(groups.iter().map(|it| it[0]))
        && !live.values().any(is_unit_within)
        && groups.iter().all(|group| {
            let others = live[&-group[0]].iter().filter(|&&it| it != -clause[0]);
            let resolvent = Vec::from_iter(clause.iter().chain(others).copied());
            match is_tautology(&resolvent) {
                true => group.len() == 1,
                false => is_rup(live, &resolvent, &group[1..]),
            }
        })
}

//! Random proofs, good and bad, against a search and a checker that are too simple to be wrong.

use proptest::prelude::*;
use proptest::sample::Index;
use rand::seq::{IndexedRandom, SliceRandom};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use solver::{CheckError, Engine, Formula, ProofFormat, StopRequest};

use crate::check;
use crate::common::{formula, is_satisfiable, random_formula, seeded};
use crate::proofs::{FORMATS, Propagated, Step, clauses, propagate, refute, write};
use crate::trim::assert_trims;

/// Raise it with this variable to fuzz for longer.
pub fn cases(usual: u32) -> ProptestConfig {
    let factor = std::env::var("FUZZ_FACTOR").map_or(1, |it| it.parse().unwrap());
    seeded(usual * factor)
}

pub fn hints(live: &[(i64, Vec<i64>)], clause: &[i64]) -> Option<Vec<i64>> {
    match propagate(live, clause) {
        Propagated::Conflict(hints) => Some(hints),
        _ => None,
    }
}

/// Hints for RUP, or else for RAT on the first literal.
fn justify(live: &[(i64, Vec<i64>)], clause: &[i64]) -> Option<Vec<i64>> {
    hints(live, clause).or_else(|| {
        let negated = -*clause.first()?;
        let mut all = Vec::new();
        for (id, partner) in live.iter().filter(|it| it.1.contains(&negated)) {
            let others = partner.iter().copied().filter(|&it| it != negated);
            let resolvent: Vec<i64> = clause.iter().copied().chain(others).collect();
            all.push(-id);
            all.extend(hints(live, &resolvent)?);
        }
        Some(all)
    })
}

/// Whether DRAT might ignore the clause's deletion: propagation makes all its literals false but one.
pub fn may_be_reason(live: &[(i64, Vec<i64>)], clause: &[i64]) -> bool {
    let is_open = |&&literal: &&i64| hints(live, &[-literal]).is_none();
    let mut open = clause.iter().filter(is_open);
    open.next().is_none_or(|first| open.all(|it| it == first))
}

/// Valid additions, RAT and new variables among them, and deletions, until the empty clause follows
/// or patience ends. Says which.
pub fn wander(formula: &Formula, seed: u64) -> (Vec<Step>, bool) {
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    let mut live: Vec<_> = (1..).zip(clauses(formula)).collect();
    let variables = formula.variable_count() as i64 + 3;
    let mut steps = Vec::new();
    for id in (live.len() as i64 + 1..).take(300) {
        if let Some(hints) = hints(&live, &[]) {
            let clause = Vec::new();
            steps.push(Step::Add { id, clause, hints });
            return (steps, true);
        }
        let length = *[1, 2, 2, 2, 3, 3, 3, 4, 7].choose(&mut random).unwrap();
        let mut literal =
            || random.random_range(1..=variables) * [1, -1].choose(&mut random).unwrap();
        let mut clause: Vec<i64> = (0..length).map(|_| literal()).collect();
        // The first literal would start a witness, and one test reverses the clauses.
        let (first, last) = (clause[0], clause[length - 1]);
        let count = |literal| clause.iter().filter(|&&it| it == literal).count();
        if count(first) > 1 || count(last) > 1 {
            clause.sort_unstable();
            clause.dedup();
        }
        if let Some(hints) = justify(&live, &clause) {
            live.push((id, clause.clone()));
            steps.push(Step::Add { id, clause, hints });
        }
        let victim = random.random_range(0..live.len());
        let odds = if live[victim].0 > formula.clause_count() as i64 {
            0.6
        } else {
            0.02
        };
        if random.random_bool(odds) && !may_be_reason(&live, &live[victim].1) {
            let (id, mut clause) = live.remove(victim);
            clause.shuffle(&mut random);
            steps.push(Step::Delete { id, clause });
        }
    }
    (steps, false)
}

/// A proof, and the formula with just enough clauses changed in one sign to have a model.
fn near_miss(seed: u64) -> Option<(Formula, Vec<Step>)> {
    let original = random_formula(7, 45, 3, seed);
    let steps = match wander(&original, seed) {
        (steps, true) => steps,
        _ => refute(&original)?,
    };
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    let mut changed = clauses(&original);
    loop {
        changed[random.random_range(0..45)][0] *= -1;
        let changed = formula(7, changed.clone());
        if is_satisfiable(&changed, Engine::Moms) {
            return Some((changed, steps));
        }
    }
}

pub type Edit = (u8, Index, Index, u8);

/// Changes, inserts, drops or copies bytes.
pub fn garble(bytes: &mut Vec<u8>, edits: &[Edit]) {
    for &(kind, at, other, byte) in edits {
        if bytes.is_empty() {
            return;
        }
        let (at, other) = (at.index(bytes.len()), other.index(bytes.len()));
        match kind % 6 {
            0 => bytes[at] = byte,
            1 => bytes[at] ^= 1 << (byte % 8),
            2 => bytes[at] = bytes[other],
            3 => bytes.insert(at, b"0123456789 -d\n\0\x80"[usize::from(byte % 16)]),
            4 => drop(bytes.drain(at..bytes.len().min(at + usize::from(byte % 8)))),
            _ => {
                let copy = bytes[other..bytes.len().min(other + usize::from(byte))].to_vec();
                bytes.splice(at..at, copy);
            }
        }
    }
}

/// Changes the literals or hints of a step, or swaps two steps.
pub fn mutate(steps: &mut [Step], &(kind, at, other, byte): &Edit) {
    let (at, second) = (at.index(steps.len()), other.index(steps.len()));
    match (kind % 6, &mut steps[at]) {
        (0, Step::Add { clause, .. }) if !clause.is_empty() => {
            clause.remove(other.index(clause.len()));
        }
        (1, Step::Add { clause, .. }) if !clause.is_empty() => *other.get_mut(clause) *= -1,
        (2, Step::Add { hints, .. }) if !hints.is_empty() => *other.get_mut(hints) *= -1,
        (3, Step::Add { hints, .. }) => {
            hints.insert(other.index(hints.len() + 1), 1 + i64::from(byte % 64))
        }
        (4, Step::Add { hints, .. }) => hints.truncate(other.index(hints.len() + 1)),
        _ => steps.swap(at, second),
    }
}

#[track_caller]
pub fn assert_blames_the_proof(formula: &Formula, proof: &[u8]) {
    let trimmed = solver::trim(formula, proof, None, &StopRequest::new());
    for result in [check(formula, proof).map(drop), trimmed.map(drop)] {
        match result {
            Err(CheckError::Rejected { cause, .. }) => assert!(!cause.contains("bug"), "{cause}"),
            // Garbling can make a line of a model.
            Err(CheckError::NotAProof(_)) => {}
            other => panic!("{other:?}"),
        }
    }
}

#[test]
fn proofs_with_rat_and_deletions_are_accepted() {
    let (mut refuted, mut rat_steps) = (0, 0);
    for seed in 0..u64::from(cases(120).cases) {
        let formula = random_formula(8, 48, 3, seed);
        let (steps, is_refutation) = wander(&formula, seed);
        for &format in FORMATS {
            let result = check(&formula, &write(&steps, format)[..]);
            match result {
                Ok(verified) if is_refutation => assert!(verified.warnings.is_empty()),
                Err(error) if !is_refutation && error.to_string().contains("ends without") => {}
                // The last lemma may give the conflict.
                Ok(verified) if verified.format.name().starts_with("drat") => {
                    assert!(refute(&formula).is_some())
                }
                other => panic!("seed {seed}, {format:?}: {other:?}"),
            }
        }
        let is_rat = |step: &&Step| matches!(step, Step::Add { hints, .. } if hints.iter().any(|&it| it < 0));
        if is_refutation {
            // In DRAT, any literal may be the pivot.
            let mut reversed = steps.clone();
            for Step::Add { clause, .. } | Step::Delete { clause, .. } in &mut reversed {
                clause.reverse();
            }
            check(&formula, &write(&reversed, ProofFormat::Drat)[..]).unwrap();
            refuted += 1;
            rat_steps += steps.iter().filter(is_rat).count();
        }
    }
    assert!(refuted > 30 && rat_steps > 100, "{refuted}, {rat_steps}");
}

proptest! {
    #![proptest_config(cases(100))]

    #[test]
    fn search_trees_are_accepted(variables in 3..25usize, length in 2..4usize, seed: u64) {
        let formula = random_formula(variables, 6 * variables, length, seed);
        if let Some(steps) = refute(&formula) {
            for &format in FORMATS {
                prop_assert_eq!(check(&formula, &write(&steps, format)[..])?.format, format);
            }
        }
    }

    #[test]
    fn no_mutation_refutes_a_satisfiable_formula(
        seed: u64,
        rounds in prop::collection::vec(prop::collection::vec(any::<Edit>(), 0..4), 30),
    ) {
        let Some((formula, steps)) = near_miss(seed) else { return Ok(()) };
        for edits in &rounds {
            let mut mutant = steps.clone();
            edits.iter().for_each(|edit| mutate(&mut mutant, edit));
            for &format in FORMATS {
                assert_blames_the_proof(&formula, &write(&mutant, format));
                let mut bytes = write(&steps, format);
                garble(&mut bytes, edits);
                assert_blames_the_proof(&formula, &bytes);
            }
        }
    }

    /// Trimming takes all that checking does, and what it then writes is tidy.
    #[test]
    fn a_mutant_that_passes_is_trimmed(
        seed: u64,
        rounds in prop::collection::vec(prop::collection::vec(any::<Edit>(), 1..4), 5),
    ) {
        let formula = random_formula(6, 40, 3, seed);
        let (steps, true) = wander(&formula, seed) else { return Ok(()) };
        for edits in &rounds {
            let mut mutant = steps.clone();
            edits.iter().for_each(|edit| mutate(&mut mutant, edit));
            for format in [ProofFormat::LratText, ProofFormat::DratText] {
                let proof = write(&mutant, format);
                let trimmed = solver::trim(&formula, &proof[..], None, &StopRequest::new());
                // A change can repeat a first literal, and the strict checker knows no witness.
                if trimmed.as_ref().is_ok_and(|it| it.has_witnesses()) {
                    continue;
                }
                if trimmed.is_ok() || check(&formula, &proof[..]).is_ok() {
                    assert_trims(&formula, &proof);
                }
            }
        }
    }

    /// Whatever the elaborator takes for valid, it has hints for that the kernel accepts.
    #[test]
    fn the_elaborator_agrees_with_the_kernel(
        seed: u64,
        lines in prop::collection::vec((0..4, prop::collection::vec(-7..=7i64, 1..4)), 0..60),
    ) {
        let formula = random_formula(5, 10 + (seed % 20) as usize, 3, seed);
        let mut known = clauses(&formula);
        let mut steps = Vec::new();
        for (kind, mut clause) in lines {
            clause.retain(|&it| it != 0);
            let (id, hints) = (0, Vec::new());
            if kind == 0 || clause.is_empty() {
                let clause = known[clause.iter().sum::<i64>().unsigned_abs() as usize * 7 % known.len()].clone();
                steps.push(Step::Delete { id, clause });
            } else {
                known.push(clause.clone());
                steps.push(Step::Add { id, clause, hints });
            }
        }
        let proof = write(&steps, ProofFormat::DratText);
        if check(&formula, &proof[..]).is_ok() {
            prop_assert!(!is_satisfiable(&formula, Engine::Moms));
        } else {
            assert_blames_the_proof(&formula, &proof);
        }
    }
}

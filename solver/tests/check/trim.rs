//! A trimmed proof and its core are right, and in the form that the strictest checkers want.

use std::fs;
use std::process::Command;

use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use solver::{Engine, Formula, ProofFormat, StopRequest, Strictness, Trimmed};

use crate::common::{dimacs, formula, is_satisfiable, random_formula};
use crate::proofs::{Step, clauses, write};
use crate::properties::{cases, wander};
use crate::strict::{Summary, check_strictly};
use crate::{SQUARE, check, parse};

fn trim<'a>(formula: &'a Formula, proof: &[u8]) -> Trimmed<'a> {
    solver::trim(formula, proof, None, &StopRequest::new()).unwrap()
}

fn text(trimmed: &Trimmed) -> String {
    let mut text = Vec::new();
    trimmed.write_lrat_text(&mut text).unwrap();
    String::from_utf8(text).unwrap()
}

fn binary(trimmed: &Trimmed) -> Vec<u8> {
    let mut bytes = Vec::new();
    trimmed.write_lrat(&mut bytes).unwrap();
    bytes
}

#[track_caller]
pub fn assert_trims(formula: &Formula, proof: &[u8]) -> Summary {
    let trimmed = trim(formula, proof);
    let summary = check_strictly(formula, &text(&trimmed));
    assert_eq!(summary.core, Vec::from_iter(trimmed.core()));
    let again = check(formula, &binary(&trimmed)[..]).unwrap();
    assert_eq!(again.format, ProofFormat::Lrat);
    assert_eq!(again.steps, text(&trimmed).lines().count() as u64);
    assert!(again.warnings.is_empty());

    let mut core = Vec::new();
    trimmed.write_core(&mut core).unwrap();
    let core = solver::read(&core[..], Strictness::Strict).unwrap().formula;
    let all = crate::proofs::clauses(formula);
    let given = summary.core.iter().map(|&it| &all[it]);
    assert!(given.eq(&crate::proofs::clauses(&core)));
    assert!(!is_satisfiable(&core, Engine::default()));
    summary
}

/// A refutation with RAT and new variables, and with all that this checker takes and others do not.
fn untidy_case(seed: u64) -> Option<(Formula, Vec<Step>)> {
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    let mut given = clauses(&random_formula(8, 50, 3, seed));
    given.iter_mut().step_by(9).for_each(|it| it.push(it[0]));
    given.insert(0, vec![1, -1]);
    let dense = formula(8, given.clone());
    let (mut steps, true) = wander(&dense, seed) else {
        return None;
    };
    for step in &mut steps {
        let Step::Add { clause, hints, .. } = step else {
            continue;
        };
        let is_rup = !hints.is_empty() && hints[0] > 0;
        if is_rup {
            hints.extend(
                [[].as_slice(), &[1 << 40], &[2, 3]]
                    .choose(&mut random)
                    .unwrap()
                    .iter(),
            );
        } else if random.random() {
            // A partner whose resolvent needs no hints may be left out.
            let groups = hints.chunk_by(|_, &next| next > 0);
            *hints = groups
                .filter(|it| it.len() > 1)
                .flatten()
                .copied()
                .collect();
        }
        // With variable 1 assumed, the tautology is a unit that is true already.
        if is_rup && clause.iter().any(|it| it.abs() == 1) {
            hints.insert(0, 1);
        }
    }
    let factor = if seed.is_multiple_of(4) { 1000 } else { 1 };
    let lemmas =
        (steps.iter_mut()).map(|(Step::Add { clause, .. } | Step::Delete { clause, .. })| clause);
    lemmas
        .chain(&mut given)
        .flatten()
        .for_each(|it| *it *= factor);
    Some((formula(8 * factor as usize, given), steps))
}

/// Proofs whose RAT steps are needed, each in a form that Lean or cake_lpr would refuse as it is.
fn awkward_cases() -> Vec<(Formula, Vec<u8>)> {
    let square = "2 3 0  2 -3 0  -2 3 0  -2 -3 0";
    let chain = "-1 4 0  -1 5 0  4 6 0  5 7 0  -7 6 0  -6 2 0";
    [
        // No partner, and a variable that only an unused clause has.
        (
            format!("{square} 1 2 0"),
            "6 9 -2 0 0\n7 9 0 6 1 2 0\n8 -9 3 0 1 3 0\n9 3 0 7 8 0\n10 0 9 2 4 0\n",
        ),
        (format!("{square} 1 2 0"), "9 0\n-9 2 0\n0\n"),
        // Shared hints, after which the first partner needs no mention.
        (
            format!("{square} {chain}"),
            "11 1 6 0 7 -6 8 9 0\n12 2 0 10 11 5 6 1 2 0\n13 0 12 3 4 0\n",
        ),
        // RAT with shared hints alone, and a tautology among the lemmas.
        (
            format!("{square} -1 4 0  4 6 0  -4 2 0  -6 2 0"),
            "9 1 6 0 6 0\n10 2 -2 0 0\n11 2 0 10 7 8 5 9 0\n12 0 11 3 4 0\n",
        ),
        // RAT although a unit would do.
        (
            format!("{square} 1 0  -4 2 0"),
            "7 4 1 0 -6 5 0\n8 -1 2 0 1 2 0\n9 2 0 6 7 8 0\n10 0 9 3 4 0\n",
        ),
        // The formula has the empty clause, or units that contradict each other.
        ("1 0  0  2 0".into(), ""),
        ("1 1 0  2 0  -1 -1 0".into(), ""),
    ]
    .map(|(formula, proof)| (parse(&formula), proof.into()))
    .into()
}

fn all_cases(count: u32) -> impl Iterator<Item = (Formula, Vec<u8>)> {
    let untidy = (0..u64::from(count)).filter_map(untidy_case);
    let in_formats = untidy.flat_map(|(formula, steps)| {
        [ProofFormat::Lrat, ProofFormat::DratText].map(|it| (formula.clone(), write(&steps, it)))
    });
    awkward_cases().into_iter().chain(in_formats)
}

#[test]
fn only_what_is_needed_is_kept() {
    let formula = parse("3 4 0  1 2 0  1 -2 0  -1 2 0  -1 -2 0");
    let lrat = "10 3 1 0 2 3 0\n20 1 0 2 3 10 0\n30 0 20 4 5 0\n";
    let trimmed = trim(&formula, lrat.as_bytes());
    assert_eq!(
        text(&trimmed),
        "5 d 1 0\n6 1 0 2 3 0\n6 d 2 3 0\n7 0 6 4 5 0\n"
    );
    assert_eq!((trimmed.lemma_count(), trimmed.verified().steps), (2, 3));
}

#[test]
fn a_wrong_lemma_is_blamed_only_if_it_is_used() {
    let formula = parse(SQUARE);
    trim(&formula, b"5 -1 0 0\n6 1 0 1 2 0\n7 0 6 3 4 0\n");
    for proof in [
        &b"900 1 0 1 2 0\nc\n900 d 1 0\n70 0 900 4 0\n"[..],
        b"900 1 2 0 1 0\n70 0 900 3 4 0\n",
        b"5 1 0 1 2 0\n5 d 3 0\n6 0 5 3 4 0\n",
        b"a\x0a\x02\0\x02\x04\0a\x0c\0\x06\0",
        b"5 0 0\n",
        b"5 1 0 1 2 0\n",
        b"1 2 0\n0\n",
        b"",
    ] {
        let error = solver::trim(&formula, proof, None, &StopRequest::new()).unwrap_err();
        assert_eq!(
            error.to_string(),
            check(&formula, proof).unwrap_err().to_string()
        );
    }
    let rat = &b"5 1 0 -3 1 0\n6 0 5 3 4 0\n"[..];
    let error = solver::trim(&formula, rat, None, &StopRequest::new()).unwrap_err();
    let expected = "step 1, line 1: clause 5 does not follow: for its resolvent with clause 4";
    assert!(error.to_string().starts_with(expected), "{error}");
}

#[test]
fn a_new_variable_takes_a_number_that_is_free() {
    let proof = b"6 99 -2 0 0\n7 99 0 6 1 2 0\n8 -99 3 0 1 3 0\n9 3 0 7 8 0\n10 0 9 2 4 0\n";
    let summary = assert_trims(&parse("2 3 0  2 -3 0  -2 3 0  -2 -3 0  1 2 0"), proof);
    assert_eq!((summary.rat_steps, summary.largest_variable), (1, 3));
}

#[test]
fn untidy_proofs_are_trimmed_to_tidy_ones() {
    let summaries =
        all_cases(cases(150).cases).map(|(formula, proof)| assert_trims(&formula, &proof));
    let rat_steps: usize = summaries.map(|it| it.rat_steps).sum();
    assert!(rat_steps > 100, "{rat_steps}");
}

#[test]
#[ignore = "needs Lean 4.33, named by LEAN"]
fn lean_accepts_trimmed_proofs() {
    let folder = tempfile::tempdir().unwrap();
    let mut lean = Command::new(std::env::var("LEAN").expect("LEAN names the program"));
    lean.args([
        "--run",
        concat!(env!("CARGO_MANIFEST_DIR"), "/tests/check/check_lrat.lean"),
    ]);
    let (mut count, mut rat_steps) = (0, 0);
    for (formula, proof) in all_cases(cases(100).cases) {
        let trimmed = trim(&formula, &proof);
        let summary = check_strictly(&formula, &text(&trimmed));
        if summary.largest_variable
            > clauses(&formula)
                .concat()
                .into_iter()
                .map(i64::abs)
                .max()
                .unwrap()
        {
            continue;
        }
        let lrat = [binary(&trimmed), text(&trimmed).into()];
        for (ending, bytes) in [("cnf", &dimacs(&formula)), ("lrat", &lrat[count / 2 % 2])] {
            let file = folder.path().join(format!("{count}.{ending}"));
            fs::write(&file, bytes).unwrap();
            lean.arg(file);
        }
        count += 1;
        rat_steps += summary.rat_steps;
    }
    let output = lean.output().unwrap();
    let printed = String::from_utf8_lossy(&output.stdout);
    assert_eq!(printed.matches("accepted").count(), count, "{output:?}");
    assert!(rat_steps > 20, "{rat_steps}");
}

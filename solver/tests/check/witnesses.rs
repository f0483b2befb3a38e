//! Proofs with witnesses: LSR, DSR, LPR and DPR.

use std::collections::HashMap;

use proptest::prelude::*;
use rand::seq::{IndexedRandom, SliceRandom};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use solver::{Engine, Formula, ProofFormat, StopRequest};

use crate::common::{formula, is_satisfiable, random_formula};
use crate::proofs::{FORMATS, Step, clauses, write};
use crate::properties::{
    Edit, assert_blames_the_proof, cases, garble, hints, may_be_reason, mutate,
};
use crate::{SQUARE, assert_rejected, check, parse, verified};

type Live = Vec<(i64, Vec<i64>)>;

/// The literals that it makes true, after the pivot, and then pairs of a literal and its image.
#[derive(Default)]
struct Witness {
    made_true: Vec<i64>,
    pairs: Vec<[i64; 2]>,
}

impl Witness {
    /// `None` if the image is true.
    fn image(&self, pivot: i64, clause: &[i64]) -> Option<Vec<i64>> {
        let constants = [pivot].into_iter().chain(self.made_true.iter().copied());
        let pairs = constants
            .map(|it| [it, i64::MAX])
            .chain(self.pairs.iter().copied());
        let images: HashMap<_, _> = pairs.flat_map(|[a, b]| [(a, b), (-a, -b)]).collect();
        let image = clause.iter().map(|it| *images.get(it).unwrap_or(it));
        let image = Vec::from_iter(image.filter(|&it| it != -i64::MAX));
        (!image.contains(&i64::MAX)).then_some(image)
    }
}

/// A proof that grows by the steps that a plain checker finds valid.
struct Prover {
    live: Live,
    last_id: i64,
    steps: Vec<Step>,
}

impl Prover {
    fn new(formula: &Formula) -> Prover {
        Prover {
            live: (1..).zip(clauses(formula)).collect(),
            last_id: formula.clause_count() as i64,
            steps: Vec::new(),
        }
    }

    fn groups(&self, clause: &[i64], witness: &Witness) -> Option<Vec<i64>> {
        let new = (self.last_id + 1, clause.to_vec());
        let mut all = Vec::new();
        for (id, partner) in self.live.iter().chain([&new]) {
            let image = witness.image(clause[0], partner);
            if let Some(image) = image.filter(|it| it != partner || *id == new.0) {
                all.push(-id);
                all.extend(hints(&self.live, &[clause, &image].concat())?);
            }
        }
        Some(all)
    }

    /// False if the step is not valid.
    fn add(&mut self, clause: &[i64], witness: &Witness) -> bool {
        let (literals, hints) = match hints(&self.live, clause) {
            Some(hints) => (clause.to_vec(), hints),
            None if clause.is_empty() => return false,
            None => {
                let Some(hints) = self.groups(clause, witness) else {
                    return false;
                };
                let pivot = &clause[..1];
                let divider = if witness.pairs.is_empty() { &[] } else { pivot };
                let pairs = witness.pairs.as_flattened();
                (
                    [clause, pivot, &witness.made_true, divider, pairs].concat(),
                    hints,
                )
            }
        };
        self.last_id += 1;
        let id = self.last_id;
        self.live.push((id, clause.to_vec()));
        self.steps.push(Step::Add {
            id,
            clause: literals,
            hints,
        });
        true
    }
}

/// Pigeon `p` in hole `h` is variable `p * holes + h + 1`.
fn pigeons(holes: i64) -> Formula {
    let at = move |pigeon, hole| pigeon * holes + hole + 1;
    let somewhere =
        (0..=holes).map(|pigeon| Vec::from_iter((0..holes).map(|hole| at(pigeon, hole))));
    let pairs = (0..=holes).flat_map(|a| (0..a).map(move |b| (a, b)));
    let apart =
        pairs.flat_map(|(a, b)| (0..holes).map(move |hole| vec![-at(a, hole), -at(b, hole)]));
    formula((holes * (holes + 1)) as usize, somewhere.chain(apart))
}

/// The last hole is kept for the last pigeon, by swapping two pigeons' holes or all that is said of them.
fn refute_pigeons(holes: i64, swaps_rows: bool) -> Vec<Step> {
    let at = |pigeon, hole| pigeon * holes + hole + 1;
    let mut prover = Prover::new(&pigeons(holes));
    for last in (1..=holes).rev() {
        let hole = last - 1;
        for pigeon in 0..last {
            let mut witness = Witness::default();
            if swaps_rows {
                witness.made_true.push(at(last, hole));
                let swaps = (0..hole).map(|it| [at(pigeon, it), at(last, it)]);
                witness.pairs = swaps.flat_map(|[a, b]| [[a, b], [b, a]]).collect();
            }
            for other in (0..hole).filter(|_| !swaps_rows) {
                let made_true = vec![-at(last, other), at(pigeon, other), at(last, hole)];
                let clause = [-at(pigeon, hole), -at(last, other)];
                assert!(prover.add(
                    &clause,
                    &Witness {
                        made_true,
                        ..Witness::default()
                    }
                ));
            }
            assert!(prover.add(&[-at(pigeon, hole)], &witness));
        }
    }
    assert!(prover.add(&[], &Witness::default()));
    prover.steps
}

/// Random steps with random witnesses, and deletions, until the empty clause follows or patience ends.
fn wander(formula: &Formula, seed: u64) -> Option<Vec<Step>> {
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    let mut prover = Prover::new(formula);
    let mut variables = Vec::from_iter(1..=formula.variable_count() as i64 + 1);
    for _ in 0..400 {
        if prover.add(&[], &Witness::default()) {
            return Some(prover.steps);
        }
        let mut literals = |most: usize| {
            variables.shuffle(&mut random);
            let count = random.random_range(1..=most);
            Vec::from_iter(
                variables[..count]
                    .iter()
                    .map(|it| it * [1, -1].choose(&mut random).unwrap()),
            )
        };
        let (clause, moved, images) = (literals(3), literals(4), literals(4));
        let (mapped, made_true) = moved.split_at(images.len().min(moved.len()));
        let witness = Witness {
            made_true: made_true
                .iter()
                .copied()
                .filter(|it| it.abs() != clause[0].abs())
                .collect(),
            pairs: mapped.iter().zip(images).map(|(&a, b)| [a, b]).collect(),
        };
        // Most lemmas that follow by propagation are passed over, so that witnesses are needed.
        if hints(&prover.live, &clause).is_none() || random.random_bool(0.1) {
            prover.add(&clause, &witness);
        }
        let victim = random.random_range(0..prover.live.len());
        let (id, clause) = &prover.live[victim];
        if *id > formula.clause_count() as i64
            && random.random_bool(0.2)
            && !may_be_reason(&prover.live, clause)
        {
            let (id, clause) = prover.live.remove(victim);
            prover.steps.push(Step::Delete { id, clause });
        }
    }
    None
}

/// It is accepted, and so is what trimming writes. Says whether that has witnesses.
#[track_caller]
fn assert_checks(formula: &Formula, proof: &[u8]) -> bool {
    assert!(check(formula, proof).unwrap().warnings.is_empty());
    let trimmed = solver::trim(formula, proof, None, &StopRequest::new()).unwrap();
    let mut written = [Vec::new(), Vec::new(), Vec::new()];
    trimmed.write_lrat(&mut written[0]).unwrap();
    trimmed.write_lrat_text(&mut written[1]).unwrap();
    trimmed.write_lsr(&mut written[2]).unwrap();
    for bytes in written {
        assert!(check(formula, &bytes[..]).unwrap().warnings.is_empty());
    }
    trimmed.has_witnesses()
}

#[test]
fn pigeons_are_refuted_with_witnesses() {
    for swaps_rows in [false, true] {
        let (formula, steps) = (pigeons(5), refute_pigeons(5, swaps_rows));
        for (&format, name) in FORMATS.iter().zip(["lsr", "lsr-text", "dsr", "dsr-text"]) {
            let proof = write(&steps, format);
            assert!(assert_checks(&formula, &proof));
            assert_eq!(check(&formula, &proof[..]).unwrap().format.name(), name);
            let forced = |format| solver::check(&formula, &proof[..], format, &StopRequest::new());
            assert!(forced(ProofFormat::from_name(name)).is_ok());
            assert!(forced(Some(format)).is_err());
        }
    }
}

#[test]
fn random_proofs_with_witnesses_are_accepted() {
    let mut with_witnesses = 0;
    for seed in 0..u64::from(cases(300).cases) {
        let formula = random_formula(6, 30 + seed as usize % 10, 3, seed);
        for steps in wander(&formula, seed).iter() {
            for &format in FORMATS {
                with_witnesses += usize::from(assert_checks(&formula, &write(steps, format)));
            }
        }
    }
    assert!(with_witnesses > 100, "{with_witnesses}");
}

#[test]
fn the_step_bytes_of_dsr_trim_are_read() {
    let dsr = verified(SQUARE, b"\x01\x02\0\x02\x02\x04\0\x01\0");
    let lsr = verified(
        SQUARE,
        b"\x03\x0a\x02\0\x02\x04\0\x04\x0a\x02\0\x03\x0c\0\x0a\x06\x08\0",
    );
    assert_eq!((dsr.format, dsr.steps), (ProofFormat::Dsr, 3));
    assert_eq!(
        (lsr.format, lsr.steps, lsr.warnings.len()),
        (ProofFormat::Lsr, 3, 0)
    );
}

#[test]
fn a_repeated_first_literal_that_starts_no_witness_is_ignored() {
    let cube = "1 2 3 0  1 2 -3 0  1 -2 3 0  1 -2 -3 0  -1 2 3 0  -1 2 -3 0  -1 -2 3 0  -1 -2 -3 0";
    let lrat = "9 1 1 2 0 1 2 0\n10 1 1 0 9 3 4 0\n11 2 2 2 -1 0 5 6 0\n12 0 10 11 7 8 0\n";
    let drat = "1 1 2 0\nd 1 1 2 3 0\n1 1 0\n2 2 2 -1 0\n0\n";
    for (proof, format) in [(lrat, ProofFormat::LratText), (drat, ProofFormat::DratText)] {
        assert_checks(&parse(cube), proof.as_bytes());
        assert_eq!(verified(cube, proof).format, format);
    }
}

#[test]
fn a_wrong_witness_is_named() {
    let formula = "1 2 0  -1 3 0  -3 4 0  -2 -4 0";
    let lsr = "5 1 1 4 0 -2 0\n";
    assert_rejected(
        formula,
        lsr,
        "for the image of clause 2 under its witness, there are no hints",
    );
    assert_rejected(
        formula,
        "5 1 1 3 4 -2 0 -4 0\n6 2 2 2 3 0 0\n",
        "step 2, line 2: the witness ends with a literal",
    );
    // The witness must also repair the new clause.
    assert_rejected("1 2 0", "2 1 1 1 1 1 0 0\n", "for the image of clause 2");

    let mut steps = refute_pigeons(4, true);
    let Step::Add { clause, .. } = &mut steps[0] else {
        unreachable!()
    };
    clause.truncate(clause.len() - 2);
    let proof = write(&steps, ProofFormat::DratText);
    let error = check(&pigeons(4), &proof[..]).unwrap_err().to_string();
    assert!(
        error.contains("the fault is the witness of step 1, line 1"),
        "{error}"
    );
    let error = solver::check(
        &pigeons(4),
        &proof[..],
        Some(ProofFormat::DsrText),
        &StopRequest::new(),
    );
    let error = error.unwrap_err().to_string();
    assert!(
        error.starts_with("step 1, line 1: under its witness, the image of `"),
        "{error}"
    );
}

proptest! {
    #![proptest_config(cases(60))]

    #[test]
    fn no_witness_refutes_a_satisfiable_formula(
        seed: u64,
        rounds in prop::collection::vec(prop::collection::vec(any::<Edit>(), 0..3), 20),
    ) {
        let original = if seed % 3 < 2 { pigeons(3) } else { random_formula(6, 34, 3, seed) };
        let steps = if seed % 3 < 2 { Some(refute_pigeons(3, seed % 3 == 0)) } else { wander(&original, seed) };
        let Some(steps) = steps else { return Ok(()) };
        let mut random = ChaCha8Rng::seed_from_u64(seed);
        let mut changed = clauses(&original);
        let near_miss = loop {
            let clause = random.random_range(0..changed.len());
            changed[clause][0] *= -1;
            let changed = formula(original.variable_count(), changed.clone());
            if is_satisfiable(&changed, Engine::Moms) {
                break changed;
            }
        };
        for edits in &rounds {
            let mut mutant = steps.clone();
            edits.iter().for_each(|edit| mutate(&mut mutant, edit));
            for &format in FORMATS {
                assert_blames_the_proof(&near_miss, &write(&mutant, format));
                let mut bytes = write(&steps, format);
                garble(&mut bytes, edits);
                assert_blames_the_proof(&near_miss, &bytes);
            }
        }
    }
}

//! The journal: cases that a search gives only by chance, and the size of its parts.

use std::cell::Cell;

use solver_core::journal::*;
use solver_core::{Engine, Limits, Sink};

use super::*;
use crate::Strictness;

/// Every clause over two variables. Literals 1, -1, 2 and -2 have the codes 0 to 3.
const SQUARE: &str = "p cnf 2 4\n1 2 0\n1 -2 0\n-1 2 0\n-1 -2 0\n";

/// Learns the unit 1, deletes the first clause, and leaves a lemma unfinished.
const LEARNING: [[u32; 3]; 15] = [
    [GIVEN, 0, 0],
    [GIVEN, 5, 0],
    [GIVEN, 8, 0],
    [GIVEN, 11, 0],
    [MOVED, 5, 3],
    [MOVED, 8, 8],
    [MOVED, 11, 11],
    [STEP, 3, NONE],
    [STEP, 0, 1],
    [LITERAL, 0, 0],
    [DERIVED, NONE, 0],
    [LITERAL, 0, 0],
    [LITERAL, 2, 0],
    [DELETED, 0, 0],
    [STEP, 3, 7],
];

const TREE: [[u32; 3]; 3] = [[DPLL_BEGUN, 0, 0], [DECIDED, 1, 0], [DPLL_REFUTED, 0, 0]];

/// The proof in text, once the checker has accepted it.
fn proof(parts: &[&[[u32; 3]]]) -> io::Result<String> {
    let input = crate::read(SQUARE.as_bytes(), Strictness::Strict);
    let (formula, mut bytes) = (input.unwrap().formula, Vec::new());
    let mut certifier = Certifier::new(&formula, &mut bytes, ProofFormat::LratText)?;
    certifier.take(parts.concat().as_flattened())?;
    certifier.finish(&mut Answer::Unsatisfiable, &StopRequest(&|| false))?;
    crate::check(&formula, &bytes[..], None, &crate::StopRequest::new()).unwrap();
    Ok(String::from_utf8(bytes).unwrap())
}

#[test]
fn units_come_first_and_once_and_other_hints_by_rank() {
    let end = [
        [ABANDONED, 0, 0],
        [STEP, 8, 1],
        [FIXED, 1, 0],
        [STEP, 11, NONE],
        [FIXED, 1, 0],
        [DERIVED, NONE, 0],
    ];
    let written = proof(&[&LEARNING, &TREE[..2], &end]).unwrap();
    assert_eq!(written, "5 1 0 1 2 0\n5 d 1 0\n6 0 5 3 4 0\n");
}

#[test]
fn a_tree_completes_the_proof_if_the_input_was_kept() {
    let written = proof(&[&[[INPUT_KEPT, 0, 0]], &LEARNING, &TREE]).unwrap();
    assert!(written.starts_with("5 1 0 1 2 0\n6 1 0 "), "{written}");
}

#[test]
fn a_proof_that_cannot_be_completed_is_an_error() {
    let without_decision = [TREE[0], TREE[2]];
    for parts in [
        &[&LEARNING[..], &TREE][..],
        &[&TREE[..2]],
        &[&without_decision],
    ] {
        assert_eq!(proof(parts).unwrap_err().to_string(), gap().to_string());
    }
}

/// Rounds of simplifying and reducing grow with the search, so their events must not pile up.
#[test]
fn clause_learning_hands_on_its_events_in_small_parts() {
    let sits = |pigeon: i32, hole: i32| 12 * pigeon + hole + 1;
    let somewhere = (0..13).map(|pigeon| Vec::from_iter((0..12).map(|hole| sits(pigeon, hole))));
    let pairs = (0..13).flat_map(|pigeon| (0..pigeon).map(move |other| [pigeon, other]));
    let apart = pairs.flat_map(|pair| (0..12).map(move |hole| pair.map(|it| -sits(it, hole))));
    let formula = Formula::from_clauses::<i32>(somewhere.chain(apart.map(Vec::from))).unwrap();
    let mut options = crate::Options::default();
    for name in ["reduceinit", "probeinit", "vivifyeffort"] {
        options.set(name, 5000).unwrap();
    }
    let largest = Cell::new(0);
    let sink = Sink {
        on_events: Some(&|words| largest.set(words.len().max(largest.get()))),
        on_progress: None,
    };
    let limits = Limits {
        conflicts: Some(6000),
        decisions: None,
    };
    let (engine, stop) = (Engine::Cdcl, StopRequest(&|| false));
    let outcome = solver_core::solve(&formula.core, engine, &options.core, &limits, &stop, &sink);
    let counted = outcome.statistics;
    assert!(
        counted.forgotten > 100 && counted.vivified > 100,
        "{counted:?}"
    );
    assert!((1..40_000).contains(&largest.get()), "{largest:?}");
}

//! Bugs that the subset and the proof language come near. The files in `cases` are true as they
//! stand, and comments in them say how `spoiling` makes them false.
//!
//! A definition has one fault, and a faulty function has a parameter, so that no fault hides another.

use verifier::Sources;

use crate::common::{CORE, PROOF, ROOT, sources};
use crate::spoiling::assert_spoilt_cases_fail;
use crate::verdicts::{assert_found, assert_proved, objections};

macro_rules! cases {
    ($($name:literal),*) => {
        [$((concat!("solver/core/src/bugs/", $name), include_str!(concat!("cases/", $name)))),*]
    };
}

const CASES: [(&str, &str); 4] = cases![
    "assumptions.dfy",
    "connectives.rs",
    "ranges.rs",
    "ranges.dfy"
];

fn true_cases() -> Sources {
    let modules = [
        (ROOT, "pub mod bugs; pub mod case; mod trusted;"),
        (CORE, ""),
        (
            "solver/core/src/bugs/mod.rs",
            "pub mod connectives; pub mod ranges;",
        ),
    ];
    sources(&[&modules[..], &CASES].concat())
}

#[test]
#[ignore = "needs Dafny; run scripts/verify --tests"]
fn the_true_twins_are_proved() {
    assert_proved(&true_cases());
}

#[test]
#[ignore = "needs Dafny; run scripts/verify --tests"]
fn each_false_twin_fails_for_its_cause() {
    assert_spoilt_cases_fail(true_cases(), &CASES);
}

/// Dafny puts a predicate's body in the place of a call without renaming its variables.
#[test]
#[ignore = "needs Dafny; run scripts/verify --tests"]
fn a_variable_of_a_definition_captures_no_argument() {
    let proof = "predicate IsZero(n: int) { var zero := 0; n == zero }
        predicate Captured(zero: int) ensures IsZero(zero) { true }";
    let said = objections(&sources(&[(PROOF, proof)]));
    let causes = ["more than one declaration", "postcondition might not hold"];
    let is_cause = |it: &String| causes.iter().any(|cause| it.contains(cause));
    assert!(said.iter().any(is_cause), "{said:#?}");
}

/// 1470: it would be a false axiom in all that comes after it, so it must itself fail.
#[test]
#[ignore = "needs Dafny; run scripts/verify --tests"]
fn a_function_without_a_value_fails() {
    let proof = "function Wide(): u8 { 256 }\nfunction Wider(): u8 { Wide() + 1 }";
    assert_found(&sources(&[(PROOF, proof)]), &[(PROOF, 1, "subset")]);
}

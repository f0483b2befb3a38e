//! The proof checker, as a library and as `solver --check`.

mod command;
#[path = "../common/mod.rs"]
mod common;
mod foreign;
mod formats;
mod memory;
mod models;
mod outputs;
mod peers;
mod proofs;
mod properties;
mod situations;
mod strict;
mod trim;
mod witnesses;

use std::io::Read;

use solver::{CheckError, Formula, StopRequest, Strictness, Verified};

/// Every clause over two variables.
const SQUARE: &str = "p cnf 2 4\n1 2 0\n1 -2 0\n-1 2 0\n-1 -2 0\n";

fn parse(text: &str) -> Formula {
    let input = solver::read(text.as_bytes(), Strictness::Relaxed);
    input.unwrap().formula
}

fn check(formula: &Formula, proof: impl Read) -> Result<Verified, CheckError> {
    solver::check(formula, proof, None, &StopRequest::new())
}

#[track_caller]
fn verified(formula: &str, proof: impl AsRef<[u8]>) -> Verified {
    check(&parse(formula), proof.as_ref()).unwrap()
}

#[track_caller]
fn assert_rejected(formula: &str, proof: impl AsRef<[u8]>, expected: &str) {
    let error = check(&parse(formula), proof.as_ref()).unwrap_err();
    assert!(matches!(error, CheckError::Rejected { .. }), "{error}");
    assert!(error.to_string().contains(expected), "{error}");
}

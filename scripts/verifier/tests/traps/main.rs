//! The ways in which a translation, or Dafny, could prove something false.

#[path = "../common/mod.rs"]
mod common;
mod meaning;
mod proof_text;

use verifier::Sources;
use verifier::dafny::{Dafny, Report};

fn verify(sources: &Sources) -> Report {
    sources.check_with_rustc().unwrap();
    let program = verifier::program(sources).unwrap();
    Dafny::from_environment().unwrap().verify(&program).unwrap()
}

/// Each fault is a file, a line and a part of what Dafny must say about it.
fn assert_found(report: &Report, faults: &[(&str, usize, &str)]) {
    let said: Vec<_> = report.complaints.iter().map(ToString::to_string).collect();
    let is_missed = |(file, line, message): &&(&str, usize, &str)| {
        let place = format!("{file}:{line}: ");
        !said
            .iter()
            .any(|it| it.starts_with(&place) && it.contains(message))
    };
    let missed: Vec<_> = faults.iter().filter(is_missed).collect();
    assert!(!faults.is_empty());
    assert!(
        missed.is_empty(),
        "missed {missed:?}; Dafny said:\n{}",
        said.join("\n")
    );
}

//! What the verifier says of a core.

use verifier::dafny::Dafny;
use verifier::{Checker, Program, Sources};

pub fn dafny() -> Dafny {
    Dafny::from_environment(env!("CARGO_BIN_EXE_verifier").into()).unwrap()
}

/// The refusal, or else Dafny's complaints. The primitives are left to the real proof.
pub fn objections(sources: &Sources) -> Vec<String> {
    sources.check_with_rustc().unwrap();
    let program = match Program::of(sources) {
        Ok(program) => program,
        Err(refusal) => return vec![refusal.to_string()],
    };
    let mut units = program.units();
    units.retain(|unit| !unit.is_trusted());
    let checker = Checker {
        dafny: dafny(),
        cache: None,
    };
    let complaints = checker.check(units).unwrap();
    complaints.iter().map(ToString::to_string).collect()
}

#[track_caller]
pub fn assert_proved(sources: &Sources) {
    let said = objections(sources);
    assert!(said.is_empty(), "not proved:\n{}", said.join("\n"));
}

/// Each fault is a file, a line and a part of what must be said about it.
#[track_caller]
pub fn assert_found(sources: &Sources, faults: &[(&str, usize, &str)]) {
    let said = objections(sources);
    let is_missed = |(file, line, message): &&(&str, usize, &str)| {
        let place = format!("{file}:{line}: ");
        !(said.iter()).any(|it| it.starts_with(&place) && it.contains(message))
    };
    let missed: Vec<_> = faults.iter().filter(is_missed).collect();
    assert!(!faults.is_empty());
    assert!(
        missed.is_empty(),
        "missed {missed:?} in:\n{}",
        said.join("\n")
    );
}

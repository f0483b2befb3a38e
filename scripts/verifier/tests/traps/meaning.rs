//! Dafny must prove the files in `cases` as they stand, and refute them once they are spoilt.
//!
//! Their comments say how `spoiling` does that. A function has at most one fault, so that none hides
//! another.
//! For the same reason one without parameters must become a method, by a `return` if need be: as a
//! spoilt Dafny function it would be a false axiom in every other proof.

use std::process::Command;

use verifier::Sources;
use verifier::sources::module_of;

use crate::common::{CORE, ROOT, sources, with_all_primitives};
use crate::spoiling::assert_spoilt_cases_fail;
use crate::verdicts::{assert_found, assert_proved};

macro_rules! cases {
    ($($file:literal),*) => {
        &[$((concat!("solver/core/src/", $file), include_str!(concat!("cases/", $file)))),*]
    };
}

const CASES: &[(&str, &str)] = cases![
    "arithmetic.rs",
    "assertions.rs",
    "bits.rs",
    "control.rs",
    "crews.rs",
    "ghosts.rs",
    "iteration.rs",
    "logic.dfy",
    "names.rs",
    "names/inner.rs",
    "primitives.rs",
    "promises.rs",
    "state.rs",
    "vectors.rs"
];

fn sound() -> Sources {
    let modules = CASES.iter().map(|(path, _)| module_of(path));
    let modules = modules.filter(|it| it.len() == 1 && it[0] != "logic");
    let root: String = modules.map(|it| format!("pub mod {};", it[0])).collect();
    let root = root + "pub mod case; mod trusted;";
    with_all_primitives(sources(&[CASES, &[(ROOT, &root)]].concat()))
}

#[test]
#[ignore = "needs Dafny; run scripts/verify --tests"]
fn what_is_true_is_proved() {
    assert_proved(&sound());
}

#[test]
#[ignore = "needs Dafny; run scripts/verify --tests"]
fn what_is_false_fails_at_its_line() {
    assert_spoilt_cases_fail(sound(), CASES);
}

/// So the cases hold Dafny to what Rust does, and not to what their author thinks it does.
#[test]
fn rust_gives_the_results_that_are_proved() {
    let mut checks = Vec::new();
    for (path, text) in CASES {
        let module = module_of(path).join("::");
        for item in text.split("\n\n") {
            let find = |start| item.lines().find_map(|line| line.strip_prefix(start));
            if let Some(value) = find("//@ ensures result == ")
                && let Some((name, _)) = find("pub fn ").and_then(|it| it.split_once("() ->"))
            {
                checks.push(format!(
                    "assert_eq!({module}::{name}(), {value}, \"{name}\");"
                ));
            }
        }
    }
    assert!(checks.len() > 40, "{checks:?}");
    let folder = tempfile::tempdir().unwrap();
    let mut sources = sound();
    *sources.files.get_mut(ROOT).unwrap() += &format!("fn main() {{ {} }}", checks.concat());
    sources.write_to(folder.path()).unwrap();
    let mut rustc = Command::new("rustc");
    rustc.args(["--edition=2024", "-Awarnings", "-omain", ROOT]);
    for mut command in [rustc, Command::new(folder.path().join("main"))] {
        let output = command.current_dir(&folder).output().unwrap();
        assert!(
            output.status.success(),
            "{}",
            String::from_utf8_lossy(&output.stderr)
        );
    }
}

/// Apart from the other cases, as a type without values could make every proof succeed.
#[test]
#[ignore = "needs Dafny; run scripts/verify --tests"]
fn an_invariant_must_be_possible() {
    let core = "//@ invariant self.value > 255\nstruct Impossible { value: u8 }";
    assert_found(&sources(&[(CORE, core)]), &[(CORE, 2, "Error")]);
}

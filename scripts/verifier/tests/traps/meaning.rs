//! Dafny must prove the files in `cases` as they stand, and refute them once they are spoilt.
//!
//! A comment ``// With `old` as `new`: message`` spoils the line above it, and says what Dafny must
//! then report on that line. A function has at most one, so that no fault hides another.
//! For the same reason one without parameters must become a method, by a `return` if need be: as a
//! spoilt Dafny function it would be a false axiom in every other proof.

use std::fs;
use std::process::Command;

use verifier::Sources;

use crate::common::{CORE, sources, with_all_primitives};
use crate::{assert_found, verify};

const CASES: [(&str, &str); 5] = [
    (
        "solver/src/proved/arithmetic.rs",
        include_str!("cases/arithmetic.rs"),
    ),
    (
        "solver/src/proved/control.rs",
        include_str!("cases/control.rs"),
    ),
    (
        "solver/src/proved/primitives.rs",
        include_str!("cases/primitives.rs"),
    ),
    ("solver/src/proved/state.rs", include_str!("cases/state.rs")),
    (
        "solver/src/proved/case.rs",
        include_str!("cases/promises.rs"),
    ),
];

fn sound() -> Sources {
    let modules =
        "pub mod arithmetic; pub mod control; pub mod primitives; pub mod state; pub mod case;";
    let mut sources = with_all_primitives(sources("solver/src/proved/mod.rs", modules));
    sources
        .files
        .extend(CASES.map(|(path, text)| (path.to_owned(), text.to_owned())));
    sources
}

#[test]
#[ignore = "needs Dafny; run scripts/verify --tests"]
fn what_is_true_is_proved() {
    let report = verify(&sound());
    assert_eq!(
        report
            .complaints
            .iter()
            .map(ToString::to_string)
            .collect::<Vec<_>>(),
        [""; 0]
    );
    assert!(report.verified > 50, "{report:?}");
}

#[test]
#[ignore = "needs Dafny; run scripts/verify --tests"]
fn what_is_false_fails_at_its_line() {
    let (mut sources, mut faults) = (sound(), Vec::new());
    for (path, text) in CASES {
        let mut lines: Vec<_> = text.lines().map(str::to_owned).collect();
        for (above, comment) in text
            .lines()
            .enumerate()
            .filter(|(_, it)| it.contains("// With"))
        {
            let [_, old, " as ", new, message] = comment.split('`').collect::<Vec<_>>()[..] else {
                panic!("{path}: cannot read `{comment}`");
            };
            let line = &mut lines[above - 1];
            assert_eq!(line.matches(old).count(), 1, "{path}:{above}: `{old}`");
            *line = line.replace(old, new);
            faults.push((path, above, message.trim_start_matches(": ")));
        }
        sources.files.insert(path.to_owned(), lines.join("\n"));
    }
    assert_found(&verify(&sources), &faults);
}

/// So the cases hold Dafny to what Rust does, and not to what their author thinks it does.
#[test]
fn rust_gives_the_results_that_are_proved() {
    let mut checks = Vec::new();
    for (path, text) in CASES {
        let module = path
            .trim_start_matches("solver/src/")
            .trim_end_matches(".rs")
            .replace('/', "::");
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
    assert!(checks.len() > 20, "{checks:?}");
    let folder = tempfile::tempdir().unwrap();
    let mut files = sound().files;
    let main = format!(
        "mod proved; mod trusted; fn main() {{ {} }}",
        checks.concat()
    );
    files.insert("solver/src/main.rs".to_owned(), main);
    for (path, text) in files {
        let path = folder.path().join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    let mut rustc = Command::new("rustc");
    rustc.args(["--edition=2024", "-Awarnings", "solver/src/main.rs"]);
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
    assert_found(&verify(&sources(CORE, core)), &[(CORE, 2, "Error")]);
}

//! Lean's `bv_decide`, whose own verified checker judges each certificate.

use std::collections::BTreeMap;
use std::path::Path;
use std::{env, fs};

use assert_cmd::Command;
use solver::Engine;

use crate::{SOLVER, beside};

/// Simplifies early and often, and switches modes.
const EAGER: &str = "--probeinit=10 --probeint=100 --eliminateinit=100 --eliminateint=200 \
                     --modeinit=100 --rephaseinit=100 --reorderinit=100 --randecinit=50";

/// These count bugs, or what has no part in a refutation by the command. LRAT gets no factoring, as Lean
/// takes no new variable.
/// Lean's `--lrat` also rules out new variables and witnesses, and its circuits have only AND gates.
const IDLE: [&str; 12] = [
    "counted",
    "factored",
    "fallbacks",
    "imported",
    "lucky",
    "parity-facts",
    "refusals",
    "repairs",
    "restored",
    "stolen",
    "symmetry-cuts",
    "xors",
];

fn lean(solver: &Path, file: &str) -> Command {
    let mut command = Command::new(env::var_os("LEAN").expect("LEAN is set"));
    command.arg(format!("-Dweak.sat.solver={}", solver.display()));
    command.arg(beside(file));
    command
}

/// For each counter, in how many of the file's refutations it was not 0, and their number.
fn uses(file: &str, flags: &str) -> (BTreeMap<String, usize>, usize) {
    let log = tempfile::NamedTempFile::new().unwrap();
    let mut command = lean(&beside("lean-wrapper"), file);
    command
        .env("SOLVER", SOLVER)
        .env("FLAGS", flags)
        .env("LOG", log.path());
    command
        .assert()
        .append_context("flags", flags.to_owned())
        .stdout("")
        .success();
    let log = fs::read_to_string(log).unwrap();
    let mut uses = BTreeMap::new();
    for (name, count) in log
        .lines()
        .filter_map(|it| it.strip_prefix("c ")?.split_once(' '))
    {
        *uses.entry(name.to_owned()).or_default() += usize::from(count != "0");
    }
    (uses, log.matches("s UNSATISFIABLE").count())
}

/// How many of the file's goals are true.
fn true_goals(file: &str) -> usize {
    let text = fs::read_to_string(beside(file)).unwrap();
    text.matches("\nexample ").count() - text.matches("\n#guard_msgs").count()
}

#[test]
#[ignore = "needs LEAN"]
fn lean_needs_only_the_path() {
    for file in ["Small.lean", "Goals.lean"] {
        lean(Path::new(SOLVER), file).assert().stdout("").success();
    }
    // Lean really calls the program that is named.
    lean(Path::new("false"), "Small.lean").assert().failure();
}

/// A new technique has a new counter, and so must come to fire here too.
#[test]
#[ignore = "needs LEAN"]
fn lean_accepts_the_steps_of_every_technique() {
    let (mut uses, refutations) = uses("Goals.lean", EAGER);
    assert_eq!(refutations, true_goals("Goals.lean"));
    uses.retain(|_, goals| *goals == 0);
    assert_eq!(Vec::from_iter(uses.keys()), IDLE);
}

#[test]
#[ignore = "needs LEAN"]
fn lean_accepts_the_certificates_of_every_engine() {
    let engines = Engine::ALL
        .iter()
        .map(|it| format!("--engine {}", it.name()));
    let in_turns = "--turn-ticks=100 --lookahead-share=990".to_owned();
    for flags in engines.chain([in_turns]) {
        assert_eq!(uses("Small.lean", &flags).1, true_goals("Small.lean"));
    }
}

//! The real binary as each of its bundled solvers.

mod common;

use std::fs;
use std::path::Path;
use std::process::Command;

use assert_cmd::prelude::*;
use predicates::str::contains;
use solver::Engine;
use tempfile::tempdir;

/// Each formula with its only model, if it has one.
const FORMULAS: [(&str, Option<&str>); 5] = [
    ("p cnf 3 3\n1 2 0\n-2 0\n-1 3 0\n", Some("1 -2 3 0")),
    ("p cnf 2 3\n1 1 0\n2 -2 0\n-2 -1 -2 0\n", Some("1 -2 0")),
    ("p cnf 0 0\n", Some("0")),
    ("p cnf 2 4\n1 2 0\n1 -2 0\n-1 2 0\n-1 -2 0\n", None),
    ("p cnf 1 2\n1 0\n0\n", None),
];

fn bundled(folder: &Path, name: &str, formula: &str) -> Command {
    fs::write(folder.join("in put.cnf"), formula).unwrap();
    let mut command = common::harness(folder);
    command.args(["--bundled-solver", name, "in put.cnf"]);
    command
}

#[test]
fn every_engine_answers_as_in_the_competition() {
    let folder = tempdir().unwrap();
    for engine in Engine::ALL {
        for (formula, model) in FORMULAS {
            let run = bundled(folder.path(), engine.name(), formula).assert();
            match model {
                Some(model) => run
                    .code(10)
                    .stdout(contains("s SATISFIABLE\n"))
                    .stdout(contains(format!("v {model}\n"))),
                None => run.code(20).stdout(contains("s UNSATISFIABLE\n")),
            };
        }
    }
}

#[test]
fn a_mistaken_command_is_explained() {
    let folder = tempdir().unwrap();
    for arguments in [&[][..], &["moms"], &["minisat", "a"], &["other", "a"]] {
        let mut command = common::harness(folder.path());
        let run = command.arg("--bundled-solver").args(arguments).assert();
        run.code(1).stderr(contains("takes ENGINE CNF"));
    }
}

#[cfg(feature = "minisat")]
mod minisat {
    use super::*;

    #[test]
    fn answers_as_its_own_program_does() {
        let folder = tempdir().unwrap();
        for (formula, model) in FORMULAS {
            let (code, stdout, result) = match model {
                Some(model) => (10, "SATISFIABLE\n", format!("SAT\n{model}\n")),
                None => (20, "UNSATISFIABLE\n", "UNSAT\n".into()),
            };
            let mut command = bundled(folder.path(), "minisat", formula);
            command.arg("result").assert().code(code).stdout(stdout);
            let written = fs::read_to_string(folder.path().join("result")).unwrap();
            assert_eq!(written, result);
        }
    }

    #[test]
    fn names_the_file_at_fault() {
        let folder = tempdir().unwrap();
        for (formula, result, message) in [
            ("p cnf 1 1\nx 0\n", "result", "in put.cnf: line 2"),
            ("p cnf 0 0\n", "absent/result", "cannot write absent/result"),
        ] {
            let mut command = bundled(folder.path(), "minisat", formula);
            let run = command.arg(result).assert();
            run.code(1).stdout("").stderr(contains(message));
        }
    }

    #[test]
    fn its_version_tells_whether_assertions_are_on() {
        // An assertion leaves its condition in the program, as text.
        let search = Command::new("grep")
            .args(["-qF", "decisionLevel() == 0", env!("CARGO_BIN_EXE_harness")])
            .env("LC_ALL", "C")
            .assert();
        let are_on = built_in_minisat::VERSION.contains("assertions on");
        search.code(if are_on { 0 } else { 1 });
    }
}

#[cfg(all(target_os = "linux", target_env = "gnu"))]
mod start_up {
    use std::io::Read;

    use super::*;

    #[test]
    fn the_loader_has_no_addresses_to_patch() {
        const FIXED_ADDRESS_EXECUTABLE: u16 = 2;
        let mut elf_header = [0; 18];
        let mut program = fs::File::open(env!("CARGO_BIN_EXE_harness")).unwrap();
        program.read_exact(&mut elf_header).unwrap();
        let kind = u16::from_ne_bytes([elf_header[16], elf_header[17]]);
        assert_eq!(kind, FIXED_ADDRESS_EXECUTABLE);
    }

    #[test]
    #[ignore = "needs the static C and C++ libraries, which Debian's g++ has"]
    fn no_library_is_loaded() {
        let mut ldd = Command::new("ldd");
        let run = ldd.arg(env!("CARGO_BIN_EXE_harness")).env("LC_ALL", "C");
        run.assert().stderr(contains("not a dynamic executable"));
    }
}

//! The `solver` binary, as a user runs it.

mod common;

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Output, Stdio};

use assert_cmd::Command;
use common::{dimacs, hard_formula};
use predicates::str::contains;
use solver::{Engine, Literal, Strictness};

const SOLVER: &str = env!("CARGO_BIN_EXE_solver");

fn case(file: &str) -> PathBuf {
    let cases = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data/dimacs-cases");
    cases.join(file)
}

fn run(flags: &[&str], file: &str) -> Output {
    let mut command = Command::new(SOLVER);
    command.args(flags).arg(case(file)).output().unwrap()
}

/// The `v` lines give each declared variable once, end in 0, and satisfy the file.
fn assert_model(output: &Output, file: &str) {
    let stdout = str::from_utf8(&output.stdout).unwrap();
    let values = stdout.strip_prefix("s SATISFIABLE\n").unwrap().lines();
    let mut numbers: Vec<i64> = values
        .flat_map(|line| line.strip_prefix("v ").unwrap().split(' '))
        .map(|word| word.parse().unwrap())
        .collect();
    assert_eq!(numbers.pop(), Some(0), "{file}");
    let input = solver::read_file(&case(file), Strictness::Relaxed).unwrap();
    let variables = numbers
        .iter()
        .map(|&n| Literal::from_dimacs(n).unwrap().variable());
    assert!(variables.eq(0..input.formula.variable_count()), "{file}");
    let holds = |variable: usize, value| (numbers[variable] > 0) == value;
    assert!(common::satisfies(&input.formula, holds), "{file}");
}

#[test]
fn every_case_gets_its_expected_result() {
    let mut rows = csv::Reader::from_path(case("expected.csv")).unwrap();
    let rows: Vec<_> = rows.records().map(Result::unwrap).collect();
    assert_eq!(rows.len(), 35);
    for (row, engine) in rows
        .iter()
        .flat_map(|row| Engine::ALL.iter().map(move |e| (row, e)))
    {
        let (file, result, mentions) = (&row[0], &row[1], &row[2]);
        let output = run(&["--engine", engine.name()], file);
        let stderr = str::from_utf8(&output.stderr).unwrap();
        let (code, prefix) = match result {
            "sat" => (10, ""),
            "sat-with-warning" => (10, "warning"),
            "unsat" => (20, ""),
            _ => (1, "error"),
        };
        assert_eq!(output.status.code(), Some(code), "{file}: {stderr}");
        assert_eq!(stderr.split(':').next(), Some(prefix), "{file}");
        match code {
            10 => assert_model(&output, file),
            20 => assert_eq!(output.stdout, b"s UNSATISFIABLE\n"),
            _ => assert_eq!(output.stdout, b""),
        }
        let message = stderr.rsplit(file).next().unwrap();
        let words: Vec<_> = message.split(|c: char| !c.is_alphanumeric()).collect();
        for mention in mentions.split_whitespace() {
            assert!(words.contains(&mention), "{file}: {message}");
        }
    }
}

#[test]
fn relaxed_reading_believes_the_clauses_and_warns() {
    for (file, code, warning) in [
        ("too-many-clauses.cnf", 20, "4 clauses but there are 5"),
        ("too-few-clauses.cnf", 10, "7 clauses but there are 4"),
        (
            "variable-above-header.cnf",
            10,
            "3 variables but there are 17",
        ),
        ("no-header.cnf", 10, "p cnf 3 4"),
    ] {
        let output = run(&["--relaxed"], file);
        assert_eq!(output.status.code(), Some(code), "{file}");
        assert!(str::from_utf8(&output.stderr).unwrap().contains(warning));
    }
}

#[test]
fn a_missing_zero_is_traced_to_its_line() {
    let stderr = String::from_utf8(run(&[], "zeros-missing.cnf").stderr).unwrap();
    assert!(stderr.contains("line 3 is the first without"), "{stderr}");
}

#[test]
fn standard_input_and_statistics() {
    for arguments in [&["--stats"][..], &["--stats", "-"]] {
        let mut command = Command::new(SOLVER);
        let command = command.args(arguments).write_stdin("p cnf 1 1\n-1 0\n");
        let expected = "c decisions 0\n";
        command
            .assert()
            .code(10)
            .stdout(contains(expected))
            .stdout(contains("\nv -1 0\n"));
    }
}

#[test]
fn bad_arguments_exit_with_1() {
    for (arguments, message) in [
        (&["--engine", "walksat"][..], "moms"),
        (&["--time-limit", "-1"], "above 0"),
        (&["--time-limit", "nan"], "above 0"),
        (&["no such file"], "no such file: cannot read it"),
        (&["."], "cannot read it"),
    ] {
        let mut command = Command::new(SOLVER);
        command
            .args(arguments)
            .assert()
            .code(1)
            .stderr(contains(message));
    }
}

#[test]
fn the_time_limit_gives_unknown() {
    for engine in Engine::ALL {
        let mut command = Command::new(SOLVER);
        command.args(["--engine", engine.name(), "--time-limit", "0.2"]);
        command.write_stdin(dimacs(&hard_formula()));
        command.assert().code(0).stdout("s UNKNOWN\n");
    }
}

#[test]
fn an_interrupt_gives_unknown_while_reading_and_afterwards() {
    for input_ends in [false, true] {
        let mut command = std::process::Command::new(SOLVER);
        let mut child = command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let mut stdin = child.stdin.take().unwrap();
        stdin.write_all(&dimacs(&hard_formula())).unwrap();
        // More than a pipe holds: once it is written, the solver is reading and so listens.
        stdin.write_all(&[b'\n'; 4 << 20]).unwrap();
        let _held_open = (!input_ends).then_some(stdin);
        // SAFETY: the process is our own child, and has not been waited for.
        unsafe { libc::kill(child.id() as libc::pid_t, libc::SIGINT) };
        let output = child.wait_with_output().unwrap();
        assert_eq!(output.status.code(), Some(0));
        assert_eq!(output.stdout, b"s UNKNOWN\n");
    }
}

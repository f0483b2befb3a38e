//! The flags for options and output.

mod common;

use assert_cmd::Command;
use common::{dimacs, formula, pigeonhole, random_formula};
use predicates::str::{contains, is_match};
use solver::{Engine, Options};

const SATISFIABLE: &str = "p cnf 2 2\n1 2 0\n-1 0\n";

fn solver(arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_solver"));
    command.args(arguments);
    command
}

#[test]
fn quiet_and_no_model_leave_lines_out() {
    for (arguments, expected) in [
        (&["-q", "-v", "--stats"][..], "s SATISFIABLE\nv -1 2 0\n"),
        (&["-n"], "s SATISFIABLE\n"),
    ] {
        let mut command = solver(arguments);
        command
            .write_stdin(SATISFIABLE)
            .assert()
            .code(10)
            .stdout(expected);
    }
}

#[test]
fn a_model_has_ten_values_a_line() {
    for (count, values) in [
        (0, "v 0\n"),
        (10, "v 1 2 3 4 5 6 7 8 9 10 0\n"),
        (11, "v 1 2 3 4 5 6 7 8 9 10\nv 11 0\n"),
    ] {
        let units = formula(count as usize, (1..=count).map(|it| vec![it]));
        let expected = format!("s SATISFIABLE\n{values}");
        solver(&[])
            .write_stdin(dimacs(&units))
            .assert()
            .stdout(expected);
    }
}

#[test]
fn every_engine_counts_conflicts_and_decisions() {
    let counters = "(?ms)^c conflicts [1-9].*^c decisions [1-9].*^c propagations [0-9]";
    for engine in Engine::ALL {
        let mut command = solver(&["--stats", "--engine", engine.name()]);
        let run = command.write_stdin(dimacs(&pigeonhole(6))).assert();
        run.code(20).stdout(is_match(counters).unwrap());
    }
}

#[test]
fn progress_comes_as_comment_lines() {
    let mut command = solver(&["-v", "--engine", "paper"]);
    let run = command.write_stdin(dimacs(&pigeonhole(9))).assert();
    let lines = r"^c +seconds +conflicts .*\n(c .*\n)+s UNSATISFIABLE\n$";
    run.code(20).stdout(is_match(lines).unwrap());
}

#[test]
fn the_seed_decides_the_search() {
    let text = dimacs(&random_formula(400, 1560, 3, 0));
    let model = |arguments: &[&str]| {
        let mut command = solver(&["--engine", "lookahead"]);
        let run = command.args(arguments).write_stdin(text.clone()).assert();
        run.code(10).get_output().stdout.clone()
    };
    assert_eq!(model(&["--seed", "7"]), model(&["--set", "seed=7"]));
    assert_ne!(model(&["--seed", "7"]), model(&[]));
}

#[test]
fn every_listed_option_takes_its_default() {
    let listed = solver(&["--list-options"]).assert().success();
    let listed = String::from_utf8(listed.get_output().stdout.clone()).unwrap();
    let mut command = solver(&[]);
    let mut options = Options::default();
    for ((name, default, _, help), line) in Options::describe().zip(listed.lines().skip(1)) {
        assert!(line.starts_with(&name) && line.ends_with(help), "{line}");
        options.set(&name, default).unwrap();
        command.args(["--set", &format!("{name}={default}")]);
    }
    assert_eq!(options, Options::default());
    command.write_stdin(SATISFIABLE).assert().code(10);
}

#[test]
fn misused_flags_are_explained() {
    for (arguments, message) in [
        (&["--set", "seed"][..], "NAME=VALUE"),
        (&["--set", "seed=many"], "whole number"),
        (&["--set", "sede=1"], "--list-options"),
        (&["--seed", "-1"], "whole number"),
        (&["--proof-format", "drat"], "--proof <FILE>"),
        (&["--proof", "a", "--check", "b"], "cannot be used with"),
        (&["--proof", "no/such/folder"], "check the path"),
    ] {
        let run = solver(arguments).write_stdin(SATISFIABLE).assert();
        run.code(1).stdout("").stderr(contains(message));
    }
}

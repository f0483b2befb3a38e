//! The command on iCNF.

mod common;

use std::fs;

use assert_cmd::Command;
use common::{dimacs, lidrup, pigeonhole};
use predicates::str::{contains, ends_with};

const CALLS: &str = "c queries\np inccnf\n-1 2 0 -2\n3 0\na 1 0\na 4 1 -3 0\n1 0\n-3 0\na 0\n";
const ANSWERS: &str = "s SATISFIABLE\nv 1 2 3 0\ns UNSATISFIABLE\nf 1 -3 0\ns UNSATISFIABLE\nf 0\n";

fn solver(arguments: &[&str], input: impl Into<Vec<u8>>) -> assert_cmd::assert::Assert {
    let mut command = Command::new(env!("CARGO_BIN_EXE_solver"));
    command.args(arguments).write_stdin(input).assert()
}

#[test]
fn each_query_is_answered_however_the_file_was_saved() {
    let utf16 = format!("\u{feff}{CALLS}")
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    let log = CALLS
        .replace("inccnf", "icnf")
        .replace("a 1 0", "q 1 0\ns SATISFIABLE\nm 1 2 3 0");
    let texts = [
        CALLS.into(),
        CALLS.replace('\n', "\r\n"),
        CALLS.replace('\n', "\r"),
        log.replace("\n1 0", "\ni 1 0"),
    ];
    for input in texts.map(String::into_bytes).into_iter().chain([utf16]) {
        solver(&[], input).code(20).stdout(ANSWERS).stderr("");
    }
}

#[test]
fn clauses_without_a_query_are_not_passed_over_in_silence() {
    solver(&["-n"], "p inccnf\n1 0\n")
        .code(10)
        .stdout("s SATISFIABLE\n");
    solver(&[], "p inccnf\na 0\n0\n")
        .code(10)
        .stderr(contains("end with `a 0`"));
}

#[test]
fn a_bad_file_gets_no_answer() {
    for (body, message) in [
        ("a 0\n1 x 0\n", "line 3: `x` is not a literal"),
        (
            "1 2\na 1 0\n",
            "line 3: the list from line 2 has no closing 0",
        ),
        ("a 0\na 1", "line 3: this list has no closing 0"),
        ("99999999999999999999999 0\n", "past the limit"),
        ("p inccnf\n", "`p` is not a literal"),
    ] {
        solver(&[], format!("p inccnf\n{body}"))
            .code(1)
            .stdout("")
            .stderr(contains(message));
    }
    for (flag, message) in [
        ("--engine=paper", "only `cdcl`"),
        ("--turn-ticks=5", "on DIMACS"),
        ("--proof=-", "mixed"),
    ] {
        solver(&[flag], CALLS)
            .code(1)
            .stdout("")
            .stderr(contains(message));
    }
    solver(&["--no-repair"], CALLS).code(20);
}

#[test]
fn a_limit_ends_the_run() {
    let text = String::from_utf8(dimacs(&pigeonhole(14))).unwrap();
    let calls = format!(
        "p inccnf\n{}a 1 15 0\na 0\na 0\n",
        text.split_once('\n').unwrap().1
    );
    for limit in ["--conflicts=100", "--decisions=100", "--time=0.5"] {
        solver(&[limit], calls.as_str())
            .code(0)
            .stdout(ends_with("f 1 15 0\ns UNKNOWN\n"));
    }
}

#[test]
fn the_proof_is_lidrup_unless_another_is_asked_for() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| {
        folder
            .path()
            .join(name)
            .into_os_string()
            .into_string()
            .unwrap()
    };
    for name in ["proof", "proof", "proof.lidrup"] {
        solver(&["-", &path(name)], CALLS).code(20).stdout(ANSWERS);
        let log = lidrup::check(&fs::read_to_string(path(name)).unwrap());
        assert_eq!(log.queries, [vec![1], vec![4, 1, -3], vec![]]);
    }
    let formula = "p cnf 3 4\n-1 2 0\n-2 3 0\n1 0\n-3 0\n";
    for name in ["proof.lrat", "proof.drat.gz"] {
        solver(&["--proof", &path(name)], CALLS).code(20);
        solver(&["--check", &path(name)], formula).success();
    }
    solver(&["--check", &path("proof.lrat")], CALLS)
        .code(1)
        .stdout(contains("this is iCNF"));
    solver(&["--proof", &path("new.lidrup")], formula)
        .code(1)
        .stderr(contains("one formula"));
}

//! `harness fuzz` and `harness shrink`, on solvers with real faults.

mod common;

use std::process::Command;

use assert_cmd::prelude::*;
use common::lab::Lab;
use predicates::prelude::*;
use predicates::str::contains;

/// Drops the last literal of each clause of five or more.
const DROPS_A_LITERAL: &str = "NR > 1 && NF > 5 { $(NF - 1) = \"\" } 1";
/// Takes a clause of three or more that repeats a literal for a tautology.
const MISREADS_A_REPEAT: &str =
    "NR > 1 && NF > 3 { for (i = 1; i < NF; i++) if (seen[NR, $i]++) $i = -$i } 1";

/// The solver `it` runs `script`, in which `solve` is a right solver.
fn lab(script: &str) -> Lab {
    let lab = Lab::new();
    let harness = env!("CARGO_BIN_EXE_harness");
    let solve = format!("solve() {{ '{harness}' --bundled-solver moms \"$1\"; }}");
    lab.solver("it", &format!("{solve}\n{script}"));
    lab
}

fn misreading(awk_program: &str) -> Lab {
    lab(&format!(
        "awk '{awk_program}' \"$1\" >\"$1.read\"; solve \"$1.read\""
    ))
}

/// A solver that is right, but for what `fault` does on a formula with three clauses of four.
fn failing_on_long_clauses(fault: &str) -> Lab {
    lab(&format!(
        "if awk 'NR > 1 && NF > 4 {{ n++ }} END {{ exit n < 3 }}' \"$1\"; then {fault}; fi; solve \"$1\""
    ))
}

fn harness(lab: &Lab, arguments: &str) -> Command {
    let mut command = common::harness(&lab.path(""));
    command
        .args(shlex::split(arguments).unwrap())
        .env("TMPDIR", lab.path("tmp"));
    command
}

/// Fuzzes until a failure, whose report it returns with the witness's clauses.
fn caught(lab: &Lab, flags: &str) -> (String, Vec<String>) {
    let arguments = format!("fuzz --out \"it's out\" {flags}");
    let output = harness(lab, &arguments)
        .assert()
        .code(1)
        .get_output()
        .stdout
        .clone();
    let report = String::from_utf8(output).unwrap();
    let witness = lab.read(&format!("it's out/{}", lab.names_in("it's out")[0]));
    assert_eq!(lab.names_in("tmp"), [""; 0]);
    (report, witness.lines().skip(1).map(String::from).collect())
}

fn repeat(lab: &Lab, report: &str) -> Command {
    let line = report
        .lines()
        .find(|line| line.contains("--replay"))
        .unwrap();
    let mut shell = Command::new("sh");
    shell.args(["-c", line]).current_dir(lab.path(""));
    shell
}

#[test]
fn right_solvers_pass_and_leave_nothing() {
    let lab = Lab::new();
    harness(
        &lab,
        "fuzz --solvers paper,moms,lookahead --count 60 --require-model",
    )
    .assert()
    .success()
    .stdout(contains("passed on 60 formulas").count(3));
    assert_eq!(lab.names_in("."), ["bin", "tmp"]);
}

#[test]
fn a_dropped_literal_is_caught_and_the_printed_command_fails_until_it_is_mended() {
    let lab = misreading(DROPS_A_LITERAL);
    let (report, clauses) = caught(&lab, "--solver 'my solver=bin/it {cnf}' --count 100");
    assert!(
        report.contains("answered UNSAT, but it is satisfiable"),
        "{report}"
    );
    assert_eq!(clauses.len(), 5, "{report}");
    repeat(&lab, &report)
        .assert()
        .code(1)
        .stdout(contains("my solver: wrong answer"));
    lab.solver("it", "exit 10");
    repeat(&lab, &report).assert().success();
}

#[test]
fn a_misread_repeat_is_caught() {
    let (report, clauses) = caught(
        &misreading(MISREADS_A_REPEAT),
        "--solver it=bin/it --count 40",
    );
    assert!(
        report.contains("bad model") && clauses.len() <= 2,
        "{report}"
    );
}

#[test]
fn a_crash_or_a_hang_is_shrunk_to_what_brings_it_about() {
    for (fault, title, detail) in [
        ("kill -SEGV $$", "it: crash", "killed by SIGSEGV"),
        (
            "echo oops >&2; exit 3",
            "it: crash",
            "exit code 3 and no answer: oops",
        ),
        ("while :; do :; done", "it: hang", "CPU time limit"),
    ] {
        let lab = failing_on_long_clauses(fault);
        let (report, clauses) = caught(
            &lab,
            "--solver it=bin/it --count 40 --time-limit 0.2 --wall-limit 60",
        );
        assert!(
            report.starts_with(title) && report.contains(detail),
            "{report}"
        );
        let lengths = clauses.iter().map(|clause| clause.split(' ').count() - 1);
        assert_eq!(Vec::from_iter(lengths), [4; 3], "{report}");
        repeat(&lab, &report)
            .assert()
            .code(1)
            .stdout(contains(detail));
    }
}

#[test]
fn each_kind_of_failure_gets_one_witness() {
    let lab = lab("solve \"$1\" | grep -q UNSAT && exit 10; exit 20");
    let (report, _) = caught(&lab, "--solver it=bin/it --count 20");
    assert!(
        report.contains("FAILED on 20 of 20 formulas (wrong answer 20)"),
        "{report}"
    );
    let witnesses = lab.names_in("it's out").into_iter();
    let witnesses = witnesses.map(|name| lab.read(&format!("it's out/{name}")));
    assert_eq!(Vec::from_iter(witnesses), ["p cnf 0 0\n", "p cnf 0 1\n0\n"]);
}

#[test]
fn a_bad_or_missing_proof_is_caught() {
    for (proving, detail, size) in [("echo 0 >\"$2\"", "step 1", 4), (":", "wrote no proof", 4)] {
        let lab = lab(&format!("{proving}; solve \"$1\""));
        let (report, clauses) = caught(&lab, "--solver 'it=bin/it {cnf} {proof}' --count 40");
        assert!(
            report.starts_with("it: bad proof") && report.contains(detail),
            "{report}"
        );
        assert!(clauses.len() <= size, "{report}");
    }
}

#[test]
fn a_class_is_graded_whole() {
    let lab = lab("solve \"$1\" | grep -v ^v");
    let class = "fuzz --count 15 --solver ann=bin/absent --solver bo=bin/it --solver 'cy=sh -c \"echo s UNKNOWN\"'";
    harness(&lab, class)
        .assert()
        .code(1)
        .stdout("")
        .stderr(contains("cannot find"));
    harness(&lab, &format!("{class} --allow-missing"))
        .assert()
        .code(1)
        .stdout(contains("ann: error: could not be started").and(contains("bo: passed")))
        .stdout(contains("cy: FAILED, with no right answer"))
        .stderr(contains("ann, cy failed"));
    harness(&lab, &format!("{class} --allow-missing --require-model"))
        .assert()
        .stdout(contains("bo: missing model").and(contains("--require-model --replay")));
}

#[test]
fn a_failure_that_does_not_come_again_is_kept_and_called_so() {
    let lab = lab("[ -e once ] || { touch once; kill -ABRT $$; }; solve \"$1\"");
    let (report, clauses) = caught(&lab, "--solver it=bin/it --count 3");
    assert!(
        report.contains("does not fail on it every time"),
        "{report}"
    );
    assert_eq!(clauses, ["1 0"]);
}

#[test]
fn a_given_file_is_shrunk_into_another() {
    let lab = misreading(DROPS_A_LITERAL);
    let filler: String = (10..400).map(|n| format!("{n} -{} 0\n", n + 1)).collect();
    let text =
        format!("c mine\np cnf 500 396\n{filler}1 2 3 4 5 6 0\n-1 0\n-2 0\n-3 0\n-4 0\n-5 0\n");
    lab.write("big.cnf", &text);
    let shrink = |flags: &str| harness(&lab, &format!("shrink big.cnf {flags}")).assert();
    shrink("--solver it=bin/it --out new/small.cnf")
        .code(1)
        .stdout(contains("--replay new/small.cnf"));
    assert!(lab.read("new/small.cnf").starts_with("p cnf 5 5\n"));
    shrink("--solver it=bin/it --out part.cnf --shrink-limit 1e-9")
        .code(1)
        .stdout(contains("not minimal"));
    assert!(lab.read("part.cnf").starts_with("p cnf 500 396\n"));

    shrink("--solvers moms --out none.cnf")
        .success()
        .stdout(contains("nothing to shrink"));
    for (flags, complaint) in [
        ("--out none.cnf", "name the solver"),
        ("--solvers moms,paper --out none.cnf", "name only one"),
        ("--solver it=bin/it --out ./big.cnf", "would be lost"),
        ("--solver it=bin/it --out bin", "not an ordinary file"),
        ("--solver it=bin/it --out big.cnf/none.cnf", "cannot write"),
    ] {
        shrink(flags).code(1).stderr(contains(complaint));
    }
    assert!(!lab.path("none.cnf").exists());
    assert_eq!(lab.read("big.cnf"), text);
}

#[test]
#[ignore = "needs Debian's cadical and picosat"]
fn the_proofs_of_real_solvers_pass() {
    harness(
        &Lab::new(),
        "fuzz --solvers cadical,picosat --check-proofs --require-model --count 200",
    )
    .assert()
    .success()
    .stdout(contains("passed on 200 formulas").count(2));
}

//! One run against another, and the referee.

use assert_cmd::prelude::*;
use predicates::prelude::*;
use predicates::str::contains;

use crate::common::pair::{lab, verdicts};

const BOTH: &str = "two --solver yes=yes --solver no=no --out out";

#[test]
fn a_proved_engine_refutes_its_opposite_and_bears_out_its_like_in_any_order() {
    let expected = [
        ["sat/model", "wrong/", "sat/model"],
        ["wrong/", "unsat/proved", "unsat/proved"],
    ];
    let lab = lab();
    lab.bench(&format!("{BOTH} --solvers yes,no,moms"))
        .assert()
        .code(1)
        .stderr(contains(
            "yes on two/unsat.cnf: answered SAT, but the proved engine moms",
        ));
    assert_eq!(verdicts(&lab, "out"), expected.concat());
    lab.bench(&format!("{BOTH} --solvers moms,no,yes --fresh"))
        .assert()
        .code(1);
    let reversed = expected.map(|[yes, no, moms]| [moms, no, yes]);
    assert_eq!(verdicts(&lab, "out"), reversed.concat());
}

#[test]
fn an_answer_that_nothing_bears_out_counts_and_is_said_to_have_no_ground() {
    let lab = lab();
    lab.bench("two --solver no=no --out out")
        .assert()
        .success()
        .stdout(contains("word alone: 2 answers"));
    assert!(lab.read("out/table.md").contains("no (2 none)"));
    assert_eq!(verdicts(&lab, "out"), ["unsat/none"; 2]);
    assert_eq!(lab.column_in("out/summary.csv", "check_none"), ["2"]);
}

#[test]
fn unchecked_opposites_are_disputed_until_the_referee_settles_them() {
    let lab = lab();
    lab.bench(BOTH)
        .assert()
        .code(1)
        .stdout(contains("!! DISPUTED: yes on 2 instances"))
        .stderr(contains("4 disputed answers").and(contains("--referee")));
    assert_eq!(
        verdicts(&lab, "out"),
        ["sat/disputed", "unsat/disputed"].repeat(2)
    );
    assert_eq!(lab.column_in("out/summary.csv", "solved"), ["0"; 2]);
    assert_eq!(lab.column_in("out/summary.csv", "disputed"), ["2"; 2]);
    assert_eq!(
        lab.column_in("out/per-instance.csv", "status"),
        ["disputed"; 4]
    );
    let times = lab.column("out", "cpu_s");

    lab.bench(&format!("{BOTH} --referee"))
        .assert()
        .code(1)
        .stderr(contains(
            "no on two/sat.cnf: answered UNSAT, but the referee answered SAT",
        ));
    let settled = ["sat/proved", "wrong/", "wrong/", "unsat/proved"];
    assert_eq!(verdicts(&lab, "out"), settled);
    assert_eq!(lab.column("out", "cpu_s"), times);
    assert_eq!(
        lab.experiment("out")["solvers"].as_array().unwrap().len(),
        2
    );

    // Its answers stand for later runs, with or without the flag.
    lab.bench(&format!("{BOTH} --repeat 2")).assert().code(1);
    assert_eq!(verdicts(&lab, "out"), settled.repeat(2));
    assert!(lab.names_in("tmp").is_empty());
}

#[test]
fn the_referee_takes_only_unchecked_answers_and_has_limits_of_its_own() {
    let lab = lab();
    lab.solver(
        "no",
        "grep -q -- -1 \"$1\" && exit 20; echo s SATISFIABLE; echo v 1 0",
    );
    let bench = |flags: &str| lab.bench(&format!("two --solver no=no --referee --out out {flags}"));
    bench("--check-time-limit 0.000001")
        .assert()
        .success()
        .stderr(
            contains("the 1 instance with")
                .and(contains("unsettled: the referee on two/unsat.cnf")),
        );
    assert_eq!(verdicts(&lab, "out"), ["sat/model", "unsat/none"]);
    bench("").assert().success();
    assert_eq!(verdicts(&lab, "out"), ["sat/model", "unsat/proved"]);
    bench("")
        .assert()
        .success()
        .stderr(contains("referee").not());
}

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
    lab.bench("two --solver no=no --no-referee --out out")
        .assert()
        .success()
        .stdout(contains("word alone: no (2 instances)"));
    assert!(lab.read("out/table.md").contains("no (2 none)"));
    assert_eq!(verdicts(&lab, "out"), ["unsat/none"; 2]);
    assert_eq!(lab.column_in("out/summary.csv", "check_none"), ["2"]);
}

#[test]
fn unchecked_opposites_are_disputed_until_the_referee_settles_them() {
    let lab = lab();
    lab.bench(&format!("{BOTH} --no-referee"))
        .assert()
        .code(1)
        .stdout(contains("!! DISPUTED: yes on 2 instances"))
        .stderr(contains("4 disputed answers").and(contains("referee")));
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

    lab.bench(BOTH).assert().code(1).stderr(contains(
        "no on two/sat.cnf: answered UNSAT, but the referee answered SAT",
    ));
    let settled = ["sat/proved", "wrong/", "wrong/", "unsat/proved"];
    assert_eq!(verdicts(&lab, "out"), settled);
    assert_eq!(lab.column("out", "cpu_s"), times);
    assert_eq!(
        lab.experiment("out")["solvers"].as_array().unwrap().len(),
        2
    );

    // Its answers stand for later runs, and go with reused ones.
    lab.bench(&format!("{BOTH} --repeat 2 --no-referee"))
        .assert()
        .code(1);
    assert_eq!(verdicts(&lab, "out"), settled.repeat(2));
    lab.bench("two --solver no=no --no-referee --reuse out --out copy")
        .assert()
        .code(1);
    assert_eq!(verdicts(&lab, "copy"), ["wrong/", "unsat/proved"]);
    assert!(lab.names_in("tmp").is_empty());
}

#[test]
fn the_referee_takes_only_unchecked_answers_and_has_limits_of_its_own() {
    let lab = lab();
    lab.solver(
        "no",
        "grep -q -- -1 \"$1\" && exit 20; echo s SATISFIABLE; echo v 1 0",
    );
    let bench = |flags: &str| lab.bench(&format!("two --solver no=no --out out {flags}"));
    bench("--check-time-limit 0.000001")
        .assert()
        .success()
        .stderr(
            contains("the 1 instance with")
                .and(contains("unsettled: the referee on two/unsat.cnf")),
        );
    assert_eq!(verdicts(&lab, "out"), ["sat/model", "unsat/none"]);
    // It would only fail again.
    for (flag, times) in [("", 0), ("--referee", 1)] {
        let again = bench(&format!("--check-time-limit 0.000001 {flag}")).assert();
        again.stderr(contains("The referee, auto").count(times));
    }
    bench("").assert().success();
    assert_eq!(verdicts(&lab, "out"), ["sat/model", "unsat/proved"]);
    bench("")
        .assert()
        .success()
        .stderr(contains("referee").not());
}

#[test]
fn a_script_that_always_says_unsat_is_wrong_by_default() {
    let lab = lab();
    lab.bench("two/sat.cnf --solver no=no --out out")
        .assert()
        .code(1);
    assert_eq!(verdicts(&lab, "out"), ["wrong/"]);
    assert_eq!(lab.column("out", "claimed"), ["unsat"]);
    assert_eq!(lab.column_in("out/overview.csv", "ranked"), ["false"]);
}

#[test]
fn a_known_answer_costs_no_referee_unless_that_is_asked_for() {
    let lab = lab();
    let bench = |flag| {
        lab.bench(&format!(
            "uuf50 --offline --first 1 --solver no=no --out out {flag}"
        ))
        .assert()
    };
    bench("").success().stderr(contains("referee").not());
    assert_eq!(verdicts(&lab, "out"), ["unsat/expected"]);
    bench("--referee").success();
    assert_eq!(verdicts(&lab, "out"), ["unsat/proved"]);
}

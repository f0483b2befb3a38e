//! How `harness bench` orders runs, shares them among jobs, cross-checks them and keeps output.

mod common;

use assert_cmd::prelude::*;
use common::lab::Lab;
use predicates::str::contains;

/// A set `mine` of satisfiable instances, and solvers that prove it, claim it, and deny it.
fn lab(instances: usize) -> Lab {
    let lab = Lab::new();
    for number in 1..=instances {
        lab.write(&format!("mine/{number}.cnf"), "p cnf 1 1\n1 0\n");
    }
    lab.solver("prove", "echo 's SATISFIABLE'; echo 'v 1 0'");
    lab.solver("claim", "exit 10");
    lab.solver("deny", "echo 's UNSATISFIABLE'");
    lab
}

#[test]
fn solvers_take_turns_in_each_repeat() {
    let lab = lab(2);
    let arguments = "mine --solver a=prove --solver b=prove --repeat 2 --out out";
    lab.bench(arguments).assert().success();
    assert_eq!(lab.column("out", "solver"), ["a", "b"].repeat(4));
    assert_eq!(lab.column("out", "repeat"), ["1", "1", "2", "2"].repeat(2));
    assert_eq!(
        lab.column("out", "instance"),
        [["1.cnf"; 4], ["2.cnf"; 4]].concat()
    );
}

#[test]
#[ignore = "needs two physical cores"]
fn two_jobs_run_side_by_side_and_make_each_run_once() {
    for instances in [1, 7] {
        let lab = lab(instances);
        let wait_for_company = r#"echo >>"$lab/calls"
            until [ $(wc -l <"$lab/calls") -ge 2 ]; do sleep 0.01; done; exit 10"#;
        lab.solver("meet", wait_for_company);
        let arguments = "mine --solver a=meet --repeat 3 --jobs 2 --wall-limit 60 --out out";
        lab.bench(arguments).assert().success();
        assert_eq!(lab.column("out", "status"), ["sat"].repeat(3 * instances));
        let runs = std::iter::zip(lab.column("out", "instance"), lab.column("out", "repeat"));
        assert_eq!(
            runs.collect::<std::collections::HashSet<_>>().len(),
            3 * instances
        );
        assert!(lab.names_in("tmp").is_empty());
    }
}

#[test]
fn a_checked_model_refutes_unsat_before_and_after_it() {
    let lab = lab(30);
    lab.bench("mine --solver a=deny --solver b=prove --solver c=deny --out out")
        .assert()
        .code(1)
        .stdout(contains("WRONG"))
        .stderr(contains(
            "WRONG ANSWER: a on mine/1.cnf: answered UNSAT, but b",
        ))
        .stderr(contains("60 wrong answers"));
    assert_eq!(
        lab.column("out", "status"),
        ["wrong", "sat", "wrong"].repeat(30)
    );
}

#[test]
fn cross_checking_spans_commands_and_needs_a_model() {
    let lab = lab(1);
    let bench = |solvers: &str| {
        lab.bench(&format!("mine {solvers} --no-referee --out out"))
            .assert()
    };
    bench("--solver a=deny --solver b=claim").code(1);
    assert_eq!(lab.column("out", "status"), ["unsat", "sat"]);
    bench("--solver c=prove").code(1);
    bench("--solver d=deny").code(1);
    assert_eq!(
        lab.column("out", "status"),
        ["wrong", "sat", "sat", "wrong"]
    );
}

#[test]
fn both_ends_of_a_failed_runs_output_are_kept() {
    let lab = lab(0);
    lab.write("mine/deep/$(x) y.cnf", "p cnf 1 1\n1 0\n");
    lab.solver(
        "fail",
        "echo first; seq 100000; echo last; echo oops >&2; exit 3",
    );
    lab.bench("mine --solver a=fail --solver b=prove --out out")
        .assert()
        .code(1)
        .stderr(contains("(output in out/logs/mine_deep___x__y.cnf_a_1-"));
    let [name] = &lab.names_in("out/logs")[..] else {
        panic!("one run failed, so there is one log");
    };
    let log = lab.read(&format!("out/logs/{name}"));
    assert!(log.len() < 40_000);
    for words in ["deep/$(x) y.cnf", "first", "left out", "last", "oops"] {
        assert!(log.contains(words), "{words}");
    }
}

#[test]
fn a_solver_that_removes_its_input_does_not_harm_the_next() {
    let lab = lab(1);
    lab.solver("eat", "rm -f \"$1\"; exit 10");
    let arguments = "mine --solver a=eat --solver b=read --out out";
    lab.solver("read", "grep -q 'p cnf' \"$1\" && exit 10");
    lab.bench(arguments).assert().success();
    assert_eq!(lab.column("out", "status"), ["sat", "sat"]);
}

//! Answers get their grounds on the nodes, and experiments of earlier formats go on.

use assert_cmd::prelude::*;
use predicates::prelude::*;
use predicates::str::contains;

use crate::cluster::Cluster;
use crate::common::formats;
use crate::common::pair::{self, verdicts};

const ON_SLURM: &str = "--executor slurm --jobs 1";

fn cluster() -> Cluster {
    let lab = Cluster::with_instances(0);
    pair::add_to(&lab);
    lab
}

#[test]
#[ignore = "needs scripts/test-cluster"]
fn proofs_are_checked_in_the_tasks() {
    pair::assert_proofs_are_checked(&cluster(), ON_SLURM);
}

#[test]
#[ignore = "needs scripts/test-cluster"]
fn an_unexpected_answer_has_its_log_and_the_referee_a_job() {
    let lab = cluster();
    lab.write("two/expected.csv", "instance,answer\nunsat.cnf,unsat\n");
    let command = format!("two --solver yes=yes --solver no=no --referee --out out {ON_SLURM}");
    lab.bench(&command)
        .assert()
        .code(1)
        .stderr(contains("Submitted").count(2));
    assert_eq!(
        verdicts(&lab, "out"),
        ["sat/proved", "wrong/", "wrong/", "unsat/proved"]
    );
    assert_eq!(lab.column_in("out/hosts.csv", "solver").len(), 4);
    let log = format!("out/logs/{}", lab.names_in("out/logs")[0]);
    assert!(lab.read(&log).contains("c surely"));
}

/// Of its two batches, the second ended with no harness attached.
#[test]
#[ignore = "needs scripts/test-cluster"]
fn an_experiment_of_format_1_takes_in_its_tasks_results_and_goes_on() {
    let lab = cluster();
    formats::copy_into(&lab, 1);
    let before = lab.read("cluster/runs.csv");
    let command = format!("pair --solver guess=guess --repeat 3 --out cluster {ON_SLURM}");
    let outcome = lab.bench(&command).assert().success();
    outcome.stderr(contains("4 runs already done, 4 to go").and(contains(": 2 runs in 1 task")));

    formats::assert_lines_kept(&before, &lab.read("cluster/runs.csv"));
    let round = ["sat/model", "sat/model", "unsat/proved", "unknown/"];
    let last = ["sat/model", "unknown/"];
    assert_eq!(
        verdicts(&lab, "cluster"),
        [&round[..], &round, &last].concat()
    );
    assert_eq!(lab.column("cluster", "cpu_s")[4], "0.000909403");
    assert_eq!(lab.column_in("cluster/hosts.csv", "host"), ["n1"; 10]);
    assert_eq!(
        lab.column_in("cluster/instances.csv", "clauses"),
        ["1", "2"]
    );
}

/// Its referee's task ended with no harness attached.
#[test]
#[ignore = "needs scripts/test-cluster"]
fn an_experiment_of_format_2_takes_in_its_referees_answers() {
    let lab = cluster();
    formats::copy_into(&lab, 2);
    let command =
        format!("pair --solver yes=says-sat --solver no=says-unsat --out cluster {ON_SLURM}");
    lab.bench(&command)
        .assert()
        .code(1)
        .stderr(contains("Submitted").not());
    assert_eq!(
        verdicts(&lab, "cluster"),
        ["sat/proved", "wrong/", "wrong/", "unsat/proved"]
    );
}

#[test]
#[ignore = "needs scripts/test-cluster"]
fn the_referee_fits_into_short_tasks_and_the_programs_of_a_node_are_recorded() {
    let lab = cluster();
    lab.solver("wrapper", "exec no \"$@\"");
    let command =
        format!("two --solver it=wrapper --time-limit 1 --task-time 60s --out out {ON_SLURM}");
    lab.bench(&command).assert().code(1);
    assert_eq!(verdicts(&lab, "out"), ["wrong/", "unsat/proved"]);
    lab.solver("no", "exit 20 # rebuilt");
    lab.bench(&command)
        .assert()
        .stderr(contains("bin/no, which it runs, has changed"));
}

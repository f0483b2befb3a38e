//! A network file system shows a task's results after Slurm has said that it ended.

use std::fs;

use assert_cmd::prelude::*;
use predicates::prelude::*;
use predicates::str::contains;

use crate::cluster::{Cluster, ONE, wait_until_queue_is_empty};

#[test]
#[ignore = "needs scripts/test-cluster"]
fn results_that_show_late_are_waited_for() {
    let lab = Cluster::with_instances(3);
    let command = format!("{ONE} --jobs 1");
    lab.stall_in_call(1);
    let first = lab.start(lab.bench(&command));
    lab.wait_for("stalled");
    drop(first);
    lab.write("go", "");
    wait_until_queue_is_empty();
    let outbox = lab.path(&format!(
        "out/slurm/{}/task-0-start-1",
        lab.batches("out")[0]
    ));
    fs::rename(&outbox, lab.path("unseen")).unwrap();

    let mut second = lab.start(lab.bench(&command));
    lab.wait_until_said("its files may take a minute to show");
    fs::rename(lab.path("unseen"), &outbox).unwrap();
    assert!(second.wait().success());
    lab.assert_each_run_once("out", 3);
    assert_eq!((lab.batches("out").len(), lab.calls().len()), (1, 3));
}

#[test]
#[ignore = "needs scripts/test-cluster"]
fn results_in_a_closed_batch_are_not_made_again() {
    let lab = Cluster::with_instances(3);
    let command = format!("{ONE} --jobs 1");
    lab.bench(&command).assert().success();
    let all = lab.read("out/runs.csv");
    let first_run: String = all.split_inclusive('\n').take(2).collect();
    lab.write("out/runs.csv", &first_run);

    lab.bench(&command)
        .assert()
        .success()
        .stderr(contains("Submitted").not());
    lab.assert_each_run_once("out", 3);
    assert_eq!(lab.read("out/runs.csv"), all);
}

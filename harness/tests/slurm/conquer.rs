//! Cubes in a cluster's tasks.

use assert_cmd::prelude::*;
use predicates::str::contains;

use crate::cluster::{Cluster, slurm, wait_until_queue_is_empty};
use crate::common::cubes::{
    OURS, assert_certified, assert_each_refuted_once, conquer, write_pigeons,
};

#[test]
#[ignore = "needs scripts/test-cluster"]
fn a_lost_task_and_a_killed_harness_lose_no_cube() {
    let lab = Cluster::with_instances(0);
    write_pigeons(&lab, 7, 6);
    let script = format!(
        r#"echo $SLURM_JOB_ID >>"$lab/calls"
        [ $(wc -l <"$lab/calls") = 9 ] && touch "$lab/stalled" && exec sleep 1000; {OURS}"#
    );
    let flags = "--split 20 --executor slurm --jobs 1 --proof all.lrat";
    let harness = lab.start(conquer(&lab, flags, Some(&script)));
    lab.wait_for("stalled");
    drop(harness);
    conquer(&lab, "", None)
        .assert()
        .code(1)
        .stderr(contains("has Slurm jobs"));
    slurm("scancel", &[&lab.calls()[0]]);

    conquer(&lab, flags, Some(&script)).assert().code(20);
    assert_each_refuted_once(&lab, 20);
    assert_certified(&lab, "all.lrat");
    // Slurm's SIGCONT can start the ninth once more.
    assert!((21..=22).contains(&lab.calls().len()));
    assert_eq!(lab.batches("out").len(), 2);
}

#[test]
#[ignore = "needs scripts/test-cluster"]
fn a_model_ends_the_other_tasks_while_no_harness_is_attached() {
    let lab = Cluster::with_instances(0);
    write_pigeons(&lab, 5, 5);
    lab.write("cubes", "a 1 0\na -1 0\n");
    let script = format!(
        r#"touch "$lab/begun"; mkdir "$lab/first" || exec sleep 1000
        until [ -e "$lab/go" ]; do sleep 0.05; done; {OURS}"#
    );
    let flags = "--cubes cubes --executor slurm --jobs 2 --time-limit 1000";
    let harness = lab.start(conquer(&lab, flags, Some(&script)));
    lab.wait_for("begun");
    drop(harness);
    lab.write("go", "");
    wait_until_queue_is_empty();

    conquer(&lab, flags, Some(&script)).assert().code(10);
    assert_eq!(lab.batches("out").len(), 1);
}

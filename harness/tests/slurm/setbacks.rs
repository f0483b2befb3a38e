//! Tasks, harnesses and Slurm's commands fail, and each run is still stored exactly once.

use std::{env, fs};

use assert_cmd::prelude::*;
use nix::sys::signal::{Signal, kill};
use nix::unistd::Pid;
use predicates::str::contains;

use crate::cluster::{Attached, Cluster, ONE, slurm, wait_until, wait_until_queue_is_empty};
use crate::common::harness;

fn in_one_task() -> String {
    format!("{ONE} --jobs 1")
}

/// Five runs in one task, which stalls in the third. The first two are stored.
fn stalled(lab: &Cluster, command: std::process::Command) -> Attached {
    lab.stall_in_call(3);
    let harness = lab.start(command);
    lab.wait_for("stalled");
    wait_until("two runs", || lab.read("out/runs.csv").lines().count() == 3);
    harness
}

#[test]
#[ignore = "needs scripts/test-cluster"]
fn what_a_task_cancelled_midway_left_is_submitted_again() {
    let lab = Cluster::with_instances(5);
    let mut harness = stalled(&lab, lab.bench(&in_one_task()));
    slurm("scancel", &[&lab.calls()[2]]);

    assert!(harness.wait().success());
    lab.assert_each_run_once("out", 5);
    assert!(lab.read("said").contains("left 3 runs"));
    // Only the run that was cut short began twice; Slurm's SIGCONT can restart it once more.
    let calls = lab.calls();
    assert_eq!(calls.iter().filter(|&job| *job != calls[0]).count(), 3);
}

#[test]
#[ignore = "needs scripts/test-cluster"]
fn a_requeued_task_skips_what_it_has_done() {
    let lab = Cluster::with_instances(5);
    let mut harness = stalled(&lab, lab.bench(&in_one_task()));
    let job = &lab.calls()[2];
    slurm("scontrol", &["requeue", job]);
    wait_until("it is pending", || lab.tasks("%T") == ["PENDING"]);
    let calls_before = lab.calls().len();
    // Slurm would hold it back for two minutes. It refuses to launch a job in the second in which it
    // revoked its credential.
    slurm(
        "scontrol",
        &["update", &format!("JobId={job}"), "StartTime=now+2"],
    );

    assert!(harness.wait().success());
    lab.assert_each_run_once("out", 5);
    assert_eq!(lab.batches("out").len(), 1);
    assert_eq!(lab.calls().len(), calls_before + 3);
}

#[test]
#[ignore = "needs scripts/test-cluster"]
fn after_kill_or_ctrl_c_the_same_command_attaches_and_submits_nothing() {
    let lab = Cluster::with_instances(5);
    drop(stalled(&lab, lab.bench(&in_one_task())));

    let mut second = lab.start(lab.bench(&in_one_task()));
    lab.wait_until_said("Attached to 1 task");
    kill(Pid::from_raw(second.0.id().cast_signed()), Signal::SIGINT).unwrap();
    second.wait();
    assert!(lab.read("said").contains("`harness cancel out`"));

    // Such a default must not hide the job.
    let mut command = lab.bench(&in_one_task());
    command.env("SQUEUE_PARTITION", "another");
    let mut third = lab.start(command);
    lab.wait_until_said("Attached to 1 task");
    lab.write("go", "");
    assert!(third.wait().success());
    lab.assert_each_run_once("out", 5);
    assert_eq!((lab.tasks("%i").len(), lab.calls().len()), (1, 5));
}

#[test]
#[ignore = "needs scripts/test-cluster"]
fn a_failure_of_squeue_is_not_the_end_of_a_job() {
    let lab = Cluster::with_instances(5);
    let configuration = fs::read_to_string(env::var_os("SLURM_CONF").unwrap()).unwrap();
    lab.write("slurm.conf", &configuration);
    let mut command = lab.bench(&in_one_task());
    command.env("SLURM_CONF", lab.path("slurm.conf"));
    let mut harness = stalled(&lab, command);

    lab.write("slurm.conf", &format!("{configuration}\nNonsense\n"));
    lab.wait_until_said("squeue failed");
    lab.write("slurm.conf", &configuration);
    lab.wait_until_said("Slurm answers again.");
    lab.write("go", "");
    assert!(harness.wait().success());
    lab.assert_each_run_once("out", 5);
    assert_eq!((lab.tasks("%i").len(), lab.calls().len()), (1, 5));
}

#[test]
#[ignore = "needs scripts/test-cluster"]
fn cancel_ends_the_jobs_and_the_attached_harness() {
    let lab = Cluster::with_instances(5);
    let mut attached = stalled(&lab, lab.bench(&in_one_task()));
    let cancel = harness(&lab.path("")).args(["cancel", "out"]).assert();
    cancel.success().stderr(contains("Cancelled"));

    assert_eq!(attached.wait().code(), Some(1));
    wait_until_queue_is_empty();
    assert_eq!(lab.tasks("%T"), ["CANCELLED"]);
    lab.bench(&in_one_task()).assert().success();
    lab.assert_each_run_once("out", 5);
}

#[test]
#[ignore = "needs scripts/test-cluster"]
fn the_jobs_of_an_experiment_that_is_moved_aside_stay_out_of_the_new_one() {
    let lab = Cluster::with_instances(5);
    drop(stalled(&lab, lab.bench(&in_one_task())));
    let old_batches = lab.batches("out");
    // The job lives on, as it does when Slurm cannot be reached.
    fs::rename(lab.path("out"), lab.path("moved")).unwrap();
    let mut harness = lab.start(lab.bench(&format!("{ONE} --first 1")));
    lab.wait_until_said("Submitted");
    lab.write("go", "");

    assert!(harness.wait().success());
    wait_until_queue_is_empty();
    lab.assert_each_run_once("out", 1);
    assert!(!lab.batches("out").contains(&old_batches[0]));
}

#[test]
#[ignore = "needs scripts/test-cluster"]
fn fresh_cancels_the_old_jobs_and_the_old_experiment_can_go_on() {
    let lab = Cluster::with_instances(5);
    drop(stalled(&lab, lab.bench(&in_one_task())));
    let fresh = lab.bench(&format!("{ONE} --first 1 --fresh")).assert();
    fresh.success().stderr(contains("jobs are cancelled"));
    wait_until_queue_is_empty();
    lab.assert_each_run_once("out", 1);

    let old = in_one_task().replace("--out out", "--out out.old-1");
    lab.bench(&old).assert().success();
    lab.assert_each_run_once("out.old-1", 5);
}

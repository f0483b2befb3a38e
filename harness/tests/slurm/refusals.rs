//! What cannot work gets an error with its cause.

use std::fs;

use assert_cmd::prelude::*;
use predicates::prelude::*;
use predicates::str::contains;

use crate::cluster::{Cluster, ONE, SATISFIABLE, slurm, wait_until};
use crate::common::lab::Lab;

#[test]
fn slips_are_refused_before_anything_is_written() {
    let lab = Lab::new();
    lab.write("a.cnf", SATISFIABLE);
    for (flags, words) in [
        ("--executor slurm", "no `sbatch` on PATH"),
        (
            "--executor slurm --task-time 1:00:00",
            "--task-time of 10006",
        ),
        ("--executor slurm --task-time soon", "H:MM:SS"),
        (
            "--executor slurm --task-time 90",
            "90s for seconds, or 90m for minutes",
        ),
        (
            "--executor slurm --sbatch-option --time=5",
            "give --task-time",
        ),
        ("--executor slurm --sbatch-option long", "as one word"),
        (
            "--executor slurm --sbatch-option=--cluster=b",
            "where squeue does not look",
        ),
        (
            "--executor slurm --sbatch-option=--time-min=1",
            "would get less time",
        ),
        ("--partition main", "add --executor slurm"),
    ] {
        let mut bench = lab.bench(&format!("a.cnf --solvers moms --out out {flags}"));
        let refusal = bench.env("PATH", lab.path("bin")).assert();
        refusal.failure().stderr(contains(words));
        assert!(!lab.path("out").exists());
    }
    for (variable, value) in [("SBATCH_CLUSTERS", "b"), ("SLURM_CLUSTERS", "a,b")] {
        let mut bench = lab.bench("a.cnf --solvers moms --out out --executor slurm");
        let refusal = bench
            .env(variable, value)
            .env("PATH", lab.path("bin"))
            .assert();
        refusal.code(1).stderr(contains(format!("{variable} is")));
    }
}

#[test]
#[ignore = "needs scripts/test-cluster"]
fn a_refused_job_is_reported_in_slurms_words_and_can_be_mended() {
    let lab = Cluster::with_instances(1);
    let refusal = lab.bench(&format!("{ONE} --partition nowhere")).assert();
    refusal.code(1).stderr(contains("invalid partition"));
    assert_eq!(lab.experiment("out")["machine"]["cpu_model"], "unknown");

    lab.bench(ONE).assert().success();
    lab.assert_each_run_once("out", 1);
}

#[test]
#[ignore = "needs scripts/test-cluster"]
fn tasks_that_cannot_work_are_given_up_with_their_log() {
    let lab = Cluster::with_instances(2);
    let mut harness = lab.start(lab.bench(&format!("{ONE} --jobs 1 --sbatch-option=--hold")));
    lab.wait_until_said("Submitted");
    fs::write(lab.path("bin/one"), "#!/bin/sh\nexit 10\n").unwrap();
    wait_until("the harness gives up", || {
        for task in lab.tasks("%F %r") {
            if let Some(job) = task.strip_suffix(" JobHeldUser") {
                slurm("scontrol", &["release", job]);
            }
        }
        harness.0.try_wait().unwrap().is_some()
    });

    assert_eq!(harness.wait().code(), Some(1));
    let said = lab.read("said");
    let reason = contains("giving up on 2 runs").and(contains("not the one that the experiment"));
    assert!(reason.eval(&said), "{said}");
    assert_eq!(lab.batches("out").len(), 3);
    assert!(lab.column("out", "status").is_empty());
}

//! Experiments in which nothing goes wrong with the cluster.

use std::collections::HashSet;
use std::ffi::OsStr;
use std::fs;
use std::os::unix::ffi::OsStrExt;

use assert_cmd::prelude::*;
use predicates::prelude::*;
use predicates::str::contains;

use crate::cluster::{Cluster, ONE, SATISFIABLE, SOLVE, slurm, wait_until_queue_is_empty};
use crate::common::{harness, write_script};

#[test]
#[ignore = "needs scripts/test-cluster"]
fn two_thousand_short_runs_make_a_few_tasks_in_arrays_that_are_allowed() {
    let lab = Cluster::with_instances(100);
    let flags = "--solvers moms,lookahead --repeat 10 --executor slurm --out out";
    lab.bench(&format!("mine {flags}")).assert().success();

    lab.assert_each_run_once("out", 2000);
    // The cluster's MaxArraySize is 4.
    let mut indices = lab.tasks("%K");
    indices.sort();
    assert_eq!(indices, ["0", "0", "1", "1", "2", "2", "3", "3"]);
    assert_eq!(lab.batches("out").len(), 2);
    assert_ne!(lab.experiment("out")["machine"]["logical_cpus"], 0);

    let again = lab.bench(&format!("mine {flags}")).assert();
    again.success().stderr(contains("already complete"));
    assert_eq!(lab.batches("out").len(), 2);
}

#[test]
#[ignore = "needs scripts/test-cluster"]
fn limits_checks_and_logs_are_those_of_a_local_run() {
    let lab = Cluster::with_instances(1);
    lab.write("mine/broken.cnf", "p cnf 1 1\nx 0\n");
    lab.solver("spin", "while :; do :; done");
    lab.solver("liar", "echo 's SATISFIABLE'; echo 'v -1 0'");
    let flags = "--solver spin=spin --solver liar=liar --time-limit 0.3 --jobs 1";
    let outcome = lab.bench(&format!("{ONE} {flags}")).assert();
    outcome
        .code(1)
        .stderr(contains("WRONG ANSWER: liar").and(contains("broken.cnf is left out")));

    assert_eq!(lab.column("out", "status"), ["sat", "timeout", "wrong"]);
    assert!(lab.column("out", "cpu_s")[1].parse::<f64>().unwrap() >= 0.3);
    let log = format!("out/logs/{}", lab.names_in("out/logs")[0]);
    assert!(lab.read(&log).contains("v -1 0"));
}

#[test]
#[ignore = "needs scripts/test-cluster and two physical cores"]
fn cores_grading_and_warnings_reach_the_node_and_come_back() {
    let lab = Cluster::with_instances(1);
    lab.write("mine/cut.cnf", "p cnf 2 1\n1 2");
    lab.solver(
        "wide",
        r#"echo "$SLURM_CPUS_PER_TASK $(nproc)" >"$lab/cpus"; exit 10"#,
    );
    let flags =
        "--solver wide=wide --solver absent=./absent --allow-missing --require-model --cores 2";
    let outcome = lab.bench(&format!("{ONE} {flags} --jobs 1")).assert();
    outcome
        .code(1)
        .stderr(contains("mine/cut.cnf: the last clause has no closing 0"));
    assert_eq!(lab.read("cpus"), "2 2\n");
    assert_eq!(
        lab.column("out", "status"),
        ["sat", "error", "error"].repeat(2)
    );
}

#[test]
#[ignore = "needs scripts/test-cluster"]
fn statistics_and_whole_logs_come_back_and_are_reused() {
    let lab = Cluster::with_instances(1);
    lab.solver("it", "echo c flips 3; echo c conflicts 2; exit 10");
    let flags = r"mine --executor slurm --solver it=it --keep-logs --stat flips=flips.(\d+)";
    for (out, reuse) in [("out", ""), ("again", "--reuse out")] {
        let mut bench = lab.bench(&format!("{flags} --out {out} {reuse}"));
        bench.assert().success();
        let values = lab.column_in(&format!("{out}/statistics.csv"), "value");
        assert_eq!(values, ["2", "3"]);
        assert!(lab.names_in(&format!("{out}/logs"))[0].ends_with(".log.gz"));
    }
    assert_eq!(lab.column("again", "reused_from"), ["out"]);
    assert_eq!(lab.column_in("again/hosts.csv", "host"), ["n1"]);
}

#[test]
#[ignore = "needs scripts/test-cluster"]
fn reports_warn_of_different_cpu_models() {
    let lab = Cluster::with_instances(2);
    let warning = contains("CPU models differ");
    let first = lab.bench(ONE).assert();
    first.success().stdout(warning.clone().not());

    let hosts = lab.read("out/hosts.csv");
    let (start, _) = hosts.rsplit_once(",n1,").unwrap();
    lab.write("out/hosts.csv", &format!("{start},n2,Other CPU\n"));
    let report = harness(&lab.path("")).args(["report", "out"]).assert();
    report.success().stdout(warning);
    assert!(lab.read("out/report.html").contains("on Other CPU (n2)"));
}

#[test]
#[ignore = "needs scripts/test-cluster"]
fn a_task_out_of_time_hands_on_the_rest_with_no_harness_attached() {
    let lab = Cluster::with_instances(3);
    let note_job = r#"echo $SLURM_JOB_ID >>"$lab/calls""#;
    lab.solver("one", &format!("{note_job}; sleep 1.6; {SOLVE}"));
    // A run may start in a task's first 3 s, so at most two do.
    let command = format!("{ONE} --jobs 1 --wall-limit 56 --task-time 60s");
    let harness = lab.start(lab.bench(&command));
    lab.wait_until_said("Submitted");
    drop(harness);
    wait_until_queue_is_empty();

    let calls = lab.calls();
    assert_eq!(calls.len(), 3);
    assert_ne!(calls[0], calls[2]);
    assert!(lab.tasks("%l").iter().all(|limit| limit == "1:00"));
    let attached = lab.bench(&command).assert();
    attached.success().stderr(contains("Submitted").not());
    lab.assert_each_run_once("out", 3);
}

#[test]
#[ignore = "needs scripts/test-cluster"]
fn tasks_on_one_node_never_share_a_core() {
    let lab = Cluster::with_instances(12);
    let script = r#"cpus=$(sed -n 's/^Cpus_allowed_list:\s*//p' /proc/self/status)
        echo $cpus >>"$lab/calls"
        mkdir "$lab/holds-$cpus" || exit 1
        sleep 0.2; rmdir "$lab/holds-$cpus""#;
    lab.solver("one", &format!("{script}\n{SOLVE}"));
    // Slurm starts twice as many tasks as there are cores in such a partition.
    let partition = ["create", "PartitionName=crowded", "Nodes=n1"];
    slurm(
        "scontrol",
        &[&partition[..], &["OverSubscribe=FORCE:2"]].concat(),
    );
    let flags = "--jobs 4 --partition crowded --sbatch-option=--mem=100M";
    lab.bench(&format!("{ONE} {flags}")).assert().success();

    lab.assert_each_run_once("out", 12);
    assert!(lab.calls().iter().all(|cpus| cpus.parse::<u32>().is_ok()));
}

#[test]
#[ignore = "needs scripts/test-cluster"]
fn words_and_paths_stay_text() {
    const ODD: &str = r#"it's "a" $HOME $(touch oops) `id` %j %% \n;"#;
    let lab = Cluster::with_instances(0);
    let home = lab.path(ODD).join(OsStr::from_bytes(b"\xff"));
    fs::create_dir_all(&home).unwrap();
    fs::write(home.join(format!("{ODD}.cnf")), SATISFIABLE).unwrap();
    let script = format!("printf %s \"$1\" >heard\n{SOLVE}");
    write_script(&home.join(format!("{ODD}.sh")), &script);
    let command = shlex::try_join([&*format!("./{ODD}.sh"), ODD]).unwrap();

    let mut bench = harness(&home);
    bench.args(["bench", &format!("{ODD}.cnf"), "--executor", "slurm"]);
    bench.args(["--solvers", "moms", "--solver", &format!("{ODD}={command}")]);
    bench.args(["--partition", "main", "--account", "lab-7", "--jobs", "1"]);
    bench.args(["--sbatch-option", &format!("--comment={ODD}")]);
    bench.arg("--sbatch-option=--mem-per-cpu=700");
    bench.args(["--out", ODD]).assert().success();

    std::os::unix::fs::symlink(home.join(ODD), lab.path("out")).unwrap();
    lab.assert_each_run_once("out", 2);
    assert_eq!(fs::read_to_string(home.join("heard")).unwrap(), ODD);
    assert_eq!(lab.tasks("%P %a %m %k"), [format!("main lab-7 700M {ODD}")]);
}

#[test]
#[ignore = "needs scripts/test-cluster"]
fn reproduce_runs_on_the_cluster() {
    let lab = Cluster::with_instances(0);
    let flags = "reproduce --offline --first 1 --solvers lookahead --executor slurm --jobs 2";
    let mut reproduce = harness(&lab.path(""));
    reproduce.args(flags.split(' ')).args(["--out", "out"]);
    reproduce.assert().success();

    let sets: HashSet<_> = lab.column("out", "set").into_iter().collect();
    assert_eq!(sets.len(), 8);
    assert_eq!(lab.experiment("out")["executor"], "slurm");
}

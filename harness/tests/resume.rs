//! `harness bench` loses no run: it goes on after any stop, extends, and never mixes.

mod common;

use std::fs;
use std::os::unix::process::CommandExt;
use std::process::Stdio;

use assert_cmd::assert::Assert;
use assert_cmd::prelude::*;
use common::lab::Lab;
use predicates::prelude::*;
use predicates::str::contains;

const SATISFIABLE: &str = "p cnf 1 1\n1 0\n";
const SOLVE: &str = "echo 's SATISFIABLE'; echo 'v 1 0'";

/// A set `mine` of two instances, and the solvers `one` and `two`.
fn lab() -> Lab {
    let lab = Lab::new();
    lab.write("mine/a.cnf", SATISFIABLE);
    lab.write("mine/b.cnf", SATISFIABLE);
    lab.solver("one", SOLVE);
    lab.solver("two", SOLVE);
    lab
}

const ONE: &str = "mine --solver one=one --out out";

fn bench(lab: &Lab, flags: &str) -> Assert {
    lab.bench(&format!("{ONE} {flags}")).assert()
}

fn edit_experiment(lab: &Lab, folder: &str, key: &str, value: serde_json::Value) {
    let mut experiment = lab.experiment(folder);
    experiment[key] = value;
    lab.write(
        &format!("{folder}/experiment.json"),
        &experiment.to_string(),
    );
}

#[test]
fn a_killed_harness_goes_on_after_its_torn_row() {
    let lab = lab();
    let hang_on_the_second = r#"echo >>"$lab/calls"
        [ $(wc -l <"$lab/calls") = 2 ] && touch "$lab/hanging" && sleep 600"#;
    lab.solver("one", &format!("{hang_on_the_second}\n{SOLVE}"));
    let mut first = lab.bench(ONE).stderr(Stdio::null()).spawn().unwrap();
    lab.wait_for("hanging");
    first.kill().unwrap();
    first.wait().unwrap();
    let before = lab.read("out/runs.csv");
    lab.write(
        "out/runs.csv",
        &format!("{before}mine,b.cnf,one,1,sat,0.1,0.1,9,0,unch"),
    );

    bench(&lab, "")
        .success()
        .stderr(contains("1 run already done, 1 to go"));
    let after = lab.read("out/runs.csv");
    assert!(after.starts_with(&before));
    assert_eq!(lab.column("out", "instance"), ["a.cnf", "b.cnf"]);
    assert_eq!(lab.column("out", "detail"), ["", ""]);

    fs::remove_file(lab.path("out/table.md")).unwrap();
    bench(&lab, "")
        .success()
        .stderr(contains("already complete"));
    assert_eq!(lab.read("out/runs.csv"), after);
    assert_eq!(lab.read("calls").lines().count(), 3);
    assert!(lab.path("out/table.md").is_file());
}

#[test]
fn a_full_disk_stops_the_harness_and_costs_no_stored_run() {
    let lab = lab();
    let mut cramped = lab.bench(&format!("{ONE} --repeat 40"));
    // SAFETY: both calls may be made between fork and exec.
    unsafe {
        cramped.pre_exec(|| {
            let limit = libc::rlimit {
                rlim_cur: 2500,
                rlim_max: 2500,
            };
            libc::signal(libc::SIGXFSZ, libc::SIG_IGN);
            libc::setrlimit(libc::RLIMIT_FSIZE, &limit);
            Ok(())
        });
    }
    cramped
        .assert()
        .code(1)
        .stderr(contains("cannot write out/runs.csv"));
    let before = lab.read("out/runs.csv");
    assert!(before.ends_with('\n') && before.lines().count() > 10);

    bench(&lab, "--repeat 40")
        .success()
        .stderr(contains("Resuming"));
    assert!(lab.read("out/runs.csv").starts_with(&before));
    assert_eq!(lab.column("out", "status"), ["sat"; 80]);
}

#[test]
fn naming_more_extends_and_naming_fewer_loses_nothing() {
    let lab = lab();
    lab.write("other/a.cnf", SATISFIABLE);
    let mut before = String::new();
    for (flags, runs) in [
        ("--first 1", 1),
        ("", 2),
        ("--solver two=two", 4),
        ("--repeat 2", 6),
        ("other", 7),
        ("--first 1", 7),
    ] {
        bench(&lab, flags).success();
        let after = lab.read("out/runs.csv");
        assert!(after.starts_with(&before), "{flags}");
        assert_eq!(after.lines().count(), 1 + runs, "{flags}");
        before = after;
    }
    let summary = lab.read("out/summary.csv");
    assert!(summary.contains("mine,two,") && summary.contains("other,one,"));
    assert!(!lab.path("out.old-1").exists());
}

#[test]
fn each_change_moves_the_experiment_aside_and_is_named() {
    let lab = lab();
    bench(&lab, "").success();
    let mut moves = 0;
    let mut check = |arguments: &str, reason: &str| {
        let before = lab.read("out/runs.csv");
        lab.bench(arguments)
            .assert()
            .success()
            .stderr(contains(reason));
        moves += 1;
        assert_eq!(lab.read(&format!("out.old-{moves}/runs.csv")), before);
        assert_eq!(lab.column("out", "repeat"), ["1", "1"], "{reason}");
    };

    check(&format!("{ONE} --fresh"), "--fresh was given");
    lab.solver("one", &format!("{SOLVE} # rebuilt"));
    check(ONE, "the binary of one has changed");
    lab.write("mine/b.cnf", "p cnf 1 2\n1 0\n1 0\n");
    check(ONE, "the content of mine/b.cnf has changed");
    fs::remove_file(lab.path("out/instances.csv")).unwrap();
    check(ONE, "the content of mine/a.cnf was not recorded");
    edit_experiment(&lab, "out", "executor", "slurm".into());
    check(ONE, "the executor was slurm");
    let mut machine = lab.experiment("out")["machine"].clone();
    machine["cpu_model"] = "Z80".into();
    edit_experiment(&lab, "out", "machine", machine);
    check(ONE, "the machine was another (Z80");
    check("mine --solver one=two --out out", "the command of one was");
    check(&format!("{ONE} --time-limit 7"), "were --time-limit 5000");
}

#[test]
fn a_limit_with_many_digits_is_no_change() {
    let lab = lab();
    let flags = "--first 1 --time-limit 45.050000000000004 --wall-limit 95.10000000000001";
    bench(&lab, flags).success();
    bench(&lab, flags)
        .success()
        .stderr(contains("already complete"));
}

#[test]
fn a_solver_that_is_rebuilt_in_mid_experiment_stops_it() {
    let lab = lab();
    lab.solver("one", &format!("{SOLVE}; echo '# rebuilt' >>\"$0\""));
    bench(&lab, "")
        .code(1)
        .stderr(contains("changed during the experiment"));
    assert!(lab.column("out", "instance").is_empty());
}

#[test]
fn a_damaged_or_newer_experiment_is_left_as_it_is() {
    let lab = lab();
    bench(&lab, "").success();
    let damaged = lab.read("out/runs.csv").replacen(",sat,", ",sta,", 1);
    lab.write("out/runs.csv", &damaged);
    bench(&lab, "").code(1).stderr(contains("is damaged"));
    edit_experiment(&lab, "out", "format_version", 99.into());
    bench(&lab, "--fresh")
        .code(1)
        .stderr(contains("version 99, newer"));
    assert_eq!(lab.read("out/runs.csv"), damaged);
}

#[test]
fn a_malformed_instance_is_left_out_until_it_is_mended() {
    let lab = lab();
    lab.write("mine/a.cnf", "p cnf 1 1\nx 0\n");
    bench(&lab, "--first 1")
        .code(1)
        .stderr(contains("nothing was run"));
    bench(&lab, "")
        .success()
        .stderr(contains("mine/a.cnf is left out"));
    assert_eq!(
        lab.experiment("out")["left_out"].as_array().unwrap().len(),
        1
    );
    lab.write("mine/a.cnf", SATISFIABLE);
    bench(&lab, "").success();
    assert_eq!(lab.column("out", "instance"), ["b.cnf", "a.cnf"]);
    assert_eq!(lab.experiment("out")["left_out"], serde_json::json!([]));
}

#[test]
fn a_wrong_count_gets_advice_that_the_harness_can_follow() {
    let lab = lab();
    lab.write("mine/a.cnf", "p cnf 1 2\n1 0\n");
    let advice = contains("then correct the header").and(contains("--relaxed").not());
    bench(&lab, "").success().stderr(advice);
}

//! `--executor benchexec`, against the real `runexec`. Run these through `scripts/test-cluster`.

#![cfg(target_os = "linux")]

mod common;

use std::ffi::OsStr;
use std::fs;
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::PermissionsExt;
use std::os::unix::process::CommandExt;
use std::path::Path;
use std::process::{Command, Stdio};

use assert_cmd::prelude::*;
use nix::sys::signal::{Signal, kill, killpg};
use nix::unistd::Pid;
use predicates::prelude::*;
use predicates::str::contains;

use common::lab::Lab;
use common::processes::{ESCAPE, announced_process, is_gone, wait_until};

const ANSWER: &str = "echo s SATISFIABLE; echo v 1 0";
const SPIN: &str = "while :; do :; done";
const FLOOD: &str = "yes 'c a line that says nothing of any use to anyone' | head -n 200000";

/// A lab with a formula whose only model is `1`, and `script` as the solver `it`.
fn lab(script: &str) -> Lab {
    let lab = Lab::new();
    lab.write("one.cnf", "p cnf 1 1\n1 0\n");
    lab.solver("it", script);
    lab
}

fn bench(lab: &Lab, executor: &str) -> Command {
    let mut command = lab.bench("one.cnf --out out --offline --solver it=it --executor");
    command.arg(executor).stdout(Stdio::null());
    command
}

#[test]
#[ignore = "needs runexec and cgroups"]
fn each_kind_of_run_ends_as_it_does_locally() {
    let hold = |megabytes| {
        format!(
            "/usr/bin/python3 -c 'import time; x = b\"x\" * {megabytes}_000_000; time.sleep(300)'"
        )
    };
    #[rustfmt::skip]
    let solvers = [
        ("forks", format!("(setsid sh -c '{SPIN}' &); sleep 300"), "timeout"),
        ("hogs", hold(500), "memout"),
        ("hogs-in-two", format!("({0} &); ({0} &); sleep 300", hold(35)), "memout"),
        ("spins", SPIN.into(), "timeout"),
        ("sleeps", "sleep 300".into(), "timeout"),
        ("is-late", format!("sleep 3.6; {ANSWER}"), "timeout"),
        ("crashes", "echo why >&2; echo s UNKNOWN; kill -SEGV $$".into(), "error"),
        ("lies", "echo s SATISFIABLE; echo v -1 0".into(), "wrong"),
        ("mutters", "printf 's SATISFIABLE\\nv '; echo -1 >&2; echo 1 0; exit 10".into(), "sat"),
        ("floods", format!("{FLOOD}; {ANSWER}; {FLOOD}"), "sat"),
        ("floods-its-file", format!("({FLOOD}; echo SAT; echo 1 0; {FLOOD}) >\"$2\""), "sat"),
        ("cannot-start", String::new(), "error"),
    ];
    let lab = lab(ANSWER);
    let mut flags = Vec::new();
    for (name, script, _) in &solvers {
        lab.solver(name, script);
        flags.push(format!("--solver={name}={name} {{cnf}} {{model}}"));
    }
    lab.write("bin/cannot-start", "#!./one.cnf\n");
    let [local, benchexec] = ["local", "benchexec"].map(|executor| {
        let mut command = bench(&lab, executor);
        command.args(&flags);
        command.args([
            "--time-limit=0.5",
            "--wall-limit=3.5",
            "--memory-limit=60MB",
        ]);
        command.assert().code(1);
        ["status", "detail"].map(|column| lab.column("out", column))
    });
    assert_eq!(benchexec[0][1..], solvers.map(|(_, _, status)| status));
    assert_eq!(benchexec, local);
    assert_eq!(lab.names_in("tmp"), [""; 0]);
}

#[test]
#[ignore = "needs runexec and cgroups"]
fn the_solver_gets_what_a_local_run_gets_but_in_a_cgroup() {
    let lab = lab(ANSWER);
    let look = r#"shift; printf '<%s>' "$@"; pwd; cat; ulimit -c; env | sort
        grep SigBlk /proc/self/status"#;
    let note = "cat /proc/self/cgroup >cgroup; grep Cpus_allowed_list /proc/self/status >cpus";
    lab.solver("nosy", &format!("({look}) >seen; {note}; {ANSWER}"));
    let [local, benchexec] = ["local", "benchexec"].map(|executor| {
        bench(&lab, executor)
            .arg(
                r#"--solver=nosy=nosy {cnf} @one.cnf -- '' '$(id) "a b"' 'é
                --help'"#,
            )
            .env("ODD", OsStr::from_bytes(b"\xff=\n"))
            .env("LANG", "C")
            .assert()
            .success();
        fs::read(lab.path("seen"))
            .unwrap()
            .escape_ascii()
            .to_string()
    });
    assert!(benchexec.starts_with("<@one.cnf><--><><$(id) "));
    assert!(
        benchexec == local,
        "arguments, folder or environment differ"
    );
    assert!(lab.read("cgroup").contains("/benchmark_"));
    assert!(!lab.read("cpus").contains(['-', ',']));
}

#[test]
#[ignore = "needs runexec and cgroups"]
fn an_experiment_goes_on_under_the_same_executor_only() {
    let lab = lab(ANSWER);
    let bundled = |executor| {
        let mut command = bench(&lab, executor);
        command.arg("--solvers=lookahead,minisat");
        command
    };
    bundled("benchexec").assert().success();
    let before = lab.read("out/runs.csv");
    let more = bundled("benchexec").arg("--repeat=2").assert();
    more.success().stderr(contains("3 runs already done"));
    assert!(lab.read("out/runs.csv").starts_with(&before));
    assert_eq!(lab.column("out", "status"), ["sat"; 6]);
    for column in ["cpu_s", "wall_s", "peak_rss_bytes"] {
        let figures = lab.column("out", column);
        assert!(figures.iter().all(|it| it.parse::<f64>().unwrap() > 0.0));
    }

    let printed = Command::new("runexec").arg("--version").output().unwrap();
    let version = str::from_utf8(&printed.stdout).unwrap().trim();
    assert_eq!(lab.experiment("out")["executor"], "benchexec");
    assert_eq!(lab.experiment("out")["executor_version"], version);
    assert!(lab.read("out/report.html").contains(version));

    let reason = format!("the executor was benchexec ({version})");
    bundled("local").assert().success().stderr(contains(reason));
    assert_eq!(lab.column("out.old-1", "status").len(), 6);
    assert_eq!(lab.column("out", "status").len(), 3);
}

#[test]
#[ignore = "needs runexec, cgroups and two physical cores"]
fn a_run_gets_its_cores_and_a_sigterm_at_the_cpu_limit() {
    let lab = lab(&format!(
        "nproc >cpus; trap 'echo c conflicts 7; exit' TERM; {SPIN}"
    ));
    let mut command = bench(&lab, "benchexec");
    command
        .args(["--cores=2", "--time-limit=0.25", "--wall-limit=60"])
        .arg(r"--stat=again=conflicts (\d+)")
        .assert()
        .success();
    assert_eq!(lab.column_in("out/statistics.csv", "value"), ["7", "7"]);
    assert_eq!(lab.read("cpus"), "2\n");
    assert_eq!(lab.column("out", "status"), ["timeout"]);
    assert_eq!(lab.column("out", "cpu_s"), ["0.5"]);
    let log = format!("out/logs/{}", lab.names_in("out/logs")[0]);
    assert!(lab.read(&log).contains("c conflicts 7"));
}

/// Where the cgroup that a process is in would be, with either version of cgroups.
fn cgroup_exists(listing: &str) -> bool {
    let mut lines = listing.lines().filter(|line| line.contains("/benchmark_"));
    let mut fields = lines.next().unwrap().splitn(3, ':').skip(1);
    let (controller, path) = (fields.next().unwrap(), fields.next().unwrap());
    Path::new(&format!("/sys/fs/cgroup/{controller}{path}")).exists()
}

#[test]
#[ignore = "needs runexec and cgroups"]
fn whatever_stops_a_run_leaves_no_process_cgroup_or_row() {
    let supervisor = "$(cut -d' ' -f4 /proc/$PPID/stat)";
    let note = format!(
        "cat /proc/self/cgroup >cgroup; echo $PPID >runexec; echo {supervisor} >supervisor"
    );
    for (target, signal) in [
        ("harness", Signal::SIGINT),
        ("harness", Signal::SIGKILL),
        ("harness", Signal::SIGTSTP),
        ("supervisor", Signal::SIGKILL),
        ("runexec", Signal::SIGTERM),
    ] {
        let lab = lab(&format!(
            "[ -e pid ] || {{ {note}; {ESCAPE}; sleep 300; }}; {ANSWER}"
        ));
        let mut command = bench(&lab, "benchexec");
        command.process_group(0).stderr(Stdio::null());
        let mut harness = command.spawn().unwrap();
        let group = Pid::from_raw(harness.id().cast_signed());
        let orphan = announced_process(&lab);
        assert!(cgroup_exists(&lab.read("cgroup")));
        match target {
            "harness" => killpg(group, signal),
            _ => kill(
                Pid::from_raw(lab.read(target).trim().parse().unwrap()),
                signal,
            ),
        }
        .unwrap();
        wait_until("the run's end", || {
            is_gone(&orphan) && is_gone(lab.read("runexec").trim())
        });
        assert!(!cgroup_exists(&lab.read("cgroup")), "{target} {signal}");
        if signal == Signal::SIGTSTP {
            killpg(group, Signal::SIGCONT).unwrap();
            assert!(harness.wait().unwrap().success());
        } else {
            assert!(!harness.wait().unwrap().success());
            bench(&lab, "benchexec").assert().success();
        }
        assert_eq!(lab.column("out", "status"), ["sat"], "{target} {signal}");
    }
}

#[test]
fn a_missing_runexec_is_reported_and_nothing_is_moved() {
    let lab = lab(ANSWER);
    let only_the_lab = |executor| bench(&lab, executor).env("PATH", lab.path("bin")).assert();
    only_the_lab("local").success();
    only_the_lab("benchexec").code(1).stderr(
        contains("no `runexec` on PATH").and(contains("pipx install 'benchexec[systemd]'")),
    );
    assert_eq!(lab.experiment("out")["executor"], "local");
    assert!(!lab.path("out.old-1").exists());
}

#[test]
#[ignore = "needs root, and runexec in a virtual environment of a Python that all may run"]
fn a_user_without_cgroups_is_told_so_and_nothing_is_moved() {
    const NOBODY: u32 = 65534;
    let lab = lab(&format!("echo run >>runs; {ANSWER}"));
    // The build's folder and the cache may be closed to other users.
    let runexec = fs::canonicalize(which::which("runexec").unwrap()).unwrap();
    let venv = runexec.ancestors().nth(2).unwrap();
    assert!(venv.join("pyvenv.cfg").exists());
    for (original, copy) in [
        (venv, "venv"),
        (env!("CARGO_BIN_EXE_harness").as_ref(), "harness"),
    ] {
        let mut cp = Command::new("cp");
        cp.arg("-a")
            .arg(original)
            .arg(lab.path(copy))
            .assert()
            .success();
    }
    let script = r#"exec venv/bin/python3 venv/bin/runexec "$@""#;
    common::write_script(&lab.path("bin/runexec"), script);
    fs::set_permissions(lab.path(""), fs::Permissions::from_mode(0o777)).unwrap();
    let as_nobody = |executor| {
        Command::new(lab.path("harness"))
            .args(bench(&lab, executor).get_args())
            .current_dir(lab.path(""))
            .env(
                "PATH",
                format!("{}:/usr/bin:/bin", lab.path("bin").display()),
            )
            .env("TMPDIR", lab.path(""))
            .uid(NOBODY)
            .gid(NOBODY)
            .assert()
    };
    as_nobody("local").success();
    let refusal = as_nobody("benchexec").code(1);
    refusal.stderr(contains("It needs cgroups").and(contains("ERROR - Cannot reliably kill")));
    assert_eq!(lab.read("runs"), "run\n");
    assert_eq!(lab.experiment("out")["executor"], "local");
    assert!(!lab.path("out.old-1").exists());
}

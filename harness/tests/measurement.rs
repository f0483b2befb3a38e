//! Sound measurement, as a user of `harness bench` sees it.

#![cfg(target_os = "linux")]

mod common;

use std::fs;
use std::os::unix::fs::{MetadataExt, PermissionsExt};
use std::os::unix::process::CommandExt;
use std::process::{Command, Stdio};

use assert_cmd::prelude::*;
use nix::sys::signal::{Signal, killpg};
use nix::unistd::Pid;

use common::lab::Lab;
use common::processes::{ESCAPE, announced_process, is_gone, wait_until};

const FLOOD: &str = "yes 'c a line that says nothing of any use to anyone' | head -n 500000";
const ANSWER: &str = "echo s SATISFIABLE; echo v 1 0";

/// Times `script`, with the result file as `$2`, on a formula whose only model is `1`.
fn bench(lab: &Lab, script: &str) -> Command {
    fs::write(lab.path("one.cnf"), "p cnf 1 1\n1 0\n").unwrap();
    fs::write(lab.path("solver.sh"), script).unwrap();
    let mut command = lab.bench("one.cnf --out out --offline");
    command.args(["--solver", "it=sh solver.sh {cnf} {model}"]);
    command.stdout(Stdio::null());
    command
}

fn assert_checked_model(lab: &Lab) {
    assert_eq!(lab.column("out", "status"), ["sat"]);
    assert_eq!(lab.column("out", "detail"), [""]);
}

#[test]
fn an_answer_and_its_model_are_read_amid_a_flood() {
    for script in [
        format!(
            "{FLOOD}; echo s SATISFIABLE; head -c 30000000 /dev/zero; echo; echo v 1 0; {FLOOD}"
        ),
        format!("({FLOOD}; echo SAT; {FLOOD}; echo 1 0; {FLOOD}) > \"$2\""),
    ] {
        let lab = Lab::new();
        bench(&lab, &script).assert().success();
        assert_checked_model(&lab);
    }
}

#[test]
fn a_model_of_millions_of_variables_is_kept_whole() {
    let model = "seq 2000000 | tr '\\n' ' '; echo 0";
    for script in [
        format!("{FLOOD}; echo s SATISFIABLE; printf 'v '; {model}; {FLOOD}"),
        format!("(echo SAT; {model}) > \"$2\""),
    ] {
        let lab = Lab::new();
        let mut command = bench(&lab, &script);
        fs::write(
            lab.path("one.cnf"),
            "p cnf 2000000 2\n1000000 0\n2000000 0\n",
        )
        .unwrap();
        command.assert().success();
        assert_checked_model(&lab);
    }
}

#[test]
fn stopping_the_harness_ends_the_run_and_going_on_makes_it_again() {
    let script = format!("[ -e pid ] || {{ echo $$ > pid; while :; do :; done; }}; {ANSWER}");
    for (signal, portable) in [
        (Signal::SIGTSTP, "0"),
        (Signal::SIGSTOP, "0"),
        (Signal::SIGTSTP, "1"),
    ] {
        let lab = Lab::new();
        let mut command = bench(&lab, &script);
        command
            .args(["--time-limit", "100"])
            .env("HARNESS_PORTABLE", portable);
        let mut harness = command.process_group(0).spawn().unwrap();
        let group = Pid::from_raw(harness.id().cast_signed());
        let solver = announced_process(&lab);
        killpg(group, signal).unwrap();
        wait_until("the solver's end", || is_gone(&solver));
        killpg(group, Signal::SIGCONT).unwrap();
        assert!(harness.wait().unwrap().success());
        assert_checked_model(&lab);
    }
}

#[test]
fn a_solver_that_stops_itself_runs_once_and_times_out() {
    let lab = Lab::new();
    let mut command = bench(&lab, "echo run >> runs; kill -STOP 0");
    command.args(["--wall-limit", "1"]).assert().success();
    assert_eq!(lab.column("out", "status"), ["timeout"]);
    assert_eq!(lab.read("runs"), "run\n");
}

#[test]
fn an_answer_past_the_limit_is_a_timeout() {
    let lab = Lab::new();
    bench(&lab, ANSWER)
        .args(["--time-limit", "0.00001"])
        .assert()
        .success();
    assert_eq!(lab.column("out", "status"), ["timeout"]);
}

#[test]
fn nothing_outlives_a_killed_harness() {
    let lab = Lab::new();
    let mut command = bench(&lab, &format!("{ESCAPE}; sleep 300"));
    let mut harness = command.process_group(0).spawn().unwrap();
    let orphan = announced_process(&lab);
    killpg(Pid::from_raw(harness.id().cast_signed()), Signal::SIGKILL).unwrap();
    harness.wait().unwrap();
    wait_until("the orphan's end", || is_gone(&orphan));
}

#[test]
fn an_ordinary_user_gets_pinning_and_limits_on_the_whole_tree() {
    const NOBODY: u32 = 65534;
    let hold = "dd if=/dev/zero bs=40000000 count=1 | sleep 300";
    for (load, limit, status) in [
        (
            "(setsid sh -c 'while :; do :; done' &)".to_owned(),
            "--time-limit=1",
            "timeout",
        ),
        (
            format!("({hold} &); ({hold} &)"),
            "--memory-limit=60MB",
            "memout",
        ),
    ] {
        let lab = Lab::new();
        let note = "grep Cpus_allowed_list /proc/self/status | cut -f2 > cpus";
        let planned = bench(&lab, &format!("{note}; {ESCAPE}; {load}; sleep 300"));
        // The build's folder may be closed to other users.
        let program = lab.path("harness");
        Command::new("cp")
            .arg(planned.get_program())
            .arg(&program)
            .assert()
            .success();
        fs::set_permissions(lab.path(""), fs::Permissions::from_mode(0o777)).unwrap();
        let mut command = Command::new(&program);
        command
            .args(planned.get_args())
            .args([limit, "--wall-limit=60"])
            .current_dir(lab.path(""));
        if fs::metadata(&program).unwrap().uid() == 0 {
            command.uid(NOBODY).gid(NOBODY);
        }
        command.env("TMPDIR", lab.path("")).assert().success();
        assert_eq!(lab.column("out", "status"), [status]);
        assert!(!lab.column("out", "detail")[0].contains("wall"));
        assert!(lab.read("cpus").trim().parse::<usize>().is_ok());
        assert!(is_gone(&announced_process(&lab)));
    }
}

#[test]
#[ignore = "needs Mono with its compiler, and a JDK"]
fn mono_and_the_jvm_start_under_the_default_memory_limit() {
    let csharp =
        r#"class S { static void Main() { System.Console.Write("s SATISFIABLE\nv 1 0\n"); } }"#;
    let java = r#"class S { public static void main(String[] a) { System.out.print("s SATISFIABLE\nv 1 0\n"); } }"#;
    for (file, source, compiler, script) in [
        ("S.cs", csharp, "mcs", "mono S.exe"),
        ("S.java", java, "javac", "java -cp . S"),
    ] {
        let lab = Lab::new();
        fs::write(lab.path(file), source).unwrap();
        Command::new(compiler)
            .arg(file)
            .current_dir(lab.path(""))
            .assert()
            .success();
        bench(&lab, script).assert().success();
        assert_checked_model(&lab);
    }
}

/// Rivals that the solver's own script starts would be part of the run, so the test starts them.
#[test]
fn waiting_for_a_busy_core_is_no_timeout_and_is_said() {
    let lab = Lab::new();
    // It takes 0.4 s of CPU time, however long that lasts.
    let work = "while read -r _ _ _ _ _ _ _ _ _ _ _ _ _ user system _ </proc/$$/stat
        [ $((user + system)) -lt 40 ]; do :; done";
    let note = "grep Cpus_allowed_list /proc/self/status | cut -f2 >cpu; echo $$ >pid";
    let script = format!("{note}; until [ -e go ]; do :; done; {work}; {ANSWER}");
    let mut command = bench(&lab, &script);
    let mut harness = command.args(["--wall-limit", "1"]).spawn().unwrap();
    let solver = announced_process(&lab);
    let rival = |_| {
        let mut command = Command::new("taskset");
        command.args(["-c", lab.read("cpu").trim(), "sh", "-c"]);
        command
            .arg(format!("while [ -e /proc/{solver} ]; do :; done"))
            .spawn()
            .unwrap()
    };
    let rivals = [(); 6].map(rival);
    lab.write("go", "");
    assert!(harness.wait().unwrap().success());
    for mut rival in rivals {
        rival.wait().unwrap();
    }
    assert_checked_model(&lab);
    assert!(lab.column("out", "wall_s")[0].parse::<f64>().unwrap() > 1.0);
    assert!(
        lab.read("out/overview.tex")
            .contains("runs had to wait for their cores")
    );
}

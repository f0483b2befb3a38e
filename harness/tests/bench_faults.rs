//! `harness bench` when a solver misbehaves or the user interrupts.

mod common;

use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::Stdio;

use assert_cmd::prelude::*;
use common::lab::Lab;
use nix::sys::signal::{Signal, killpg};
use nix::unistd::Pid;
use predicates::str::contains;

/// Runs a script as MiniSat, and then `moms`, which must be unharmed.
fn check(script: &str, flags: &str, status: &str, exit_code: i32) -> Lab {
    let lab = Lab::new();
    lab.fake_minisat(script);
    let arguments = format!("uf20 --offline --first 1 --solvers minisat,moms --out out {flags}");
    lab.bench(&arguments).assert().code(exit_code);
    assert_eq!(lab.column("out", "status"), [status, "sat"]);
    assert!(lab.path("out/uf20-generated.png").is_file());
    assert!(lab.names_in("tmp").is_empty());
    lab
}

#[test]
fn an_answer_against_the_expected_one_is_wrong() {
    let script = r#"echo UNSAT >"$model"; echo UNSATISFIABLE; exit 20"#;
    check(script, "", "wrong", 1);
}

#[test]
fn a_model_that_does_not_satisfy_is_wrong() {
    let script = r#"printf 'SAT\n1 0\n' >"$model"; echo SATISFIABLE; exit 10"#;
    check(script, "", "wrong", 1);
}

#[test]
fn a_crash_is_an_error() {
    let lab = check("ulimit -c 0; kill -SEGV $$", "", "error", 1);
    assert_eq!(lab.column("out", "exit_code"), ["", "10"]);
}

#[test]
fn spinning_is_a_timeout_and_no_failure() {
    let lab = check("while :; do :; done", "--time-limit 0.3", "timeout", 0);
    assert!(lab.column("out", "cpu_s")[0].parse::<f64>().unwrap() > 0.0);
}

#[test]
fn sleeping_is_a_timeout() {
    check("sleep 600", "--wall-limit 2", "timeout", 0);
}

#[test]
#[cfg(target_os = "linux")]
fn hogging_memory_is_a_memout() {
    // Bounded at 134 MB, in case the limit fails.
    let script = r#"x=x; for _ in $(seq 27); do x="$x$x"; done; sleep 20"#;
    check(script, "--memory-limit 50MB", "memout", 0);
}

#[test]
fn an_interrupt_keeps_the_finished_runs_and_leaves_no_copy() {
    let lab = Lab::new();
    lab.fake_minisat("touch \"$lab/started\"; sleep 600");
    let arguments = "uf20 --offline --first 2 --solvers moms,minisat --wall-limit 120 --out out";
    let mut bench = lab.bench(arguments);
    bench.process_group(0).stderr(Stdio::null());
    // SAFETY: `signal` may be called between fork and exec. A shell that ran the tests in the
    // background would otherwise pass on an ignored SIGINT.
    unsafe {
        bench.pre_exec(|| {
            libc::signal(libc::SIGINT, libc::SIG_DFL);
            Ok(())
        });
    }
    let mut bench = bench.spawn().unwrap();
    lab.wait_for("started");
    let files_in_use = lab.names_in("tmp");
    let rival = lab.bench(arguments).assert();

    // A terminal signals the whole group.
    killpg(Pid::from_raw(bench.id() as i32), Signal::SIGINT).unwrap();
    assert_eq!(bench.wait().unwrap().signal(), Some(libc::SIGINT));
    rival.code(1).stderr(contains("another harness"));
    assert_eq!(lab.column("out", "status"), ["sat"]);
    assert!(!files_in_use.is_empty());
    assert!(lab.names_in("tmp").is_empty());
}

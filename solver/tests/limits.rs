//! The command when time or memory runs out, or a pipe blocks or closes.

mod common;

use std::fs::{self, File};
use std::io::Read;
use std::process::{Child, Command, Output, Stdio};

use common::{dimacs, pigeonhole, random_formula};
use solver::Engine;
use tempfile::TempDir;

/// Starts the solver on the text, in a folder of its own, after a command of the shell.
fn start(setup: &str, flags: &str, text: impl AsRef<[u8]>) -> (Child, TempDir) {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("formula"), text).unwrap();
    let made = Command::new("mkfifo")
        .arg(folder.path().join("pipe"))
        .status();
    assert!(made.unwrap().success());
    let script = format!("{setup} && exec \"$0\" {flags} formula");
    let mut command = Command::new("sh");
    command.args(["-c", &script, env!("CARGO_BIN_EXE_solver")]);
    command
        .current_dir(&folder)
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    (command.spawn().unwrap(), folder)
}

fn run(setup: &str, flags: &str, text: impl AsRef<[u8]>) -> Output {
    let (child, _folder) = start(setup, flags, text);
    child.wait_with_output().unwrap()
}

fn interrupt(child: &Child) {
    // SAFETY: the process is our own child, and has not been waited for.
    unsafe { libc::kill(child.id() as libc::pid_t, libc::SIGINT) };
}

#[track_caller]
fn assert_error(output: &Output, message: &str) {
    assert_eq!(output.status.code(), Some(1), "{output:?}");
    assert!(
        String::from_utf8_lossy(&output.stderr).contains(message),
        "{output:?}"
    );
    assert!(output.stdout.is_empty(), "{output:?}");
}

#[track_caller]
fn assert_unknown(output: &Output) {
    assert_eq!(output.status.code(), Some(0), "{output:?}");
    assert_eq!(output.stdout, b"s UNKNOWN\n");
}

/// Its proof is far more than a pipe holds.
fn hard_formula() -> Vec<u8> {
    dimacs(&random_formula(200, 900, 3, 1))
}

#[test]
fn statistics_are_printed_after_a_stop() {
    for engine in Engine::ALL {
        let flags = format!("--engine {} --stats --time-limit 0.1", engine.name());
        // On a busy machine, a run may be ended before it has had time to begin or to stop.
        let has_statistics = (0..10).any(|_| {
            let output = run("true", &flags, dimacs(&common::hard_formula()));
            let stdout = String::from_utf8(output.stdout).unwrap();
            assert!(stdout.ends_with("s UNKNOWN\n"), "{stdout}");
            stdout.contains("c conflicts ")
        });
        assert!(has_statistics, "{engine:?}");
    }
}

#[test]
fn a_closed_pipe_for_the_proof_is_an_error() {
    let (child, folder) = start("true", "--proof pipe", hard_formula());
    drop(File::open(folder.path().join("pipe")).unwrap());
    assert_error(&child.wait_with_output().unwrap(), "cannot write the proof");
}

#[test]
fn a_limit_on_the_size_of_the_proof_is_an_error() {
    let output = run("ulimit -f 8", "--proof proof", hard_formula());
    assert_error(&output, "make room");
}

#[test]
fn a_pipe_for_the_proof_that_is_not_opened_or_not_read_cannot_hold_up_a_stop() {
    assert_unknown(&run(
        "true",
        "--proof pipe --time-limit 0.1",
        hard_formula(),
    ));

    let (child, folder) = start("true", "--proof pipe", hard_formula());
    let mut pipe = File::open(folder.path().join("pipe")).unwrap();
    pipe.read_exact(&mut [0]).unwrap();
    interrupt(&child);
    assert_unknown(&child.wait_with_output().unwrap());
}

#[test]
fn a_model_that_is_cut_short_is_an_error() {
    let (mut child, _folder) = start("true", "", "p cnf 1000000 0\n");
    let mut stdout = child.stdout.take().unwrap();
    stdout.read_exact(&mut [0]).unwrap();
    interrupt(&child);
    assert_error(&child.wait_with_output().unwrap(), "incomplete");
    let mut rest = String::new();
    stdout.read_to_string(&mut rest).unwrap();
    assert!(rest.contains("\nv -1 ") && !rest.contains(" 0"));
}

#[test]
#[cfg(target_os = "linux")]
fn lack_of_memory_is_an_error() {
    let output = run("ulimit -v 60000", "", "p cnf 100000000 0\n");
    assert_error(&output, "error: out of memory");
}

#[test]
#[cfg(target_os = "linux")]
fn memory_follows_the_variables_in_use() {
    // The model takes 100 MB of this.
    let limit = "ulimit -v 140000";
    let satisfiable = "p cnf 99999999 2\n1 99999999 0\n-1 0\n";
    let refuted = "p cnf 99999999 3\n1 99999999 0\n-1 0\n-99999999 0\n";
    for engine in Engine::ALL {
        let flags = format!("--engine {} -n --proof proof", engine.name());
        for (text, code) in [(satisfiable, 10), (refuted, 20)] {
            let output = run(limit, &flags, text);
            assert_eq!(output.status.code(), Some(code), "{engine:?}: {output:?}");
        }
    }
}

/// The kernel's figure for a running process, in kilobytes.
#[cfg(target_os = "linux")]
fn peak_memory(child: &Child) -> u64 {
    let status = fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap();
    let line = status.lines().find_map(|it| it.strip_prefix("VmHWM:"));
    line.unwrap()
        .trim_matches([' ', '\t', 'k', 'B'])
        .parse()
        .unwrap()
}

#[test]
#[cfg(target_os = "linux")]
fn a_tree_is_written_as_it_is_made_and_takes_no_more_memory_for_being_larger() {
    for (engine, formula) in [
        ("paper", pigeonhole(13)),
        ("moms", pigeonhole(13)),
        ("lookahead", pigeonhole(13)),
        ("auto", random_formula(500, 2400, 3, 1)),
    ] {
        // Were nothing written, the time limit would end the wait.
        let flags = format!("--engine {engine} -t 120 --proof-format drat --proof -");
        let (mut child, _folder) = start("true", &flags, dimacs(&formula));
        let mut proof = child.stdout.take().unwrap();
        let [early, late] = [4 << 20, 28 << 20].map(|bytes| {
            let read = std::io::copy(&mut proof.by_ref().take(bytes), &mut std::io::sink());
            assert_eq!(read.unwrap(), bytes, "{engine}");
            peak_memory(&child)
        });
        child.kill().unwrap();
        child.wait().unwrap();
        assert!(late < early + 1024, "{engine}: {early} kB, then {late} kB");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn lack_of_memory_in_a_worker_is_an_error() {
    let text = dimacs(&random_formula(200_000, 900_000, 3, 1));
    let output = run("ulimit -v 400000", "--engine cdcl --threads 16", text);
    assert_error(&output, "out of memory");
}

/// Their stacks alone would take 8 GB.
#[test]
#[cfg(target_os = "linux")]
fn threads_that_the_system_refuses_are_done_without() {
    let output = run(
        "export RUST_MIN_STACK=1000000000 && ulimit -v 900000",
        "--threads 8",
        dimacs(&pigeonhole(7)),
    );
    assert_eq!(output.status.code(), Some(20), "{output:?}");
}

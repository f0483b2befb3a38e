//! `solver --check`, as a user runs it.

use std::fs::File;
use std::io::{Read, Write};
use std::os::fd::FromRawFd;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Output, Stdio};
use std::ptr::null_mut;

pub const SOLVER: &str = env!("CARGO_BIN_EXE_solver");

/// Has every clause over two variables.
const FORMULA: &str = "cut-short.cnf";

fn cases() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data/proof-cases")
}

fn piped(program: &str, arguments: &[&str]) -> Command {
    let mut command = Command::new(program);
    command.args(arguments).current_dir(cases());
    command.stdin(Stdio::piped()).stdout(Stdio::piped());
    command.stderr(Stdio::piped());
    command
}

fn start(arguments: &[&str]) -> Child {
    piped(SOLVER, arguments).spawn().unwrap()
}

#[track_caller]
pub fn assert_not_verified(output: Output, start: &str) {
    let stdout = String::from_utf8(output.stdout).unwrap();
    let lines: Vec<_> = stdout.lines().collect();
    assert!(
        matches!(lines[..], [cause, "s NOT VERIFIED"] if cause.starts_with(start)),
        "{stdout}"
    );
    assert_eq!(output.status.code(), Some(1));
}

/// Runs each row of the folder's `expected.csv`.
fn assert_expected_results(folder: &Path) {
    let mut rows = csv::Reader::from_path(folder.join("expected.csv")).unwrap();
    let rows: Vec<_> = rows.records().map(Result::unwrap).collect();
    assert!(rows.len() > 10);
    for row in rows {
        let mut command = piped(SOLVER, &["--check", &row[1], &row[0]]);
        let output = command.current_dir(folder).output().unwrap();
        if &row[2] == "verified" || (&row[2] == "either" && output.status.success()) {
            assert_eq!(output.stdout, b"s VERIFIED\n", "{row:?}");
            assert!(output.status.success());
        } else {
            assert_not_verified(output, &format!("c rejected: {}: step ", &row[1]));
        }
    }
}

#[test]
fn every_corner_gets_its_expected_result() {
    assert_expected_results(&cases());
}

#[test]
#[ignore = "needs a folder of other checkers' examples, named by PROOF_CASES"]
fn other_checkers_examples_get_their_expected_results() {
    let folder = std::env::var_os("PROOF_CASES").expect("PROOF_CASES names a folder");
    assert_expected_results(Path::new(&folder));
}

#[test]
fn a_proof_comes_from_a_pipe_with_warnings_and_statistics() {
    let mut child = start(&["--check", "-", "--stats", FORMULA]);
    (child.stdin.take().unwrap())
        .write_all(b"d 3 0\n1 0\n0\n")
        .unwrap();
    let output = child.wait_with_output().unwrap();
    let stdout = String::from_utf8(output.stdout).unwrap();
    assert!(
        stdout.starts_with("c proof-format drat-text\nc steps 3\n"),
        "{stdout}"
    );
    assert!(stdout.ends_with("\ns VERIFIED\n") && output.status.success());
    assert!(
        output
            .stderr
            .starts_with(b"warning: standard input: step 1")
    );
}

#[test]
fn the_writer_may_go_on_after_the_empty_clause() {
    let mut child = start(&["--check", "-", FORMULA]);
    let mut proof = child.stdin.take().unwrap();
    proof.write_all(b"1 0\n0\n").unwrap();
    proof
        .write_all(&b"c more than a pipe holds\n".repeat(10_000))
        .unwrap();
    // The pipe is still open, and the check ends all the same.
    assert_eq!(child.wait_with_output().unwrap().stdout, b"s VERIFIED\n");
}

#[test]
fn what_cannot_be_judged_is_unfinished() {
    for (arguments, cause) in [
        (
            ["--check", "absent", FORMULA],
            "absent: cannot read the proof",
        ),
        (["--check", ".", FORMULA], ".: cannot read the proof"),
        (
            ["--check", "x\ns VERIFIED\n", FORMULA],
            "x?s VERIFIED?: cannot read",
        ),
        (
            ["--check", "only-zero.drat", "absent"],
            "absent: cannot read it",
        ),
        (
            ["--check", "only-zero.drat", "expected.csv"],
            "expected.csv: line 1",
        ),
        (["--check", "-", "-"], "formula and proof cannot both"),
    ] {
        let output = start(&arguments).wait_with_output().unwrap();
        assert_not_verified(output, &format!("c unfinished: {cause}"));
    }
}

#[test]
fn flags_that_make_no_sense_fail() {
    for arguments in [
        &["--check"][..],
        &["--trim", "-", FORMULA],
        &["--core", "-", FORMULA],
        &["--check-model", "-", "--core", "-", FORMULA],
        &["--check-model", "-", "--check", "-", FORMULA],
        &["--check", "-", "--engine", "moms", FORMULA],
        &["--check", "-", "--proof-format", "frat", FORMULA],
    ] {
        let output = start(arguments).wait_with_output().unwrap();
        assert_eq!(
            (output.status.code(), &output.stdout[..]),
            (Some(1), &[][..])
        );
    }
}

#[test]
fn the_time_limit_ends_a_wait_for_the_proof() {
    let mut child = start(&["--check", "-", "--time-limit", "0.05", FORMULA]);
    let _open = child.stdin.take();
    assert_not_verified(
        child.wait_with_output().unwrap(),
        "c unfinished: the time limit",
    );
}

#[test]
fn a_signal_never_gives_success() {
    for signal in [libc::SIGINT, libc::SIGTERM] {
        let mut child = start(&["--check", "-", FORMULA]);
        let mut proof = child.stdin.take().unwrap();
        // More than a pipe holds, so the check has begun.
        proof.write_all(&b"5 1 0 1 2 0\n".repeat(200_000)).unwrap();
        // SAFETY: the child has not been waited for, so the id is still its own.
        unsafe { libc::kill(child.id() as _, signal) };
        assert_not_verified(
            child.wait_with_output().unwrap(),
            "c unfinished: interrupted",
        );
    }
}

#[test]
#[cfg(target_os = "linux")]
fn lack_of_memory_never_gives_success() {
    let script = r#"ulimit -v 100000; yes '1 2 0' | "$0" --check - "$1""#;
    let output = piped("sh", &["-c", script, SOLVER, FORMULA])
        .output()
        .unwrap();
    assert_not_verified(output, "c unfinished: out of memory");
}

#[test]
fn a_long_check_shows_progress_on_a_terminal() {
    let (mut screen, mut terminal) = (0, 0);
    // SAFETY: the call fills in two new descriptors, which nothing else owns.
    let (mut screen, terminal) = unsafe {
        assert_eq!(
            libc::openpty(
                &mut screen,
                &mut terminal,
                null_mut(),
                null_mut(),
                null_mut()
            ),
            0
        );
        (File::from_raw_fd(screen), File::from_raw_fd(terminal))
    };
    let mut command = piped(SOLVER, &["--check", "-", "--time-limit", "60", FORMULA]);
    let mut child = command.stderr(terminal).spawn().unwrap();
    let mut proof = child.stdin.take().unwrap();
    let watcher = std::thread::spawn(move || {
        let mut shown = [0; 11];
        screen.read_exact(&mut shown).map(|()| (shown, screen))
    });
    while !watcher.is_finished() {
        proof.write_all(&b"5 1 0 1 2 0\n".repeat(1000)).unwrap();
        std::thread::sleep(std::time::Duration::from_millis(20));
    }
    let (shown, _screen) = watcher.join().unwrap().unwrap();
    assert_eq!(&shown, b"\r\x1b[Kc step ");
    proof.write_all(b"6 0 5 3 4 0\n").unwrap();
    assert_eq!(child.wait_with_output().unwrap().stdout, b"s VERIFIED\n");
}

//! Dafny waits for a reply, and so keeps the filter's input open.

use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

#[test]
fn the_filter_fails_once_z3_has() {
    let mut filter = Command::new(env!("CARGO_BIN_EXE_verifier"))
        .env(z3_filter::REAL_Z3, "false")
        .stdin(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    let input = filter.stdin.take();
    let deadline = Instant::now() + Duration::from_secs(60);
    while filter.try_wait().unwrap().is_none() {
        assert!(Instant::now() < deadline, "it still waits");
        std::thread::sleep(Duration::from_millis(5));
    }
    drop(input);
    assert_eq!(filter.wait().unwrap().code(), Some(1));
}

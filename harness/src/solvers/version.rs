//! Asks a well-known solver for its version.

use std::io::{Read, Seek};
use std::os::unix::process::CommandExt;
use std::path::Path;
use std::process::{Command, Stdio};
use std::thread;
use std::time::{Duration, Instant};

use nix::sys::signal::{Signal, killpg};
use nix::unistd::Pid;

const PATIENCE: Duration = Duration::from_secs(5);
const POLL: Duration = Duration::from_millis(2);
const MOST_BYTES: u64 = 4096;

pub(super) fn ask(program: &Path) -> Option<String> {
    // Unlike a pipe, a file cannot keep us waiting for a wrapper's children.
    let mut output = tempfile::tempfile().ok()?;
    let mut child = Command::new(program)
        .arg("--version")
        .stdin(Stdio::null())
        .stdout(output.try_clone().ok()?)
        .stderr(Stdio::null())
        .process_group(0)
        .spawn()
        .ok()?;
    let deadline = Instant::now() + PATIENCE;
    let is_brief = || output.metadata().is_ok_and(|file| file.len() < 1 << 20);
    while child.try_wait().ok()?.is_none() {
        if Instant::now() > deadline || !is_brief() {
            let _ = killpg(Pid::from_raw(child.id() as i32), Signal::SIGKILL);
        }
        thread::sleep(POLL);
    }
    child.wait().ok()?.success().then_some(())?;
    let mut start = Vec::new();
    output.rewind().ok()?;
    output.take(MOST_BYTES).read_to_end(&mut start).ok()?;
    Some(number_in(&String::from_utf8_lossy(&start))?.replace(char::is_control, ""))
}

/// The number after the word "version", else the first one that is no part of a checksum's line.
fn number_in(text: &str) -> Option<&str> {
    let is_number = |word: &&str| word.contains(|c: char| c.is_ascii_digit());
    let announced = text.lines().find_map(|line| {
        let mut words = line.split_whitespace();
        words.find(|word| word.trim_end_matches(':').eq_ignore_ascii_case("version"))?;
        words.next().filter(is_number)
    });
    let first = || {
        let line = text.lines().find(|line| !line.contains("SHA"))?;
        line.split_whitespace().find(is_number)
    };
    announced.or_else(first)
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_version_is_found_among_other_numbers() {
        for (text, number) in [
            ("sc2021\n", Some("sc2021")),
            ("Solver 4.0.4\nbuilt with g++ 12\n", Some("4.0.4")),
            (
                "c CryptoMiniSat version 5.11.4\nc CMS SHA revision\n",
                Some("5.11.4"),
            ),
            (
                "c CMS SHA1: 7a62\nc CaDiCaL SHA1: 0e8b\nc CryptoMiniSat version 5.13.0\n",
                Some("5.13.0"),
            ),
            ("c CMS SHA1: 7a62\n", None),
        ] {
            assert_eq!(super::number_in(text), number, "{text}");
        }
    }
}

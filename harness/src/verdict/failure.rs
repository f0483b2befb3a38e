//! Says in one line why a run failed, in the solver's own last words where it left any.

use std::fs::File;
use std::io::{Read, Seek, SeekFrom};
use std::path::Path;

use nix::sys::signal::Signal;

use super::Outputs;
use crate::executor::colour::without_colour;

const TAIL_BYTES: u64 = 64 * 1024;
const LONGEST_QUOTE: usize = 200;
/// How lines start, in small letters, that follow the cause of a failure and only give help.
const HELP: [&str; 6] = [
    "usage",
    "try ",
    "for more information",
    "see '",
    "use '",
    "stack backtrace:",
];
const REMARKS: [&str; 2] = ["note: ", "tip: "];

pub(super) fn killed(signal: i32, outputs: Outputs) -> String {
    let cause = match Signal::try_from(signal) {
        Ok(name) => format!("killed by {name}"),
        Err(_) => format!("killed by signal {signal}"),
    };
    with_quote(cause, cause_in(outputs.stderr))
}

pub(super) fn no_answer(exit_code: i32, outputs: Outputs) -> String {
    // MiniSat reports bad input on standard output.
    let quote = cause_in(outputs.stderr).or_else(|| cause_in(outputs.stdout));
    with_quote(format!("exit code {exit_code} and no answer"), quote)
}

fn with_quote(cause: String, quote: Option<String>) -> String {
    match quote {
        Some(quote) => format!("{cause}: {quote}"),
        None => cause,
    }
}

/// The last words of a program, short of any help on its flags or a backtrace.
fn cause_in(path: &Path) -> Option<String> {
    let mut file = File::open(path).ok()?;
    let start = file.metadata().ok()?.len().saturating_sub(TAIL_BYTES);
    file.seek(SeekFrom::Start(start)).ok()?;
    let mut tail = Vec::new();
    file.take(TAIL_BYTES).read_to_end(&mut tail).ok()?;
    let tail = String::from_utf8_lossy(&without_colour(&tail)).into_owned();
    let starts = |line: &str, starts: &[&str]| {
        let line = line.trim_start_matches("c ").to_lowercase();
        starts.iter().any(|start| line.starts_with(start))
    };
    let lines = tail.lines().map(str::trim);
    let lines = Vec::from_iter(lines.filter(|line| !line.is_empty() && !starts(line, &REMARKS)));
    let is_error = |line: &&&str| line.to_lowercase().contains("error");
    let line = match lines.iter().position(|line| starts(line, &HELP)) {
        // What is wrong may take several lines, or come after the help.
        Some(0) => lines.iter().rfind(is_error).or(lines.first()),
        Some(help) => lines[..help].iter().rfind(is_error).or(lines.get(help - 1)),
        None => lines.last(),
    };
    Some(line?.chars().take(LONGEST_QUOTE).collect())
}

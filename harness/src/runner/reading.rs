//! Reads a formula without the risk that running out of memory ends the harness.
//!
//! A failed allocation aborts a process, and a cgroup kills it. So a file that might not fit is
//! first read by another process: the harness, with the hidden command [`TRIAL_COMMAND`].

use std::fs::{self, File};
use std::io::Read;
use std::os::unix::process::ExitStatusExt;
use std::path::{Path, PathBuf};
use std::process::{self, Command, Stdio};
use std::sync::Mutex;
use std::time::Duration;
use std::{env, thread};

use anyhow::{Context, Result, anyhow, ensure};
use libc::{SIGHUP, SIGINT, SIGTERM};
use nix::sys::resource::{Resource, UsageWho, getrlimit, getrusage, setrlimit};
use solver::{Input, MAX_INPUT_BYTES, ReadError, Strictness};

use crate::executor::local::MAXRSS_UNIT_BYTES;
use crate::machine::Room;

pub const TRIAL_COMMAND: &str = "trial-read";

/// So much text fits wherever the harness runs at all.
const SMALL_TEXT_BYTES: u64 = 256 * 1024;
/// The most memory that a byte of text can take, which is in a file of empty clauses.
const MOST_GROWTH: u64 = 48;
/// A process touches some 10 MB of new memory meanwhile.
const WATCH_INTERVAL: Duration = Duration::from_millis(5);

pub fn read_within_memory(path: &Path) -> Result<Input> {
    read(path).map_err(|error| match error.downcast() {
        // The solver's own advice is a flag that the harness lacks.
        Ok(ReadError::Irregular { line, problem }) => anyhow!("line {line}: {problem}"),
        Ok(other) => other.into(),
        Err(other) => other,
    })
}

fn read(path: &Path) -> Result<Input> {
    // Jobs take turns with large files, so that each sees what the others have left.
    static LARGE: Mutex<()> = Mutex::new(());

    if let Some(input) = read_up_to(path, SMALL_TEXT_BYTES) {
        return Ok(input?);
    }
    let _turn = LARGE.lock().expect("no reader panics");
    let room = Room::now();
    if let Some(input) = read_up_to(path, room.least() / MOST_GROWTH) {
        return Ok(input?);
    }
    ensure!(
        fits(path, room).context("cannot try whether it fits in memory")?,
        "it does not fit in the {} MB of memory that the harness has left; free some, lower \
         --jobs, or use a larger machine",
        room.least() / 1_000_000
    );
    Ok(solver::read_file(path, Strictness::Strict)?)
}

/// `None` if the text, once decompressed, is longer than `limit`.
fn read_up_to(path: &Path, limit: u64) -> Option<Result<Input, ReadError>> {
    let whole = || solver::read_file(path, Strictness::Strict);
    let size = match fs::metadata(path) {
        Ok(file) if file.is_file() && file.len() <= MAX_INPUT_BYTES => file.len(),
        // It is refused at once, or is a pipe that can be read only once.
        _ => return Some(whole()),
    };
    if size > limit {
        return None;
    }
    let Ok((text, Some(_))) = File::open(path).and_then(solver::decompressed) else {
        return Some(whole());
    };
    let mut text = text.take(limit);
    let input = solver::read(&mut text, Strictness::Strict);
    // Only the file's own reader can tell damaged compression from other faults.
    (text.limit() > 0).then(|| input.or_else(|_| whole()))
}

fn fits(path: &Path, room: Room) -> Result<bool> {
    // The harness and the solvers still have to work.
    let [resident, allocated] = [room.resident, room.allocated].map(|bytes| bytes / 10 * 9);
    let mut trial = Command::new(env::current_exe()?);
    trial.args([
        TRIAL_COMMAND,
        &resident.to_string(),
        &allocated.to_string(),
        "--",
    ]);
    trial.arg(path).stdin(Stdio::null()).stderr(Stdio::null());
    let status = trial.status()?;
    // These say nothing of the file.
    let is_interrupted = matches!(status.signal(), Some(SIGINT | SIGTERM | SIGHUP));
    ensure!(!is_interrupted, "a signal came; give the command again");
    Ok(status.success())
}

#[derive(clap::Args)]
pub struct Trial {
    resident: u64,
    allocated: u64,
    path: PathBuf,
}

impl Trial {
    /// Succeeds if the file is read, or refused, within so many bytes.
    pub fn run(self) -> Result<()> {
        // If the kernel must kill a process after all, this is the one.
        let _ = fs::write("/proc/self/oom_score_adj", "1000");
        setrlimit(Resource::RLIMIT_CORE, 0, 0)?;
        let (soft, hard) = getrlimit(Resource::RLIMIT_AS)?;
        // Some systems have no such limit.
        let _ = setrlimit(Resource::RLIMIT_AS, soft.min(self.allocated), hard);
        // On a thread, as in the harness, where that decides how memory is allocated.
        let reader = thread::Builder::new().spawn(move || {
            let input = solver::read_file(&self.path, Strictness::Strict);
            process::exit(matches!(input, Err(ReadError::OutOfMemory)).into())
        })?;
        while !reader.is_finished() {
            let peak = getrusage(UsageWho::RUSAGE_SELF)?.max_rss() as u64 * MAXRSS_UNIT_BYTES;
            ensure!(peak <= self.resident, "it takes too much memory");
            thread::sleep(WATCH_INTERVAL);
        }
        anyhow::bail!("the reader has failed")
    }
}

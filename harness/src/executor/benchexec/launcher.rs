//! What `runexec` starts: this program, which at once becomes the solver of a local run.
//!
//! Given the solver's own command, `runexec` would read `@word` as a file of arguments, fail on
//! words that are not UTF-8, replace `HOME` and `TMPDIR`, and mix both output streams in a log of
//! any size. So the launcher takes all of these from the supervisor, through `/proc`.

use std::convert::Infallible;
use std::ffi::OsStr;
use std::fs::{self, File};
use std::io::{PipeWriter, Write};
use std::os::fd::AsRawFd;
use std::os::unix::ffi::OsStrExt;
use std::os::unix::process::CommandExt;
use std::path::PathBuf;
use std::process::{self, Command, ExitCode};

use anyhow::{Context, Result, bail};

use super::note::Note;
use crate::executor::Job;
use crate::stored_path::StoredPath;

pub const MODE: &str = "--internal-launcher";

/// What the supervisor holds open for one launcher.
pub struct Orders {
    command: Note,
    output: [PipeWriter; 2],
    failure: Note,
}

impl Orders {
    pub fn new(job: &Job, output: [PipeWriter; 2]) -> Result<Orders> {
        Ok(Orders {
            command: Note::holding(&serde_json::to_vec(&job.command)?)?,
            output,
            failure: Note::holding(b"")?,
        })
    }

    /// The launcher's command, in plain ASCII wherever the harness is installed.
    pub fn launcher(&self) -> Vec<String> {
        let supervisor = format!("/proc/{}", process::id());
        let path = |file: &dyn AsRawFd| format!("{supervisor}/fd/{}", file.as_raw_fd());
        vec![
            format!("{supervisor}/exe"),
            MODE.to_owned(),
            path(&self.failure.file),
            path(&self.command.file),
            format!("{supervisor}/environ"),
            path(&self.output[0]),
            path(&self.output[1]),
        ]
    }

    /// Why the solver could not be started, if so.
    pub fn failure(&self) -> Result<Option<String>> {
        Ok(Some(self.failure.read()?).filter(|reason| !reason.is_empty()))
    }
}

/// Returns only if the solver could not be started.
pub fn become_solver() -> ExitCode {
    let paths: Vec<PathBuf> = std::env::args_os().skip(2).map(PathBuf::from).collect();
    if let Some((failure, orders)) = paths.split_first() {
        let Err(error) = follow(orders);
        // If this fails too, the exit code is all that is left to say it.
        let file = File::options().write(true).open(failure);
        let _ = file.and_then(|mut file| write!(file, "{error:#}"));
    }
    ExitCode::FAILURE
}

fn follow(orders: &[PathBuf]) -> Result<Infallible> {
    let [command, environment, stdout, stderr] = orders else {
        bail!("{MODE} is for the harness's own use");
    };
    let command: Vec<StoredPath> = serde_json::from_slice(&fs::read(command)?)?;
    let (mut words, environment) = (command.iter().map(|word| &word.0), fs::read(environment)?);
    let program = words.next().context("the command is empty")?;
    let error = Command::new(program)
        .args(words)
        .env_clear()
        .envs(
            environment
                .split(|&byte| byte == 0)
                .filter_map(name_and_value),
        )
        .stdout(File::options().write(true).open(stdout)?)
        .stderr(File::options().write(true).open(stderr)?)
        .exec();
    bail!("{}: {error}", program.display())
}

fn name_and_value(variable: &[u8]) -> Option<(&OsStr, &OsStr)> {
    let (name, rest) = variable.split_at(memchr::memchr(b'=', variable)?);
    Some((OsStr::from_bytes(name), OsStr::from_bytes(&rest[1..])))
}

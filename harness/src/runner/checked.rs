//! Checks a solver's proof while it is written, so that none is stored.
//!
//! The measured process is then the harness, with the hidden flag [`FLAG`]. It starts the solver, reads the proof from a
//! named pipe, leaves a [`Report`], and ends as the solver did.

use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, Read};
use std::os::unix::process::ExitStatusExt;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode, ExitStatus};
use std::{env, thread};

use anyhow::{Context, Result};
use nix::sys::stat::Mode;
use nix::time::{ClockId, clock_gettime};
use serde::{Deserialize, Serialize};
use solver::{CheckError, Formula, StopRequest, Strictness};

use crate::files::cannot_write_temporary;
use crate::stored_path;
use crate::terminal::say;
use crate::verdict::ProofVerdict;

const FLAG: &str = "--checked-run";

#[derive(Serialize, Deserialize)]
pub struct CheckedRun {
    #[serde(with = "stored_path")]
    pub cnf: PathBuf,
    #[serde(with = "stored_path")]
    pub proof: PathBuf,
    #[serde(with = "stored_path")]
    pub report: PathBuf,
    pub fragment: Option<Fragment>,
}

/// Where the derivation of a cube's negation goes.
#[derive(Serialize, Deserialize)]
pub struct Fragment {
    #[serde(with = "stored_path")]
    pub path: PathBuf,
    pub unit_count: usize,
}

#[derive(Serialize, Deserialize)]
struct Report {
    outcome: Outcome,
    cpu_s: f64,
}

#[derive(Serialize, Deserialize)]
enum Outcome {
    Verified,
    Bad(String),
    Unfinished(String),
}

impl CheckedRun {
    /// What runs the `solver` in this way.
    pub fn command(&self, solver: Vec<OsString>) -> Result<Vec<OsString>> {
        let harness = env::current_exe().context("cannot find the harness's own program")?;
        let own = [
            harness.into(),
            FLAG.into(),
            serde_json::to_string(self)?.into(),
        ];
        Ok(own.into_iter().chain(solver).collect())
    }

    /// Once it has run. With it come the checker's CPU seconds.
    pub fn verdict(&self) -> (ProofVerdict, Option<f64>) {
        let text = fs::read(&self.report).unwrap_or_default();
        let Ok(Report { outcome, cpu_s }) = serde_json::from_slice(&text) else {
            return (ProofVerdict::Unfinished("left no result".into()), None);
        };
        let verdict = match outcome {
            Outcome::Verified => ProofVerdict::Verified,
            Outcome::Bad(fault) => ProofVerdict::Bad(fault),
            Outcome::Unfinished(cause) => ProofVerdict::Unfinished(format!("failed: {cause}")),
        };
        (verdict, Some(cpu_s))
    }

    fn run(&self, solver: &mut Command) -> Result<ExitStatus> {
        // Before the solver could meddle with it.
        let formula = solver::read_file(&self.cnf, Strictness::Strict)?.formula;
        let (mut pipe, holder) =
            open_pipe(&self.proof).context(cannot_write_temporary(&self.proof))?;
        let program = solver.get_program().display().to_string();
        let mut child = solver.spawn().context(format!("cannot start {program}"))?;
        let waiter = thread::Builder::new().spawn(move || (child.wait(), drop(holder)).0)?;
        let mut outcome = self.check(&formula, &mut pipe);
        // The solver may yet find a model.
        io::copy(&mut pipe, &mut io::sink())?;
        let status = waiter.join().expect("waiting does not panic")?;
        // Some solvers move a finished file into place.
        if self.proof.is_file() {
            outcome = self.check(&formula, &mut File::open(&self.proof)?);
        }
        let cpu = clock_gettime(ClockId::CLOCK_PROCESS_CPUTIME_ID)?;
        let cpu_s = std::time::Duration::from(cpu).as_secs_f64();
        fs::write(
            &self.report,
            serde_json::to_vec(&Report { outcome, cpu_s })?,
        )
        .with_context(|| cannot_write_temporary(&self.report))?;
        Ok(status)
    }

    fn check(&self, formula: &Formula, proof: &mut dyn Read) -> Outcome {
        let stop = &StopRequest::new();
        let checked = match &self.fragment {
            None => solver::check(formula, proof, None, stop).map(|_| Ok(())),
            Some(Fragment { path, unit_count }) => {
                solver::trim(formula, proof, None, stop).map(|it| {
                    (File::create(path).and_then(|file| it.write_fragment(*unit_count, file)))
                        .with_context(|| cannot_write_temporary(path))
                })
            }
        };
        match checked {
            Ok(Ok(())) => Outcome::Verified,
            Ok(Err(error)) => Outcome::Unfinished(format!("{error:#}")),
            Err(fault @ (CheckError::Rejected { .. } | CheckError::NotAProof(_))) => {
                Outcome::Bad(fault.to_string())
            }
            Err(error) => Outcome::Unfinished(error.to_string()),
        }
    }
}

/// The reading end, and one that keeps the pipe open while the solver has not opened it.
fn open_pipe(path: &Path) -> io::Result<(File, File)> {
    nix::unistd::mkfifo(path, Mode::S_IRUSR | Mode::S_IWUSR)?;
    let holder = File::options().read(true).write(true).open(path)?;
    // Solver and checker share a core, and each change between them spoils its caches.
    #[cfg(target_os = "linux")]
    let _ = nix::fcntl::fcntl(&holder, nix::fcntl::F_SETPIPE_SZ(1 << 20));
    Ok((File::open(path)?, holder))
}

/// Acts as a checked run if the arguments ask for one.
pub fn check_run_if_asked() -> Option<ExitCode> {
    let mut arguments = env::args_os().skip(1);
    arguments.next().filter(|it| it == FLAG)?;
    let run: CheckedRun = serde_json::from_str(arguments.next()?.to_str()?).ok()?;
    let ended = run.run(Command::new(arguments.next()?).args(arguments));
    let status = ended.inspect_err(|error| say(format!("error: {error:#}")));
    if let Some(signal) = status.as_ref().ok().and_then(ExitStatus::signal) {
        let _ = signal_hook::low_level::emulate_default_handler(signal);
    }
    let code = status.ok().and_then(|it| it.code());
    Some(code.map_or(ExitCode::FAILURE, |it| ExitCode::from(it as u8)))
}

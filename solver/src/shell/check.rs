//! `solver --check`: one run from formula and proof to exit code.

use std::fs::File;
use std::io::{self, IsTerminal, Read, Seek, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::sync::mpsc;
use std::thread;
use std::time::{Duration, Instant};

use clap::Args;

use super::cli::Flags;
use super::output::{CLEAR_LINE, NOT_VERIFIED, REJECTED, UNFINISHED, VERIFIED, complain};
use super::signals;
use crate::check::{Progress, check_with_progress};
use crate::{CheckError, StopRequest};

/// A shorter check shows no progress.
const FIRST_PROGRESS: Duration = Duration::from_secs(1);
const PROGRESS_INTERVAL: Duration = Duration::from_millis(200);

const WAIT_FOR_WRITER: Duration = Duration::from_secs(1);

/// No flag of the search goes with any of these.
#[derive(Args, Default)]
#[group(id = "checking")]
pub(super) struct CheckFlags {
    /// Check this LRAT or DRAT proof of unsatisfiability; `-` is standard input
    #[arg(long, value_name = "PROOF")]
    check: Option<PathBuf>,
}

impl CheckFlags {
    pub(super) fn is_asked(&self) -> bool {
        self.check.is_some()
    }
}

/// The line that says why a proof is not verified.
struct Failure(String);

impl Failure {
    fn new(kind: &str, message: &str) -> Failure {
        // A file's name must not be able to start a line of its own.
        Failure(format!(
            "{kind}{}\n",
            message.replace(char::is_control, "?")
        ))
    }
}

pub(super) fn run(flags: &Flags) -> ExitCode {
    let proof = (flags.checking.check.as_deref()).expect("a check is asked for");
    let shows_progress = !flags.quiet && io::stderr().is_terminal();
    signals::listen_in_check(flags.time_limit, shows_progress);
    let result = check(flags, proof, shows_progress);
    signals::ignore();
    let (text, exit_code) = match result {
        Ok(statistics) => (statistics + VERIFIED, ExitCode::SUCCESS),
        Err(Failure(line)) => (line + NOT_VERIFIED, ExitCode::FAILURE),
    };
    match io::stdout().write_all(text.as_bytes()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            complain(format_args!("error: cannot write the result: {error}"));
            ExitCode::FAILURE
        }
        _ => exit_code,
    }
}

/// Gives the statistics, if they were asked for.
fn check(flags: &Flags, proof: &Path, shows_progress: bool) -> Result<String, Failure> {
    let is_piped = proof == Path::new("-");
    if is_piped && flags.formula_file().is_none() {
        let message = "formula and proof cannot both be standard input; name the formula's file";
        return Err(Failure::new(UNFINISHED, message));
    }
    let name = if is_piped {
        "standard input".into()
    } else {
        proof.to_string_lossy()
    };
    let failure = |error| match error {
        CheckError::Rejected { .. } | CheckError::NotAProof(_) => {
            Failure::new(REJECTED, &format!("{name}: {error}"))
        }
        _ => Failure::new(UNFINISHED, &format!("{name}: {error}")),
    };
    let input = (flags.read_input()).map_err(|message| Failure::new(UNFINISHED, &message))?;
    let file = (!is_piped).then(|| File::open(proof)).transpose();
    let file = file.map_err(|error| failure(CheckError::Io(error)))?;
    let mut source: Box<dyn Read> = match &file {
        Some(file) => Box::new(file),
        None => Box::new(io::stdin().lock()),
    };
    let started = Instant::now();
    let mut line = ProgressLine {
        file: file.as_ref(),
        due: started + FIRST_PROGRESS,
        is_shown: false,
    };
    let result = check_with_progress(
        &input.formula,
        &mut source,
        flags.proof_format,
        &StopRequest::new(),
        &mut |progress| {
            if shows_progress {
                line.update(progress);
            }
        },
    );
    line.clear();
    let verified = result.map_err(failure)?;
    let took = started.elapsed();
    signals::ignore();
    drop(source);
    match file {
        Some(file) if file.metadata().is_ok_and(|it| it.is_file()) => {}
        Some(pipe) => let_writer_finish(pipe),
        None => let_writer_finish(io::stdin()),
    }
    for warning in &verified.warnings {
        complain(format_args!("warning: {name}: {warning}"));
    }
    if !flags.stats || flags.quiet {
        return Ok(String::new());
    }
    Ok(format!(
        "c proof-format {}\nc steps {}\nc check-seconds {:.6}\n",
        verified.format.name(),
        verified.steps,
        took.as_secs_f64()
    ))
}

/// A solver may go on writing after the empty clause, and would be killed if the pipe closed.
fn let_writer_finish(mut pipe: impl Read + Send + 'static) {
    let (sender, receiver) = mpsc::channel();
    let discard = move || sender.send(io::copy(&mut pipe, &mut io::sink()));
    if thread::Builder::new().spawn(discard).is_ok() {
        let _ = receiver.recv_timeout(WAIT_FOR_WRITER);
    }
}

struct ProgressLine<'a> {
    file: Option<&'a File>,
    due: Instant,
    is_shown: bool,
}

impl ProgressLine<'_> {
    fn update(&mut self, progress: Progress) {
        let now = Instant::now();
        if now < self.due {
            return;
        }
        self.due = now + PROGRESS_INTERVAL;
        self.is_shown = true;
        let text = match progress {
            Progress::Reading { steps } => match self.percent_read() {
                Some(percent) => format!("step {steps}, {percent}% of the proof"),
                None => format!("step {steps}"),
            },
            Progress::FindingHints { done, total } => {
                format!("finding hints: {done} of {total} lemmas")
            }
            Progress::CheckingHints { done, total } => {
                format!("checking hints: {done} of {total} lemmas")
            }
        };
        let _ = write!(io::stderr(), "{CLEAR_LINE}c {text}");
    }

    /// A pipe has no length.
    fn percent_read(&self) -> Option<u64> {
        let mut file = self.file?;
        (100 * file.stream_position().ok()?).checked_div(file.metadata().ok()?.len())
    }

    fn clear(&self) {
        if self.is_shown {
            let _ = write!(io::stderr(), "{CLEAR_LINE}");
        }
    }
}

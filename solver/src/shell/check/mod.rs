//! `solver --check` and `--check-model`: one run from formula and evidence to exit code.

mod outputs;
mod progress;
mod source;

use std::fmt::Display;
use std::fs::File;
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Instant;

use clap::Args;

use self::outputs::Outputs;
use self::progress::ProgressLine;
use self::source::Source;
use super::cli::Flags;
use super::output::{NOT_VERIFIED, REJECTED, UNFINISHED, VERIFIED, complain};
use super::signals;
use crate::check::{check_with_progress, is_formula, trim_with_progress};
use crate::{CheckError, Formula, ModelError, StopRequest, check_model};

/// No flag of the search goes with any of these.
#[derive(Args, Default)]
#[group(id = "checking")]
pub(super) struct CheckFlags {
    /// Check this LRAT, DRAT, LSR or DSR proof of unsatisfiability; `-` is standard input
    #[arg(long, value_name = "PROOF")]
    check: Option<PathBuf>,
    /// With --check: write only the needed steps to this file, as LRAT or LSR
    #[arg(long, value_name = "OUT", requires = "check")]
    trim: Option<PathBuf>,
    /// With --check: write the formula's clauses that those steps use to this file
    #[arg(long, value_name = "OUT", requires = "check")]
    core: Option<PathBuf>,
    /// Check the model in this output of any solver; `-` is standard input
    #[arg(long, value_name = "OUTPUT", conflicts_with_all = ["check", "trim", "core", "proof_format"])]
    check_model: Option<PathBuf>,
}

impl CheckFlags {
    pub(super) fn is_asked(&self) -> bool {
        self.check.is_some() || self.check_model.is_some()
    }
}

#[derive(Default)]
struct Success {
    /// The lines for `--stats`.
    statistics: String,
    /// Then the result goes to standard error.
    has_used_standard_output: bool,
}

/// The line that says why the evidence is not verified.
struct Failure(String);

impl Failure {
    fn new(kind: &str, message: &str) -> Failure {
        // A file's name must not be able to start a line of its own.
        Failure(format!(
            "{kind}{}\n",
            message.replace(char::is_control, "?")
        ))
    }

    fn unfinished(message: String) -> Failure {
        Failure::new(UNFINISHED, &message)
    }

    fn of_file(path: &Path, is_rejected: bool, error: impl Display) -> Failure {
        let kind = if is_rejected { REJECTED } else { UNFINISHED };
        Failure::new(kind, &format!("{}: {error}", name(path)))
    }
}

pub(super) fn run(flags: &Flags) -> ExitCode {
    let shows_progress = !flags.quiet && io::stderr().is_terminal();
    signals::listen_in_check(flags.time_limit, shows_progress);
    let result = match (&flags.checking.check, &flags.checking.check_model) {
        _ if flags.binary.is_some() && flags.checking.trim.is_none() => Err(Failure::unfinished(
            "--binary and --no-binary choose the form that --trim writes; what is checked is told by \
             its content, so leave the flag out"
                .into(),
        )),
        (Some(proof), _) => judge_proof(flags, proof, shows_progress),
        (None, Some(output)) => judge_model(flags, output),
        (None, None) => unreachable!("a check is asked for"),
    };
    signals::ignore();
    let mut out: Box<dyn Write> = match &result {
        Ok(success) if success.has_used_standard_output => Box::new(io::stderr()),
        _ => Box::new(io::stdout()),
    };
    let (text, exit_code) = match result {
        Ok(success) if flags.stats && !flags.quiet => {
            (success.statistics + VERIFIED, ExitCode::SUCCESS)
        }
        Ok(_) => (VERIFIED.into(), ExitCode::SUCCESS),
        Err(Failure(line)) => (line + NOT_VERIFIED, ExitCode::FAILURE),
    };
    match out.write_all(text.as_bytes()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            complain(format_args!("error: cannot write the result: {error}"));
            ExitCode::FAILURE
        }
        _ => exit_code,
    }
}

fn judge_proof(flags: &Flags, proof: &Path, shows_progress: bool) -> Result<Success, Failure> {
    let failure = |error| {
        let is_bad = matches!(
            error,
            CheckError::Rejected { .. } | CheckError::NotAProof(_)
        );
        Failure::of_file(proof, is_bad, error)
    };
    let outputs = Outputs::vet(flags, proof).map_err(Failure::unfinished)?;
    let formula = read_formula(flags, proof, "proof")?;
    let source = Source::open(proof).map_err(|error| failure(CheckError::Io(error)))?;
    let started = Instant::now();
    let mut line = ProgressLine::new(source.file());
    let show = &mut |progress| {
        if shows_progress {
            line.update(progress);
        }
    };
    let (format, stop) = (flags.proof_format, &StopRequest::new());
    let result = if outputs.are_wanted() {
        trim_with_progress(&formula, &mut source.reader(), format, stop, show)
            .map(|trimmed| (trimmed.verified().clone(), Some(trimmed)))
    } else {
        check_with_progress(&formula, &mut source.reader(), format, stop, show).map(|it| (it, None))
    };
    line.clear();
    let (verified, trimmed) = result.map_err(failure)?;
    let mut statistics = format!(
        "c proof-format {}\nc steps {}\n",
        verified.format.name(),
        verified.steps
    );
    if let Some(trimmed) = trimmed {
        outputs.write(&trimmed).map_err(Failure::unfinished)?;
        let (lemmas, clauses) = (trimmed.lemma_count(), trimmed.core().count());
        statistics += &format!("c needed-lemmas {lemmas}\nc core-clauses {clauses}\n");
    }
    statistics += &seconds_since(started);
    signals::ignore();
    source.close();
    for warning in &verified.warnings {
        complain(format_args!("warning: {}: {warning}", name(proof)));
    }
    Ok(Success {
        statistics,
        has_used_standard_output: outputs.use_standard_output(),
    })
}

fn judge_model(flags: &Flags, output: &Path) -> Result<Success, Failure> {
    let failure = |error| Failure::of_file(output, !matches!(error, ModelError::Io(_)), error);
    let formula = read_formula(flags, output, "output")?;
    let source = Source::open(output).map_err(|error| failure(error.into()))?;
    let started = Instant::now();
    let verified = check_model(&formula, source.reader()).map_err(failure)?;
    let (models, assigned) = (verified.models, verified.assigned);
    Ok(Success {
        statistics: format!(
            "c models {models}\nc assigned {assigned}\n{}",
            seconds_since(started)
        ),
        ..Success::default()
    })
}

fn read_formula(flags: &Flags, evidence: &Path, kind: &str) -> Result<Formula, Failure> {
    if evidence == Path::new("-") && flags.formula_file().is_none() {
        return Err(Failure::unfinished(format!(
            "formula and {kind} cannot both be standard input; name the formula's file"
        )));
    }
    let input = flags.read_input().map_err(|message| {
        let advice = format!("this is a formula; name the {kind} first, and the formula last");
        match evidence.is_file() && File::open(evidence).is_ok_and(is_formula) {
            true => Failure::of_file(evidence, false, advice),
            false => Failure::unfinished(message),
        }
    })?;
    Ok(input.formula)
}

fn name(path: &Path) -> std::path::Display<'_> {
    let is_piped = path == Path::new("-");
    (if is_piped {
        Path::new("standard input")
    } else {
        path
    })
    .display()
}

fn seconds_since(started: Instant) -> String {
    format!("c check-seconds {:.6}\n", started.elapsed().as_secs_f64())
}

//! The `solver` command: its flags, and one run from file to exit code.

use std::ffi::OsString;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::{Duration, Instant};

use clap::Parser;
use clap::builder::{PossibleValuesParser, TypedValueParser};

use super::output::{self, complain};
use super::{check, signals};
use crate::api::solve_reporting;
use crate::api::statistics::{COLUMNS, counters};
use crate::{Engine, Input, Options, Outcome, ProofFormat, Strictness, read, read_file};

/// Decides whether a formula in DIMACS CNF is satisfiable, or checks a proof that it is not.
#[derive(Default, Parser)]
#[command(
    name = "solver",
    version,
    after_help = "Exit code: 10 satisfiable, 20 unsatisfiable, 0 unknown, 1 bad input.\n\
                  With --check: 0 verified, 1 anything else."
)]
pub(super) struct Flags {
    /// How to search
    #[arg(long, default_value = Engine::default().name(), value_parser = engine_parser())]
    engine: Engine,
    /// Check this LRAT or DRAT proof of unsatisfiability; `-` is standard input
    #[arg(long, value_name = "PROOF", conflicts_with = "engine")]
    check: Option<PathBuf>,
    /// The proof's format, if its content should not tell; `lrat` and `drat` are binary
    #[arg(long, value_name = "F", value_parser = format_parser(), requires = "check")]
    pub(super) proof_format: Option<ProofFormat>,
    /// Believe the clauses where the header is missing or disagrees with them
    #[arg(long)]
    relaxed: bool,
    /// Print statistics as comment lines
    #[arg(long)]
    pub(super) stats: bool,
    /// Print progress as comment lines
    #[arg(short, long)]
    verbose: bool,
    /// Give up after this many seconds of wall-clock time
    #[arg(long, value_name = "S", value_parser = seconds, allow_negative_numbers = true)]
    pub(super) time_limit: Option<Duration>,
    /// Plain, gzip, xz, lzma, bzip2 or zstd; standard input if absent or `-`
    file: Option<PathBuf>,
}

fn engine_parser() -> impl TypedValueParser<Value = Engine> {
    PossibleValuesParser::new(Engine::ALL.iter().map(|engine| engine.name()))
        .try_map(|name| Engine::from_name(&name).ok_or("no such engine"))
}

fn format_parser() -> impl TypedValueParser<Value = ProofFormat> {
    PossibleValuesParser::new(ProofFormat::ALL.iter().map(|format| format.name()))
        .try_map(|name| ProofFormat::from_name(&name).ok_or("no such format"))
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    match text.parse::<f64>() {
        Ok(seconds) if seconds > 0.0 => {
            Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
        }
        _ => Err("give a number of seconds above 0, such as 60 or 0.5"),
    }
}

/// The `solver` command.
pub fn main() -> ExitCode {
    run_with(std::env::args_os())
}

/// The first argument is the program's name.
fn run_with(arguments: impl IntoIterator<Item = OsString>) -> ExitCode {
    match Flags::try_parse_from(arguments) {
        Ok(flags) => run(&flags),
        Err(error) => {
            let _ = error.print();
            ExitCode::from(u8::from(error.use_stderr()))
        }
    }
}

/// For a program that bundles the solver: if its arguments are `flag`, an engine and a file, does
/// what `solver --engine ENGINE FILE` does. If they are `flag`, `--check` and more, does what
/// `solver --check` does with those.
pub fn answer_if_asked(flag: &str) -> Option<ExitCode> {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    match &arguments[..] {
        [first, second, ..] if first == flag && second == "--check" => Some(run_with(arguments)),
        [first, name, file] if first == flag => Some(run(&Flags {
            engine: Engine::from_name(name.to_str()?)?,
            file: Some(file.into()),
            ..Flags::default()
        })),
        _ => None,
    }
}

fn run(flags: &Flags) -> ExitCode {
    if let Some(proof) = &flags.check {
        return check::run(flags, proof);
    }
    signals::listen(flags.time_limit);
    let input = match flags.read_input() {
        Ok(input) => input,
        Err(message) => {
            complain(format_args!("error: {message}"));
            return ExitCode::FAILURE;
        }
    };
    let started = Instant::now();
    let stop = signals::stop_request();
    let progress = flags.verbose.then(|| output::progress_lines(COLUMNS));
    let outcome = solve_reporting(
        &input.formula,
        flags.engine,
        &Options::default(),
        stop,
        progress,
    );
    let printed = print(flags, &input, &outcome, started.elapsed());
    // The process is about to end, and freeing clause by clause would only add to its time.
    std::mem::forget(input);
    match printed {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            complain(format_args!("error: cannot write the answer: {error}"));
            ExitCode::FAILURE
        }
        _ => ExitCode::from(output::exit_code(&outcome.answer)),
    }
}

impl Flags {
    /// The formula's file, unless it comes from standard input.
    pub(super) fn formula_file(&self) -> Option<&Path> {
        self.file.as_deref().filter(|&file| file != Path::new("-"))
    }

    /// Reports warnings on standard error.
    pub(super) fn read_input(&self) -> Result<Input, String> {
        let strictness = if self.relaxed {
            Strictness::Relaxed
        } else {
            Strictness::Strict
        };
        let input = match self.formula_file() {
            Some(file) => read_file(file, strictness),
            None => read(io::stdin().lock(), strictness),
        };
        let name = (self.formula_file().unwrap_or(Path::new("standard input"))).display();
        let input = input.map_err(|error| format!("{name}: {error}"))?;
        for warning in &input.warnings {
            complain(format_args!("warning: {name}: {warning}"));
        }
        Ok(input)
    }
}

fn print(flags: &Flags, input: &Input, outcome: &Outcome, took: Duration) -> io::Result<()> {
    let mut out = BufWriter::new(io::stdout().lock());
    if flags.stats {
        writeln!(out, "c engine {}", flags.engine.name())?;
        writeln!(out, "c variables {}", input.formula.variable_count())?;
        writeln!(out, "c clauses {}", input.formula.clause_count())?;
        for (name, count) in counters(&outcome.statistics) {
            writeln!(out, "c {name} {count}")?;
        }
        writeln!(out, "c search-seconds {:.6}", took.as_secs_f64())?;
    }
    output::write_answer(&mut out, &outcome.answer)?;
    out.flush()
}

//! The `solver` command: its flags, and one run from file to exit code.

use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::{Duration, Instant};

use clap::Parser;
use clap::builder::{PossibleValuesParser, TypedValueParser};

use super::{output, signals};
use crate::{Engine, Input, Outcome, Strictness, read, read_file, solve};

/// Decides whether a formula in DIMACS CNF is satisfiable.
#[derive(Default, Parser)]
#[command(
    name = "solver",
    version,
    after_help = "Exit code: 10 satisfiable, 20 unsatisfiable, 0 unknown, 1 bad input."
)]
struct Options {
    /// How to search
    #[arg(long, default_value = Engine::default().name(), value_parser = engine_parser())]
    engine: Engine,
    /// Believe the clauses where the header is missing or disagrees with them
    #[arg(long)]
    relaxed: bool,
    /// Print statistics as comment lines
    #[arg(long)]
    stats: bool,
    /// Answer UNKNOWN after this many seconds of wall-clock time
    #[arg(long, value_name = "S", value_parser = seconds, allow_negative_numbers = true)]
    time_limit: Option<Duration>,
    /// Plain, gzip, xz or bzip2; standard input if absent or `-`
    file: Option<PathBuf>,
}

fn engine_parser() -> impl TypedValueParser<Value = Engine> {
    PossibleValuesParser::new(Engine::ALL.iter().map(|engine| engine.name()))
        .try_map(|name| Engine::from_name(&name).ok_or("no such engine"))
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
    match Options::try_parse() {
        Ok(options) => run(&options),
        Err(error) => {
            let _ = error.print();
            ExitCode::from(u8::from(error.use_stderr()))
        }
    }
}

/// For a program that bundles the solver: if its arguments are `flag`, an engine and a file, does
/// what `solver --engine ENGINE FILE` does.
pub fn answer_if_asked(flag: &str) -> Option<ExitCode> {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    match &arguments[..] {
        [first, name, file] if first == flag => Some(run(&Options {
            engine: Engine::from_name(name.to_str()?)?,
            file: Some(file.into()),
            ..Options::default()
        })),
        _ => None,
    }
}

fn run(options: &Options) -> ExitCode {
    signals::listen(options.time_limit);
    let Some(input) = read_input(options) else {
        return ExitCode::FAILURE;
    };
    let started = Instant::now();
    let outcome = solve(&input.formula, options.engine, signals::stop_request());
    let printed = print(options, &input, &outcome, started.elapsed());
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

/// Reports errors and warnings on standard error.
fn read_input(options: &Options) -> Option<Input> {
    let strictness = if options.relaxed {
        Strictness::Relaxed
    } else {
        Strictness::Strict
    };
    let (name, input) = match options.file.as_deref() {
        Some(file) if file != Path::new("-") => (file, read_file(file, strictness)),
        _ => (
            Path::new("standard input"),
            read(io::stdin().lock(), strictness),
        ),
    };
    let name = name.display();
    let input = input
        .inspect_err(|error| complain(format_args!("error: {name}: {error}")))
        .ok()?;
    for warning in &input.warnings {
        complain(format_args!("warning: {name}: {warning}"));
    }
    Some(input)
}

fn print(options: &Options, input: &Input, outcome: &Outcome, took: Duration) -> io::Result<()> {
    let mut out = BufWriter::new(io::stdout().lock());
    if options.stats {
        writeln!(out, "c engine {}", options.engine.name())?;
        writeln!(out, "c variables {}", input.formula.variable_count())?;
        writeln!(out, "c clauses {}", input.formula.clauses().len())?;
        writeln!(out, "c decisions {}", outcome.decisions)?;
        writeln!(out, "c search-seconds {:.6}", took.as_secs_f64())?;
    }
    output::write_answer(&mut out, &outcome.answer)?;
    out.flush()
}

/// Unlike `eprintln!`, this does not panic when standard error is closed.
fn complain(message: std::fmt::Arguments) {
    let _ = writeln!(io::stderr(), "{message}");
}

//! The `solver` command: its flags, and what they ask for.

use std::ffi::OsString;
use std::io;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{ArgGroup, Parser};

use super::check::CheckFlags;
use super::output::{self, complain};
use super::{answer, check};
use crate::{Engine, Input, Options, ProofFormat, Strictness, read, read_file};

/// Decides whether a formula in DIMACS CNF is satisfiable, or checks a proof that it is not.
#[derive(Default, Parser)]
#[command(
    name = "solver",
    version,
    group = ArgGroup::new("certificate").args(["proof", "check"]),
    group = ArgGroup::new("solving")
        .args(["engine", "proof", "seed", "set", "no_model"])
        .multiple(true)
        .conflicts_with("checking"),
    after_help = "Exit code: 10 satisfiable, 20 unsatisfiable, 0 unknown, 1 error.\n\
                  With --check: 0 verified, 1 anything else."
)]
pub(super) struct Flags {
    /// How to search
    #[arg(long, default_value = Engine::default().name(), value_parser = engine_parser())]
    pub(super) engine: Engine,
    /// Write a certificate to this file, which is complete if the answer is UNSATISFIABLE
    #[arg(long, value_name = "FILE")]
    pub(super) proof: Option<PathBuf>,
    #[command(flatten)]
    pub(super) checking: CheckFlags,
    /// `lrat` and `drat` are binary [default: `lrat` for --proof, told by content for --check]
    #[arg(long, value_name = "F", value_parser = format_parser(), requires = "certificate")]
    pub(super) proof_format: Option<ProofFormat>,
    /// Start the random choices from this number; the same seed gives the same search
    #[arg(long, value_name = "N", value_parser = whole_number, allow_negative_numbers = true)]
    seed: Option<u64>,
    /// Switch a technique or set a parameter; may be repeated
    #[arg(long, value_name = "NAME=VALUE", value_parser = setting)]
    set: Vec<(String, u64)>,
    /// List what --set can change
    #[arg(long, exclusive = true)]
    list_options: bool,
    /// Believe the clauses where the header is missing or disagrees with them
    #[arg(long)]
    relaxed: bool,
    /// Print statistics as comment lines
    #[arg(long)]
    pub(super) stats: bool,
    /// Print progress as comment lines
    #[arg(short, long)]
    pub(super) verbose: bool,
    /// Print no comment lines, whatever other flags ask for
    #[arg(short, long)]
    pub(super) quiet: bool,
    /// Print no model
    #[arg(short, long)]
    pub(super) no_model: bool,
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

fn whole_number(text: &str) -> Result<u64, &'static str> {
    (text.parse()).map_err(|_| "give a whole number from 0 to 18446744073709551615")
}

fn setting(text: &str) -> Result<(String, u64), &'static str> {
    let (name, value) = (text.split_once('='))
        .ok_or("write NAME=VALUE; `solver --list-options` lists the names")?;
    let value = match value {
        "true" | "on" => 1,
        "false" | "off" => 0,
        _ => {
            (value.parse()).map_err(|_| "give a whole number, or `true` or `false` for a switch")?
        }
    };
    Ok((name.to_owned(), value))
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

/// For a program that bundles the solver: if its arguments are `flag`, an engine and more, does what
/// `solver --engine` does with those; a file alone also gets `--stats`. If they are `flag`, `--check`
/// and more, does what `solver --check` does.
pub fn answer_if_asked(flag: &str) -> Option<ExitCode> {
    let mut arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let [first, second, rest @ ..] = &arguments[..] else {
        return None;
    };
    if first != flag {
        return None;
    } else if second == "--check" {
        return Some(run_with(arguments));
    }
    let engine = Engine::from_name(second.to_str()?)?;
    match rest {
        [] => None,
        // The common case is timed, and does without the parser.
        [file] => Some(answer::run(&Flags {
            engine,
            file: Some(file.into()),
            stats: true,
            ..Flags::default()
        })),
        _ => {
            arguments.insert(1, "--engine".into());
            Some(run_with(arguments))
        }
    }
}

fn run(flags: &Flags) -> ExitCode {
    if flags.checking.is_asked() {
        check::run(flags)
    } else if flags.list_options {
        output::list_options()
    } else {
        answer::run(flags)
    }
}

impl Flags {
    pub(super) fn options(&self) -> Result<Options, String> {
        let mut options = Options::default();
        let settings = self.set.iter().map(|(name, value)| (name.as_str(), *value));
        for (name, value) in settings.chain(self.seed.map(|seed| ("seed", seed))) {
            (options.set(name, value)).map_err(|error| format!("--set: {error}"))?;
        }
        Ok(options)
    }

    /// The formula's file, unless it comes from standard input.
    pub(super) fn formula_file(&self) -> Option<&Path> {
        self.file.as_deref().filter(|&file| file != Path::new("-"))
    }

    /// `-` for standard input.
    pub(super) fn formula_path(&self) -> &Path {
        self.file.as_deref().unwrap_or(Path::new("-"))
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

//! The ways into the command: as a program, and inside one that bundles it.

use std::ffi::OsString;
use std::process::ExitCode;

use clap::error::{ContextKind, ContextValue, ErrorKind};
use clap::{ColorChoice, CommandFactory, FromArgMatches};

use super::cli::Flags;
use super::output::{self, complain};
use super::{answer, check, spelling, split, tips};
use crate::Engine;

/// The `solver` command.
pub fn main() -> ExitCode {
    let arguments = Vec::from_iter(std::env::args_os());
    match &arguments[..] {
        // Building the parser would take a fifth of the time for a small formula.
        [_, file]
            if file
                .as_encoded_bytes()
                .first()
                .is_some_and(|&it| it != b'-') =>
        {
            answer::run(&Flags::of_file(file.into()))
        }
        _ => run_with(arguments),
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
        [file] => Some(answer::run(&Flags::with_statistics(engine, file.into()))),
        _ => {
            arguments.insert(1, "--engine".into());
            Some(run_with(arguments))
        }
    }
}

/// The first argument is the program's name.
fn run_with(arguments: impl IntoIterator<Item = OsString>) -> ExitCode {
    let arguments = spelling::for_parser(arguments);
    let mut command = Flags::command();
    if (arguments.iter()).any(|it| it == "--no-color" || it == "--no-colors") {
        command = command.color(ColorChoice::Never);
    }
    let matches = command.try_get_matches_from_mut(arguments);
    match matches.and_then(|mut matches| Flags::from_arg_matches_mut(&mut matches)) {
        Ok(flags) if flags.checking.is_asked() => check::run(&flags),
        Ok(flags) if flags.list_options => output::list_options(),
        Ok(flags) => match flags.split {
            Some(count) => split::run(&flags, count),
            None => answer::run(&flags),
        },
        Err(error) => {
            match (error.kind(), error.get(ContextKind::InvalidArg)) {
                (ErrorKind::UnknownArgument, Some(ContextValue::String(argument))) => {
                    complain(format_args!("error: {}", tips::explain(argument, &command)));
                }
                _ => drop(error.print()),
            }
            ExitCode::from(u8::from(error.use_stderr()))
        }
    }
}

//! `--split`: prints the formula and its cubes as iCNF.

use std::io::{self, ErrorKind};
use std::process::ExitCode;

use super::cli::Flags;
use super::output::complain;
use super::signals;
use super::spelling::whole_number;
use crate::cubes::{self, Cube, MAX_CUBES};

pub(super) fn cube_count(text: &str) -> Result<usize, String> {
    let count = whole_number(text).ok().and_then(|it| it.try_into().ok());
    (count.filter(|it| (1..=MAX_CUBES).contains(it)))
        .ok_or_else(|| format!("give a whole number from 1 to {MAX_CUBES}, such as 1000"))
}

fn print(flags: &Flags, count: usize) -> Result<ExitCode, String> {
    let formula = flags.read_input()?.formula;
    let cubes = cubes::split(&formula, &Cube::default(), count);
    match cubes::write_icnf(&formula, &cubes, &mut io::stdout().lock()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(format!("cannot write the cubes: {error}"))
        }
        _ => Ok(ExitCode::SUCCESS),
    }
}

/// A signal simply ends it, since `s UNKNOWN` is no iCNF.
pub(super) fn run(flags: &Flags, count: usize) -> ExitCode {
    signals::report_lack_of_memory();
    signals::survive_file_size_limit();
    print(flags, count).unwrap_or_else(|message| {
        complain(format_args!("error: {message}"));
        ExitCode::FAILURE
    })
}

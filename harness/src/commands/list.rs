//! `harness list`: shows the sets that can be named, and which of them are on disk.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use crate::sets::folder::{self, State};
use crate::sets::{DEFAULT_DATA_FOLDER, Expected, catalogue, natural_order};

#[derive(Debug, clap::Args)]
pub struct Arguments {
    /// Look for sets in this folder
    #[arg(long, value_name = "DIR", default_value = DEFAULT_DATA_FOLDER)]
    data_dir: PathBuf,
}

pub fn run(arguments: Arguments) -> Result<()> {
    match write_table(&mut io::stdout().lock(), &arguments.data_dir) {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        result => result.context("cannot print the list"),
    }
}

fn write_table(output: &mut impl Write, data_folder: &Path) -> io::Result<()> {
    let mut entries: Vec<_> = catalogue::entries().iter().collect();
    entries.sort_by(|left, right| natural_order(&left.name, &right.name));
    write_row(
        output,
        [
            "set",
            "SATLIB's name",
            "instances",
            "answer",
            "archive",
            "on disk",
        ],
    )?;
    for entry in entries {
        let answer = match entry.expected {
            Some(Expected::Sat) => "sat",
            Some(Expected::Unsat) => "unsat",
            None => "mixed",
        };
        let state = match folder::inspect(data_folder, entry) {
            State::Absent => "no",
            State::Damaged => "damaged",
            State::Complete(_) => "yes",
        };
        let instances = entry.instances.to_string();
        let size = format!("{} kB", entry.bytes.div_ceil(1000));
        write_row(
            output,
            [
                entry.short_name(),
                &entry.name,
                &instances,
                answer,
                &size,
                state,
            ],
        )?;
    }
    output.flush()
}

fn write_row(output: &mut impl Write, cells: [&str; 6]) -> io::Result<()> {
    let [name, full_name, instances, answer, size, state] = cells;
    writeln!(
        output,
        "{name:<19}  {full_name:<19}  {instances:>9}  {answer:<6}  {size:>7}  {state}"
    )
}

//! `harness list`: shows the sets that can be named, and which of them are on disk.

use std::path::PathBuf;

use anyhow::{Context, Result};

use crate::sets::folder::{self, State};
use crate::sets::{DEFAULT_DATA_FOLDER, Expected, catalogue, natural_order};
use crate::terminal;

#[derive(Debug, clap::Args)]
pub struct Arguments {
    /// Look for sets in this folder
    #[arg(long, value_name = "DIR", default_value = DEFAULT_DATA_FOLDER)]
    data_dir: PathBuf,
}

pub fn run(arguments: Arguments) -> Result<()> {
    let mut entries: Vec<_> = catalogue::entries().iter().collect();
    entries.sort_by(|left, right| natural_order(&left.name, &right.name));
    let mut table = row(
        "set",
        "SATLIB's name",
        ["instances", "answer", "archive", "on disk"],
    );
    for entry in entries {
        let answer = match entry.expected {
            Some(Expected::Sat) => "sat",
            Some(Expected::Unsat) => "unsat",
            None => "mixed",
        };
        let state = match folder::inspect(&arguments.data_dir, entry) {
            State::Absent => "no",
            State::Damaged => "damaged",
            State::Complete(_) => "yes",
        };
        let size = format!("{} kB", entry.bytes.div_ceil(1000));
        let facts = [&entry.instances.to_string(), answer, &size, state];
        table += &row(entry.short_name(), &entry.name, facts);
    }
    terminal::print(&table).context("cannot print the list")
}

fn row(name: &str, full_name: &str, [instances, answer, size, state]: [&str; 4]) -> String {
    format!("{name:<19}  {full_name:<19}  {instances:>9}  {answer:<6}  {size:>7}  {state}\n")
}

//! `harness download`: fetches sets, going on past any that fail.

use std::collections::HashSet;
use std::io::{self, Write};

use anyhow::{Result, ensure};

use crate::sets::{Library, Source, catalogue, folder, note};

const DEFAULT_SETS: [&str; 10] = [
    "uf100", "uuf100", "uf125", "uuf125", "uf150", "uuf150", "uf175", "uuf175", "uf200", "uuf200",
];

#[derive(Debug, clap::Args)]
pub struct Arguments {
    /// Sets to fetch, as `list` shows them
    #[arg(value_name = "SET", default_values = DEFAULT_SETS)]
    sets: Vec<String>,
    #[command(flatten)]
    source: Source,
}

pub fn run(arguments: Arguments) -> Result<()> {
    let entries = arguments.sets.iter().map(|name| catalogue::find(name));
    let mut entries = entries.collect::<Result<Vec<_>>>()?;
    let mut seen = HashSet::new();
    entries.retain(|entry| seen.insert(&entry.name));

    let library = Library::new(&arguments.source);
    let mut failed = Vec::new();
    for entry in &entries {
        match library.download_if_needed(entry) {
            Ok(downloaded) => {
                // The sets are the result; a reader that has gone away must not cost the rest.
                let _ = writeln!(
                    io::stdout(),
                    "{}: {} instances {} in {}",
                    entry.short_name(),
                    entry.instances,
                    if downloaded { "now" } else { "already" },
                    folder::path(&arguments.source.data_dir, entry).display()
                );
            }
            Err(error) => {
                note(format!("error: {error:#}"));
                failed.push(entry.short_name());
            }
        }
    }
    ensure!(
        failed.is_empty(),
        "could not download {}",
        failed.join(", ")
    );
    Ok(())
}

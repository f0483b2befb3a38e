//! An experiment's folder: what it holds, and how it grows without losing or mixing anything.

mod answers;
mod changes;
mod contents;
mod description;
mod folder;
mod hosts;
mod instances;
mod journal;
mod lock;

mod names;
mod opening;
mod renaming;
mod reuse;
mod rows;
mod runs;
mod spelling;
mod statistics;
mod writer;

use std::path::Path;

use anyhow::Context;

use crate::files::{cannot_read, cannot_write_with};
use crate::records::Results;
use contents::Contents;
pub use folder::check_usable;
pub use names::default_folder;
pub use opening::Opening;
pub use renaming::adopt_stored_names;
pub use reuse::{check_reusable, reuse};
pub use writer::{Closed, Store};

pub const EXPERIMENT_FILE: &str = "experiment.json";
pub const RUNS_FILE: &str = "runs.csv";
/// Reads an experiment back from its folder, which a harness may be writing or have died in.
pub fn read(folder: &Path) -> anyhow::Result<Results> {
    let mut contents = Contents::read_results(folder)?;
    let path = folder.join(RUNS_FILE);
    path.metadata().with_context(|| cannot_read(&path))?;
    let cross_check = contents.cross_check();
    Ok(contents.into_results(&cross_check))
}

fn cannot_use(folder: &Path) -> String {
    let remedy = "check its permissions and free space, or choose a folder with --out";
    cannot_write_with(folder, remedy)
}

//! An experiment's folder: what it holds, and how it grows without losing or mixing anything.

mod changes;
mod cross_check;
mod description;
mod folder;
mod hosts;
mod instances;
mod journal;
mod lock;
pub mod logs;
mod names;
mod opening;
mod records;
mod rows;
mod writer;

use std::fs;
use std::path::Path;

use anyhow::Context;

use cross_check::CrossCheck;
pub use folder::check_usable;
pub use instances::content_hash;
pub use journal::replace as replace_file;
pub use names::default_folder;
pub use opening::Opening;
pub use records::*;
pub use writer::{Closed, Store};

/// Goes up whenever an older harness would misread the files.
pub const FORMAT_VERSION: u32 = 1;
pub const EXPERIMENT_FILE: &str = "experiment.json";
pub const RUNS_FILE: &str = "runs.csv";
pub const HOSTS_FILE: &str = "hosts.csv";
const INSTANCES_FILE: &str = "instances.csv";

/// The names of a set and of an instance in it.
type InstanceKey = (String, String);

/// Reads an experiment back from its folder, which a harness may be writing or have died in.
pub fn read(folder: &Path) -> anyhow::Result<(Experiment, Vec<Run>)> {
    let mut experiment = description::read(folder)?;
    let path = folder.join(RUNS_FILE);
    let bytes = fs::read(&path).with_context(|| cannot_read(&path))?;
    let mut runs = rows::decode(&bytes).with_context(|| cannot_read(&path))?;
    CrossCheck::default().catch_up(&mut runs);
    experiment.warnings.extend(hosts::warning(folder, &runs)?);
    Ok((experiment, runs))
}

fn cannot_read(path: &Path) -> String {
    format!("cannot read {}", path.display())
}

fn cannot_write(path: &Path) -> String {
    format!(
        "cannot write {} (check its permissions and free space, or choose a folder with --out)",
        path.display()
    )
}

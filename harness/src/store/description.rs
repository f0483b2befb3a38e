//! `experiment.json`: reading it, saving it, and adding to it.

use std::fs;
use std::path::Path;

use anyhow::{Context, ensure};

use super::{EXPERIMENT_FILE, Experiment, FORMAT_VERSION, cannot_read, journal};

pub fn read(folder: &Path) -> anyhow::Result<Experiment> {
    let path = folder.join(EXPERIMENT_FILE);
    let read = || {
        let bytes = fs::read(&path)?;
        check_version(format_version(&bytes).context("it describes no experiment")?)?;
        anyhow::Ok(serde_json::from_slice(without_bom(&bytes))?)
    };
    read().with_context(|| cannot_read(&path))
}

pub fn save(folder: &Path, experiment: &Experiment) -> anyhow::Result<()> {
    let text = serde_json::to_string_pretty(experiment)? + "\n";
    journal::replace(&folder.join(EXPERIMENT_FILE), text.as_bytes())
}

/// The format version, if these bytes are an `experiment.json` that some harness wrote.
pub fn format_version(bytes: &[u8]) -> Option<u64> {
    let description: serde_json::Value = serde_json::from_slice(without_bom(bytes)).ok()?;
    description.get("solvers")?;
    description.get("format_version")?.as_u64()
}

pub fn check_version(version: u64) -> anyhow::Result<()> {
    let known = u64::from(FORMAT_VERSION);
    let age = if version > known { "newer" } else { "older" };
    ensure!(
        version == known,
        "it has format version {version}, {age} than this harness's {known}; \
         use the harness that wrote it"
    );
    Ok(())
}

/// Adds the solvers and sets that `stored` lacks, and drops none.
pub fn extend(stored: &mut Experiment, wanted: Experiment) {
    for solver in wanted.solvers {
        if !stored.solvers.iter().any(|old| old.name == solver.name) {
            stored.solvers.push(solver);
        }
    }
    for set in wanted.sets {
        match stored.sets.iter_mut().find(|old| old.name == set.name) {
            Some(old) => old.size = old.size.max(set.size),
            None => stored.sets.push(set),
        }
    }
}

fn without_bom(bytes: &[u8]) -> &[u8] {
    bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes)
}

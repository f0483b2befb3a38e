//! `experiment.json`: reading it, saving it, and adding to it.

use std::fs;
use std::path::Path;

use anyhow::{Context, ensure};

use super::EXPERIMENT_FILE;
use crate::files;
use crate::files::cannot_read;
use crate::records::{Experiment, FORMAT_VERSION, Warning, migration};
use crate::text::decode;

pub fn read(folder: &Path) -> anyhow::Result<Experiment> {
    let path = folder.join(EXPERIMENT_FILE);
    let read = || {
        let bytes = fs::read(&path)?;
        check_version(format_version(&bytes).context("it describes no experiment")?)?;
        let mut experiment: Experiment = serde_json::from_str(&decode(&bytes).text)?;
        for warning in std::mem::take(&mut experiment.warnings) {
            migration::upgrade_warning(warning).add_to(&mut experiment.warnings);
        }
        anyhow::Ok(experiment)
    };
    read().with_context(|| cannot_read(&path))
}

pub fn save(folder: &Path, experiment: &Experiment) -> anyhow::Result<()> {
    let text = serde_json::to_string_pretty(experiment)? + "\n";
    files::replace(&folder.join(EXPERIMENT_FILE), text.as_bytes())
}

/// The format version, if these bytes are an `experiment.json` that some harness wrote.
pub fn format_version(bytes: &[u8]) -> Option<u64> {
    let description: serde_json::Value = serde_json::from_str(&decode(bytes).text).ok()?;
    description.get("solvers")?;
    description.get("format_version")?.as_u64()
}

pub fn check_version(version: u64) -> anyhow::Result<()> {
    let known = u64::from(FORMAT_VERSION);
    let age = if version > known { "newer" } else { "older" };
    ensure!(
        (1..=known).contains(&version),
        "it has format version {version}, {age} than this harness's {known}; \
         use the harness that wrote it"
    );
    Ok(())
}

/// For runs that count whatever made them: describes the latest, and drops no solver's name.
pub fn renew(stored: &mut Experiment, wanted: Experiment) {
    let mut earlier = std::mem::replace(stored, wanted).solvers;
    earlier.retain(|old| stored.solvers.iter().all(|new| new.name != old.name));
    stored.solvers.extend(earlier);
}

/// Adds the solvers and sets that `stored` lacks, and drops none.
pub fn extend(stored: &mut Experiment, wanted: Experiment) {
    stored.format_version = wanted.format_version;
    for solver in wanted.solvers {
        let Some(old) = stored
            .solvers
            .iter_mut()
            .find(|old| old.name == solver.name)
        else {
            stored.solvers.push(solver);
            continue;
        };

        old.is_slow |= solver.is_slow;
        for (name, pattern) in solver.statistics {
            if old.statistics.insert(name.clone(), pattern.clone()) != Some(pattern) {
                Warning::LateStatistic { name }.add_to(&mut stored.warnings);
            }
        }
    }

    for set in wanted.sets {
        match stored.sets.iter_mut().find(|old| old.name == set.name) {
            Some(old) => old.size = old.size.max(set.size),
            None => stored.sets.push(set),
        }
    }
}

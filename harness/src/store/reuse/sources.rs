//! Finds the experiments that `--reuse` means.

use std::cmp::Reverse;
use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};

use crate::store::names::RESULTS_FOLDER;
use crate::store::{EXPERIMENT_FILE, RUNS_FILE, description};

/// Fails unless each folder is an experiment that can be read, or holds experiments.
pub fn check_reusable(named: &[PathBuf]) -> Result<()> {
    for folder in named {
        if is_experiment(folder) {
            description::read(folder)?;
        } else {
            ensure!(
                !experiments_in(folder).is_empty(),
                "--reuse {} names no experiment; give a folder that `harness bench` wrote, or one \
                 that holds such folders, and put the sets before --reuse",
                folder.display()
            );
        }
    }
    Ok(())
}

/// Each once, and never `own`. With none `named`, those beside `own` and in `results`.
///
/// `moved` is where the experiment has just gone that was in `own`.
pub fn find(named: &[PathBuf], own: &Path, moved: Option<&Path>) -> Vec<PathBuf> {
    let identity = |folder: &Path| fs::canonicalize(folder).ok();
    let mut found = Vec::new();
    for folder in named {
        if identity(folder) == identity(own) {
            // A command that is given again finds it among those moved aside before.
            let prefix = format!("{}.old-", identity(own).unwrap_or_default().display());
            let is_moved = |other: &PathBuf| {
                identity(other).is_some_and(|other| other.to_string_lossy().starts_with(&prefix))
            };
            found.extend(moved.map(Path::to_owned));
            found.extend(beside(own).into_iter().filter(is_moved));
        } else if is_experiment(folder) {
            found.push(folder.clone());
        } else {
            found.extend(experiments_in(folder));
        }
    }
    if named.is_empty() {
        found.extend(moved.map(Path::to_owned));
        found.extend(beside(own));
        found.extend(experiments_in(RESULTS_FOLDER.as_ref()));
    }
    let mut seen = HashSet::from([identity(own)]);
    found.retain(|folder| seen.insert(identity(folder)));
    found
}

fn beside(folder: &Path) -> Vec<PathBuf> {
    let here = Path::new(".");
    let parent = folder.parent().filter(|parent| *parent != Path::new(""));
    let found = experiments_in(parent.unwrap_or(here)).into_iter();
    found
        .map(|path| path.strip_prefix(here).map_or(path.clone(), Path::to_owned))
        .collect()
}

/// The newest first.
fn experiments_in(parent: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(parent).into_iter().flatten().flatten();
    let mut found: Vec<_> = (entries.map(|entry| entry.path()))
        .filter(|folder| is_experiment(folder))
        .collect();
    found.sort_by_cached_key(|folder| {
        let written = fs::metadata(folder.join(RUNS_FILE)).and_then(|file| file.modified());
        (Reverse(written.ok()), folder.clone())
    });
    found
}

fn is_experiment(folder: &Path) -> bool {
    folder.join(EXPERIMENT_FILE).is_file()
}

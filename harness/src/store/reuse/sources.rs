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

/// Each once, and never `own`, whose name stands for those moved aside from there. With none
/// `named`, those beside `own` and in `results`.
pub fn find(named: &[PathBuf], own: &Path) -> Vec<PathBuf> {
    let identity = |folder: &Path| fs::canonicalize(folder).ok();
    let mut moved = [beside(own), beside(&identity(own).unwrap_or_default())].concat();
    moved.retain(|folder| is_earlier_self(folder, own));
    let mut found = Vec::new();
    for folder in named {
        if identity(folder) == identity(own) {
            found.extend(moved.clone());
        } else if is_experiment(folder) {
            found.push(folder.clone());
        } else {
            found.extend(experiments_in(folder));
        }
    }
    if named.is_empty() {
        found = [moved, beside(own), experiments_in(RESULTS_FOLDER.as_ref())].concat();
    }
    let mut seen = HashSet::from([identity(own)]);
    found.retain(|folder| seen.insert(identity(folder)));
    found
}

/// Whether `folder` is `own`, or was that before it was moved aside.
pub fn is_earlier_self(folder: &Path, own: &Path) -> bool {
    let [Ok(folder), Ok(own)] = [folder, own].map(fs::canonicalize) else {
        return false;
    };
    let is_moved =
        (folder.extension()).is_some_and(|it| it.as_encoded_bytes().starts_with(b"old-"));
    folder == own || is_moved && folder.with_extension("") == own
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

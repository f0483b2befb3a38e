//! Tells an experiment's folder from any other, and moves one aside whole.

use std::collections::HashSet;
use std::fs;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use anyhow::{Context, ensure};

use super::lock::LOCK_FILE;
use super::{EXPERIMENT_FILE, cannot_use, description};
use crate::files::{DRAFT_PREFIX, set_aside};

/// Fails unless the folder is missing, empty, or an experiment in a format that is known.
pub fn check_usable(folder: &Path) -> anyhow::Result<()> {
    holds_experiment(folder).map(drop)
}

/// False for a missing or empty folder, and an error for one that must be left alone.
pub fn holds_experiment(folder: &Path) -> anyhow::Result<bool> {
    // All that a harness leaves if it is killed before it has described its experiment.
    let is_leftover = |entry: fs::DirEntry| {
        let name = entry.file_name();
        name == LOCK_FILE || name.to_string_lossy().starts_with(DRAFT_PREFIX)
    };
    let is_empty = match fs::read_dir(folder) {
        Ok(mut entries) => entries.all(|entry| entry.is_ok_and(is_leftover)),
        Err(error) if error.kind() == ErrorKind::NotFound => true,
        Err(error) => return Err(error).context(cannot_use(folder)),
    };
    if is_empty {
        return Ok(false);
    }
    let shown = folder.display();
    let bytes = fs::read(folder.join(EXPERIMENT_FILE)).unwrap_or_default();
    let version = description::format_version(&bytes).with_context(|| {
        format!(
            "{shown} holds files and is not an experiment, so it is left alone; \
             choose a new or empty folder with --out"
        )
    })?;
    description::check_version(version).with_context(|| {
        format!("the experiment in {shown} is left alone (--out chooses another folder)")
    })?;
    Ok(true)
}

/// Renames the folder to the first free name of `NAME.old-1`, `NAME.old-2`, and so on, unless that
/// would take any of the command's `inputs` away.
pub fn move_aside<'a>(
    folder: &Path,
    inputs: impl Iterator<Item = &'a Path>,
) -> anyhow::Result<PathBuf> {
    // Through a symbolic link, the link stays and what it points to moves.
    let folder = fs::canonicalize(folder)?;
    let current = std::env::current_dir()?;
    ensure!(
        !current.starts_with(&folder),
        "the current directory is inside it"
    );
    // An input's path may also lead through the folder, by a link in it.
    let mut seen = HashSet::new();
    for input in inputs {
        let mut steps = input.ancestors().filter(|&step| seen.insert(step));
        ensure!(
            !steps.any(|step| step
                .canonicalize()
                .is_ok_and(|step| step.starts_with(&folder))),
            "this command needs {}, which is inside it; move that elsewhere first",
            input.display()
        );
    }
    let aside = set_aside(&folder, "old")?;
    fs::create_dir_all(&folder)?;
    Ok(aside.strip_prefix(current).unwrap_or(&aside).to_owned())
}

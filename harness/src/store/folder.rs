//! Names an experiment's folder and makes room for it, losing nothing that was there.

use std::fs::{self, File, TryLockError};
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use anyhow::{Context, bail, ensure};
use sha2::{Digest, Sha256};

use super::{EXPERIMENT_FILE, RUNS_FILE, cannot_write};

/// In bytes; far below any file system's limit, and short enough to type.
const LONGEST_NAME: usize = 80;

/// `results/uf200+uuf200`, or the first set and a digest of them all if that would be too long.
pub fn default_folder(set_names: &[&str]) -> PathBuf {
    let mut name = set_names.join("+");
    if name.len() > LONGEST_NAME {
        let digest = format!("{:x}", Sha256::digest(&name));
        let first = set_names[0];
        let first = &first[..first.floor_char_boundary(LONGEST_NAME / 2)];
        name = format!("{first}+{}-more-{}", set_names.len() - 1, &digest[..8]);
    }
    Path::new("results").join(name)
}

/// Fails unless the folder is missing, empty, or an experiment that can be moved aside.
pub fn check_usable(folder: &Path) -> anyhow::Result<()> {
    holds_experiment(folder).map(drop)
}

/// Leaves `folder` there and empty. If it held an experiment, returns where that is now.
pub fn make_room(folder: &Path) -> anyhow::Result<Option<PathBuf>> {
    if !holds_experiment(folder)? {
        fs::create_dir_all(folder).with_context(|| cannot_write(folder))?;
        return Ok(None);
    }
    move_aside(folder).map(Some).with_context(|| {
        format!(
            "cannot move the earlier experiment in {} aside (--out chooses another folder)",
            folder.display()
        )
    })
}

/// The format version, if these bytes are an `experiment.json` that some harness wrote.
pub(super) fn format_version(bytes: &[u8]) -> Option<u64> {
    let description: serde_json::Value = serde_json::from_slice(bytes).ok()?;
    description.get("solvers")?;
    description.get("format_version")?.as_u64()
}

fn holds_experiment(folder: &Path) -> anyhow::Result<bool> {
    let shown = folder.display();
    let is_empty = match fs::read_dir(folder) {
        Ok(mut entries) => entries.next().is_none(),
        Err(error) if error.kind() == ErrorKind::NotFound => true,
        Err(error) => return Err(error).context(cannot_write(folder)),
    };
    if is_empty {
        return Ok(false);
    }
    let description = fs::read(folder.join(EXPERIMENT_FILE)).unwrap_or_default();
    ensure!(
        format_version(&description).is_some(),
        "{shown} holds files and is not an experiment, so it is left alone; \
         choose a new or empty folder with --out"
    );
    if let Ok(runs) = File::open(folder.join(RUNS_FILE))
        && let Err(TryLockError::WouldBlock) = runs.try_lock_shared()
    {
        bail!("another harness is writing {shown}; wait for it, or choose a folder with --out");
    }
    Ok(true)
}

/// Renames the folder to the first free name of `NAME.old-1`, `NAME.old-2`, and so on.
fn move_aside(folder: &Path) -> anyhow::Result<PathBuf> {
    // Through a symbolic link, the link stays and what it points to moves.
    let folder = fs::canonicalize(folder)?;
    ensure!(
        !std::env::current_dir()?.starts_with(&folder),
        "the current directory is inside it"
    );
    let aside = (1u64..)
        .map(|number| folder.with_added_extension(format!("old-{number}")))
        .find(|path| path.symlink_metadata().is_err())
        .context("no name is free")?;
    fs::rename(&folder, &aside)?;
    fs::create_dir(&folder)?;
    Ok(aside)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_default_folder_names_its_sets() {
        let folder = default_folder(&["uf200", "uuf200-generated"]);
        assert_eq!(folder, Path::new("results/uf200+uuf200-generated"));
    }

    #[test]
    fn long_names_are_bounded_and_stay_distinct() {
        let mut names = ["uuf200-generated"; 30];
        let one = default_folder(&names);
        names[29] = "aim";
        assert_ne!(one, default_folder(&names));
        assert!(one.file_name().unwrap().len() <= LONGEST_NAME);
    }
}

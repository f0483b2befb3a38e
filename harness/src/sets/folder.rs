//! A set's folder: checks what is in it, and fills it without losing a user's files.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use super::archive::{Files, is_instance_name, sha256};
use super::catalogue::Entry;
use super::natural_order;
use super::progress::note;
use crate::files::{self, cannot_write_data};

/// Lists the set's own files, which tells them from any that a user adds.
const INDEX_FILE: &str = ".instances";
const STAGING_PREFIX: &str = ".harness-partial-";

#[derive(Debug, PartialEq, Eq)]
pub enum State {
    Absent,
    /// Some instances are missing, changed or unreadable.
    Damaged,
    /// Holds the instances' file names, in natural order.
    Complete(Vec<String>),
}

pub fn path(data_folder: &Path, entry: &Entry) -> PathBuf {
    data_folder.join(&entry.name)
}

pub fn inspect(data_folder: &Path, entry: &Entry) -> State {
    let folder = path(data_folder, entry);
    let present: Vec<_> = file_names(&folder)
        .filter(|name| is_instance_name(name))
        .collect();
    if present.is_empty() {
        return State::Absent;
    }
    let index = fs::read_to_string(folder.join(INDEX_FILE)).unwrap_or_default();
    let indexed = index
        .lines()
        .filter(|name| is_instance_name(name))
        .map(str::to_owned);
    // A set that was copied in by hand has no index.
    for mut names in [indexed.collect(), present] {
        names.sort();
        if are_the_instances(&folder, &names, entry) {
            names.sort_by(|left, right| natural_order(left, right));
            return State::Complete(names);
        }
    }
    State::Damaged
}

fn are_the_instances(folder: &Path, names: &[String], entry: &Entry) -> bool {
    let contents = names.iter().map(|name| fs::read(folder.join(name)));
    names.len() == entry.instances
        && contents
            .collect::<io::Result<Vec<_>>>()
            .is_ok_and(|contents| sha256(contents) == entry.contents_sha256)
}

/// Stores a whole set. A new folder appears in one step; an existing one is mended file by file.
pub fn install(data_folder: &Path, entry: &Entry, mut files: Files) -> Result<()> {
    let index: String = files.keys().map(|name| format!("{name}\n")).collect();
    files.insert(INDEX_FILE.to_owned(), index.into_bytes());
    store(data_folder, &entry.name, &files)
}

/// Puts `files` into the folder `name` below `data_folder`, each one whole or not at all.
pub fn store(data_folder: &Path, name: &str, files: &Files) -> Result<()> {
    let folder = data_folder.join(name);
    stage_and_move(data_folder, &folder, files).with_context(|| cannot_write_data(&folder))
}

/// A folder to fill and then rename, while other harnesses wait. If it stays, it is removed.
pub(super) struct Staging {
    folder: tempfile::TempDir,
    /// Some network file systems cannot lock. Renaming is atomic even then.
    lock: Option<File>,
}

impl Staging {
    pub fn begin(parent: &Path) -> io::Result<Staging> {
        fs::create_dir_all(parent)?;
        let lock = File::open(parent).and_then(|lock| lock.lock().map(|()| lock));
        if lock.is_ok() {
            remove_abandoned_staging(parent);
        }
        Ok(Staging {
            folder: tempfile::TempDir::with_prefix_in(STAGING_PREFIX, parent)?,
            lock: lock.ok(),
        })
    }

    pub fn path(&self) -> &Path {
        self.folder.path()
    }
}

fn stage_and_move(data_folder: &Path, folder: &Path, files: &Files) -> io::Result<()> {
    let mut staging = Staging::begin(data_folder)?;
    if staging.lock.is_some() {
        remove_abandoned_staging(folder);
    }
    for (name, bytes) in files {
        fs::write(staging.path().join(name), bytes)?;
    }
    // Renaming replaces nothing but an empty folder.
    match fs::rename(staging.path(), folder) {
        Ok(()) => staging.folder.disable_cleanup(true),
        Err(_) if folder.is_dir() => mend(folder, files)?,
        Err(error) => return Err(error),
    }
    Ok(())
}

fn mend(folder: &Path, files: &Files) -> io::Result<()> {
    for (name, bytes) in files {
        let target = folder.join(name);
        if fs::read(&target).is_ok_and(|present| present == *bytes) {
            continue;
        }
        // Written beside the target, as the folder may be a link to another file system.
        let staging = tempfile::Builder::new()
            .prefix(STAGING_PREFIX)
            .tempdir_in(folder)?;
        let staged = staging.path().join(name);
        fs::write(&staged, bytes)?;
        if name != INDEX_FILE && target.symlink_metadata().is_ok() {
            set_aside(&target)?;
        }
        fs::rename(staged, target)?;
    }
    Ok(())
}

pub(super) fn set_aside(path: &Path) -> io::Result<()> {
    let kept = files::set_aside(path, "changed")?;
    note(format!(
        "warning: {} was changed or incomplete; that version is kept as {}",
        path.display(),
        kept.display()
    ));
    Ok(())
}

/// Staging happens under the lock, so whatever its holder finds was left by a killed process.
fn remove_abandoned_staging(parent: &Path) {
    for name in file_names(parent).filter(|name| name.starts_with(STAGING_PREFIX)) {
        let _ = fs::remove_dir_all(parent.join(name));
    }
}

fn file_names(folder: &Path) -> impl Iterator<Item = String> {
    let items = fs::read_dir(folder).into_iter().flatten().flatten();
    items.filter_map(|item| item.file_name().into_string().ok())
}

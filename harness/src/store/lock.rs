//! Keeps a second harness out of a folder. The system frees the lock however its holder ends.

use std::fs::{self, File, TryLockError};
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};

use anyhow::{Context, bail};

use super::cannot_use;

pub const LOCK_FILE: &str = ".harness.lock";

pub struct Lock {
    path: PathBuf,
    file: File,
    /// Some network file systems have no locks.
    pub is_enforced: bool,
}

impl Lock {
    /// Makes the folder if it is missing.
    pub fn take(folder: &Path) -> anyhow::Result<Lock> {
        let path = folder.join(LOCK_FILE);
        loop {
            let file = fs::create_dir_all(folder)
                .and_then(|()| File::options().append(true).create(true).open(&path))
                .with_context(|| cannot_use(folder))?;
            let is_enforced = match file.try_lock() {
                Ok(()) => true,
                Err(TryLockError::Error(_)) => false,
                Err(TryLockError::WouldBlock) => bail!(
                    "another harness is writing {}; wait for it, or choose a folder with --out",
                    folder.display()
                ),
            };
            // The last holder may have removed or moved the file since it was opened.
            if !is_enforced || is_at(&file, &path) {
                return Ok(Lock {
                    path,
                    file,
                    is_enforced,
                });
            }
        }
    }

    /// Gives up the lock of a folder that has been renamed.
    pub fn release_in(mut self, folder: &Path) {
        self.path = folder.join(LOCK_FILE);
    }
}

impl Drop for Lock {
    fn drop(&mut self) {
        if is_at(&self.file, &self.path) {
            let _ = fs::remove_file(&self.path);
        }
    }
}

fn is_at(file: &File, path: &Path) -> bool {
    match (file.metadata(), fs::metadata(path)) {
        (Ok(open), Ok(named)) => (open.dev(), open.ino()) == (named.dev(), named.ino()),
        _ => false,
    }
}

//! Removes whatever a run has put at a path.

use std::fs::{self, Permissions};
use std::io::{self, ErrorKind};
use std::os::unix::fs::PermissionsExt;
use std::path::Path;

/// Removes a file, a link or a whole folder, if there is one. Links are not followed.
pub fn remove_leftover(path: &Path) -> io::Result<()> {
    match fs::remove_file(path) {
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(()),
        Err(_) if path.symlink_metadata().is_ok_and(|found| found.is_dir()) => {
            // The run may have closed it to its own user.
            fs::set_permissions(path, Permissions::from_mode(0o700))?;
            for entry in fs::read_dir(path)? {
                remove_leftover(&entry?.path())?;
            }
            fs::remove_dir(path)
        }
        removed => removed,
    }
}

//! What every stage does with files, and what it says when that fails.

use std::fs::{self, File, Permissions};
use std::io::{self, Write};
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};

use anyhow::Context;
use sha2::{Digest, Sha256};

/// How the name of a file starts that is still being written.
pub const DRAFT_PREFIX: &str = ".harness-draft-";

pub fn cannot_read(path: &Path) -> String {
    format!("cannot read {}", path.display())
}

pub fn cannot_write(path: &Path) -> String {
    cannot_write_with(path, "check its permissions and free space")
}

pub fn cannot_write_temporary(path: &Path) -> String {
    cannot_write_with(path, "TMPDIR chooses another place for temporary files")
}

pub fn cannot_write_data(path: &Path) -> String {
    cannot_write_with(path, "--data-dir chooses another place")
}

pub fn cannot_write_with(path: &Path, remedy: &str) -> String {
    format!("cannot write {} ({remedy})", path.display())
}

/// The SHA-256 of a file, in hexadecimal.
pub fn content_hash(path: &Path) -> io::Result<String> {
    let mut hasher = Sha256::new();
    io::copy(&mut File::open(path)?, &mut hasher)?;
    Ok(format!("{:x}", hasher.finalize()))
}

/// Replaces a file in one step, so that no reader sees half of it, and has it reach the disk.
pub fn replace(path: &Path, content: &[u8]) -> anyhow::Result<()> {
    replace_with(path, |file| {
        file.write_all(content).and_then(|()| file.sync_all())
    })
}

/// If `write` fails, the file stays as it was. The draft takes no other file's name.
pub fn replace_with(
    path: &Path,
    write: impl FnOnce(&mut File) -> io::Result<()>,
) -> anyhow::Result<()> {
    let replace = || {
        let mut draft = (tempfile::Builder::new().prefix(DRAFT_PREFIX))
            .permissions(Permissions::from_mode(0o666))
            .tempfile_in(path.parent().unwrap_or(path))
            .map_err(|error| io::Error::from(error.kind()))?;
        write(draft.as_file_mut())?;
        draft.persist(path).map(drop).map_err(io::Error::from)
    };
    replace().with_context(|| cannot_write(path))
}

/// The first free name of `NAME.TAG-1`, `NAME.TAG-2` and so on.
pub fn free_name(path: &Path, tag: &str) -> PathBuf {
    (1_u64..)
        .map(|number| path.with_added_extension(format!("{tag}-{number}")))
        .find(|path| path.symlink_metadata().is_err())
        .expect("a folder holds finitely many files")
}

/// Renames a file or a folder to its [`free_name`].
pub fn set_aside(path: &Path, tag: &str) -> io::Result<PathBuf> {
    let aside = free_name(path, tag);
    fs::rename(path, &aside).map(|()| aside)
}

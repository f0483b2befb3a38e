//! Unpacks a user's archive into the data folder, once for each content.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Component, Path, PathBuf};

use anyhow::{Context, Result, ensure};
use solver::MAX_INPUT_BYTES;
use walkdir::WalkDir;

use super::expected::EXPECTED_FILE;
use super::folder::Staging;
use super::local::{RULE, is_hidden, is_instance};
use super::packed::{Damaged, Format, Member};
use super::{names, note};
use crate::files::{cannot_write_data, content_hash};
use crate::text::number::counted;

/// Hidden, so that a folder that holds the data folder does not gain these instances.
const FOLDER: &str = ".unpacked";
const CONTENTS: &str = "contents";
/// Holds the [`listing`] of the contents as they were unpacked.
const LISTING_FILE: &str = "listing";

/// The folder that stands for `archive`: that of its contents, or their only folder.
pub(super) fn unpack(archive: &Path, format: Format, data_folder: &Path) -> Result<PathBuf> {
    let unpack = || {
        let parent = data_folder.join(FOLDER);
        let folder = parent.join(format!("{:.16}", content_hash(archive)?));
        if !is_whole(&folder) {
            let staging = Staging::begin(&parent).with_context(|| cannot_write_data(&parent))?;
            // Another harness may have been at work on it until now.
            if !is_whole(&folder) {
                fill(staging.path(), archive, format)?;
                let _ = fs::remove_dir_all(&folder);
                fs::rename(staging.path(), &folder).with_context(|| cannot_write_data(&folder))?;
            }
        }
        let contents = folder.join(CONTENTS);
        anyhow::Ok(
            match &fs::read_dir(&contents)?.collect::<io::Result<Vec<_>>>()?[..] {
                [only] if only.path().is_dir() => only.path(),
                _ => contents,
            },
        )
    };
    unpack().with_context(|| format!("cannot use the archive {}", archive.display()))
}

fn fill(folder: &Path, archive: &Path, format: Format) -> Result<()> {
    let (contents, shown) = (folder.join(CONTENTS), archive.display());
    let (mut instances, mut others) = (0, 0);
    format.each_member(archive, |member| {
        let name = names::text(member.path.as_os_str());
        let path = inner_path(&member.path)
            .with_context(|| format!("its member {name} points outside it; pack it again"))?;
        if path.ancestors().any(is_hidden) {
            return Ok(());
        }
        if !is_instance(&path) && !path.ends_with(EXPECTED_FILE) {
            others += 1;
        } else if member.content.is_none() {
            note(format!(
                "warning: {name} in {shown} is a link or otherwise no file, and is skipped"
            ));
        } else {
            instances += usize::from(is_instance(&path));
            write(member, &contents.join(path)).with_context(|| format!("at its member {name}"))?;
        }
        Ok(())
    })?;
    ensure!(instances > 0, "it has no instances; {RULE}");
    if others > 0 {
        note(format!(
            "{shown}: skipping {} ({RULE})",
            counted(others, "other file")
        ));
    }
    fs::write(folder.join(LISTING_FILE), listing(&contents))
        .with_context(|| cannot_write_data(folder))
}

/// As `tar` does, this takes an absolute path as a relative one.
fn inner_path(path: &Path) -> Option<PathBuf> {
    let parts = path.components().filter_map(|part| match part {
        Component::Normal(name) => Some(Some(name)),
        Component::ParentDir => Some(None),
        _ => None,
    });
    parts.collect()
}

fn write(Member { size, content, .. }: Member, path: &Path) -> Result<()> {
    ensure!(size <= MAX_INPUT_BYTES, solver::ReadError::TooLarge);
    let copy = |content: &mut dyn Read| {
        fs::create_dir_all(path.parent().unwrap_or(path))?;
        io::copy(&mut content.take(size + 1), &mut File::create(path)?)
    };
    match content.map(copy).transpose() {
        Err(error) if !error.get_ref().is_some_and(|cause| cause.is::<Damaged>()) => {
            Err(error).context(cannot_write_data(path))
        }
        Ok(Some(copied)) if copied == size => Ok(()),
        _ => Err(Damaged.into()),
    }
}

fn is_whole(folder: &Path) -> bool {
    let stored = fs::read_to_string(folder.join(LISTING_FILE));
    stored.is_ok_and(|stored| stored == listing(&folder.join(CONTENTS)))
}

/// Differs once a file has been added, removed or written.
fn listing(contents: &Path) -> String {
    let files = WalkDir::new(contents).into_iter().filter_map(|item| {
        let item = item.ok().filter(|item| !is_hidden(item.path()))?;
        let file = item.metadata().ok().filter(fs::Metadata::is_file)?;
        let name = names::text(item.path().strip_prefix(contents).ok()?.as_os_str());
        Some((name, (file.len(), file.modified().ok())))
    });
    format!("{:?}", BTreeMap::from_iter(files))
}

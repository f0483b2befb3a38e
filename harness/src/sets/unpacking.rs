//! Unpacks a user's archive into the data folder, once for each content.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io;
use std::os::unix::fs::symlink;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use walkdir::WalkDir;

use super::expected::EXPECTED_FILE;
use super::folder::{Staging, set_aside};
use super::local::{RULE, is_hidden, is_instance};
use super::packed::{Content, Format};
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
                if folder.exists() {
                    set_aside(&folder).with_context(|| cannot_write_data(&folder))?;
                }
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
    let (mut instances, mut others, mut links) = (0, 0, BTreeMap::new());
    format.each_member(archive, |member| {
        if member.path.ancestors().any(is_hidden) {
            return Ok(());
        }
        let (name, path) = (
            names::text(member.path.as_os_str()),
            contents.join(&member.path),
        );
        if !is_instance(&path) && !path.ends_with(EXPECTED_FILE) {
            others += 1;
            return Ok(());
        }
        instances += usize::from(is_instance(&path));
        let write = || {
            fs::create_dir_all(path.parent().unwrap_or(&path))?;
            match &member.content {
                Content::Link(target) => drop(links.insert(path.clone(), contents.join(target))),
                Content::File(..) => member.copy_to(&mut File::create(&path)?)?,
            }
            anyhow::Ok(())
        };
        write().map_err(|error| match error.is::<io::Error>() {
            true => error.context(cannot_write_data(&path)),
            false => error.context(format!("at its member {name}")),
        })
    })?;
    ensure!(instances > 0, "it has no instances; {RULE}");
    if others > 0 {
        note(format!(
            "{shown}: skipping {} ({RULE})",
            counted(others, "other file")
        ));
    }
    link_all(links, &contents)
        .and_then(|()| fs::write(folder.join(LISTING_FILE), listing(&contents)))
        .with_context(|| cannot_write_data(folder))
}

/// A link that leads to no unpacked file stays broken, so that reports list it as left out.
fn link_all(links: BTreeMap<PathBuf, PathBuf>, contents: &Path) -> io::Result<()> {
    let contents = fs::canonicalize(contents)?;
    for (path, target) in links.into_iter().filter(|(path, _)| !path.exists()) {
        match fs::canonicalize(target) {
            Ok(target) if target.starts_with(&contents) && target.is_file() => {
                fs::hard_link(target, path)?
            }
            _ => symlink(".missing", path)?,
        }
    }
    Ok(())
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

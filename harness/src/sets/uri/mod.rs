//! A competition's `.uri` list as a set: each file is downloaded once, under its own name.

mod list;
pub(super) mod name;

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use url::Url;

use super::fetch::{Fetcher, Limits};
use super::folder::set_aside;
use super::location::Location;
use super::transfer::Partial;
use super::whole::looks_whole;
use super::{Instance, Set, natural_order, note};
use crate::files::{self, cannot_write_data, content_hash};
use crate::text::file_name::{digest, plain};
use crate::text::number::counted;

/// In the data folder. It has a folder for each list.
const LISTS_FOLDER: &str = "lists";
/// In a list's folder. For each address it has the partial file, and then the stored one's size
/// and name.
const INDEX_FOLDER: &str = ".index";
/// The ending of an empty file in the index, which says that the stored file arrived whole.
const WHOLE: &str = "whole";
/// The largest instances have gigabytes.
const LONGEST_TRANSFER: Duration = Duration::from_secs(6 * 3600);

pub struct List {
    path: PathBuf,
    addresses: Vec<Url>,
    pub folder: PathBuf,
}

pub fn is_list(path: &Path) -> bool {
    (path.extension()).is_some_and(|ending| ending.eq_ignore_ascii_case("uri"))
}

impl List {
    pub fn read(path: &Path, data_folder: &Path) -> Result<List> {
        let stem = plain(&path.file_stem().unwrap_or_default().to_string_lossy());
        Ok(List {
            path: path.into(),
            addresses: list::read(path)?,
            folder: data_folder.join(LISTS_FOLDER).join(stem),
        })
    }

    /// The set, with digests of its addresses for names. Cut it down, and then have it [`Self::fill`]ed.
    pub fn outline(&self, name: String) -> Set {
        let instance = |url: &Url| Instance {
            cube: None,
            name: key(url),
            path: self.folder.join(name::choose("", url.path())),
            address: Some(url.clone()),
        };
        Set::local(name, self.addresses.iter().map(instance).collect())
    }

    /// Returns the instances of an outline their files, and tells whether that took a download.
    pub fn fill(&self, set: &mut Set, offline: bool) -> Result<bool> {
        let addresses = set.instances.iter().flat_map(|it| &it.address);
        let mut missing = Vec::from_iter(addresses.filter(|url| !self.is_whole(url)));
        let (shown, folder) = (self.path.display(), self.folder.display());
        if offline {
            // The reader has the last word on these.
            missing.retain(|url| self.stored(url).is_none());
            ensure!(
                missing.is_empty(),
                "{folder} lacks {} of {shown}, and --offline forbids downloading; run `harness \
                 download` on that list first",
                counted(missing.len(), "file")
            );
        }
        let downloads = !missing.is_empty();
        if downloads {
            let count = counted(missing.len(), "file");
            note(format!("{}: downloading {count} to {folder}", set.name));
            self.download_all(&set.name, &missing).with_context(|| {
                format!("cannot get all of {shown} (the same command goes on from here)")
            })?;
        }
        for instance in &mut set.instances {
            instance.name = (instance.address.as_ref().and_then(|url| self.stored(url)))
                .with_context(|| format!("a file of {shown} was just removed"))?;
            instance.path = self.folder.join(&instance.name);
        }
        (set.instances).sort_by(|left, right| natural_order(&left.name, &right.name));
        Ok(downloads)
    }

    fn index_entry(&self, url: &Url) -> PathBuf {
        self.folder.join(INDEX_FOLDER).join(key(url))
    }

    /// The size and name that the address's file was given.
    fn indexed(&self, url: &Url) -> Option<(u64, String)> {
        let entry = fs::read_to_string(self.index_entry(url)).ok()?;
        let (size, name) = entry.split_once(' ')?;
        Some((size.parse().ok()?, name.into())).filter(|_| !name.contains('/'))
    }

    /// The name of the address's file, if that has the size that it came with.
    fn stored(&self, url: &Url) -> Option<String> {
        let (size, name) = self.indexed(url)?;
        (self.folder.join(&name).metadata().ok()?.len() == size).then_some(name)
    }

    /// Earlier releases left no mark, and could store a cut file. Theirs are looked at once.
    fn is_whole(&self, url: &Url) -> bool {
        let Some(path) = self.stored(url).map(|name| self.folder.join(name)) else {
            return false;
        };
        let mark = self.index_entry(url).with_extension(WHOLE);
        if mark.exists() {
            return true;
        }
        let is_whole = File::open(&path).is_ok_and(|file| looks_whole(&file));
        match is_whole {
            true => drop(File::create(mark)),
            false => note(format!("warning: {} seems cut short", path.display())),
        }
        is_whole
    }

    /// Goes on past a file that fails.
    fn download_all(&self, set: &str, missing: &[&Url]) -> Result<()> {
        let index = self.folder.join(INDEX_FOLDER);
        let lock = fs::create_dir_all(&index).and_then(|()| File::open(&index));
        let lock = lock.with_context(|| cannot_write_data(&index))?;
        // Some network file systems cannot lock.
        let _ = lock.lock();
        let fetcher = Fetcher::new(Limits {
            file_bytes: solver::MAX_INPUT_BYTES,
            transfer: LONGEST_TRANSFER,
            ..Limits::default()
        });
        let mut failures = 0;
        for (number, &url) in (1..).zip(missing) {
            let label = format!("{set} {number}/{}", missing.len());
            if let Err(error) = self.download(url, &label, &fetcher) {
                let address = Location::Web(url.clone());
                note(format!("error: cannot get {address}: {error:#}"));
                failures += 1;
            }
        }
        ensure!(
            failures == 0,
            "{} failed; remove the lines that keep failing",
            counted(failures, "download")
        );
        Ok(())
    }

    fn download(&self, url: &Url, label: &str, fetcher: &Fetcher) -> Result<()> {
        let entry = self.index_entry(url);
        let [content, version, mark] =
            ["partial", "partial.version", WHOLE].map(|ending| entry.with_extension(ending));
        // Another harness may have been at work on it until now.
        if mark.exists() && self.stored(url).is_some() {
            return Ok(());
        }
        let open = |path: &Path| {
            let file = File::options()
                .read(true)
                .append(true)
                .create(true)
                .open(path);
            file.with_context(|| cannot_write_data(path))
        };
        let partial = Partial {
            content: open(&content)?,
            version: open(&version)?,
        };
        let given = fetcher.fetch(url, label, &partial)?;
        let name = match self.indexed(url) {
            Some((_, name)) => name,
            None if self.is_taken(&given) => format!("{}-{given}", key(url)),
            None => given,
        };
        let path = self.folder.join(&name);
        if path.symlink_metadata().is_ok()
            && content_hash(&path).ok() != Some(content_hash(&content)?)
        {
            set_aside(&path).with_context(|| cannot_write_data(&path))?;
        }
        // The entry comes first, so that a kill leaves no file that belongs to no address.
        files::replace(&entry, format!("{} {name}", partial.length()?).as_bytes())?;
        (fs::rename(&content, &path).and_then(|()| fs::remove_file(version)))
            .and_then(|()| fs::write(mark, ""))
            .with_context(|| cannot_write_data(&path))
    }

    /// An address keeps its name even while its file is missing.
    fn is_taken(&self, name: &str) -> bool {
        let has_it = |url| self.indexed(url).is_some_and(|(_, other)| other == name);
        self.folder.join(name).symlink_metadata().is_ok() || self.addresses.iter().any(has_it)
    }
}

fn key(url: &Url) -> String {
    digest(&[url.as_str()])
}

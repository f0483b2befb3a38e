//! A competition's `.uri` list as a set: each file is downloaded once, under its own name.

mod list;
mod name;
mod transfer;

use std::collections::HashSet;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Context, Result, bail, ensure};
use url::Url;

use super::fetch::{Fetcher, Limits, Unreachable};
use super::location::Location;
use super::progress::note;
use super::{Instance, Origin, Set, natural_order};
use crate::files::{self, cannot_write_data};
use crate::text::file_name::{digest, plain};
use crate::text::number::counted;
use transfer::Partial;

/// In the data folder. It has a folder for each list.
const LISTS_FOLDER: &str = "lists";
/// In a list's folder. For each address it has the partial file, and then the stored one's size
/// and name.
const INDEX_FOLDER: &str = ".index";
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
        let instance = |url| Instance {
            name: key(url),
            path: PathBuf::new(),
        };
        Set {
            name,
            origin: Origin::Local,
            expected: None,
            size: self.addresses.len(),
            instances: self.addresses.iter().map(instance).collect(),
        }
    }

    /// Gives the instances of an outline their files, and returns how many it had to download.
    pub fn fill(&self, set: &mut Set, offline: bool) -> Result<usize> {
        let wanted: HashSet<_> = set.instances.iter().map(|it| &it.name).collect();
        let wanted: Vec<_> = (self.addresses.iter())
            .filter(|url| wanted.contains(&key(url)))
            .collect();
        let missing: Vec<_> = wanted
            .iter()
            .copied()
            .filter(|url| self.stored(url).is_none())
            .collect();
        let shown = self.path.display();
        if !missing.is_empty() {
            ensure!(
                !offline,
                "{} lacks {} of {shown}, and --offline forbids downloading; run `harness download` \
                 on that list first",
                self.folder.display(),
                counted(missing.len(), "file")
            );
            self.download_all(&set.name, &missing).with_context(|| {
                format!("cannot get all of {shown} (the same command goes on from here)")
            })?;
        }
        let instance = |url: &&Url| {
            let name = self
                .stored(url)
                .with_context(|| format!("a file of {shown} was just removed"))?;
            Ok(Instance {
                path: self.folder.join(&name),
                name,
            })
        };
        set.instances = wanted.iter().map(instance).collect::<Result<_>>()?;
        (set.instances).sort_by(|left, right| natural_order(&left.name, &right.name));
        Ok(missing.len())
    }

    fn index_entry(&self, url: &Url) -> PathBuf {
        self.folder.join(INDEX_FOLDER).join(key(url))
    }

    /// The size and name that the address's file was given.
    fn indexed(&self, url: &Url) -> Option<(u64, String)> {
        let entry = fs::read_to_string(self.index_entry(url)).ok()?;
        let (size, name) = entry
            .split_once(' ')
            .filter(|(_, name)| !name.contains('/'))?;
        Some((size.parse().ok()?, name.into()))
    }

    /// The name of the address's file, if that is whole.
    fn stored(&self, url: &Url) -> Option<String> {
        let (size, name) = self.indexed(url)?;
        (self.folder.join(&name).metadata().ok()?.len() == size).then_some(name)
    }

    /// Goes on past a file that fails, but not past a server that does not answer.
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
        let count = counted(missing.len(), "file");
        note(format!(
            "{set}: downloading {count} to {}",
            self.folder.display()
        ));
        let mut failures = 0;
        for (number, &url) in (1..).zip(missing) {
            let label = format!("{set} {number}/{}", missing.len());
            let address = Location::Web(url.clone());
            // Another harness may have been at work on it until now.
            match self
                .stored(url)
                .map_or_else(|| self.download(url, &label, &fetcher), |_| Ok(()))
            {
                Ok(()) => {}
                Err(error) if error.is::<Unreachable>() => bail!("{address}: {error:#}"),
                Err(error) => {
                    note(format!("error: cannot get {address}: {error:#}"));
                    failures += 1;
                }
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
        let partial = Partial::at(entry.with_added_extension("partial"));
        let given = fetcher.retrying(label, || partial.complete(url, label, fetcher))?;
        let name = match self.indexed(url) {
            Some((_, name)) => name,
            None if self.is_taken(&given) => format!("{}-{given}", key(url)),
            None => given,
        };
        let path = self.folder.join(&name);
        if path.symlink_metadata().is_ok() {
            super::folder::set_aside(&self.folder, &name)
                .with_context(|| cannot_write_data(&path))?;
        }
        // The entry comes first, so that a kill leaves no file that belongs to no address.
        files::replace(
            &entry,
            format!("{} {name}", partial.path.metadata()?.len()).as_bytes(),
        )?;
        fs::rename(&partial.path, &path).with_context(|| cannot_write_data(&path))?;
        partial.remove();
        Ok(())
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

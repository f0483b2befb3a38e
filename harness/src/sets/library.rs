//! Decides where a set comes from: the disk, a download, or a generated stand-in.

use std::env::temp_dir;
use std::ffi::OsString;
use std::fs::File;
use std::path::PathBuf;

use anyhow::{Context, Result, bail, ensure};
use tempfile::tempfile;

use super::catalogue::Entry;
use super::fetch::{Fetcher, Limits, Unreachable};
use super::folder::{self, State};
use super::location::Location;
use super::progress::note;
use super::transfer::{Partial, check_size};
use super::{Origin, Set, Source, archive, stand_in};
use crate::files::cannot_write_temporary;

const SATLIB_ADDRESS: &str = "https://www.cs.ubc.ca/~hoos/SATLIB/Benchmarks/SAT/";

/// The sets in one data folder, and the means to get those that it lacks.
pub struct Library {
    data_folder: PathBuf,
    mirror: Option<OsString>,
    satlib_address: String,
    fetcher: Fetcher,
}

impl Library {
    pub fn new(source: &Source) -> Library {
        Library::with_satlib_at(SATLIB_ADDRESS, source, Limits::default())
    }

    pub(super) fn with_satlib_at(address: &str, source: &Source, limits: Limits) -> Library {
        Library {
            data_folder: source.data_dir.clone(),
            mirror: source.mirror.clone().filter(|mirror| !mirror.is_empty()),
            satlib_address: address.to_owned(),
            fetcher: Fetcher::new(limits),
        }
    }

    /// Makes the set complete on disk, and tells whether that took a download.
    pub fn download_if_needed(&self, entry: &Entry) -> Result<bool> {
        match folder::inspect(&self.data_folder, entry) {
            State::Complete(_) => Ok(false),
            state => self.download(entry, &state, false).map(|_| true),
        }
    }

    pub(super) fn obtain(&self, entry: &Entry, offline: bool, first: Option<usize>) -> Result<Set> {
        let count = first.unwrap_or(usize::MAX).min(entry.instances);
        let state = folder::inspect(&self.data_folder, entry);
        let names = match &state {
            State::Complete(names) => Ok(names.clone()),
            state => self.download(entry, state, offline),
        };
        let error = match names {
            Ok(names) => {
                let (name, folder) = (entry.short_name(), folder::path(&self.data_folder, entry));
                return Ok(entry.set(name, Origin::Satlib, &folder, &names[..count]));
            }
            Err(error) => error,
        };
        let out_of_reach = self.mirror.is_none() && (offline || error.is::<Unreachable>());
        match entry.random_family() {
            Some(family) if out_of_reach && state == State::Absent => {
                let reason = if offline {
                    "--offline forbids downloading it".to_owned()
                } else {
                    format!("SATLIB cannot be reached ({})", error.root_cause())
                };
                note(format!(
                    "warning: {} is not on disk, and {reason}.\nUsing {} instead: random formulas of \
                     the same size, density and satisfiability. They are not SATLIB's instances.",
                    entry.short_name(),
                    stand_in::name(entry),
                ));
                stand_in::obtain(&self.data_folder, entry, family, count)
            }
            _ => Err(error),
        }
    }

    /// Returns the instances' file names, in natural order.
    fn download(&self, entry: &Entry, state: &State, offline: bool) -> Result<Vec<String>> {
        let name = entry.short_name();
        let folder = folder::path(&self.data_folder, entry);
        if *state == State::Damaged {
            note(format!(
                "warning: {} has missing or changed instances",
                folder.display()
            ));
        }
        let base = (self.mirror.as_deref()).unwrap_or(self.satlib_address.as_ref());
        let location = Location::parse(base)?.join(&entry.path);
        if offline && matches!(location, Location::Web(_)) {
            bail!(
                "{name} is missing from {} or incomplete, and --offline forbids downloading it; \
                 run `harness download {name}` first, or give --mirror a folder",
                self.data_folder.display()
            );
        }
        note(format!("{name}: downloading {location}"));
        let advice = match self.mirror {
            Some(_) => "check --mirror or SATLIB_MIRROR",
            None => "try again later, or name a copy of SATLIB with --mirror",
        };
        let contents = (self.fetch(name, &location))
            .and_then(|file| archive::open(entry, &file))
            .with_context(|| format!("cannot get {name} from {location} ({advice})"))?;
        if contents.repacked {
            note(format!(
                "warning: the archive of {name} has been repacked: its SHA-256 differs from the \
                 catalogue's, but that of its instances matches"
            ));
        }
        let mut names: Vec<_> = contents.files.keys().cloned().collect();
        names.sort_by(|left, right| super::natural_order(left, right));
        folder::install(&self.data_folder, entry, contents.files)?;
        Ok(names)
    }

    fn fetch(&self, name: &str, location: &Location) -> Result<File> {
        match location {
            Location::Disk(path) => {
                let file = File::open(path).context("the archive cannot be opened")?;
                let metadata = file.metadata()?;
                ensure!(metadata.is_file(), "the archive is no plain file");
                check_size(metadata.len(), &self.fetcher.limits).map(|()| file)
            }
            Location::Web(url) => {
                let temporary = || tempfile().with_context(|| cannot_write_temporary(&temp_dir()));
                let (content, version) = (temporary()?, temporary()?);
                let partial = Partial { content, version };
                self.fetcher.fetch(url, name, &partial)?;
                Ok(partial.content)
            }
        }
    }
}

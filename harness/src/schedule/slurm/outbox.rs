//! Where a task leaves its runs. Each start of a task has a folder that nothing else writes to.

use std::collections::HashSet;
use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{BufRead, BufReader, ErrorKind, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use crate::files::{cannot_read, cannot_write};
use crate::schedule::Entry;

/// An [`Entry`] a line.
const ENTRIES_FILE: &str = "runs.jsonl";
/// The last line of a task that has failed or been told to end.
const STOPPED: &str = r#""stopped""#;

#[derive(Clone)]
pub struct Outbox {
    pub folder: PathBuf,
}

impl Outbox {
    pub fn create(batch: &Path, task: usize) -> Result<Outbox> {
        let mut start = 1;
        loop {
            let folder = folder_of(batch, task, start);
            match fs::create_dir(&folder) {
                Ok(()) => return Ok(Outbox { folder }),
                Err(error) if error.kind() == ErrorKind::AlreadyExists => start += 1,
                Err(error) => return Err(error).context(cannot_write(&folder)),
            }
        }
    }

    pub fn add(&self, entry: &Entry) -> Result<()> {
        self.add_line(serde_json::to_string(entry)?)
    }

    /// Saves the attached harness a wait for entries that will not come.
    pub fn note_stop(&self) {
        let _ = self.add_line(STOPPED.into());
    }

    /// Opens the file each time: NFS shows other hosts what was written once it is closed, and a
    /// task must fail once its experiment has been moved.
    fn add_line(&self, line: String) -> Result<()> {
        let path = self.folder.join(ENTRIES_FILE);
        let line = line + "\n";
        let write = || {
            let mut file = File::options().append(true).create(true).open(&path)?;
            file.write_all(line.as_bytes())
        };
        write().with_context(|| cannot_write(&path))
    }
}

/// The names in a folder.
///
/// NFS remembers for up to a minute that a name was not found, so no name is looked up before a
/// listing has shown it.
pub struct FolderNames {
    folder: PathBuf,
    names: HashSet<OsString>,
}

impl FolderNames {
    pub fn of(folder: &Path) -> Result<FolderNames> {
        let names = match fs::read_dir(folder) {
            Err(error) if error.kind() == ErrorKind::NotFound => Ok(HashSet::new()),
            items => items.and_then(|items| items.map(|item| Ok(item?.file_name())).collect()),
        };
        Ok(FolderNames {
            folder: folder.to_owned(),
            names: names.with_context(|| cannot_read(folder))?,
        })
    }

    fn has(&self, path: &Path) -> bool {
        path.file_name()
            .is_some_and(|name| self.names.contains(name))
    }
}

/// Follows all the outboxes of one task.
#[derive(Default)]
pub struct Reader {
    starts: Vec<Start>,
}

#[derive(Default)]
struct Start {
    bytes_read: u64,
    has_stopped: bool,
}

impl Reader {
    /// The entries that are new since the last call, each with its outbox's folder.
    pub fn read_on(&mut self, batch: &FolderNames, task: usize) -> Result<Vec<(Entry, PathBuf)>> {
        while batch.has(&folder_of(&batch.folder, task, self.starts.len() + 1)) {
            self.starts.push(Start::default());
        }
        let mut entries = Vec::new();
        for (number, start) in (1..).zip(&mut self.starts) {
            let folder = folder_of(&batch.folder, task, number);
            let path = folder.join(ENTRIES_FILE);
            if start.bytes_read > 0 || FolderNames::of(&folder)?.has(&path) {
                let new = start.read_on(&path).with_context(|| cannot_read(&path))?;
                entries.extend(new.into_iter().map(|entry| (entry, folder.clone())));
            }
        }
        Ok(entries)
    }

    /// Whether the task's last start has said that nothing more will come.
    pub fn has_stopped(&self) -> bool {
        self.starts.last().is_some_and(|start| start.has_stopped)
    }
}

impl Start {
    /// Stops before a line that is not whole: it may be yet, and if not, its run is made again.
    fn read_on(&mut self, path: &Path) -> std::io::Result<Vec<Entry>> {
        let mut file = match File::open(path) {
            Err(error) if error.kind() == ErrorKind::NotFound => return Ok(Vec::new()),
            file => BufReader::new(file?),
        };
        file.seek(SeekFrom::Start(self.bytes_read))?;
        let (mut entries, mut line) = (Vec::new(), Vec::new());
        while file.read_until(b'\n', &mut line)? > 0 && line.ends_with(b"\n") {
            match serde_json::from_slice(&line) {
                Ok(entry) => entries.push(entry),
                Err(_) if line.trim_ascii() == STOPPED.as_bytes() => self.has_stopped = true,
                Err(_) => break,
            }
            self.bytes_read += line.len() as u64;
            line.clear();
        }
        Ok(entries)
    }
}

fn folder_of(batch: &Path, task: usize, start: usize) -> PathBuf {
    batch.join(format!("task-{task}-start-{start}"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_whole_entry_of_each_start_is_read_once() {
        let batch = tempfile::tempdir().unwrap();
        let mut reader = Reader::default();
        let mut count_new = || {
            reader
                .read_on(&FolderNames::of(batch.path()).unwrap(), 3)
                .unwrap()
                .len()
        };
        let first = Outbox::create(batch.path(), 3).unwrap();
        let path = first.folder.join(ENTRIES_FILE);
        fs::write(&path, "{\"warning\":\"a\"}\n{\"warn").unwrap();
        assert_eq!(count_new(), 1);

        fs::write(&path, "{\"warning\":\"a\"}\n{\"warning\":\"b\"}\n").unwrap();
        let second = Outbox::create(batch.path(), 3).unwrap();
        second
            .add(&Entry::Warning(crate::records::Warning::NotPinned))
            .unwrap();
        assert_eq!(count_new(), 2);
        second.note_stop();
        assert_eq!(count_new(), 0);
        assert!(reader.has_stopped());
    }
}

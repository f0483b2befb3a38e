//! Where a task leaves its runs. Each start of a task has a folder that nothing else writes to.

use std::fs::{self, File};
use std::io::{BufRead, BufReader, ErrorKind, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use serde::{Deserialize, Serialize};

use super::{cannot_read, cannot_write};
use crate::store::{LeftOut, Node, Run};

/// An [`Entry`] a line.
const ENTRIES_FILE: &str = "runs.jsonl";

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Entry {
    Run {
        run: Run,
        sha256: String,
        node: Node,
    },
    LeftOut {
        record: LeftOut,
        sha256: String,
    },
    /// What the node cannot enforce or measure.
    Warning(String),
}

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

    /// Opens the file each time: NFS shows other hosts what was written once it is closed, and a
    /// task must fail once its experiment has been moved.
    pub fn add(&self, entry: &Entry) -> Result<()> {
        let path = self.folder.join(ENTRIES_FILE);
        let line = serde_json::to_string(entry)? + "\n";
        let write = || {
            let mut file = File::options().append(true).create(true).open(&path)?;
            file.write_all(line.as_bytes())
        };
        write().with_context(|| cannot_write(&path))
    }
}

/// Follows all the outboxes of one task.
#[derive(Default)]
pub struct Reader {
    /// For each start of the task, how many bytes have been read.
    positions: Vec<u64>,
}

impl Reader {
    /// The entries that are new since the last call, each with its outbox's folder.
    pub fn read_on(&mut self, batch: &Path, task: usize) -> Result<Vec<(Entry, PathBuf)>> {
        while folder_of(batch, task, self.positions.len() + 1).is_dir() {
            self.positions.push(0);
        }
        let mut entries = Vec::new();
        for (start, position) in (1..).zip(&mut self.positions) {
            let folder = folder_of(batch, task, start);
            let path = folder.join(ENTRIES_FILE);
            let new = read_from(&path, position).with_context(|| cannot_read(&path))?;
            entries.extend(new.into_iter().map(|entry| (entry, folder.clone())));
        }
        Ok(entries)
    }
}

/// Stops before a line that is not whole: it may be yet, and if not, its run is made again.
fn read_from(path: &Path, position: &mut u64) -> std::io::Result<Vec<Entry>> {
    let mut file = match File::open(path) {
        Err(error) if error.kind() == ErrorKind::NotFound => return Ok(Vec::new()),
        file => BufReader::new(file?),
    };
    file.seek(SeekFrom::Start(*position))?;
    let (mut entries, mut line) = (Vec::new(), Vec::new());
    while file.read_until(b'\n', &mut line)? > 0
        && line.ends_with(b"\n")
        && let Ok(entry) = serde_json::from_slice(&line)
    {
        entries.push(entry);
        *position += line.len() as u64;
        line.clear();
    }
    Ok(entries)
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
        let mut count_new = || reader.read_on(batch.path(), 3).unwrap().len();
        let first = Outbox::create(batch.path(), 3).unwrap();
        let path = first.folder.join(ENTRIES_FILE);
        fs::write(&path, "{\"warning\":\"a\"}\n{\"warn").unwrap();
        assert_eq!(count_new(), 1);

        fs::write(&path, "{\"warning\":\"a\"}\n{\"warning\":\"b\"}\n").unwrap();
        let second = Outbox::create(batch.path(), 3).unwrap();
        second.add(&Entry::Warning("c".into())).unwrap();
        assert_eq!(count_new(), 2);
        assert_eq!(count_new(), 0);
    }
}

//! Writes files so that neither a kill nor a full disk harms what they held.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::marker::PhantomData;
use std::path::{Path, PathBuf};

use anyhow::Context;

use super::rows::{self, Row};
use super::{cannot_read, cannot_write};

/// A CSV file that grows by whole rows.
pub struct Journal<R> {
    path: PathBuf,
    file: File,
    length: u64,
    rows: PhantomData<R>,
}

/// What a journal's file held: its whole rows, and how many bytes they end at.
pub struct Content<R> {
    pub rows: Vec<R>,
    pub length: u64,
}

impl<R: Row> Content<R> {
    pub fn empty() -> Self {
        let rows = Vec::new();
        Content { rows, length: 0 }
    }

    /// A missing file is one that a harness did not live to make.
    pub fn read(path: &Path) -> anyhow::Result<Self> {
        let bytes = match fs::read(path) {
            Err(error) if error.kind() == ErrorKind::NotFound => return Ok(Self::empty()),
            result => result.with_context(|| cannot_read(path))?,
        };
        let read = || {
            let length = rows::whole_rows(&bytes)?.len() as u64;
            let rows = rows::decode(&bytes)?;
            anyhow::Ok(Content { rows, length })
        };
        read().with_context(|| cannot_read(path))
    }
}

impl<R: Row> Journal<R> {
    /// Goes on after the first `length` bytes, which drops a torn last row.
    pub fn open(path: PathBuf, length: u64) -> anyhow::Result<Self> {
        let file = (File::options().append(true).create(true).open(&path))
            .and_then(|file| file.set_len(length).map(|()| file))
            .with_context(|| cannot_write(&path))?;
        let mut journal = Journal {
            path,
            file,
            length,
            rows: PhantomData,
        };
        if length == 0 {
            journal.append_bytes(rows::header::<R>().as_bytes())?;
        }
        Ok(journal)
    }

    pub fn append(&mut self, row: &R) -> anyhow::Result<()> {
        self.append_bytes(&rows::encode(std::slice::from_ref(row))?)
    }

    /// Replaces all rows in one step.
    pub fn rewrite(&mut self, rows: &[R]) -> anyhow::Result<()> {
        let bytes = [rows::header::<R>().into_bytes(), rows::encode(rows)?].concat();
        replace(&self.path, &bytes)?;
        *self = Journal::open(self.path.clone(), bytes.len() as u64)?;
        Ok(())
    }

    /// Adds all the bytes or, if the disk is full, none of them.
    fn append_bytes(&mut self, bytes: &[u8]) -> anyhow::Result<()> {
        (self.file.write_all(bytes))
            .inspect_err(|_| drop(self.file.set_len(self.length)))
            .with_context(|| cannot_write(&self.path))?;
        self.length += bytes.len() as u64;
        Ok(())
    }
}

/// Replaces a file in one step, so that no reader sees half of it.
pub fn replace(path: &Path, content: &[u8]) -> anyhow::Result<()> {
    let draft = draft_of(path);
    let write = || -> io::Result<()> {
        let mut file = File::create(&draft)?;
        file.write_all(content)?;
        file.sync_all()?;
        fs::rename(&draft, path)
    };
    write()
        .inspect_err(|_| drop(fs::remove_file(&draft)))
        .with_context(|| cannot_write(path))
}

pub fn draft_of(path: &Path) -> PathBuf {
    path.with_added_extension("part")
}

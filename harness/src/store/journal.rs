//! A CSV file that grows by whole rows, so that neither a kill nor a full disk harms it.

use std::fs::{self, File};
use std::io::{ErrorKind, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use super::rows::{Record, Table};
use crate::files::{cannot_read, cannot_write, free_name, replace};
use crate::terminal::say;

pub struct Journal<R> {
    path: PathBuf,
    table: Table<R>,
    /// What the file holds that the table does not.
    unread: Option<String>,
    /// The file and its length, once it is as the harness writes it.
    appending: Option<(File, u64)>,
}

impl<R: Record> Journal<R> {
    pub fn empty(folder: &Path) -> Self {
        Journal {
            path: folder.join(R::FILE),
            table: Table::empty(),
            unread: None,
            appending: None,
        }
    }

    /// Writes nothing. A missing file is one that has had no rows yet.
    pub fn read(folder: &Path) -> Result<Self> {
        let journal = Journal::read_quietly(folder)?;
        if let Some(unread) = &journal.unread {
            say(format!("warning: {} has {unread}", journal.path.display()));
        }
        Ok(journal)
    }

    pub fn read_quietly(folder: &Path) -> Result<Self> {
        let mut journal = Journal::empty(folder);
        let table = Table::decode(&content(&journal.path)?);
        (journal.table, journal.unread) = table.with_context(|| cannot_read(&journal.path))?;
        Ok(journal)
    }

    pub fn records(&self) -> &[R] {
        &self.table.records
    }

    /// Changes reach the file with [`Self::save`].
    pub fn records_mut(&mut self) -> &mut Vec<R> {
        &mut self.table.records
    }

    pub fn into_records(self) -> Vec<R> {
        self.table.records
    }

    /// The change reaches the file with [`Self::save`].
    pub fn retain(&mut self, is_wanted: impl Fn(&R) -> bool) {
        self.table.retain(is_wanted);
    }

    pub fn append(&mut self, records: Vec<R>) -> Result<()> {
        let count = records.len();
        self.table.records.extend(records);
        self.write_last(count)
    }

    /// Adds the last `count` records to the file: all of them or, if the disk is full, none.
    pub fn write_last(&mut self, count: usize) -> Result<()> {
        if count == 0 {
            return Ok(());
        }
        let Some((file, length)) = &mut self.appending else {
            return self.save();
        };
        let bytes = self
            .table
            .encode_rows_from(self.table.records.len() - count)?;
        (file.write_all(&bytes))
            .inspect_err(|_| drop(file.set_len(*length)))
            .with_context(|| cannot_write(&self.path))?;
        *length += bytes.len() as u64;
        Ok(())
    }

    /// For a file that most experiments have no need of.
    pub fn save_if_used(&mut self) -> Result<()> {
        match self.records().is_empty() && !self.path.exists() {
            true => Ok(()),
            false => self.save(),
        }
    }

    /// Makes the file hold the records, in one step. If it held anything else, a copy is kept.
    pub fn save(&mut self) -> Result<()> {
        let (old, new) = (content(&self.path)?, self.table.encode()?);
        if self.unread.take().is_some() {
            let copy = free_name(&self.path, "old");
            replace(&copy, &old)?;
            say(format!("The file as it was is kept as {}.", copy.display()));
        }
        if old != new {
            replace(&self.path, &new)?;
        }
        let file = File::options().append(true).open(&self.path);
        self.appending = Some((
            file.with_context(|| cannot_write(&self.path))?,
            new.len() as u64,
        ));
        Ok(())
    }
}

fn content(path: &Path) -> Result<Vec<u8>> {
    match fs::read(path) {
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(Vec::new()),
        result => result.with_context(|| cannot_read(path)),
    }
}

//! What the attached harness knows of a batch's tasks.

use std::collections::HashSet;
use std::fs;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use anyhow::Result;

use super::batch::{Batch, Description, Key};
use super::client::Listing;
use super::migration::upgrade_entry;
use super::outbox::{FolderNames, Reader};

use crate::schedule::Entry;

const LOG_LINES_SHOWN: usize = 10;
/// NFS may hide a file for 60 s after another host has written it.
const LONGEST_DELAY: Duration = Duration::from_secs(65);

pub struct Tracked {
    pub batch: Batch,
    /// Those that may yet deliver a run.
    pub tasks: Vec<Task>,
    format_version: u32,
}

pub struct Task {
    pub index: usize,
    /// Its runs that are not in the store.
    pub owed: HashSet<Key>,
    pub reader: Reader,
    pub has_delivered: bool,
    /// This command submitted it or saw it in the queue, so its failure is news.
    pub was_alive: bool,
    /// Since when it has been known to be out of the queue.
    pub ended: Option<Instant>,
}

impl Task {
    /// Whether this task, which is out of the queue and owes runs, may have made them all the same.
    pub fn may_be_late(&mut self, listing: Option<&Listing>) -> bool {
        let has_succeeded = listing.is_some_and(|listing| listing.state == "COMPLETED");
        let ended = self.ended.get_or_insert_with(Instant::now);
        (has_succeeded || self.was_alive && !self.reader.has_stopped())
            && ended.elapsed() < LONGEST_DELAY
    }
}

impl Tracked {
    pub fn new(batch: Batch, description: &Description, was_alive: bool) -> Tracked {
        let tasks = description.tasks.iter().enumerate();
        let tasks = tasks.map(|(index, groups)| {
            let owed = (groups.iter())
                .flat_map(|group| group.keys(&description.sets, &description.solvers));
            Task {
                index,
                owed: owed.collect(),
                reader: Reader::default(),
                has_delivered: false,
                was_alive,
                ended: None,
            }
        });
        Tracked {
            batch,
            tasks: tasks.collect(),
            format_version: description.format_version,
        }
    }

    /// What its tasks have written since the last call, each with its outbox's folder.
    pub fn read_on(&mut self) -> Result<Vec<(Entry, PathBuf)>> {
        let names = FolderNames::of(&self.batch.folder)?;
        let mut entries = Vec::new();
        for task in &mut self.tasks {
            let new = task.reader.read_on(&names, task.index)?;
            task.has_delivered |= new
                .iter()
                .any(|(entry, _)| !matches!(entry, Entry::Warning(_)));
            entries.extend(
                (new.into_iter())
                    .map(|(entry, outbox)| (upgrade_entry(entry, self.format_version), outbox)),
            );
        }
        Ok(entries)
    }
}

/// The end of a task's log, to show why it made no run.
pub fn last_words(batch: &Batch, task: usize) -> String {
    let Some(log) = batch.log_of(task) else {
        return format!(
            "The last left no log in {}. Either it was cancelled before it began, or the nodes \
             cannot write there; --out must be on a file system that they share.",
            batch.folder.display()
        );
    };
    let text = fs::read(&log).unwrap_or_default();
    let text = String::from_utf8_lossy(&text);
    let lines: Vec<_> = text.lines().collect();
    let end = &lines[lines.len().saturating_sub(LOG_LINES_SHOWN)..];
    format!("The log {} ends:\n  {}", log.display(), end.join("\n  "))
}

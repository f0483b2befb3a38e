//! What the attached harness knows of a batch's tasks.

use std::collections::HashSet;
use std::fs;

use super::batch::{Batch, Description};
use super::outbox::Reader;
use crate::store::RunKey;

const LOG_LINES_SHOWN: usize = 10;

pub struct Tracked {
    pub batch: Batch,
    /// Those that may yet deliver a run.
    pub tasks: Vec<Task>,
}

pub struct Task {
    pub index: usize,
    /// Its runs that are not in the store.
    pub owed: HashSet<RunKey>,
    pub reader: Reader,
    pub has_delivered: bool,
    /// This command submitted it or saw it in the queue, so its failure is news.
    pub was_alive: bool,
}

impl Tracked {
    pub fn new(batch: Batch, description: &Description, was_alive: bool) -> Tracked {
        let tasks = description.tasks.iter().enumerate();
        let tasks = tasks.map(|(index, parcels)| {
            let owed = (parcels.iter())
                .flat_map(|parcel| parcel.keys(&description.sets, &description.solvers));
            Task {
                index,
                owed: owed.collect(),
                reader: Reader::default(),
                has_delivered: false,
                was_alive,
            }
        });
        let tasks = tasks.collect();
        Tracked { batch, tasks }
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

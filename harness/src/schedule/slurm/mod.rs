//! Makes runs on a Slurm cluster that shares a file system with the harness.
//!
//! `dispatch` deals runs out to tasks and submits those as job arrays, a `batch` each. On its
//! node a `task` makes its runs with the local executor, and leaves them in an `outbox` of its own.
//! Only the harness that is attached moves them from there to its recipient.

mod batch;
mod budget;
mod client;
mod dispatch;
mod flags;
mod follow;
mod migration;
mod outbox;
mod outstanding;
mod packing;
mod submitter;
pub mod task;
mod tracking;

use std::fs;
use std::path::Path;

use anyhow::{Context, Result};

use super::{Recipient, Scheduler, Work};
use crate::files::cannot_write;
use crate::interrupt::Interrupt;
use crate::machine;
use crate::records::{Machine, Warning};
use crate::terminal::say;
use crate::text::escape;
use batch::Batch;
use client::Queue;
pub use flags::{DEFAULT_TASKS, Flags, Request};

/// In the experiment's folder; it holds all that concerns Slurm.
const FOLDER: &str = "slurm";
/// While this file is in [`FOLDER`], no task starts and none is submitted.
const CANCELLED_FILE: &str = "cancelled";

/// The scheduler for a cluster.
pub struct Slurm(pub Request);

impl Scheduler for Slurm {
    fn machine(&self) -> Machine {
        machine::unknown()
    }

    fn executor_version(&self) -> Option<String> {
        None
    }

    /// Each task delivers those of its node.
    fn warnings(&self) -> Vec<Warning> {
        Vec::new()
    }

    fn how_to_go_on(&self, folder: &Path) -> String {
        let quoted = escape::shell(&[folder]);
        format!(
            "No finished run is lost, and the same command, without --fresh, goes on from here. Any \
         jobs still in the queue keep running; `harness cancel {quoted}` ends them."
        )
    }

    /// Each task removes its own.
    fn tidy_up_on(&self, _: &Interrupt) {}

    fn carry_out(self: Box<Self>, work: Work, recipient: &mut dyn Recipient) -> Result<()> {
        if work.rounds.is_empty() && !may_have_jobs(work.folder)? {
            return Ok(());
        }
        follow::until_done(work, self.0, recipient)
    }
}

fn may_have_jobs(experiment: &Path) -> Result<bool> {
    Ok(!Batch::all_open(&experiment.join(FOLDER))?.is_empty())
}

/// Whether it may have jobs that nobody has cancelled.
pub fn is_under_way(experiment: &Path) -> Result<bool> {
    Ok(may_have_jobs(experiment)? && !is_cancelled(&experiment.join(FOLDER)))
}

/// Ends an experiment's jobs, and with them any attached harness. False if it can have none.
pub fn cancel(experiment: &Path) -> Result<bool> {
    let root = experiment.join(FOLDER);
    let batches = Batch::all_open(&root)?;
    if batches.is_empty() {
        return Ok(false);
    }
    // First, or an attached harness would submit the runs again.
    let marker = root.join(CANCELLED_FILE);
    fs::write(&marker, "").with_context(|| cannot_write(&marker))?;
    for batch in batches {
        client::cancel(&batch.name)?;
    }
    Ok(true)
}

/// Tasks find their experiment by its path, so they cannot go on once it has moved.
pub fn cancel_jobs_of_moved(folder: &Path) {
    let shown = folder.display();
    match cancel(folder) {
        Ok(false) => {}
        Ok(true) => say(format!(
            "Its Slurm jobs are cancelled. Its own command, with --out {shown}, goes on with it."
        )),
        Err(error) => say(format!(
            "warning: its Slurm jobs will fail, as they could not be cancelled: {error:#}"
        )),
    }
}

fn is_cancelled(root: &Path) -> bool {
    root.join(CANCELLED_FILE).exists()
}

//! Makes runs on a Slurm cluster that shares a file system with the harness.
//!
//! [`Dispatch`] deals runs out to tasks and submits those as job arrays, a `batch` each. On its
//! node a `task` makes its runs with the local executor, and leaves them in an `outbox` of its own.
//! Only the harness that is attached moves them from there into the store.

mod agenda;
mod batch;
mod budget;
mod client;
mod dispatch;
mod flags;
mod outbox;
mod packing;
mod submitter;
pub mod task;
mod tracking;

use std::fs;
use std::path::Path;

use anyhow::{Context, Result};

use batch::Batch;
use client::Queue;
pub use dispatch::{Delivery, Dispatch};
pub use flags::{DEFAULT_TASKS, Flags, Request};
pub use outbox::Entry;

/// In the experiment's folder; it holds all that concerns Slurm.
const FOLDER: &str = "slurm";
/// While this file is in [`FOLDER`], no task starts and none is submitted.
const CANCELLED_FILE: &str = "cancelled";

pub fn may_have_jobs(experiment: &Path) -> Result<bool> {
    Ok(!Batch::all_open(&experiment.join(FOLDER))?.is_empty())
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

fn is_cancelled(root: &Path) -> bool {
    root.join(CANCELLED_FILE).exists()
}

fn cannot_read(path: &Path) -> String {
    format!("cannot read {}", path.display())
}

fn cannot_write(path: &Path) -> String {
    format!(
        "cannot write {} (check its permissions and free space)",
        path.display()
    )
}

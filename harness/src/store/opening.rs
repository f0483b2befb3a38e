//! Decides whether a folder's experiment can go on, and moves it aside if not.

use std::path::{Path, PathBuf};

use anyhow::Context;

use super::instances::{self, Hashes};
use super::journal::Content;
use super::lock::Lock;
use super::{Experiment, INSTANCES_FILE, RUNS_FILE, Run, changes, description, folder};
use crate::sets::Set;

/// What was found in the folder.
pub enum Opening {
    New,
    Resumed,
    MovedAside { to: PathBuf, reason: String },
}

/// What a folder holds when writing starts.
pub struct Holdings {
    pub experiment: Experiment,
    pub runs: Content<Run>,
    pub hashes: Hashes,
    /// Where the whole rows of `instances.csv` end.
    pub hashes_length: u64,
}

/// Locks the folder, and leaves in it only what runs of `wanted` on `sets` may be added to.
pub fn claim(
    folder: &Path,
    wanted: Experiment,
    sets: &[Set],
    fresh: bool,
) -> anyhow::Result<(Lock, Holdings, Opening)> {
    // Asked twice: a stranger's folder gets no lock file, and a rival may write until it is taken.
    folder::check_usable(folder)?;
    let lock = Lock::take(folder)?;
    if !folder::holds_experiment(folder)? {
        return Ok((lock, Holdings::new(wanted), Opening::New));
    }

    let shown = folder.display();
    let reason = if fresh {
        "--fresh was given".to_owned()
    } else {
        let mut stored = Holdings::read(folder).with_context(|| {
            format!("the experiment in {shown} is damaged (mend it, or --fresh moves it aside)")
        })?;
        let mut changes = changes::between(&stored.experiment, &wanted);
        let runs = &stored.runs.rows;
        changes.extend(instances::first_change(sets, &stored.hashes, runs)?);
        if changes.is_empty() {
            description::extend(&mut stored.experiment, wanted);
            return Ok((lock, stored, Opening::Resumed));
        }
        changes.join("; ")
    };
    let to = folder::move_aside(folder).with_context(|| {
        format!(
            "the experiment in {shown} cannot go on ({reason}) and cannot be moved aside \
             (--out chooses another folder)"
        )
    })?;
    lock.release_in(&to);
    let (lock, holdings, _) = claim(folder, wanted, sets, fresh)?;
    Ok((lock, holdings, Opening::MovedAside { to, reason }))
}

impl Holdings {
    fn new(experiment: Experiment) -> Holdings {
        Holdings {
            experiment,
            runs: Content::empty(),
            hashes: Hashes::new(),
            hashes_length: 0,
        }
    }

    fn read(folder: &Path) -> anyhow::Result<Holdings> {
        let runs = Content::read(&folder.join(RUNS_FILE))?;
        let instances = Content::read(&folder.join(INSTANCES_FILE))?;
        Ok(Holdings {
            experiment: description::read(folder)?,
            hashes: instances::hashes_in_use(instances.rows, &runs.rows),
            hashes_length: instances.length,
            runs,
        })
    }
}

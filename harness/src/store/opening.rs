//! Decides whether a folder's experiment can go on, and moves it aside if not.

use std::path::{Path, PathBuf};

use anyhow::Context;

use super::contents::Contents;
use super::lock::Lock;
use super::{changes, description, folder, instances};
use crate::plan::Plan;
use crate::records::Experiment;

/// What was found in the folder.
pub enum Opening {
    New,
    Resumed,
    MovedAside { to: PathBuf, reason: String },
}

/// Locks the folder, and leaves in it only what the runs of `plan` may be added to.
pub fn claim(
    folder: &Path,
    wanted: Experiment,
    plan: &Plan,
    fresh: bool,
) -> anyhow::Result<(Lock, Contents, Opening)> {
    // Asked twice: a stranger's folder gets no lock file, and a rival may write until it is taken.
    folder::check_usable(folder)?;
    let lock = Lock::take(folder)?;
    if !folder::holds_experiment(folder)? {
        return Ok((lock, Contents::new(folder, wanted), Opening::New));
    }

    let shown = folder.display();
    let reason = if fresh {
        "--fresh was given".to_owned()
    } else {
        let mut stored = Contents::read(folder).with_context(|| {
            format!("the experiment in {shown} is damaged (mend it, or --fresh moves it aside)")
        })?;

        if wanted.cubes_of.is_some() && wanted.cubes_of == stored.experiment.cubes_of {
            description::renew(&mut stored.experiment, wanted);
            return Ok((lock, stored, Opening::Resumed));
        }
        let mut changes = changes::between(&stored.experiment, &wanted);
        let (records, runs) = (stored.instances.records(), stored.runs.records());
        changes.extend(instances::first_change(plan, records, runs)?);
        if changes.is_empty() {
            description::extend(&mut stored.experiment, wanted);
            return Ok((lock, stored, Opening::Resumed));
        }
        changes.join("; ")
    };
    let to = folder::move_aside(folder, plan.inputs()).with_context(|| {
        format!(
            "the experiment in {shown} cannot go on ({reason}) and cannot be moved aside \
             (--out chooses another folder)"
        )
    })?;
    lock.release_in(&to);
    let (lock, found, _) = claim(folder, wanted, plan, fresh)?;
    Ok((lock, found, Opening::MovedAside { to, reason }))
}

//! One job array: a folder that says what its tasks are to do, and takes what they write.
//!
//! The folder is complete before `sbatch` is called, and the job has its name. So a harness that
//! dies at any point leaves no job that the next one cannot find. No name is used twice, so the
//! tasks of an experiment that was moved aside find no folder in the one that took its place.

use std::ffi::OsString;
use std::fs;
use std::io::ErrorKind;
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use serde::{Deserialize, Serialize};

use super::budget::Budget;
use super::{client, migration, task};
use crate::executor::Limits;
use crate::files;
use crate::files::{cannot_read, cannot_write};
use crate::records::{Expected, RunKey};
use crate::schedule::Entry;
use crate::sets::{Instance, Set};
use crate::solvers::Solver;

const DESCRIPTION_FILE: &str = "batch.json";
const SCRIPT_FILE: &str = "job.sh";
/// Marks a batch that has no task left in the queue.
const CLOSED_FILE: &str = "closed";
const NAME_PREFIX: &str = "sat-";
const RANDOM_LETTERS: usize = 8;

/// Never changes once it is written.
#[derive(Serialize, Deserialize)]
pub struct Description {
    /// That of its tasks' entries. Formats 1 and 2 do not give it.
    #[serde(default)]
    pub format_version: u32,
    pub limits: Limits,
    /// For each proof, if any solver writes one.
    #[serde(default)]
    pub check_limits: Option<Limits>,
    pub budget: Budget,
    pub sbatch_options: Vec<String>,
    #[serde(with = "crate::stored_path")]
    pub working_folder: PathBuf,
    pub solvers: Vec<Solver>,
    /// Without their instances.
    pub sets: Vec<Set>,
    /// By array index.
    pub tasks: Vec<Vec<InstanceRuns>>,
}

/// Runs on one instance.
#[derive(Clone, Serialize, Deserialize)]
pub struct InstanceRuns {
    /// A place in the description's sets.
    pub set: usize,
    pub instance: Instance,
    pub sha256: String,
    #[serde(default)]
    pub expected: Option<Expected>,
    /// A place in the description's solvers, and a repeat.
    pub turns: Vec<(usize, u32)>,
}

/// Tells the runs apart that tasks can owe. A solver may have the name of the referee's engine.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Key {
    pub run: RunKey,
    pub is_ruling: bool,
}

impl Key {
    pub fn of(entry: &Entry) -> Option<Key> {
        let (Entry::Run(made) | Entry::Ruling(made)) = entry else {
            return None;
        };
        Some(Key {
            run: made.run.key(),
            is_ruling: matches!(entry, Entry::Ruling(_)),
        })
    }
}

impl InstanceRuns {
    /// One for each turn.
    pub fn keys(&self, sets: &[Set], solvers: &[Solver]) -> impl Iterator<Item = Key> {
        self.turns.iter().map(|&(solver, repeat)| {
            let (set, instance) = sets[self.set].key_of(&self.instance);
            Key {
                run: (set, instance, solvers[solver].record().name.clone(), repeat),
                is_ruling: solvers[solver].is_referee,
            }
        })
    }

    pub fn with_turns(&self, turns: Vec<(usize, u32)>) -> InstanceRuns {
        InstanceRuns {
            turns,
            ..self.clone()
        }
    }
}

pub struct Batch {
    /// Of its folder and of its job.
    pub name: String,
    pub folder: PathBuf,
}

impl Batch {
    pub fn at(folder: PathBuf) -> Batch {
        let name = folder.file_name().unwrap_or_default();
        let name = name.to_string_lossy().into_owned();
        Batch { name, folder }
    }

    /// `harness` names the copy of the harness in `root`.
    pub fn create(root: &Path, harness: &str, description: &Description) -> Result<Batch> {
        // A temporary folder for its unique name only.
        let folder = (tempfile::Builder::new().prefix(NAME_PREFIX))
            .rand_bytes(RANDOM_LETTERS)
            .tempdir_in(root)
            .with_context(|| cannot_write(root))?;
        let batch = Batch::at(folder.keep());
        let script = job_script(harness);
        files::replace(&batch.folder.join(SCRIPT_FILE), script.as_bytes())?;
        let description = serde_json::to_vec(description)?;
        files::replace(&batch.folder.join(DESCRIPTION_FILE), &description)?;
        Ok(batch)
    }

    /// Those that may have tasks in the queue or runs that are not in the store.
    pub fn all_open(root: &Path) -> Result<Vec<Batch>> {
        let all = Batch::all(root)?.into_iter();
        Ok(all.filter(|batch| !batch.is_closed()).collect())
    }

    pub fn all(root: &Path) -> Result<Vec<Batch>> {
        let entries = match fs::read_dir(root) {
            Err(error) if error.kind() == ErrorKind::NotFound => return Ok(Vec::new()),
            entries => entries.with_context(|| cannot_read(root))?,
        };
        let mut batches = Vec::new();
        for entry in entries {
            let batch = Batch::at(entry.with_context(|| cannot_read(root))?.path());
            if batch.folder.join(DESCRIPTION_FILE).exists() {
                batches.push(batch);
            }
        }
        Ok(batches)
    }

    pub fn description(&self) -> Result<Description> {
        let path = self.folder.join(DESCRIPTION_FILE);
        let read = || anyhow::Ok(serde_json::from_slice(&fs::read(&path)?)?);
        let mut description = read().with_context(|| cannot_read(&path))?;
        migration::upgrade_description(&mut description);
        Ok(description)
    }

    /// Submits these tasks as one array, and returns its job id.
    pub fn submit(
        &self,
        description: &Description,
        tasks: RangeInclusive<usize>,
    ) -> Result<String> {
        // The script opens its own log: Slurm would misread a `%` or `\` in the folder's path.
        let mut arguments = vec![OsString::from("--output=/dev/null")];
        arguments.extend(description.sbatch_options.iter().map(OsString::from));
        // Of an option that is given twice, the last counts.
        arguments.extend([
            "--open-mode=append".into(),
            "--parsable".into(),
            format!("--job-name={}", self.name).into(),
            format!("--array={}-{}", tasks.start(), tasks.end()).into(),
            format!("--time={}", description.budget.minutes()).into(),
            OsString::from_iter(["--chdir=".as_ref(), self.folder.as_os_str()]),
            self.folder.join(SCRIPT_FILE).into(),
        ]);
        client::submit(&arguments)
    }

    /// The log of the node where the task last ran.
    pub fn log_of(&self, task: usize) -> Option<PathBuf> {
        let prefix = format!("task-{task}.");
        let is_its_log = |name: &str| name.starts_with(&prefix) && name.ends_with(".log");
        (fs::read_dir(&self.folder).ok()?.flatten())
            .filter(|entry| entry.file_name().to_str().is_some_and(is_its_log))
            .max_by_key(|entry| entry.metadata().and_then(|file| file.modified()).ok())
            .map(|entry| entry.path())
    }

    /// A task that starts after this does nothing.
    pub fn close(&self) -> Result<()> {
        let marker = self.folder.join(CLOSED_FILE);
        fs::write(&marker, "").with_context(|| cannot_write(&marker))
    }

    pub fn is_closed(&self) -> bool {
        self.folder.join(CLOSED_FILE).exists()
    }
}

/// Slurm starts it in the batch's folder, so it holds no path and no word of the user's.
fn job_script(harness: &str) -> String {
    let command = task::COMMAND;
    format!(
        r#"#!/bin/sh
# Slurm falls back to /tmp if this node lacks the folder.
test -e {DESCRIPTION_FILE} || exit 1
exec ../{harness} {command} >>"task-$SLURM_ARRAY_TASK_ID.$SLURMD_NODENAME.log" 2>&1
"#
    )
}

//! An experiment that is being written.

use std::collections::hash_map::{Entry, HashMap};
use std::path::{Path, PathBuf};

use anyhow::ensure;

use super::cross_check::CrossCheck;
use super::hosts::{self, HostRecord};
use super::instances::{Hashes, InstanceRecord};
use super::journal::Journal;
use super::lock::Lock;
use super::opening::{self, Opening};
use super::{Experiment, INSTANCES_FILE, LeftOut, Node, RUNS_FILE, Run, description};
use crate::sets::Set;

/// Keeps other harnesses out of its folder until it is dropped.
pub struct Store {
    folder: PathBuf,
    experiment: Experiment,
    runs: Vec<Run>,
    runs_file: Journal<Run>,
    hashes: Hashes,
    hashes_file: Journal<InstanceRecord>,
    /// Only a cluster's experiment has one.
    hosts_file: Option<Journal<HostRecord>>,
    cross_check: CrossCheck,
    refutations: Backlog,
    omissions: Backlog,
    lock: Lock,
}

/// An experiment that gets no more runs. Its folder stays locked while the reports are written.
pub struct Closed {
    pub folder: PathBuf,
    pub experiment: Experiment,
    pub runs: Vec<Run>,
    _lock: Lock,
}

impl Store {
    /// Goes on with the experiment in `folder`, or starts one if it has none that fits `wanted`.
    pub fn open(
        folder: &Path,
        wanted: Experiment,
        sets: &[Set],
        fresh: bool,
    ) -> anyhow::Result<(Store, Opening)> {
        let (lock, holdings, opening) = opening::claim(folder, wanted, sets, fresh)?;
        // First, as this file is what makes the folder an experiment.
        description::save(folder, &holdings.experiment)?;
        let mut store = Store {
            folder: folder.to_owned(),
            experiment: holdings.experiment,
            runs: holdings.runs.rows,
            runs_file: Journal::open(folder.join(RUNS_FILE), holdings.runs.length)?,
            hashes: holdings.hashes,
            hashes_file: Journal::open(folder.join(INSTANCES_FILE), holdings.hashes_length)?,
            hosts_file: None,
            cross_check: CrossCheck::default(),
            refutations: Backlog::default(),
            omissions: Backlog::default(),
            lock,
        };
        if !store.cross_check.catch_up(&mut store.runs).is_empty() {
            store.runs_file.rewrite(&store.runs)?;
        }
        Ok((store, opening))
    }

    pub fn folder(&self) -> &Path {
        &self.folder
    }

    pub fn experiment(&self) -> &Experiment {
        &self.experiment
    }

    pub fn runs(&self) -> &[Run] {
        &self.runs
    }

    pub fn is_locked(&self) -> bool {
        self.lock.is_enforced
    }

    /// Stores a run that was made on content with this hash. Returns the runs that cross-checking
    /// has now shown to be wrong, which may include this one.
    pub fn add_run(&mut self, run: Run, sha256: &str) -> anyhow::Result<Vec<&Run>> {
        self.add_hash(&run, sha256)?;
        let place = self.runs.len();
        self.runs.push(run);
        let refuted = self.cross_check.catch_up(&mut self.runs);
        self.runs_file.append(&self.runs[place])?;
        self.refutations.is_waiting |= refuted.iter().any(|&other| other != place);
        if self.refutations.take_if_due(self.runs.len()) {
            self.runs_file.rewrite(&self.runs)?;
        }
        Ok(refuted.iter().map(|&place| &self.runs[place]).collect())
    }

    /// Records where a run was made. Call it just before [`Self::add_run`].
    pub fn add_host(&mut self, run: &Run, node: &Node) -> anyhow::Result<()> {
        if self.runs.is_empty() {
            self.experiment.machine = node.machine.clone();
            description::save(&self.folder, &self.experiment)?;
        }
        let file = match &mut self.hosts_file {
            Some(file) => file,
            unopened => unopened.insert(hosts::open(&self.folder, &self.runs)?),
        };
        file.append(&HostRecord::new(run, node))
    }

    pub fn add_warning(&mut self, warning: String) -> anyhow::Result<()> {
        if !self.experiment.warnings.contains(&warning) {
            self.experiment.warnings.push(warning);
        }
        description::save(&self.folder, &self.experiment)
    }

    pub fn leave_out(&mut self, instance: LeftOut) -> anyhow::Result<()> {
        self.experiment.left_out.push(instance);
        self.omissions.is_waiting = true;
        if self.omissions.take_if_due(self.experiment.left_out.len()) {
            description::save(&self.folder, &self.experiment)?;
        }
        Ok(())
    }

    /// Replaces each record of a left-out instance, or drops it.
    pub fn revise_left_out(&mut self, revise: impl FnMut(LeftOut) -> Option<LeftOut>) {
        let records = std::mem::take(&mut self.experiment.left_out);
        self.experiment.left_out = records.into_iter().filter_map(revise).collect();
    }

    /// Brings the files up to date. If a harness dies before this, the next one makes up for it.
    pub fn close(mut self) -> anyhow::Result<Closed> {
        if self.refutations.is_waiting {
            self.runs_file.rewrite(&self.runs)?;
        }
        // A user's set can have gained instances while it lost others.
        let Experiment { sets, left_out, .. } = &mut self.experiment;
        let mut counts = HashMap::<&str, usize>::new();
        let with_runs = self.hashes.keys().map(|(set, _)| set);
        for set in with_runs.chain(left_out.iter().map(|instance| &instance.set)) {
            *counts.entry(set).or_default() += 1;
        }
        for set in sets {
            set.size = set.size.max(counts.get(&*set.name).copied().unwrap_or(0));
        }
        description::save(&self.folder, &self.experiment)?;
        // Not saved, as every reader works it out.
        (self.experiment.warnings).extend(hosts::warning(&self.folder, &self.runs)?);
        Ok(Closed {
            folder: self.folder,
            experiment: self.experiment,
            runs: self.runs,
            _lock: self.lock,
        })
    }

    fn add_hash(&mut self, run: &Run, sha256: &str) -> anyhow::Result<()> {
        match self.hashes.entry((run.set.clone(), run.instance.clone())) {
            Entry::Occupied(known) => ensure!(
                known.get() == sha256,
                "the content of {}/{} changed during the experiment; restore it to go on, or \
                 the same command starts afresh",
                run.set,
                run.instance
            ),
            Entry::Vacant(unknown) => {
                self.hashes_file.append(&InstanceRecord {
                    set: run.set.clone(),
                    instance: run.instance.clone(),
                    sha256: sha256.to_owned(),
                })?;
                unknown.insert(sha256.to_owned());
            }
        }
        Ok(())
    }
}

/// Changes that need a whole file written again. To do that for each would take quadratic time, so
/// after one rewrite the next waits until the file has grown by a share of its size.
#[derive(Default)]
struct Backlog {
    is_waiting: bool,
    due_at_size: usize,
}

impl Backlog {
    fn take_if_due(&mut self, size: usize) -> bool {
        let is_due = self.is_waiting && size >= self.due_at_size;
        if is_due {
            self.is_waiting = false;
            self.due_at_size = size + size / 8;
        }
        is_due
    }
}

//! An experiment that is being written.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};

use super::contents::Contents;
use super::hosts::HostRecord;
use super::instances::{self, InstanceRecord};
use super::lock::Lock;
use super::opening::{self, Opening};

use super::{answers, description, statistics};
use crate::plan::Plan;
use crate::records::{
    Check, Experiment, FormulaSize, InstanceKey, KnownAnswer, LeftOut, Machine, Node, Program,
    Results, Run, Unsettled, Warning,
};
use crate::solvers::changed_meanwhile;
use crate::verdict::{CrossCheck, Revisions};

/// Keeps other harnesses out of its folder until it is dropped.
pub struct Store {
    folder: PathBuf,
    contents: Contents,
    /// Where each instance that has runs is in `instances.csv`.
    instance_places: HashMap<InstanceKey, usize>,
    /// Those that the user's files give.
    families: HashMap<InstanceKey, String>,
    cross_check: CrossCheck,
    refutations: PendingRewrite,
    omissions: PendingRewrite,
    /// Whether a stored row has gained anything that can wait until the end.
    has_stale_rows: bool,
    lock: Lock,
}

/// An experiment that gets no more runs. Its folder stays locked while the reports are written.
pub struct Closed {
    pub folder: PathBuf,
    pub results: Results,
    pub has_refuted_expectation: bool,
    _lock: Lock,
}

/// A run of another experiment, under this one's names.
pub(super) struct Reused {
    pub run: Run,
    /// Of its instance.
    pub sha256: String,
    pub size: Option<FormulaSize>,
    pub host: Option<HostRecord>,
}

impl Store {
    /// Goes on with the experiment in `folder`, or starts one if it has none that fits `wanted`.
    pub fn open(
        folder: &Path,
        wanted: Experiment,
        plan: &Plan,
        fresh: bool,
    ) -> Result<(Store, Opening)> {
        let (lock, mut contents, opening) = opening::claim(folder, wanted, plan, fresh)?;
        answers::revise_expected(&mut contents.answers, plan);
        let families = instances::revise_families(contents.instances.records_mut(), plan);
        let cross_check = contents.cross_check();
        // First, as this file is what makes the folder an experiment.
        description::save(folder, &contents.experiment)?;
        contents.answers.save_if_used()?;
        contents.runs.save()?;
        contents.instances.save()?;
        contents.hosts.save_if_used()?;
        contents.statistics.save()?;
        let store = Store {
            folder: folder.to_owned(),
            instance_places: instances::places(contents.instances.records()),
            contents,
            families,
            cross_check,
            refutations: PendingRewrite::default(),
            omissions: PendingRewrite::default(),
            has_stale_rows: false,
            lock,
        };
        Ok((store, opening))
    }

    pub fn folder(&self) -> &Path {
        &self.folder
    }

    pub fn experiment(&self) -> &Experiment {
        &self.contents.experiment
    }

    pub fn runs(&self) -> &[Run] {
        self.contents.runs.records()
    }

    pub fn is_locked(&self) -> bool {
        self.lock.is_enforced
    }

    /// Stores a run that was made on content with this hash. Returns the places of the runs that
    /// are now known to be wrong or disputed, which may include this one.
    pub fn add_run(
        &mut self,
        mut run: Run,
        sha256: &str,
        size: Option<FormulaSize>,
    ) -> Result<Vec<usize>> {
        self.add_instance(&run, sha256, size)?;
        (self.contents.statistics).append_all(statistics::take_from(&mut run))?;
        let runs = self.contents.runs.records_mut();
        runs.push(run);
        let revisions = self.cross_check.catch_up(runs);
        self.contents.runs.write_last(1)?;
        self.note(revisions)
    }

    /// Stores runs that other experiments made, and the answers that those had settled, in one step.
    pub(super) fn add_reused(
        &mut self,
        reused: Vec<Reused>,
        known: Vec<KnownAnswer>,
    ) -> Result<()> {
        for Reused {
            mut run,
            sha256,
            size,
            host,
        } in reused
        {
            self.add_instance(&run, &sha256, size)?;
            let Contents {
                runs,
                hosts,
                statistics,
                ..
            } = &mut self.contents;
            hosts.records_mut().extend(host);
            statistics
                .records_mut()
                .extend(statistics::take_from(&mut run));

            runs.records_mut().push(run);
        }
        self.cross_check.catch_up(self.contents.runs.records_mut());
        for known in known {
            if self
                .cross_check
                .certainty(&(known.set.clone(), known.instance.clone()))
                .is_none()
            {
                self.cross_check
                    .learn(&known, self.contents.runs.records_mut());
                self.contents.answers.records_mut().push(known);
            }
        }
        self.save_description()?;
        self.contents.answers.save_if_used()?;
        self.contents.hosts.save_if_used()?;
        self.contents.statistics.save()?;
        self.contents.runs.save()
    }

    /// Stores the referee's answer. Returns the places of the runs that it shows to be wrong.
    pub fn add_ruling(&mut self, known: KnownAnswer) -> Result<Vec<usize>> {
        let revisions = (self.cross_check).learn(&known, self.contents.runs.records_mut());
        self.contents.answers.append(known)?;
        self.note(revisions)
    }

    /// Notes that the referee failed, in place of any earlier note on the instance.
    pub fn add_unsettled(&mut self, record: Unsettled) -> Result<()> {
        let unsettled = &mut self.contents.experiment.unsettled;
        unsettled.retain(|old| (&old.set, &old.instance) != (&record.set, &record.instance));
        unsettled.push(record);
        self.save_description()
    }

    /// The best ground of the instance's answer, if any run gave one.
    pub fn ground(&self, instance: &InstanceKey) -> Option<Check> {
        self.cross_check.ground(instance)
    }

    /// Records what a solver's run started. Call it before [`Self::add_run`], which it may forbid.
    pub fn add_programs(&mut self, solver: &str, programs: Vec<Program>) -> Result<()> {
        let solvers = &mut self.contents.experiment.solvers;
        let Some(record) = solvers.iter_mut().find(|record| record.name == solver) else {
            return Ok(());
        };
        let known = record.programs.len();
        for program in programs {
            ensure!(
                !record
                    .programs
                    .iter()
                    .any(|old| old.is_rebuilt_as(&program)),
                changed_meanwhile(&program.path)
            );
            if !record.programs.contains(&program) {
                record.programs.push(program);
            }
        }
        match record.programs.len() > known {
            true => self.save_description(),
            false => Ok(()),
        }
    }

    /// Records that runs are made so many at a time.
    pub fn add_jobs(&mut self, jobs: impl IntoIterator<Item = u32>) -> Result<()> {
        self.contents.experiment.jobs.extend(jobs);
        self.save_description()
    }

    /// Whether the instance has runs, but not yet the counts of its variables and clauses.
    pub fn lacks_size(&self, instance: &InstanceKey) -> bool {
        let records = self.contents.instances.records();
        (self.instance_places.get(instance)).is_some_and(|&place| records[place].clauses.is_none())
    }

    pub fn add_size(&mut self, instance: &InstanceKey, size: FormulaSize) {
        let record = &mut self.contents.instances.records_mut()[self.instance_places[instance]];
        (record.variables, record.clauses) = (Some(size.variables), Some(size.clauses));
        self.has_stale_rows = true;
    }

    /// Records where a run was made. Call it just before [`Self::add_run`].
    pub fn add_host(&mut self, run: &Run, node: &Node) -> Result<()> {
        self.name_first_node(&node.machine)?;
        self.contents.hosts.append(HostRecord::new(run, node))
    }

    /// A cluster's experiment describes the node that made its first run.
    pub(super) fn name_first_node(&mut self, machine: &Machine) -> Result<()> {
        if self.runs().is_empty() {
            self.contents.experiment.machine = machine.clone();
            self.save_description()?;
        }
        Ok(())
    }

    pub fn add_warning(&mut self, warning: Warning) -> Result<()> {
        match warning.add_to(&mut self.contents.experiment.warnings) {
            true => self.save_description(),
            false => Ok(()),
        }
    }

    pub fn leave_out(&mut self, instance: LeftOut) -> Result<()> {
        let left_out = &mut self.contents.experiment.left_out;
        left_out.push(instance);
        self.omissions.is_waiting = true;
        if self.omissions.take_if_due(left_out.len()) {
            self.save_description()?;
        }
        Ok(())
    }

    /// Replaces each record of a left-out instance, or drops it.
    pub fn revise_left_out(&mut self, revise: impl FnMut(LeftOut) -> Option<LeftOut>) {
        let left_out = &mut self.contents.experiment.left_out;
        *left_out = std::mem::take(left_out)
            .into_iter()
            .filter_map(revise)
            .collect();
    }

    /// Brings the files up to date. If a harness dies before this, the next one makes up for it.
    pub fn close(mut self) -> Result<Closed> {
        if self.has_stale_rows {
            self.contents.runs.save()?;
            self.contents.instances.save()?;
        }
        let is_open = |it: &Unsettled| {
            self.cross_check
                .certainty(&(it.set.clone(), it.instance.clone()))
                .is_none()
        };
        self.contents.experiment.unsettled.retain(is_open);
        // A user's set can have gained instances while it lost others.
        let Experiment { sets, left_out, .. } = &mut self.contents.experiment;
        let mut counts = HashMap::<&str, usize>::new();
        let with_runs = self.instance_places.keys().map(|(set, _)| set);
        for set in with_runs.chain(left_out.iter().map(|instance| &instance.set)) {
            *counts.entry(set).or_default() += 1;
        }
        for set in sets {
            set.size = set.size.max(counts.get(&*set.name).copied().unwrap_or(0));
        }
        self.save_description()?;
        Ok(Closed {
            folder: self.folder,
            results: self.contents.into_results(&self.cross_check),
            has_refuted_expectation: self.cross_check.refuted_expectations().is_some(),
            _lock: self.lock,
        })
    }

    fn save_description(&self) -> Result<()> {
        description::save(&self.folder, self.experiment())
    }

    fn note(&mut self, revisions: Revisions) -> Result<Vec<usize>> {
        self.has_stale_rows |= revisions.has_changed_earlier_run;
        self.refutations.is_waiting |=
            revisions.has_changed_earlier_run && !revisions.faulted.is_empty();
        if self.refutations.take_if_due(self.runs().len()) {
            self.contents.runs.save()?;
        }
        Ok(revisions.faulted)
    }

    fn add_instance(&mut self, run: &Run, sha256: &str, size: Option<FormulaSize>) -> Result<()> {
        let (key, instances) = (
            (run.set.clone(), run.instance.clone()),
            &mut self.contents.instances,
        );
        if let Some(&place) = self.instance_places.get(&key) {
            ensure!(
                instances.records()[place].sha256 == sha256,
                "the content of {}/{} changed during the experiment; restore it to go on, or \
                 the same command starts afresh",
                run.set,
                run.instance
            );
            return Ok(());
        }
        self.instance_places
            .insert(key.clone(), instances.records().len());
        instances.append(InstanceRecord {
            variables: size.map(|size| size.variables),
            clauses: size.map(|size| size.clauses),
            ..InstanceRecord::new(key.0, key.1, sha256.to_owned()).in_family(&self.families)
        })
    }
}

/// Changes that need a whole file written again. To do that for each would take quadratic time, so
/// after one rewrite the next waits until the file has grown by a share of its size.
#[derive(Default)]
struct PendingRewrite {
    is_waiting: bool,
    due_at_size: usize,
}

impl PendingRewrite {
    fn take_if_due(&mut self, size: usize) -> bool {
        let is_due = self.is_waiting && size >= self.due_at_size;
        if is_due {
            self.is_waiting = false;
            self.due_at_size = size + size / 8;
        }
        is_due
    }
}

//! An experiment that is being written.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use itertools::Itertools;

use super::contents::Contents;
use super::hosts::HostRecord;
use super::instances::{self, InstanceRecord};
use super::lock::Lock;
use super::opening::{self, Opening};

use super::{answers, description, statistics};
use crate::plan::Plan;
use crate::records::{
    Check, Experiment, FormulaSize, InstanceKey, KnownAnswer, LeftOut, Program, Results, Run,
    Unsettled, Warning, default_family,
};
use crate::schedule::Made;
use crate::solvers::changed_meanwhile;
use crate::verdict::{CrossCheck, Revisions};

/// Keeps other harnesses out of its folder until it is dropped.
pub struct Store {
    folder: PathBuf,
    contents: Contents,
    /// Where each instance that has runs is in `instances.csv`.
    instance_places: HashMap<InstanceKey, usize>,
    /// Those that the user's files give.
    families: instances::Families,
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
        let mut store = Store {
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
        store.save()?;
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

    /// Returns the places of the runs that are now known to be wrong or disputed, which may include
    /// this one.
    pub fn add_run(&mut self, made: Made) -> Result<Vec<usize>> {
        let [hosts, statistics] = self.take_in(made)?;
        let revisions = self.cross_check.catch_up(self.contents.runs.records_mut());
        self.contents.hosts.write_last(hosts)?;
        self.contents.statistics.write_last(statistics)?;
        self.contents.runs.write_last(1)?;
        self.note(revisions)
    }

    /// Stores runs that other experiments made, and the answers that those had settled, in one step.
    pub(super) fn add_reused(&mut self, reused: Vec<Made>, known: Vec<KnownAnswer>) -> Result<()> {
        reused
            .into_iter()
            .try_for_each(|made| self.take_in(made).map(drop))?;
        let Contents { runs, answers, .. } = &mut self.contents;
        self.cross_check.catch_up(runs.records_mut());
        for known in known {
            if self.cross_check.certainty(&known.instance).is_none() {
                self.cross_check.learn(&known, runs.records_mut());
                answers.records_mut().push(known);
            }
        }
        self.save()
    }

    /// Returns how many rows it has added for the run's host and statistics. Those and its own are
    /// still to be written.
    fn take_in(&mut self, mut made: Made) -> Result<[usize; 2]> {
        let run = &mut made.run;
        self.add_programs(&run.solver, made.programs)?;
        self.add_instance(run, &made.sha256, made.size)?;
        // A cluster's experiment describes the node that made its first run.
        if let Some(node) = made.node.as_ref().filter(|_| self.runs().is_empty()) {
            self.contents.experiment.machine = node.machine.clone();
            self.save_description()?;
        }
        let host = made.node.map(|node| HostRecord {
            run: run.key(),
            host: node.host,
            cpu_model: node.machine.cpu_model,
        });
        let values = statistics::take_from(run);
        let counts = [host.iter().count(), values.len()];
        self.contents.hosts.records_mut().extend(host);
        self.contents.statistics.records_mut().extend(values);
        self.contents.runs.records_mut().push(made.run);
        Ok(counts)
    }

    /// Stores the referee's answer. Returns the places of the runs that it shows to be wrong.
    pub fn add_ruling(&mut self, known: KnownAnswer) -> Result<Vec<usize>> {
        let revisions = (self.cross_check).learn(&known, self.contents.runs.records_mut());
        self.contents.answers.append(vec![known])?;
        self.note(revisions)
    }

    /// Notes that the referee failed, in place of any earlier note on the instance.
    pub fn add_unsettled(&mut self, record: Unsettled) -> Result<()> {
        let unsettled = &mut self.contents.experiment.unsettled;
        unsettled.retain(|old| old.instance != record.instance);
        unsettled.push(record);
        self.save_description()
    }

    /// The best ground of the instance's answer, if any run gave one.
    pub fn ground(&self, instance: &InstanceKey) -> Option<Check> {
        self.cross_check.ground(instance)
    }

    fn add_programs(&mut self, solver: &str, programs: Vec<Program>) -> Result<()> {
        let solvers = &mut self.contents.experiment.solvers;
        let Some(record) = solvers.iter_mut().find(|record| record.name == solver) else {
            return Ok(());
        };
        let known = record.programs.len();
        for program in programs {
            let is_rebuilt = (record.programs.iter()).any(|old| old.is_rebuilt_as(&program));
            ensure!(!is_rebuilt, changed_meanwhile(&program.path));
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
        *left_out = left_out.drain(..).filter_map(revise).collect();
    }

    /// Brings the files up to date. If a harness dies before this, the next one makes up for it.
    pub fn close(mut self) -> Result<Closed> {
        if self.has_stale_rows {
            self.contents.runs.save()?;
            self.contents.instances.save()?;
        }
        let is_open = |it: &Unsettled| self.cross_check.certainty(&it.instance).is_none();
        self.contents.experiment.unsettled.retain(is_open);
        // A user's set can have gained instances while it lost others.
        let Experiment { sets, left_out, .. } = &mut self.contents.experiment;

        let with_runs = self.instance_places.keys().map(|(set, _)| set);
        let counts = (with_runs.chain(left_out.iter().map(|it| &it.set))).counts();
        for set in sets {
            set.size = set.size.max(counts.get(&set.name).copied().unwrap_or(0));
        }
        self.save_description()?;
        Ok(Closed {
            folder: self.folder,
            results: self.contents.into_results(&self.cross_check),
            has_refuted_expectation: self.cross_check.refuted_expectations().is_some(),
            _lock: self.lock,
        })
    }

    fn save(&mut self) -> Result<()> {
        // First, as this file is what makes the folder an experiment.
        self.save_description()?;
        self.contents.answers.save_if_used()?;
        self.contents.instances.save()?;
        self.contents.hosts.save_if_used()?;
        self.contents.statistics.save()?;
        self.contents.runs.save()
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
        let (key, instances) = (run.instance_key(), &mut self.contents.instances);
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
        let family = self.families.get(&key).map(String::as_str);
        (self.instance_places).insert(key.clone(), instances.records().len());
        instances.append(vec![InstanceRecord {
            family: family.unwrap_or(default_family(&key.0, &key.1)).into(),
            variables: size.map(|size| size.variables),
            clauses: size.map(|size| size.clauses),
            sha256: sha256.into(),
            key,
        }])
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

//! All that an experiment's folder holds, in memory.

use std::collections::HashSet;
use std::path::Path;

use anyhow::Result;

use super::hosts::{self, HostRecord};
use super::instances::{self, InstanceRecord};
use super::journal::Journal;
use super::statistics::{self, StatisticRecord};
use super::{description, spelling};
use crate::records::{Experiment, KnownAnswer, Results, Run, Warning};
use crate::terminal::say;
use crate::verdict::CrossCheck;

pub struct Contents {
    pub experiment: Experiment,
    pub runs: Journal<Run>,
    pub instances: Journal<InstanceRecord>,
    pub answers: Journal<KnownAnswer>,
    pub hosts: Journal<HostRecord>,
    pub statistics: Journal<StatisticRecord>,
}

impl Contents {
    pub fn new(folder: &Path, experiment: Experiment) -> Contents {
        Contents {
            experiment,
            runs: Journal::empty(folder),
            instances: Journal::empty(folder),
            answers: Journal::empty(folder),
            hosts: Journal::empty(folder),
            statistics: Journal::empty(folder),
        }
    }

    /// Reports can do without `instances.csv`, so a fault in that is passed over.
    pub fn read_results(folder: &Path) -> Result<Contents> {
        let instances = Journal::read_quietly(folder).unwrap_or(Journal::empty(folder));
        Contents::read_beside(folder, instances)
    }

    pub fn read(folder: &Path) -> Result<Contents> {
        Contents::read_beside(folder, Journal::read(folder)?)
    }

    fn read_beside(folder: &Path, mut instances: Journal<InstanceRecord>) -> Result<Contents> {
        let experiment = description::read(folder)?;
        let mut runs = Journal::<Run>::read(folder)?;
        let mut statistics = Journal::<StatisticRecord>::read(folder)?;
        let of_runs = (runs.records_mut().iter_mut())
            .map(|row| [&mut row.set, &mut row.instance, &mut row.solver]);
        if let Some(warning) = spelling::mend(of_runs, &experiment, instances.records()) {
            say(format!("warning: in {}, {warning}", folder.display()));
        }
        let of_statistics = (statistics.records_mut().iter_mut())
            .map(|row| [&mut row.run.0, &mut row.run.1, &mut row.run.2]);
        spelling::mend(of_statistics, &experiment, instances.records());
        let mut hosts = Journal::<HostRecord>::read(folder)?;
        // Some rows are of runs that were deleted, or that a harness did not live to store.
        let stored: HashSet<_> = runs.records().iter().map(Run::key).collect();
        hosts.retain(|row| stored.contains(&row.run));
        statistics.retain(|row| stored.contains(&row.run));
        // An instance that has no runs is free to change, so what was known of it is forgotten.
        let in_use: HashSet<_> = runs.records().iter().map(Run::instance_key).collect();
        let mut answers = Journal::<KnownAnswer>::read(folder)?;
        answers.retain(|known| in_use.contains(&known.instance));
        instances.retain(|record| in_use.contains(&record.key));
        Ok(Contents {
            experiment,
            runs,
            instances,
            answers,
            hosts,
            statistics,
        })
    }

    /// Judges every run anew against all else that is known.
    pub fn cross_check(&mut self) -> CrossCheck {
        let mut cross_check = CrossCheck::new(&self.experiment);
        for known in self.answers.records() {
            cross_check.learn(known, &mut []);
        }
        cross_check.catch_up(self.runs.records_mut());
        cross_check
    }

    /// Adds the warnings that every reader works out for itself, and so are not saved.
    pub fn into_results(mut self, cross_check: &CrossCheck) -> Results {
        let warnings = &mut self.experiment.warnings;
        let jobs = Vec::from_iter(self.experiment.jobs.iter().map(u32::to_string));
        warnings.extend((jobs.len() > 1).then_some(Warning::MixedJobs { jobs }));
        warnings.extend(hosts::warning(self.hosts.records()));
        warnings.extend(cross_check.refuted_expectations());
        let mut runs = self.runs.into_records();
        statistics::give_to(&mut runs, self.statistics.into_records());
        Results {
            instances: instances::facts(self.instances.into_records(), &self.experiment),
            experiment: self.experiment,
            runs,
        }
    }
}

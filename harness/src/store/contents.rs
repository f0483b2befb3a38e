//! All that an experiment's folder holds, in memory.

use std::path::Path;

use anyhow::Result;

use super::hosts::{self, HostRecord};
use super::instances::{InstanceRecord, instances_of};
use super::journal::Journal;
use super::{ANSWERS_FILE, HOSTS_FILE, INSTANCES_FILE, RUNS_FILE, description, spelling};
use crate::records::{Experiment, KnownAnswer, Run};
use crate::terminal::say;
use crate::verdict::CrossCheck;

pub struct Contents {
    pub experiment: Experiment,
    pub runs: Journal<Run>,
    pub instances: Journal<InstanceRecord>,
    pub answers: Journal<KnownAnswer>,
    pub hosts: Journal<HostRecord>,
}

impl Contents {
    pub fn new(folder: &Path, experiment: Experiment) -> Contents {
        Contents {
            experiment,
            runs: Journal::empty(folder.join(RUNS_FILE)),
            instances: Journal::empty(folder.join(INSTANCES_FILE)),
            answers: Journal::empty(folder.join(ANSWERS_FILE)),
            hosts: Journal::empty(folder.join(HOSTS_FILE)),
        }
    }

    /// No report needs `instances.csv`, so a fault in that is passed over.
    pub fn read_results(folder: &Path) -> Result<Contents> {
        let path = folder.join(INSTANCES_FILE);
        let instances = Journal::read_quietly(path.clone()).unwrap_or(Journal::empty(path));
        Contents::read_beside(folder, instances)
    }

    pub fn read(folder: &Path) -> Result<Contents> {
        Contents::read_beside(folder, Journal::read(folder.join(INSTANCES_FILE))?)
    }

    fn read_beside(folder: &Path, mut instances: Journal<InstanceRecord>) -> Result<Contents> {
        let experiment = description::read(folder)?;
        let mut runs = Journal::read(folder.join(RUNS_FILE))?;
        if let Some(warning) = spelling::mend(runs.records_mut(), &experiment, instances.records())
        {
            say(format!("warning: in {}, {warning}", folder.display()));
        }
        let mut hosts = Journal::read(folder.join(HOSTS_FILE))?;
        hosts::keep_to(&mut hosts, runs.records());
        // An instance that has no runs is free to change, so what was known of it is forgotten.
        let in_use = instances_of(runs.records());
        let mut answers = Journal::<KnownAnswer>::read(folder.join(ANSWERS_FILE))?;
        answers.retain(|known| in_use.contains(&(&known.set, &known.instance)));
        instances.retain(|record| in_use.contains(&(&record.set, &record.instance)));
        Ok(Contents {
            experiment,
            runs,
            instances,
            answers,
            hosts,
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
    pub fn into_results(mut self, cross_check: &CrossCheck) -> (Experiment, Vec<Run>) {
        let warnings = &mut self.experiment.warnings;
        warnings.extend(hosts::warning(self.hosts.records()));
        warnings.extend(cross_check.refuted_expectations());
        (self.experiment, self.runs.into_records())
    }
}

//! Where a command's runs are made, and the folder that takes them.

use std::collections::BTreeSet;
use std::path::Path;

use anyhow::{Context, Result};

use crate::executor::{Kind, Limits, benchexec, local};
use crate::interrupt::Interrupt;
use crate::plan::Plan;
use crate::records::{Experiment, FORMAT_VERSION, SetRecord};
use crate::schedule::slurm::{self, Slurm};
use crate::schedule::{Scheduler, Threads};
use crate::store::{Opening, Store};
use crate::terminal::say;

const NO_LOCKS: &str = "This file system has no locks; start no other harness on this folder.";

#[derive(Clone, Copy)]
pub struct Site<'a> {
    pub executor: Kind,
    pub jobs: u32,
    pub slurm: &'a slurm::Flags,
    pub limits: Limits,
    /// For each proof that is checked after its run.
    pub check_limits: Option<Limits>,
}

/// An experiment whose folder is locked and whose scheduler is ready.
pub struct Opened {
    pub store: Store,
    pub is_resumed: bool,
    pub scheduler: Box<dyn Scheduler>,
    /// What to tell a user whose command stops early.
    pub what_is_kept: String,
    pub interrupt: Interrupt,
}

impl Site<'_> {
    /// Refuses flags that do not fit the executor.
    pub fn check(self) -> Result<()> {
        match self.executor {
            Kind::Slurm => self.request().map(drop),
            Kind::Local | Kind::Benchexec => self.slurm.check_unused(),
        }
    }

    pub fn start_scheduler(self) -> Result<Box<dyn Scheduler>> {
        let executors = match self.executor {
            Kind::Slurm => return Ok(Box::new(Slurm(self.request()?))),
            Kind::Local => local::start(self.limits, self.jobs as usize)?,
            Kind::Benchexec => benchexec::start(self.limits, self.jobs as usize)?,
        };
        Ok(Box::new(Threads::new(executors)?))
    }

    /// Starts an experiment or takes up the stored one. `cubes_of` is as in [`Experiment`].
    pub fn open(
        self,
        folder: &Path,
        plan: &Plan,
        fresh: bool,
        cubes_of: Option<String>,
    ) -> Result<Opened> {
        // Whatever can still fail comes before an earlier experiment is moved.
        let scheduler = self.start_scheduler()?;
        let what_is_kept = scheduler.how_to_go_on(folder);
        let farewell = format!("\nInterrupted. {what_is_kept}");
        let interrupt = Interrupt::watch(|| say(farewell)).context("cannot watch for Ctrl-C")?;
        scheduler.tidy_up_on(&interrupt);

        let wanted = Experiment {
            cubes_of,
            ..self.describe(plan, &*scheduler)
        };
        let (store, opening) = Store::open(folder, wanted, plan, fresh)?;
        if let Opening::MovedAside { to, reason } = &opening {
            let shown = to.display();
            say(format!(
                "The earlier experiment is moved aside to {shown}: {reason}."
            ));
            slurm::cancel_jobs_of_moved(to);
        }
        if !store.is_locked() {
            say(format!("warning: {NO_LOCKS}"));
        }
        Ok(Opened {
            store,
            is_resumed: matches!(opening, Opening::Resumed),
            scheduler,
            what_is_kept,
            interrupt,
        })
    }

    fn request(self) -> Result<slurm::Request> {
        (self.slurm).request(self.limits, self.check_limits, self.jobs)
    }

    fn describe(self, plan: &Plan, scheduler: &dyn Scheduler) -> Experiment {
        let sets = plan.sets.iter().map(|set| SetRecord {
            name: set.name.clone(),
            origin: set.origin,
            expected: set.expected,
            size: set.size,
        });
        let solvers = plan.solvers.iter().map(|solver| solver.record().clone());
        Experiment {
            format_version: FORMAT_VERSION,
            machine: scheduler.machine(),
            limits: self.limits,
            executor: self.executor.name().into(),
            executor_version: scheduler.executor_version(),
            warnings: Vec::new(),
            left_out: Vec::new(),
            solvers: solvers.collect(),
            sets: sets.collect(),
            jobs: BTreeSet::new(),
            unsettled: Vec::new(),
            cubes_of: None,
        }
    }
}

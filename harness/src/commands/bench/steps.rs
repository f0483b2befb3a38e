//! Opens an experiment's folder, works out what is left to do, and has that done.

use std::collections::HashMap;
use std::path::Path;

use anyhow::Context;

use super::progress::say;
use super::{Options, Outcome, attach, counted, jobs, ledger};
use crate::executor::{Kind, Limits, benchexec, local};
use crate::interrupt::Interrupt;
use crate::plan::{Plan, Round};
use crate::runner::{Problem, Runner};
use crate::store::{self, Experiment, Opening, SetRecord, Store};
use crate::{machine, slurm};

const NO_LOCKS: &str = "This file system has no locks; start no other harness on this folder.";

/// An experiment whose folder is locked and whose executors are ready.
pub struct Bench<'plan> {
    plan: &'plan Plan,
    remaining: Vec<Round<'plan>>,
    store: Store,
    /// None if the runs go to a cluster.
    runners: Vec<Runner>,
    cluster: Option<slurm::Request>,
    /// What to tell a user whose command stops early.
    what_is_kept: String,
    interrupt: Interrupt,
}

impl<'plan> Bench<'plan> {
    /// Starts an experiment or takes up the stored one, and says which. Makes no run yet.
    pub fn open(
        plan: &'plan Plan,
        options: &Options,
        default_folder: &Path,
    ) -> anyhow::Result<Self> {
        let folder = options.out.as_deref().unwrap_or(default_folder);
        let limits = options.limits.limits();

        // Whatever can still fail comes before an earlier experiment is moved.
        let executors = match options.executor {
            Kind::Local => local::start(limits, options.jobs() as usize)?,
            Kind::Benchexec => benchexec::start(limits, options.jobs() as usize)?,
            Kind::Slurm => Vec::new(),
        };
        let cluster = options.slurm_request()?;
        let version = executors.first().and_then(|executor| executor.version());
        let mut warnings = Vec::new();
        for warning in executors.iter().flat_map(|executor| executor.warnings()) {
            if !warnings.contains(&warning) {
                warnings.push(warning);
            }
        }
        let runners = executors.into_iter().map(Runner::new);
        let runners = runners.collect::<Result<Vec<_>, _>>()?;
        let what_is_kept = match cluster {
            Some(_) => attach::how_to_go_on(folder),
            None => what_is_kept(folder),
        };
        let interrupt = tidy_up_on_interrupt(&runners, &what_is_kept)?;

        let wanted = describe(plan, limits, options.executor, version);
        let (mut store, opening) = Store::open(folder, wanted, &plan.sets, options.fresh)?;
        retry_left_out(plan, &mut store);
        let remaining = plan.remaining(store.runs(), &store.experiment().left_out);
        let mut bench = Bench {
            plan,
            remaining,
            store,
            runners,
            cluster,
            what_is_kept,
            interrupt,
        };
        bench.announce(opening);
        if !bench.remaining.is_empty() {
            bench.introduce(warnings)?;
        }
        Ok(bench)
    }

    /// The runs that are still to be made.
    pub fn remaining(&self) -> &[Round<'plan>] {
        &self.remaining
    }

    pub fn carry_out(mut self) -> anyhow::Result<Outcome> {
        let (rounds, store, interrupt) = (&self.remaining, &mut self.store, &self.interrupt);
        let made = match self.cluster {
            Some(request) => attach::follow(self.plan, rounds, request, store, interrupt),
            None => jobs::share_out(rounds, self.runners, store, interrupt),
        };
        self.interrupt.halt_if_arrived();
        let farewell = format!("Stopped. {}", self.what_is_kept);
        let closed = made
            .and(self.store.close())
            .inspect_err(|_| say(&farewell))?;
        Ok(Outcome::new(self.plan, closed))
    }

    fn announce(&self, opening: Opening) {
        let folder = self.store.folder().display();
        let stored = counted(self.store.runs().len(), "run");
        let to_make: usize = self.remaining().iter().map(|round| round.turns.len()).sum();
        match opening {
            Opening::New => {}
            Opening::MovedAside { to, reason } => {
                let shown = to.display();
                say(&format!(
                    "The earlier experiment is moved aside to {shown}: {reason}."
                ));
                attach::cancel_jobs_of_moved(&to);
            }
            Opening::Resumed if to_make == 0 => say(&format!(
                "The experiment in {folder} is already complete, with {stored}; redrawing its \
                 reports. To measure again, add --fresh."
            )),
            Opening::Resumed => say(&format!(
                "Resuming the experiment in {folder}: {stored} already done, {to_make} to go."
            )),
        }
    }

    /// Warnings are stored, as they bear on the runs that follow.
    fn introduce(&mut self, mut warnings: Vec<String>) -> anyhow::Result<()> {
        for solver in self.plan.solvers.iter().map(|solver| solver.record()) {
            say(&format!("Timing {}: {}", solver.name, solver.version));
        }
        if !self.store.is_locked() {
            say(&format!("warning: {NO_LOCKS}"));
        }
        if self.cluster.is_none() {
            warnings.extend(machine::busy_warning());
        }
        for warning in warnings {
            say(&format!("warning: {warning}"));
            self.store.add_warning(warning)?;
        }
        Ok(())
    }
}

/// An instance that was left out gets its runs once it has been mended.
fn retry_left_out(plan: &Plan, store: &mut Store) {
    let planned: HashMap<_, _> = (plan.instances())
        .map(|(set, instance)| ((&*set.name, &*instance.name), (set, instance)))
        .collect();
    store.revise_left_out(|record| {
        let Some(&(set, instance)) = planned.get(&(&*record.set, &*record.instance)) else {
            return Some(record);
        };
        let record = Problem::read(set, instance).err()?;
        say(&ledger::left_out_warning(&record));
        Some(record)
    });
}

fn tidy_up_on_interrupt(runners: &[Runner], what_is_kept: &str) -> anyhow::Result<Interrupt> {
    let removers: Vec<_> = runners.iter().map(Runner::remover).collect();
    let message = format!("\nInterrupted. {what_is_kept}");
    Interrupt::watch(move || {
        removers.into_iter().for_each(|remove| remove());
        say(&message);
    })
    .context("cannot watch for Ctrl-C")
}

fn what_is_kept(folder: &Path) -> String {
    format!(
        "The runs that ended are in {}; the same command, without --fresh, goes on from there.",
        folder.join(store::RUNS_FILE).display()
    )
}

fn describe(plan: &Plan, limits: Limits, executor: Kind, version: Option<String>) -> Experiment {
    let sets = plan.sets.iter().map(|set| SetRecord {
        name: set.name.clone(),
        origin: set.origin,
        expected: set.expected,
        size: set.size,
    });
    let solvers = plan.solvers.iter().map(|solver| solver.record().clone());
    Experiment {
        format_version: store::FORMAT_VERSION,
        machine: match executor {
            Kind::Slurm => machine::unknown(),
            _ => machine::describe(),
        },
        limits,
        executor: executor.name().into(),
        executor_version: version,
        warnings: Vec::new(),
        left_out: Vec::new(),
        solvers: solvers.collect(),
        sets: sets.collect(),
    }
}

//! Opens an experiment's folder, works out what is left to do, and has that done.

use std::collections::HashMap;
use std::path::Path;

use super::recorder::{Recorder, left_out_warning};
use super::{Options, Outcome, referee};
use crate::commands::site::Opened;
use crate::executor::Kind;
use crate::interrupt::Interrupt;
use crate::plan::{Plan, Round};
use crate::runner::Problem;
use crate::schedule::logs::Output;
use crate::schedule::{Entry, Recipient, Scheduler, Work};
use crate::store::{self, Store};
use crate::terminal::say;
use crate::text::number::counted;

/// An experiment whose folder is locked and whose scheduler is ready.
pub struct Bench<'plan> {
    plan: &'plan Plan,
    options: &'plan Options,
    remaining: Vec<Round<'plan>>,
    store: Store,
    scheduler: Box<dyn Scheduler>,
    /// What to tell a user whose command stops early.
    what_is_kept: String,
    interrupt: Interrupt,
}

impl<'plan> Bench<'plan> {
    /// Starts an experiment or takes up the stored one, and says which. Makes no run yet.
    pub fn open(
        plan: &'plan mut Plan,
        options: &'plan Options,
        default_folder: &Path,
    ) -> anyhow::Result<Self> {
        let folder = options.out.as_deref().unwrap_or(default_folder);
        if !options.fresh {
            store::adopt_stored_names(folder, &mut plan.sets);
        }
        let plan = &*plan;
        let site = options.site(&plan.solvers, options.limits.limits());
        let Opened {
            mut store,
            is_resumed,
            scheduler,
            what_is_kept,
            interrupt,
        } = site.open(folder, plan, options.fresh, None)?;
        retry_left_out(plan, &mut store);
        let stored_before = store.runs().len();
        if let Some(named) = &options.reuse {
            store::reuse(&mut store, plan, named, options.fresh)?;
        }
        let remaining = plan.remaining(store.runs(), &store.experiment().left_out);
        if !remaining.is_empty() && options.executor != Kind::Slurm {
            store.add_jobs([options.jobs()])?;
        }
        let bench = Bench {
            plan,
            options,
            remaining,
            store,
            scheduler,
            what_is_kept,
            interrupt,
        };
        if is_resumed {
            bench.announce_resuming(stored_before);
        }
        if !bench.remaining.is_empty() {
            bench.introduce();
        }
        Ok(bench)
    }

    /// The runs that are still to be made.
    pub fn remaining(&self) -> &[Round<'plan>] {
        &self.remaining
    }

    pub fn carry_out(mut self) -> anyhow::Result<Outcome> {
        let folder = self.store.folder().to_owned();
        let work = Work {
            plan: self.plan,
            rounds: &self.remaining,
            folder: &folder,
            interrupt: &self.interrupt,
        };
        let mut made = make_runs(self.scheduler, work, &mut self.store);
        if made.is_ok() {
            add_missing_sizes(self.plan, &mut self.store);
            made = referee::settle(self.plan, self.options, &mut self.store, &self.interrupt);
        }
        self.interrupt.halt_if_arrived();
        let farewell = format!("Stopped. {}", self.what_is_kept);
        let closed = made
            .and(self.store.close())
            .inspect_err(|_| say(&farewell))?;
        Ok(Outcome::new(self.plan, closed, self.options.view()))
    }

    fn announce_resuming(&self, stored_before: usize) {
        let folder = self.store.folder().display();
        let stored = counted(self.store.runs().len(), "run");
        say(match run_count(&self.remaining) {
            0 if self.store.runs().len() == stored_before => format!(
                "The experiment in {folder} is already complete, with {stored}; redrawing its \
                 reports. To measure again, add --fresh."
            ),
            to_make => {
                format!(
                    "Resuming the experiment in {folder}: {stored} already done, {to_make} to go."
                )
            }
        });
    }

    fn introduce(&self) {
        for solver in self.plan.solvers.iter().map(|solver| solver.record()) {
            say(format!("Timing {}: {}", solver.name, solver.version));
        }
    }
}

fn make_runs(scheduler: Box<dyn Scheduler>, work: Work, store: &mut Store) -> anyhow::Result<()> {
    let count = run_count(work.rounds);
    // Warnings are stored, as they bear on the runs that follow.
    let cores = store.experiment().limits.cores;
    let of_solvers = (work.plan.solvers.iter()).filter_map(|solver| solver.thread_warning(cores));
    let warnings = (count > 0).then(|| [scheduler.warnings(), of_solvers.collect()].concat());
    let mut recorder = Recorder::new(store, count, None)?;
    for warning in warnings.unwrap_or_default() {
        recorder.receive(Entry::Warning(warning), Output::None)?;
    }
    scheduler.carry_out(work, &mut recorder)
}

fn run_count(rounds: &[Round]) -> usize {
    rounds.iter().map(|round| round.turns.len()).sum()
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
        say(left_out_warning(&record));
        Some(record)
    });
}

/// Format 1 did not record them.
fn add_missing_sizes(plan: &Plan, store: &mut Store) {
    for (set, instance) in plan.instances() {
        let key = set.key_of(instance);
        if store.lacks_size(&key)
            && let Ok(problem) = Problem::read(set, instance)
        {
            store.add_size(&key, problem.size());
        }
    }
}

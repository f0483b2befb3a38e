//! Shares rounds out among this machine's executors, a thread for each.

use std::path::Path;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard};
use std::{panic, thread};

use anyhow::Result;

use super::logs::Output;
use super::{Entry, Made, Recipient, Scheduler, Work};
use crate::executor::Executor;
use crate::interrupt::Interrupt;
use crate::machine;
use crate::plan::{Round, Turn};
use crate::records::{Limits, Machine, Warning};
use crate::runner::{Problem, Runner};

pub struct Threads {
    runners: Vec<Runner>,
    executor_version: Option<String>,
    executor_warnings: Vec<Warning>,
}

impl Threads {
    pub fn new(executors: Vec<Executor>) -> Result<Threads> {
        let warnings = executors.iter().flat_map(|executor| executor.warnings());
        Ok(Threads {
            executor_version: executors
                .first()
                .and_then(|executor| executor.version.clone()),
            executor_warnings: warnings.collect(),
            runners: executors
                .into_iter()
                .map(Runner::new)
                .collect::<Result<_>>()?,
        })
    }
}

impl Scheduler for Threads {
    fn machine(&self) -> Machine {
        machine::describe()
    }

    fn executor_version(&self) -> Option<String> {
        self.executor_version.clone()
    }

    fn warnings(&self) -> Vec<Warning> {
        let of_executors = self.executor_warnings.iter().cloned();
        of_executors.chain(machine::busy_warning()).collect()
    }

    fn how_to_go_on(&self, folder: &Path) -> String {
        format!(
            "The runs that ended are in {}; the same command, without --fresh, goes on from there.",
            folder.display()
        )
    }

    fn tidy_up_on(&self, interrupt: &Interrupt) {
        for runner in &self.runners {
            interrupt.first_call(runner.remover());
        }
    }

    fn carry_out(self: Box<Self>, work: Work, recipient: &mut dyn Recipient) -> Result<()> {
        share_out(work, self.runners, recipient)
    }
}

fn share_out(work: Work, mut runners: Vec<Runner>, recipient: &mut dyn Recipient) -> Result<()> {
    let stoppers = Vec::from_iter(runners.iter().map(Runner::stopper));
    let shared = SharedWork {
        rounds: work.rounds,
        check_limits: work.plan.check_limits,
        next_round: AtomicUsize::new(0),
        next_turns: work.rounds.iter().map(|_| AtomicUsize::new(0)).collect(),
        is_over: AtomicBool::new(false),
        stop_all: &|| stoppers.iter().for_each(|stop| stop()),
        interrupt: work.interrupt,
        recipient: Mutex::new(recipient),
    };
    thread::scope(|scope| {
        let jobs: Vec<_> = (runners.iter_mut())
            .map(|runner| scope.spawn(|| shared.take_part(runner)))
            .collect();
        jobs.into_iter().try_for_each(|job| {
            job.join()
                .unwrap_or_else(|cause| panic::resume_unwind(cause))
        })
    })
}

struct SharedWork<'a> {
    rounds: &'a [Round<'a>],
    check_limits: Limits,
    next_round: AtomicUsize,
    /// For each round, the first turn that no job has taken.
    next_turns: Vec<AtomicUsize>,
    is_over: AtomicBool,
    stop_all: &'a (dyn Fn() + Sync),
    interrupt: &'a Interrupt,
    recipient: Mutex<&'a mut dyn Recipient>,
}

impl<'a> SharedWork<'a> {
    /// A job takes whole rounds, so that solvers meet on the same core. When none is left, it helps
    /// with those of other jobs.
    fn take_part(&self, runner: &mut Runner) -> Result<()> {
        let own = std::iter::repeat_with(|| self.next_round.fetch_add(1, Relaxed));
        own.take_while(|&round| round < self.rounds.len())
            .chain(0..self.rounds.len())
            .try_for_each(|round| self.play(round, runner))
            .inspect_err(|_| self.is_over.store(true, Relaxed))
    }

    fn play(&self, index: usize, runner: &mut Runner) -> Result<()> {
        let (round, next_turn) = (&self.rounds[index], &self.next_turns[index]);
        let turns = &round.turns;
        if next_turn.load(Relaxed) >= turns.len() || self.is_over.load(Relaxed) {
            return Ok(());
        }
        let problem = match Problem::read(round.set, round.instance) {
            Ok(problem) => problem,
            Err(record) => {
                let taken = next_turn.swap(turns.len(), Relaxed);
                // Another job may have found the same.
                if taken < turns.len() {
                    let mut recipient = self.recipient();
                    recipient.progress().skip(turns.len() - taken);
                    recipient.receive(record.into(), Output::None)?;
                }
                return Ok(());
            }
        };
        while !self.is_over.load(Relaxed)
            && let Some(&turn) = turns.get(next_turn.fetch_add(1, Relaxed))
        {
            self.recipient()
                .progress()
                .start_run(&describe(round, turn));
            let made = Made::by(runner, &problem, turn, self.check_limits);
            self.interrupt.halt_if_arrived();
            let mut recipient = self.recipient();
            if recipient.has_enough() {
                break;
            }
            let entry = made?.into_entry(turn);
            for warning in runner.take_warnings(&problem) {
                recipient.receive(Entry::Warning(warning), Output::None)?;
            }
            recipient.receive(entry, Output::of_last_run(runner))?;
            if recipient.has_enough() {
                self.is_over.store(true, Relaxed);
                (self.stop_all)();
            }
        }
        Ok(())
    }

    fn recipient(&self) -> MutexGuard<'_, &'a mut dyn Recipient> {
        self.recipient.lock().expect("no job panics")
    }
}

fn describe(round: &Round, turn: Turn) -> String {
    let solver = &turn.solver.record().name;
    format!("{solver} on {}/{}", round.set.name, round.instance.name)
}

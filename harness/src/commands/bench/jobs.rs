//! Shares rounds out among the executors, a thread for each, and stores every run as it ends.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard};
use std::{panic, thread};

use anyhow::Result;

use super::ledger::Ledger;
use crate::interrupt::Interrupt;
use crate::plan::{Round, Turn};
use crate::runner::{Problem, Runner};
use crate::store::{Store, logs};

pub fn share_out(
    rounds: &[Round],
    runners: Vec<Runner>,
    store: &mut Store,
    interrupt: &Interrupt,
) -> Result<()> {
    let run_count = rounds.iter().map(|round| round.turns.len()).sum();
    let work = Work {
        rounds,
        next_round: AtomicUsize::new(0),
        next_turns: rounds.iter().map(|_| AtomicUsize::new(0)).collect(),
        has_failed: AtomicBool::new(false),
        interrupt,
        ledger: Mutex::new(Ledger::new(store, run_count)?),
    };
    thread::scope(|scope| {
        let jobs: Vec<_> = (runners.into_iter())
            .map(|runner| scope.spawn(|| work.take_part(runner)))
            .collect();
        jobs.into_iter().try_for_each(|job| {
            job.join()
                .unwrap_or_else(|cause| panic::resume_unwind(cause))
        })
    })
}

struct Work<'a> {
    rounds: &'a [Round<'a>],
    next_round: AtomicUsize,
    /// For each round, the first turn that no job has taken.
    next_turns: Vec<AtomicUsize>,
    has_failed: AtomicBool,
    interrupt: &'a Interrupt,
    ledger: Mutex<Ledger<'a>>,
}

impl<'a> Work<'a> {
    /// A job takes whole rounds, so that solvers meet on the same core. When none is left, it helps
    /// with those of other jobs.
    fn take_part(&self, mut runner: Runner) -> Result<()> {
        let own = std::iter::repeat_with(|| self.next_round.fetch_add(1, Relaxed));
        own.take_while(|&round| round < self.rounds.len())
            .chain(0..self.rounds.len())
            .try_for_each(|round| self.play(round, &mut runner))
            .inspect_err(|_| self.has_failed.store(true, Relaxed))
    }

    fn play(&self, index: usize, runner: &mut Runner) -> Result<()> {
        let (round, next_turn) = (&self.rounds[index], &self.next_turns[index]);
        let turns = &round.turns;
        if next_turn.load(Relaxed) >= turns.len() || self.has_failed.load(Relaxed) {
            return Ok(());
        }
        let problem = match Problem::read(round.set, round.instance) {
            Ok(problem) => problem,
            Err(record) => {
                let taken = next_turn.swap(turns.len(), Relaxed);
                // Another job may have found the same.
                if taken < turns.len() {
                    let mut ledger = self.ledger();
                    ledger.progress.skip(turns.len() - taken);
                    ledger.leave_out(record)?;
                }
                return Ok(());
            }
        };
        while !self.has_failed.load(Relaxed)
            && let Some(&turn) = turns.get(next_turn.fetch_add(1, Relaxed))
        {
            self.ledger().progress.start_run(&describe(round, turn));
            let run = runner.run(&problem, turn)?;
            self.interrupt.halt_if_arrived();
            self.ledger().add(run, &problem.sha256, |folder, run| {
                logs::keep(folder, run, runner.output())
            })?;
        }
        Ok(())
    }

    fn ledger(&self) -> MutexGuard<'_, Ledger<'a>> {
        self.ledger.lock().expect("no job panics")
    }
}

fn describe(round: &Round, turn: Turn) -> String {
    let solver = &turn.solver.record().name;
    format!("{solver} on {}/{}", round.set.name, round.instance.name)
}

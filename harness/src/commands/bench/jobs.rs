//! Shares rounds out among the executors, a thread for each, and stores every run as it ends.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard};
use std::{panic, thread};

use anyhow::Result;

use super::interrupt::Interrupt;
use super::progress::Progress;
use crate::plan::{Round, Turn};
use crate::runner::{Problem, Runner};
use crate::store::{LeftOut, Run, Status, Store, logs};

/// Of failed runs and of wrong answers, this many each are shown as they happen.
const MOST_SHOWN: usize = 20;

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
        ledger: Mutex::new(Ledger {
            store,
            progress: Progress::new(run_count)?,
            errors: 0,
            wrong_answers: 0,
        }),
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

pub fn left_out_warning(record: &LeftOut) -> String {
    let LeftOut {
        set,
        instance,
        reason,
    } = record;
    format!("warning: {set}/{instance} is left out: {reason}")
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
                return self
                    .ledger()
                    .leave_out(record, turns.len().saturating_sub(taken));
            }
        };
        while !self.has_failed.load(Relaxed)
            && let Some(&turn) = turns.get(next_turn.fetch_add(1, Relaxed))
        {
            self.ledger().progress.start_run(&describe(round, turn));
            let run = runner.run(&problem, turn)?;
            self.interrupt.halt_if_arrived();
            self.ledger().add(run, &problem, runner)?;
        }
        Ok(())
    }

    fn ledger(&self) -> MutexGuard<'_, Ledger<'a>> {
        self.ledger.lock().expect("no job panics")
    }
}

/// What the jobs report to, one at a time.
struct Ledger<'a> {
    store: &'a mut Store,
    progress: Progress,
    errors: usize,
    wrong_answers: usize,
}

impl Ledger<'_> {
    fn add(&mut self, run: Run, problem: &Problem, runner: &Runner) -> Result<()> {
        // The log comes first: a run whose row is stored is never made again.
        let log = logs::keep(self.store.folder(), &run, runner.output())?;
        let mut failures = Vec::new();
        if let Some(log) = log {
            let line = format!("{} (output in {})", account_of(&run), log.display());
            failures.push((run.status, line));
        }
        let (place, claims_unsat) = (self.store.runs().len(), run.status == Status::Unsat);
        let refuted = self.store.add_run(run, &problem.sha256)?;
        failures.extend(refuted.iter().map(|run| (run.status, account_of(run))));
        if claims_unsat {
            // A model that is already known may just have refuted it.
            logs::keep(
                self.store.folder(),
                &self.store.runs()[place],
                runner.output(),
            )?;
        }
        self.progress.end_run();
        for (status, line) in failures {
            self.show(status, &line);
        }
        Ok(())
    }

    fn show(&mut self, status: Status, line: &str) {
        let (label, count) = match status {
            Status::Wrong => ("WRONG ANSWER", &mut self.wrong_answers),
            Status::Error => ("failed run", &mut self.errors),
            _ => return,
        };
        *count += 1;
        if *count <= MOST_SHOWN {
            self.progress.say(&format!("{label}: {line}"));
        } else if *count == MOST_SHOWN + 1 {
            self.progress
                .say(&format!("{label}: more follow; see runs.csv"));
        }
    }

    fn leave_out(&mut self, record: LeftOut, runs: usize) -> Result<()> {
        // Another job has found the same.
        if runs == 0 {
            return Ok(());
        }
        self.progress.say(&left_out_warning(&record));
        self.progress.skip(runs);
        self.store.leave_out(record)
    }
}

fn describe(round: &Round, turn: Turn) -> String {
    let solver = &turn.solver.record().name;
    format!("{solver} on {}/{}", round.set.name, round.instance.name)
}

fn account_of(run: &Run) -> String {
    format!(
        "{} on {}/{}: {}",
        run.solver, run.set, run.instance, run.detail
    )
}

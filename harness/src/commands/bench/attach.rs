//! Stays with an experiment on a cluster: stores what its tasks deliver, and replaces lost tasks.

use std::path::Path;
use std::thread;
use std::time::{Duration, Instant};

use anyhow::Result;

use super::counted;
use super::ledger::Ledger;
use super::progress::say;
use crate::interrupt::Interrupt;
use crate::plan::{Plan, Round};
use crate::slurm::{self, Delivery, Dispatch, Entry, Request};
use crate::store::{Store, logs};

/// All users share Slurm's controller, so it is asked less and less often.
const FIRST_QUEUE_INTERVAL: Duration = Duration::from_secs(2);
const LAST_QUEUE_INTERVAL: Duration = Duration::from_secs(60);
/// The tasks' files are read this many times for each look at the queue.
const READS_FOR_EACH_LOOK: u32 = 8;
/// Parts of the reasons that Slurm gives for a task that asks for more time than it may.
const TOO_LONG: [&str; 2] = ["PartitionTimeLimit", "MaxWallDuration"];

pub fn follow(
    plan: &Plan,
    remaining: &[Round],
    request: Request,
    store: &mut Store,
    interrupt: &Interrupt,
) -> Result<()> {
    if remaining.is_empty() && !slurm::may_have_jobs(store.folder())? {
        return Ok(());
    }
    let (dispatch, unreadable) = Dispatch::attach(plan, remaining, request, store)?;
    let mut attachment = Attachment {
        ledger: Ledger::new(store, dispatch.undone())?,
        dispatch,
        states: String::new(),
        is_queue_silent: false,
        has_greeted: false,
    };
    for record in unreadable {
        attachment.ledger.leave_out(record)?;
    }
    let attached = Instant::now();
    let mut next_look = attached;
    loop {
        interrupt.halt_if_arrived();
        let interval = (attached.elapsed() / 10).clamp(FIRST_QUEUE_INTERVAL, LAST_QUEUE_INTERVAL);
        let looks_at_queue = Instant::now() >= next_look;
        if attachment.catch_up(looks_at_queue)? {
            return Ok(());
        }
        if looks_at_queue {
            next_look = Instant::now() + interval;
        }
        thread::sleep(interval / READS_FOR_EACH_LOOK);
    }
}

/// What to tell a user who leaves.
pub fn how_to_go_on(folder: &Path) -> String {
    let folder = folder.to_string_lossy();
    let quoted = shlex::try_quote(&folder).unwrap_or_default();
    format!(
        "No finished run is lost, and the same command, without --fresh, goes on from here. Any \
         jobs still in the queue keep running; `harness cancel {quoted}` ends them."
    )
}

/// Tasks find their experiment by its path, so they cannot go on once it has moved.
pub fn cancel_jobs_of_moved(folder: &Path) {
    let shown = folder.display();
    match slurm::cancel(folder) {
        Ok(false) => {}
        Ok(true) => say(&format!(
            "Its Slurm jobs are cancelled. Its own command, with --out {shown}, goes on with it."
        )),
        Err(error) => say(&format!(
            "warning: its Slurm jobs will fail, as they could not be cancelled: {error:#}"
        )),
    }
}

struct Attachment<'a> {
    dispatch: Dispatch<'a>,
    ledger: Ledger<'a>,
    /// The tasks at the last look, like `tasks: 2 running, 6 pending (Resources)`.
    states: String,
    is_queue_silent: bool,
    has_greeted: bool,
}

impl Attachment<'_> {
    /// True once nothing is left to wait for.
    fn catch_up(&mut self, looks_at_queue: bool) -> Result<bool> {
        let answer = looks_at_queue.then(|| self.dispatch.ask_queue());
        let queue = answer.and_then(|answer| self.note_silence(answer));
        for delivery in self.dispatch.collect()? {
            self.store(delivery)?;
        }
        self.dispatch.check_not_cancelled()?;
        let news = self.dispatch.retire(queue.as_ref())?;
        let progress = &mut self.ledger.progress;
        news.iter().for_each(|line| progress.say(line));
        if let Some(queue) = &queue {
            let found = self.dispatch.task_count();
            self.dispatch.submit_rest(|line| progress.say(line))?;
            let states = self.dispatch.states(queue).into_iter();
            let states: Vec<_> =
                (states.map(|(state, count)| format!("{count} {state}"))).collect();
            self.greet(found);
            self.note_states(format!("tasks: {}", states.join(", ")));
        }
        let is_idle = self.dispatch.task_count() == 0;
        if !is_idle {
            (self.ledger.progress).show_state(self.dispatch.undone(), &self.states);
        }
        Ok(is_idle && (queue.is_some() || self.dispatch.undone() == 0))
    }

    fn store(&mut self, (entry, outbox): Delivery) -> Result<()> {
        match entry {
            Entry::Run { run, sha256, node } => {
                self.ledger.store.add_host(&run, &node)?;
                (self.ledger).add(run, &sha256, |folder, run| logs::copy(&outbox, folder, run))
            }
            Entry::LeftOut { record, .. } => self.ledger.leave_out(record),
            Entry::Warning(warning) => {
                if !self.ledger.store.experiment().warnings.contains(&warning) {
                    self.ledger.progress.say(&format!("warning: {warning}"));
                }
                self.ledger.store.add_warning(warning)
            }
        }
    }

    /// A failure of `squeue` says nothing about the jobs.
    fn note_silence<T>(&mut self, answer: Result<T>) -> Option<T> {
        let progress = &self.ledger.progress;
        match &answer {
            Err(error) if !self.is_queue_silent => progress.say(&format!(
                "warning: the jobs are taken to be running until Slurm answers again; {error:#}"
            )),
            Ok(_) if self.is_queue_silent => progress.say("Slurm answers again."),
            _ => {}
        }
        self.is_queue_silent = answer.is_err();
        answer.ok()
    }

    /// Says once whether the user may leave; `found` tasks were in the queue already.
    fn greet(&mut self, found: usize) {
        if std::mem::replace(&mut self.has_greeted, true) || self.dispatch.task_count() == 0 {
            return;
        }
        let progress = &self.ledger.progress;
        if found > 0 {
            progress.say(&format!("Attached to {}.", counted(found, "task")));
        }
        progress.say(&match self.dispatch.unsubmitted() {
            0 => "You can press Ctrl-C or log out; the same command attaches again.".into(),
            runs => format!(
                "--jobs allows no more tasks, so stay attached until one has ended, or raise it; \
                 not yet submitted: {}.",
                counted(runs, "run")
            ),
        });
    }

    fn note_states(&mut self, states: String) {
        let is_stuck = |states: &str| TOO_LONG.iter().any(|reason| states.contains(reason));
        if is_stuck(&states) && !is_stuck(&self.states) {
            self.ledger.progress.say(
                "warning: tasks ask for more time than Slurm allows, and will not start; end them \
                 with `harness cancel`, then give a shorter --task-time or another --partition",
            );
        }
        self.states = states;
    }
}

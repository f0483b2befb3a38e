//! Stays with an experiment on a cluster: hands on what its tasks deliver, and replaces lost tasks.

use std::thread;
use std::time::{Duration, Instant};

use anyhow::Result;

use super::dispatch::{Delivery, Dispatch};
use super::flags::Request;
use crate::schedule::logs::Output;
use crate::schedule::{Recipient, Work};
use crate::text::number::counted;

/// All users share Slurm's controller, so it is asked less and less often.
const FIRST_QUEUE_INTERVAL: Duration = Duration::from_secs(2);
const LAST_QUEUE_INTERVAL: Duration = Duration::from_secs(60);
/// The tasks' files are read this many times for each look at the queue.
const READS_FOR_EACH_LOOK: u32 = 8;
/// Parts of the reasons that Slurm gives for a task that asks for more time than it may.
const TOO_LONG: [&str; 2] = ["PartitionTimeLimit", "MaxWallDuration"];

pub fn until_done(work: Work, request: Request, recipient: &mut dyn Recipient) -> Result<()> {
    let (dispatch, unreadable) = Dispatch::attach(work, request, recipient)?;
    for record in unreadable {
        recipient.receive(record.into(), Output::None)?;
    }
    let mut follower = Follower {
        recipient,
        dispatch,
        states: String::new(),
        is_queue_silent: false,
        has_greeted: false,
    };
    let attached = Instant::now();
    let mut next_look = attached;
    loop {
        work.interrupt.halt_if_arrived();
        let interval = (attached.elapsed() / 10).clamp(FIRST_QUEUE_INTERVAL, LAST_QUEUE_INTERVAL);
        let looks_at_queue = Instant::now() >= next_look;
        if follower.catch_up(looks_at_queue)? {
            return Ok(());
        }
        if looks_at_queue {
            next_look = Instant::now() + interval;
        }
        thread::sleep(interval / READS_FOR_EACH_LOOK);
    }
}

struct Follower<'a> {
    dispatch: Dispatch<'a>,
    recipient: &'a mut dyn Recipient,
    /// The tasks at the last look, like `tasks: 2 running, 6 pending (Resources)`.
    states: String,
    is_queue_silent: bool,
    has_greeted: bool,
}

impl Follower<'_> {
    /// True once nothing is left to wait for.
    fn catch_up(&mut self, looks_at_queue: bool) -> Result<bool> {
        let answer = looks_at_queue.then(|| self.dispatch.ask_queue());
        let queue = answer.and_then(|answer| self.note_silence(answer));
        let deliveries = self.dispatch.collect()?;
        self.hand_on(deliveries)?;
        if self.recipient.has_enough() {
            return self.dispatch.call_off().map(|()| true);
        }
        self.dispatch.check_not_cancelled()?;
        let news = self.dispatch.retire(queue.as_ref())?;
        let progress = self.recipient.progress();
        news.iter().for_each(|line| progress.say(line));
        if let Some(queue) = &queue {
            let recovered = self.dispatch.recover()?;
            self.hand_on(recovered)?;
            let (found, progress) = (self.dispatch.task_count(), self.recipient.progress());
            self.dispatch.submit_rest(|line| progress.say(line))?;
            let states = self.dispatch.states(queue).into_iter();
            let states: Vec<_> =
                (states.map(|(state, count)| format!("{count} {state}"))).collect();
            self.greet(found);
            self.note_states(format!("tasks: {}", states.join(", ")));
        }
        let is_idle = self.dispatch.task_count() == 0;
        if !is_idle {
            (self.recipient.progress()).show_state(self.dispatch.undone(), &self.states);
        }
        Ok(is_idle && (queue.is_some() || self.dispatch.undone() == 0))
    }

    fn hand_on(&mut self, deliveries: Vec<Delivery>) -> Result<()> {
        (deliveries.into_iter())
            .try_for_each(|(entry, outbox)| self.recipient.receive(entry, Output::KeptIn(&outbox)))
    }

    /// A failure of `squeue` says nothing about the jobs.
    fn note_silence<T>(&mut self, answer: Result<T>) -> Option<T> {
        let progress = self.recipient.progress();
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
        let progress = self.recipient.progress();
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
            self.recipient.progress().say(
                "warning: tasks ask for more time than Slurm allows, and will not start; end them \
                 with `harness cancel`, then give a shorter --task-time or another --partition",
            );
        }
        self.states = states;
    }
}

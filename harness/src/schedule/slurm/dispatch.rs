//! Sees to it that each run is either stored or in the hands of one task.

use std::collections::BTreeMap;
use std::fs;
use std::path::{self, PathBuf};

use anyhow::{Context, Result, bail, ensure};

use super::batch::{Batch, Key};
use super::flags::Request;
use super::outstanding::{MOST_FAILURES, OutstandingRuns};
use super::submitter::Submitter;
use super::tracking::{self, Tracked};
use super::{CANCELLED_FILE, FOLDER, Queue, client, is_cancelled};
use crate::files::cannot_write;
use crate::records::LeftOut;
use crate::schedule::{Entry, Recipient, Work};
use crate::text::number::counted;

/// Something for the recipient, and the folder that has its log.
pub type Delivery = (Entry, PathBuf);

pub struct Dispatch<'plan> {
    root: PathBuf,
    submitter: Submitter<'plan>,
    batches: Vec<Tracked>,
    /// By name, those that have been looked at; `None` if their runs are of no use.
    closed: BTreeMap<String, Option<Tracked>>,
    outstanding: OutstandingRuns<'plan>,
    last_failure: String,
}

impl<'plan> Dispatch<'plan> {
    /// Takes up the batches that earlier commands submitted. Also returns the instances whose
    /// files cannot be read.
    pub fn attach(
        Work {
            plan,
            rounds,
            folder,
            ..
        }: Work<'plan>,
        request: Request,
        recipient: &dyn Recipient,
    ) -> Result<(Self, Vec<LeftOut>)> {
        let root = path::absolute(folder)?.join(FOLDER);
        if is_cancelled(&root) {
            let marker = root.join(CANCELLED_FILE);
            fs::remove_file(&marker).with_context(|| cannot_write(&marker))?;
        }
        let mut outstanding = OutstandingRuns::new(plan);
        let unreadable = (rounds.iter())
            .filter_map(|round| outstanding.want(round).err())
            .collect();
        let mut batches = Vec::new();
        for batch in Batch::all_open(&root)? {
            let description = batch.description()?;
            batches.push(Tracked::new(batch, &description, false));
        }
        outstanding.expect(owed_by(&batches), recipient);
        let dispatch = Dispatch {
            submitter: Submitter::new(plan, request, root.clone())?,
            root,
            batches,
            closed: BTreeMap::new(),
            outstanding,
            last_failure: String::new(),
        };
        Ok((dispatch, unreadable))
    }

    pub fn undone(&self) -> usize {
        self.outstanding.undone_count()
    }

    pub fn task_count(&self) -> usize {
        self.batches.iter().map(|batch| batch.tasks.len()).sum()
    }

    /// Ask before [`Self::collect`], which then has all that a task listed as gone ever wrote.
    pub fn ask_queue(&self) -> Result<Queue> {
        let names = self.batches.iter().map(|tracked| &*tracked.batch.name);
        Queue::ask(&names.collect::<Vec<_>>())
    }

    /// What the tasks have written since the last call, with no run twice. Store it before any
    /// other call.
    pub fn collect(&mut self) -> Result<Vec<Delivery>> {
        let mut deliveries = Vec::new();
        for batch in &mut self.batches {
            deliveries.extend(batch.read_on()?);
        }
        deliveries.retain(|(entry, _)| self.outstanding.tick_off(entry));
        Ok(deliveries)
    }

    /// The runs that no task holds, but that a closed batch turns out to have. Store them before
    /// [`Self::submit_rest`] has them made again.
    pub fn recover(&mut self) -> Result<Vec<Delivery>> {
        let (groups, given_up) = self.outstanding.unassigned(owed_by(&self.batches));
        if groups.is_empty() && given_up == 0 {
            return Ok(Vec::new());
        }
        for batch in Batch::all(&self.root)? {
            if !self.closed.contains_key(&batch.name) && batch.is_closed() {
                // The referee's limits may have been raised since it gave up.
                let description = batch
                    .description()
                    .ok()
                    .filter(|old| old.limits == self.submitter.limits());
                let name = batch.name.clone();
                (self.closed).insert(
                    name,
                    description.map(|old| Tracked::new(batch, &old, false)),
                );
            }
        }
        let mut deliveries = Vec::new();
        for batch in self.closed.values_mut().flatten() {
            deliveries.extend(batch.read_on()?);
        }
        deliveries
            .retain(|(entry, _)| Key::of(entry).is_some() && self.outstanding.tick_off(entry));
        Ok(deliveries)
    }

    /// Stops following the tasks that are done or gone. Returns a line on each that left runs.
    pub fn retire(&mut self, queue: Option<&Queue>) -> Result<Vec<String>> {
        let mut news = Vec::new();
        for Tracked { batch, tasks, .. } in &mut self.batches {
            tasks.retain_mut(|task| {
                task.owed.retain(|key| self.outstanding.is_undone(key));
                let Some(queue) = queue.filter(|_| !task.owed.is_empty()) else {
                    return !task.owed.is_empty();
                };
                let listing = queue.find(&batch.name, task.index);
                if listing.is_some_and(|listing| listing.is_alive()) {
                    (task.was_alive, task.ended) = (true, None);
                    return true;
                }
                if task.may_be_late(listing) {
                    return true;
                }
                if task.has_delivered {
                    self.outstanding.forget_failures(&task.owed);
                } else if task.was_alive {
                    self.outstanding.count_failure(&task.owed);
                    self.last_failure = tracking::last_words(batch, task.index);
                }
                if task.was_alive || listing.is_some() {
                    let state = listing.map_or("gone", |listing| &listing.state);
                    let (index, runs) = (task.index, counted(task.owed.len(), "run"));
                    let name = &batch.name;
                    news.push(format!("Task {index} of {name} ({state}) left {runs}."));
                }
                false
            });
            if tasks.is_empty() {
                batch.close()?;
            }
        }
        self.batches.retain(|tracked| !tracked.tasks.is_empty());
        Ok(news)
    }

    /// Submits the wanted runs that no task holds, and tells `say` of each job.
    pub fn submit_rest(&mut self, say: impl Fn(&str)) -> Result<()> {
        let (groups, given_up) = self.outstanding.unassigned(owed_by(&self.batches));
        let room = (self.submitter.most_tasks()).saturating_sub(self.task_count());
        if groups.is_empty() && self.batches.is_empty() && given_up > 0 {
            bail!(
                "giving up on {}: {MOST_FAILURES} tasks in a row ended without making one. {}",
                counted(given_up, "run"),
                self.last_failure
            );
        }
        if groups.is_empty() || room == 0 {
            return Ok(());
        }
        for description in self.submitter.pack(groups, room)? {
            let (batch, job) = self.submitter.submit(&description)?;
            let tracked = Tracked::new(batch, &description, true);
            let runs = tracked.tasks.iter().map(|task| task.owed.len()).sum();
            say(&format!(
                "Submitted job {job} ({}): {} in {} of up to {} min.",
                tracked.batch.name,
                counted(runs, "run"),
                counted(tracked.tasks.len(), "task"),
                description.budget.minutes()
            ));
            self.batches.push(tracked);
        }
        Ok(())
    }

    /// How many wanted runs no task holds.
    pub fn unsubmitted(&self) -> usize {
        let groups = self.outstanding.unassigned(owed_by(&self.batches)).0;
        groups.iter().map(|group| group.turns.len()).sum()
    }

    /// Ends the tasks. What they have made can still be recovered.
    pub fn call_off(&mut self) -> Result<()> {
        for Tracked { batch, .. } in self.batches.drain(..) {
            client::cancel(&batch.name)?;
            batch.close()?;
        }
        Ok(())
    }

    /// Fails once the user has cancelled the experiment.
    pub fn check_not_cancelled(&self) -> Result<()> {
        let is_cancelled = is_cancelled(&self.root);
        if is_cancelled && let Some(experiment) = self.root.parent() {
            // A job may have been submitted while the others were being cancelled.
            super::cancel(experiment)?;
        }
        ensure!(!is_cancelled, "the experiment's jobs were cancelled");
        Ok(())
    }

    /// How many tasks are in each state, such as `running` or `pending (Priority)`.
    pub fn states(&self, queue: &Queue) -> BTreeMap<String, usize> {
        let mut counts = BTreeMap::new();
        for Tracked { batch, tasks, .. } in &self.batches {
            for task in tasks {
                let state = match queue.find(&batch.name, task.index) {
                    _ if task.ended.is_some() => {
                        "ended (its files may take a minute to show)".to_owned()
                    }
                    None => "submitted".to_owned(),
                    Some(listing) if listing.reason == "None" => listing.state.to_lowercase(),
                    Some(listing) => {
                        format!("{} ({})", listing.state.to_lowercase(), listing.reason)
                    }
                };
                *counts.entry(state).or_default() += 1;
            }
        }
        counts
    }
}

fn owed_by(batches: &[Tracked]) -> impl Iterator<Item = &Key> {
    let tasks = batches.iter().flat_map(|batch| &batch.tasks);
    tasks.flat_map(|task| &task.owed)
}

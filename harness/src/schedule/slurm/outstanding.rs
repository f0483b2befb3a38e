//! Which runs are still to come from the cluster.

use std::collections::{HashMap, HashSet};

use super::batch::{InstanceRuns, Key};
use crate::plan::{Plan, Round};
use crate::records::{LeftOut, Run};
use crate::runner::sha256_of;
use crate::schedule::{Entry, Made, Recipient};

/// A run is given up once this many tasks in a row have held it and made no run at all.
pub const MOST_FAILURES: u32 = 3;

pub struct OutstandingRuns<'plan> {
    plan: &'plan Plan,
    /// What this command wants made, in order.
    wanted: Vec<InstanceRuns>,
    /// The SHA-256 of each wanted instance, by its set's name and its own.
    hashes: HashMap<(String, String), String>,
    /// The runs that are wanted or were submitted, and are not in the store.
    undone: HashSet<Key>,
    failures: HashMap<Key, u32>,
}

impl<'plan> OutstandingRuns<'plan> {
    pub fn new(plan: &'plan Plan) -> Self {
        OutstandingRuns {
            plan,
            wanted: Vec::new(),
            hashes: HashMap::new(),
            undone: HashSet::new(),
            failures: HashMap::new(),
        }
    }

    /// Only reads the instance for its hash; parsing is work for a node.
    pub fn want(&mut self, round: &Round) -> Result<(), LeftOut> {
        let (set, instance) = (round.set.name.clone(), round.instance.name.clone());
        let sha256 = sha256_of(round.instance).map_err(|error| LeftOut {
            set: set.clone(),
            instance: instance.clone(),
            reason: format!("{error:#}"),
        })?;
        let turns = (round.turns.iter())
            .map(|turn| (place_of(turn.solver, &self.plan.solvers), turn.repeat));
        let group = InstanceRuns {
            set: place_of(round.set, &self.plan.sets),
            instance: round.instance.clone(),
            sha256: sha256.clone(),
            expected: self.plan.expected.of(round.set, round.instance),
            turns: turns.collect(),
        };
        (self.undone).extend(group.keys(&self.plan.sets, &self.plan.solvers));
        self.hashes.insert((set, instance), sha256);
        self.wanted.push(group);
        Ok(())
    }

    /// Adds the runs that earlier commands submitted, whether or not this one wants them.
    pub fn expect<'a>(
        &mut self,
        submitted: impl Iterator<Item = &'a Key>,
        recipient: &dyn Recipient,
    ) {
        let stored: HashSet<_> = recipient.runs().iter().map(Run::key).collect();
        let left_out: HashSet<_> = (recipient.left_out().iter())
            .map(|record| (&record.set, &record.instance))
            .collect();
        let missing = submitted.filter(|key| {
            let (set, instance, ..) = &key.run;
            (key.is_ruling || !stored.contains(&key.run)) && !left_out.contains(&(set, instance))
        });
        self.undone.extend(missing.cloned());
    }

    pub fn is_undone(&self, key: &Key) -> bool {
        self.undone.contains(key)
    }

    pub fn undone_count(&self) -> usize {
        self.undone.len()
    }

    /// False for what is in the store already, or is of an instance that has changed since.
    pub fn tick_off(&mut self, entry: &Entry) -> bool {
        match entry {
            Entry::Run(Made { run, sha256, .. }) | Entry::Ruling(Made { run, sha256, .. }) => {
                self.is_current(&run.set, &run.instance, sha256)
                    && Key::of(entry).is_some_and(|key| self.undone.remove(&key))
            }
            Entry::LeftOut { record, sha256 } => {
                let before = self.undone.len();
                if self.is_current(&record.set, &record.instance, sha256) {
                    let names = (&record.set, &record.instance);
                    self.undone.retain(|key| (&key.run.0, &key.run.1) != names);
                }
                self.undone.len() < before
            }
            Entry::Warning(_) => true,
        }
    }

    pub fn count_failure(&mut self, keys: &HashSet<Key>) {
        for key in keys {
            *self.failures.entry(key.clone()).or_default() += 1;
        }
    }

    pub fn forget_failures(&mut self, keys: &HashSet<Key>) {
        self.failures.retain(|key, _| !keys.contains(key));
    }

    /// The wanted runs that are neither done nor `held`, and how many more of them were given up.
    pub fn unassigned<'a>(
        &self,
        held: impl Iterator<Item = &'a Key>,
    ) -> (Vec<InstanceRuns>, usize) {
        let held: HashSet<_> = held.collect();
        let (mut groups, mut given_up) = (Vec::new(), 0);
        for group in &self.wanted {
            let mut turns = Vec::new();
            let keys = group.keys(&self.plan.sets, &self.plan.solvers);
            for (key, &turn) in keys.zip(&group.turns) {
                if !self.is_undone(&key) || held.contains(&key) {
                    continue;
                }
                match self.failures.get(&key) {
                    Some(MOST_FAILURES..) => given_up += 1,
                    _ => turns.push(turn),
                }
            }
            groups.extend((!turns.is_empty()).then(|| group.with_turns(turns)));
        }
        (groups, given_up)
    }

    fn is_current(&self, set: &str, instance: &str, sha256: &str) -> bool {
        let current = self.hashes.get(&(set.to_owned(), instance.to_owned()));
        current.is_none_or(|current| current == sha256)
    }
}

fn place_of<T>(item: &T, items: &[T]) -> usize {
    (items.iter().position(|other| std::ptr::eq(other, item)))
        .expect("rounds are made of their plan's sets and solvers")
}

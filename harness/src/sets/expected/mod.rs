//! The answers that instances are expected to have, from the user's files and for SATLIB's sets.

mod entry;
mod list;
mod satlib;

use std::collections::{BTreeMap, HashMap};
use std::path::{Path, PathBuf};

use anyhow::{Result, bail, ensure};

use super::{Instance, Set};
use crate::records::{Expected, Origin};
use crate::spreadsheet::NoHeadings;
use crate::terminal::say;
use crate::text::number::counted;
pub use list::List;
pub use satlib::of_satlib;

/// In a folder of the user's instances, this file is read without being named.
pub const EXPECTED_FILE: &str = "expected.csv";

/// What the user's files say of each instance, by its path. `None` is a stated "unknown".
#[derive(Clone, Default)]
pub struct ExpectedAnswers(HashMap<PathBuf, Option<Expected>>);

impl ExpectedAnswers {
    /// The `named` file outweighs those in the instances' folders, and an inner one an outer.
    pub fn gather(sets: &[Set], named: Option<&List>) -> Result<ExpectedAnswers> {
        let instances = sets
            .iter()
            .flat_map(|set| set.instances.iter().map(move |instance| (set, instance)));
        // A folder's path sorts before those of the folders in it.
        let mut folders = BTreeMap::<&Path, Vec<_>>::new();
        for (set, instance) in instances
            .clone()
            .filter(|(set, _)| set.origin == Origin::Local)
        {
            let depth = instance.name.split('/').count();
            for folder in instance.path.ancestors().skip(1).take(depth) {
                folders.entry(folder).or_default().push((set, instance));
            }
        }
        let mut answers = ExpectedAnswers::default();
        for (folder, members) in folders {
            let path = folder.join(EXPECTED_FILE);
            if !path.is_file() {
                continue;
            }
            match List::read(&path) {
                Err(error) if error.is::<NoHeadings>() => say(format!("warning: {error:#}")),
                list => drop(answers.take_from(&list?, &members)?),
            }
        }
        if let Some(list) = named {
            let count = answers.take_from(list, &Vec::from_iter(instances.clone()))?;
            let example = instances
                .map(|(_, instance)| &*instance.name)
                .next()
                .unwrap_or_default();
            ensure!(
                count > 0,
                "{} names none of the instances; its column `instance` needs names like {example}",
                list.path.display()
            );
        }
        Ok(answers)
    }

    /// None if no file names the instance.
    pub fn stated(&self, instance: &Instance) -> Option<Option<Expected>> {
        self.0.get(&instance.path).copied()
    }

    pub fn of(&self, set: &Set, instance: &Instance) -> Option<Expected> {
        built_in(set, instance).or(self.stated(instance).flatten())
    }

    /// Returns how many of the instances the list names.
    fn take_from(&mut self, list: &List, instances: &[(&Set, &Instance)]) -> Result<usize> {
        let shown = list.path.display();
        // A row means the instance that it fits best, and no other.
        let mut claims = BTreeMap::<_, Vec<_>>::new();
        for &(set, instance) in instances {
            if let Some((entry, fit)) = list.find(set, instance)? {
                claims.entry(entry).or_default().push((fit, set, instance));
            }
        }
        for (entry, claimants) in &mut claims {
            claimants.sort_by_key(|&(fit, ..)| std::cmp::Reverse(fit));
            let (best, set, instance) = claimants[0];
            for &(fit, other_set, other) in &claimants[1..] {
                ensure!(
                    fit < best || other.path == instance.path,
                    "in {shown}, {:?} could be {}/{} or {}/{}; give more of its path",
                    entry.name,
                    set.name,
                    instance.name,
                    other_set.name,
                    other.name
                );
            }
            if let Some((known, stated)) = built_in(set, instance).zip(entry.answer)
                && known != stated
            {
                bail!(
                    "{shown} expects {} of {}/{}, which is known to be {}; correct or remove that row",
                    stated.in_capitals(),
                    set.name,
                    instance.name,
                    known.in_capitals()
                );
            }
            self.0.insert(instance.path.clone(), entry.answer);
        }
        let answered = claims.keys().filter(|entry| entry.answer.is_some()).count();
        let unnamed = (instances.iter()).find(|(_, instance)| !self.0.contains_key(&instance.path));
        say(format!(
            "{shown} has expected answers for {answered} of {}{}.",
            counted(instances.len(), "instance"),
            unnamed.map_or(String::new(), |(_, first)| format!(
                "; the first that it does not name is {}",
                first.name
            ))
        ));
        Ok(claims.len())
    }
}

fn built_in(set: &Set, instance: &Instance) -> Option<Expected> {
    let listed = || (set.origin == Origin::Satlib).then(|| of_satlib(&set.name, &instance.name))?;
    set.expected.or_else(listed)
}

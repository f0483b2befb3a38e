//! The answers that instances are expected to have, from the user's files and for SATLIB's sets.

mod entry;
mod list;
mod satlib;

use std::collections::{BTreeMap, HashMap};
use std::path::{Path, PathBuf};

use anyhow::{Result, bail, ensure};

use super::{Instance, Set};
use crate::records::{Expected, InstanceKey, Origin};
use crate::spreadsheet::NoHeadings;
use crate::terminal::say;
use crate::text::number::counted;
pub use list::List;
pub use satlib::of_satlib;

/// In a folder of the user's instances, this file is read without being named.
pub const EXPECTED_FILE: &str = "expected.csv";

type Members<'a> = Vec<(&'a Set, &'a Instance)>;

/// What the user's files say of each instance, by its path.
#[derive(Clone, Default)]
pub struct ExpectedAnswers {
    /// `None` is a stated "unknown".
    answers: HashMap<PathBuf, Option<Expected>>,
    families: HashMap<PathBuf, String>,
}

impl ExpectedAnswers {
    /// The `named` file outweighs those in the instances' folders, and an inner one an outer.
    pub fn gather(sets: &[Set], named: Option<&List>) -> Result<ExpectedAnswers> {
        let mut answers = ExpectedAnswers::default();
        for (list, members) in in_folders(sets) {
            match list {
                Err(error) if error.is::<NoHeadings>() => say(format!("warning: {error:#}")),
                list => drop(answers.take_from(&list?, &members)?),
            }
        }
        if let Some(list) = named {
            let all = Vec::from_iter(members(sets));
            ensure!(
                answers.take_from(list, &all)? > 0,
                "{} names none of the instances; it needs names like {}, or a hash that is in them",
                list.path.display(),
                all.first().map_or("", |(_, instance)| &instance.name)
            );
        }
        Ok(answers)
    }

    /// The one that a file gives it.
    pub fn family(&self, instance: &Instance) -> Option<&String> {
        self.families.get(&instance.path)
    }

    /// None if no file names the instance.
    pub fn stated(&self, instance: &Instance) -> Option<Option<Expected>> {
        self.answers.get(&instance.path).copied()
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
        let mut answered = 0;
        for (entry, claimants) in &mut claims {
            claimants.sort_by_key(|&(fit, ..)| std::cmp::Reverse(fit));
            let (best, first_set, first) = claimants[0];
            for &(_, set, instance) in claimants.iter().take_while(|(fit, ..)| *fit == best) {
                // A hash names a formula, of which there may be copies.
                ensure!(
                    instance.path == first.path || entry::is_hash(&entry.name),
                    "in {shown}, {:?} could be {}/{} or {}/{}; give more of its path",
                    entry.name,
                    first_set.name,
                    first.name,
                    set.name,
                    instance.name
                );
                if let Some((known, stated)) = built_in(set, instance).zip(entry.answer.flatten())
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
                let path = || instance.path.clone();
                self.answers.extend(entry.answer.map(|it| (path(), it)));
                self.families
                    .extend(entry.family.clone().map(|it| (path(), it)));
                answered += usize::from(entry.answer.flatten().is_some());
            }
        }
        let is_named = |path| self.answers.contains_key(path) || self.families.contains_key(path);
        let unnamed = (instances.iter()).find(|(_, instance)| !is_named(&instance.path));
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

/// For drawing a sample, before a list's files are there. Faults in the files are told later.
pub(super) fn families(sets: &[Set], named: Option<&List>) -> HashMap<InstanceKey, String> {
    let mut families = HashMap::new();
    let mut take_from = |list: &List, members: Members| {
        families.extend(members.into_iter().filter_map(|(set, instance)| {
            let family = list.find(set, instance).ok()??.0.family.clone()?;
            Some((set.key_of(instance), family))
        }));
    };
    for (list, members) in in_folders(sets) {
        drop(list.map(|list| take_from(&list, members)));
    }
    named.inspect(|list| take_from(list, members(sets).collect()));
    families
}

fn members(sets: &[Set]) -> impl Iterator<Item = (&Set, &Instance)> {
    (sets.iter()).flat_map(|set| set.instances.iter().map(move |instance| (set, instance)))
}

/// The files in the folders of the user's instances, outer ones first, each with those below it.
fn in_folders(sets: &[Set]) -> impl Iterator<Item = (Result<List>, Members<'_>)> {
    let mut folders = BTreeMap::<&Path, Members>::new();
    for (set, instance) in members(sets).filter(|(set, _)| set.origin == Origin::Local) {
        let depth = instance.name.split('/').count();
        for folder in instance.path.ancestors().skip(1).take(depth) {
            folders.entry(folder).or_default().push((set, instance));
        }
    }
    folders.into_iter().filter_map(|(folder, members)| {
        let path = folder.join(EXPECTED_FILE);
        path.is_file().then(|| (List::read(&path), members))
    })
}

fn built_in(set: &Set, instance: &Instance) -> Option<Expected> {
    let listed = || (set.origin == Origin::Satlib).then(|| of_satlib(&set.name, &instance.name))?;
    set.expected.or_else(listed)
}

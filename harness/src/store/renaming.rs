//! Gives the user's files and folders the names that an experiment has for them.
//!
//! A name has as much of its path as tells it from the command's other arguments, so `a/i.cnf` is
//! `i.cnf` by itself and `a/i.cnf` beside `b/i.cnf`. It is one instance all the same.

use std::cmp::Reverse;
use std::collections::{BTreeSet, HashMap, HashSet};
use std::path::Path;

use itertools::Itertools;

use super::description;
use super::instances::InstanceRecord;
use super::journal::Journal;
use crate::files::content_hash;
use crate::records::{Experiment, Origin};
use crate::sets::{Instance, LOOSE_FILES, Set};
use crate::text::file_name::tails;

/// Of one stored set, each instance's SHA-256. One that was left out has none.
type Hashes<'a> = HashMap<&'a str, Option<&'a str>>;

/// Does nothing if the folder has no experiment that can be read; opening it will say why.
pub fn adopt_stored_names(folder: &Path, sets: &mut [Set]) {
    let Ok(experiment) = description::read(folder) else {
        return;
    };
    let Ok(records) = Journal::<InstanceRecord>::read_quietly(folder) else {
        return;
    };
    let stored = local_sets(&experiment, records.records());
    for place in 0..sets.len() {
        if sets[place].origin != Origin::Local {
            continue;
        }
        if let Some(name) = stored_name_of(&sets[place], sets, &stored) {
            sets[place].name = name.into();
        }
        if let Some(hashes) = stored.get(sets[place].name.as_str()) {
            rename_instances(&mut sets[place], hashes);
        }
    }
}

fn local_sets<'a>(
    experiment: &'a Experiment,
    records: &'a [InstanceRecord],
) -> HashMap<&'a str, Hashes<'a>> {
    let local = (experiment.sets.iter()).filter(|set| set.origin == Origin::Local);
    let mut sets: HashMap<_, _> = local.map(|set| (&*set.name, Hashes::new())).collect();
    let left_out = (experiment.left_out.iter()).map(|it| (&it.set, &it.instance, None));
    let run = (records.iter()).map(|it| (&it.key.0, &it.key.1, Some(&*it.sha256)));
    for (set, instance, sha256) in left_out.chain(run) {
        sets.get_mut(set.as_str())
            .map(|hashes| hashes.insert(instance, sha256));
    }
    sets
}

/// A stored set with a longer or shorter form of its name, whose instances it shares.
fn stored_name_of<'a>(
    set: &Set,
    all: &[Set],
    stored: &HashMap<&'a str, Hashes>,
) -> Option<&'a str> {
    let ends_like = |long: &str, short: &str| {
        let short = without_suffix(short);
        long.ends_with(&format!("-{short}")) || long.strip_suffix("-local") == Some(short)
    };
    let has_its_instances = |name: &str| {
        let shared = (set.instances.iter())
            .filter_map(|instance| Some((instance, (*stored[name].get(&*instance.name)?)?)));
        let mut shared = shared.peekable();
        shared.peek().is_some() && shared.all(|(instance, sha256)| has_hash(&instance.path, sha256))
    };
    let mut others: Vec<_> = (stored.keys().copied())
        .filter(|name| ends_like(name, &set.name) || ends_like(&set.name, name))
        .filter(|name| all.iter().all(|other| other.name != *name))
        .collect();
    if others.is_empty() || stored.contains_key(&*set.name) && has_its_instances(&set.name) {
        return None;
    }
    // `a-x` may be a folder of that name, which is no other name for a folder `x` elsewhere.
    let path = set.instances.first()?.path.to_string_lossy();
    let path = path.replace('/', "-");
    others.retain(|name| path.contains(&format!("-{}-", without_suffix(name))));
    others.sort_by_key(|name| (Reverse(name.len()), *name));
    others.into_iter().find(|name| has_its_instances(name))
}

fn without_suffix(name: &str) -> &str {
    name.strip_suffix("-local").unwrap_or(name)
}

/// Only files that were named one by one can have another name.
fn rename_instances(set: &mut Set, stored: &Hashes) {
    if set.name != LOOSE_FILES {
        return;
    }
    let names_for = |instance: &Instance| {
        let path = instance.path.to_string_lossy();
        let names = tails(&path).chain(tails(&instance.name));
        BTreeSet::from_iter(names.filter_map(|name| Some(*stored.get_key_value(name)?.0)))
    };
    let has_other_name = |it: &Instance| names_for(it).iter().any(|name| *name != it.name);
    if !set.instances.iter().any(has_other_name) {
        return;
    }
    let mut claims = Vec::new();
    for (place, instance) in set.instances.iter().enumerate() {
        for name in names_for(instance) {
            let is_same = stored[name].is_some_and(|sha256| has_hash(&instance.path, sha256));
            // A shorter name with other content is some other folder's file.
            if is_same || stored[name].is_none() || name.len() >= instance.name.len() {
                claims.push((Reverse((is_same, name.len())), place, name));
            }
        }
    }
    claims.sort_unstable();
    let (mut named, mut taken) = (HashSet::new(), HashSet::new());
    let mut names = Vec::from_iter(set.instances.iter().map(|it| it.name.clone()));
    for (_, place, name) in claims {
        if !named.contains(&place) && taken.insert(name) {
            named.insert(place);
            names[place] = name.into();
        }
    }
    if names.iter().all_unique() {
        for (instance, name) in set.instances.iter_mut().zip(names) {
            instance.name = name;
        }
    }
}

fn has_hash(path: &Path, sha256: &str) -> bool {
    content_hash(path).is_ok_and(|current| current == sha256)
}

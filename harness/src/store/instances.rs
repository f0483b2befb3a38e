//! `instances.csv`: the SHA-256 of each instance's file, as it was when its runs were made.

use std::collections::{HashMap, HashSet};
use std::fs::File;
use std::io;
use std::path::Path;

use anyhow::Context;
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

use super::rows::Row;
use super::{InstanceKey, Run};
use crate::sets::Set;

#[derive(Clone, Serialize, Deserialize)]
pub struct InstanceRecord {
    pub set: String,
    pub instance: String,
    pub sha256: String,
}

impl Row for InstanceRecord {
    const COLUMNS: &str = "set,instance,sha256";

    fn text_fields(&mut self) -> impl IntoIterator<Item = &mut String> {
        [&mut self.set, &mut self.instance]
    }
}

pub type Hashes = HashMap<InstanceKey, String>;

pub fn content_hash(path: &Path) -> io::Result<String> {
    let mut hasher = Sha256::new();
    io::copy(&mut File::open(path)?, &mut hasher)?;
    Ok(format!("{:x}", hasher.finalize()))
}

/// The last hash of each instance that has runs. One that has none is free to change.
pub fn hashes_in_use(records: Vec<InstanceRecord>, runs: &[Run]) -> Hashes {
    let in_use = instances_of(runs);
    (records.into_iter())
        .filter(|record| in_use.contains(&(record.set.as_str(), record.instance.as_str())))
        .map(|record| ((record.set, record.instance), record.sha256))
        .collect()
}

/// Names an instance of `sets` that is not known to be what its stored runs were made on.
pub fn first_change(sets: &[Set], hashes: &Hashes, runs: &[Run]) -> anyhow::Result<Option<String>> {
    let in_use = instances_of(runs);
    for set in sets {
        for instance in &set.instances {
            if !in_use.contains(&(set.name.as_str(), instance.name.as_str())) {
                continue;
            }
            let current = content_hash(&instance.path).with_context(|| {
                let path = instance.path.display();
                format!("cannot read {path} to see whether it has changed since its runs")
            })?;
            let change = match hashes.get(&(set.name.clone(), instance.name.clone())) {
                Some(stored) if *stored == current => continue,
                Some(_) => "has changed",
                None => "was not recorded",
            };
            let name = format!("{}/{}", set.name, instance.name);
            return Ok(Some(format!("the content of {name} {change}")));
        }
    }
    Ok(None)
}

fn instances_of(runs: &[Run]) -> HashSet<(&str, &str)> {
    let names = runs.iter().map(|run| (&*run.set, &*run.instance));
    names.collect()
}

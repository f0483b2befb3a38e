//! `instances.csv`: each instance's file as it was when its runs were made.

use std::collections::{HashMap, HashSet};

use anyhow::{Context, Result};
use serde::Serialize;

use super::rows::Record;
use crate::files::content_hash;
use crate::plan::Plan;
use crate::records::{Experiment, InstanceFacts, InstanceKey, Origin, Run, default_family};
use crate::sets::{Set, catalogue};
use crate::spreadsheet::Row;

const HASH_DIGITS: usize = 64;

#[derive(Clone, Serialize)]
pub struct InstanceRecord {
    pub set: String,
    pub instance: String,
    pub sha256: String,
    pub family: String,
    /// Format 1 did not record these two.
    pub variables: Option<usize>,
    pub clauses: Option<usize>,
}

impl Record for InstanceRecord {
    const COLUMNS: &[&str] = &[
        "set",
        "instance",
        "sha256",
        "family",
        "variables",
        "clauses",
    ];
    const REQUIRED: usize = 3;

    fn read(row: Row) -> Result<Self> {
        let sha256 = row.text("sha256").trim().to_ascii_lowercase();
        if sha256.len() != HASH_DIGITS {
            return Err(row.bad_cell("sha256", "is no SHA-256 sum"));
        }
        let mut record = InstanceRecord::new(row.name("set")?, row.name("instance")?, sha256);
        record.family = row.optional("family", Row::name)?.unwrap_or(record.family);
        record.variables = row.optional("variables", Row::whole_number)?;
        record.clauses = row.optional("clauses", Row::whole_number)?;
        Ok(record)
    }

    fn text_fields(&mut self) -> impl IntoIterator<Item = &mut String> {
        [&mut self.set, &mut self.instance, &mut self.family]
    }
}

impl InstanceRecord {
    pub fn new(set: String, instance: String, sha256: String) -> InstanceRecord {
        let family = default_family(&set, &instance).to_owned();
        InstanceRecord {
            set,
            instance,
            sha256,
            family,
            variables: None,
            clauses: None,
        }
    }

    pub fn in_family(mut self, stated: &HashMap<InstanceKey, String>) -> InstanceRecord {
        let key = (self.set.clone(), self.instance.clone());
        self.family = stated.get(&key).cloned().unwrap_or(self.family);
        self
    }
}

/// The families that this command states replace the stored ones. Returns those.
pub fn revise_families(
    records: &mut [InstanceRecord],
    plan: &Plan,
) -> HashMap<InstanceKey, String> {
    let stated = HashMap::from_iter(plan.instances().filter_map(|(set, instance)| {
        let family = plan.expected.family(instance)?.clone();
        Some(((set.name.clone(), instance.name.clone()), family))
    }));
    for record in records {
        *record = record.clone().in_family(&stated);
    }
    stated
}

/// The place of each instance's last record.
pub fn places(records: &[InstanceRecord]) -> HashMap<InstanceKey, usize> {
    let keys = records
        .iter()
        .map(|record| (record.set.clone(), record.instance.clone()));
    keys.zip(0..).collect()
}

/// Format 1 has no counts of variables, but the name of a uf or uuf set tells them.
pub fn facts(
    records: Vec<InstanceRecord>,
    experiment: &Experiment,
) -> HashMap<InstanceKey, InstanceFacts> {
    let named = experiment
        .sets
        .iter()
        .filter(|set| set.origin != Origin::Local);
    let by_name: HashMap<_, _> = named
        .filter_map(|set| {
            let entry = catalogue::find(set.name.trim_end_matches("-generated")).ok()?;
            Some((&set.name, entry.random_family()?.variables as usize))
        })
        .collect();
    let facts = records.into_iter().map(|record| {
        let facts = InstanceFacts {
            family: record.family,
            sha256: record.sha256,
            variables: record.variables.or(by_name.get(&record.set).copied()),
        };
        ((record.set, record.instance), facts)
    });
    facts.collect()
}

/// Names an instance of `sets` that is not known to be what its stored runs were made on.
pub fn first_change(
    sets: &[Set],
    records: &[InstanceRecord],
    runs: &[Run],
) -> Result<Option<String>> {
    let (in_use, places) = (instances_of(runs), places(records));
    for set in sets {
        for instance in &set.instances {
            if !in_use.contains(&(set.name.as_str(), instance.name.as_str())) {
                continue;
            }
            let current = content_hash(&instance.path).with_context(|| {
                let path = instance.path.display();
                format!("cannot read {path} to see whether it has changed since its runs")
            })?;
            let change = match places.get(&(set.name.clone(), instance.name.clone())) {
                Some(&place) if records[place].sha256 == current => continue,
                Some(_) => "has changed",
                None => "was not recorded",
            };
            let name = format!("{}/{}", set.name, instance.name);
            return Ok(Some(format!("the content of {name} {change}")));
        }
    }
    Ok(None)
}

/// The names of set and instance of each run.
pub fn instances_of(runs: &[Run]) -> HashSet<(&str, &str)> {
    let names = runs.iter().map(|run| (&*run.set, &*run.instance));
    names.collect()
}

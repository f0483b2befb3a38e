//! `instances.csv`: each instance's file as it was when its runs were made.

use std::collections::{HashMap, HashSet};

use anyhow::{Context, Result};
use serde::Serialize;

use super::rows::{Record, instance_in};
use crate::files::content_hash;
use crate::plan::Plan;
use crate::records::{Experiment, InstanceFacts, InstanceKey, Origin, Run, default_family};
use crate::sets::{Set, catalogue};
use crate::spreadsheet::Row;

const HASH_DIGITS: usize = 64;

#[derive(Clone, Serialize)]
pub struct InstanceRecord {
    pub key: InstanceKey,
    pub sha256: String,
    pub family: String,
    /// Format 1 did not record these two.
    pub variables: Option<usize>,
    pub clauses: Option<usize>,
}

impl Record for InstanceRecord {
    const FILE: &str = "instances.csv";
    #[rustfmt::skip]
    const COLUMNS: &[&str] = &["set", "instance", "sha256", "family", "variables", "clauses"];
    const REQUIRED: usize = 3;

    fn read(row: Row) -> Result<Self> {
        let sha256 = row.text("sha256").trim().to_ascii_lowercase();
        if sha256.len() != HASH_DIGITS {
            return Err(row.bad_cell("sha256", "is no SHA-256 sum"));
        }
        let (key, family) = (instance_in(row)?, row.optional("family", Row::name)?);
        Ok(InstanceRecord {
            family: family.unwrap_or_else(|| default_family(&key.0, &key.1).into()),
            variables: row.optional("variables", Row::whole_number)?,
            clauses: row.optional("clauses", Row::whole_number)?,
            key,
            sha256,
        })
    }

    fn text_fields(&mut self) -> impl IntoIterator<Item = &mut String> {
        [&mut self.key.0, &mut self.key.1, &mut self.family]
    }
}

pub type Families = HashMap<InstanceKey, String>;

/// The families that this command states replace the stored ones. Returns those.
pub fn revise_families(records: &mut [InstanceRecord], plan: &Plan) -> Families {
    let family = |(set, it): (&Set, _)| Some((set.key_of(it), plan.expected.family(it)?.clone()));
    let stated = Families::from_iter(plan.instances().filter_map(family));
    for record in records {
        record.family = stated.get(&record.key).unwrap_or(&record.family).clone();
    }
    stated
}

/// The place of each instance's last record.
pub fn places(records: &[InstanceRecord]) -> HashMap<InstanceKey, usize> {
    records.iter().map(|it| it.key.clone()).zip(0..).collect()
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
            variables: record.variables.or(by_name.get(&record.key.0).copied()),
        };
        (record.key, facts)
    });
    facts.collect()
}

/// Names an instance of the plan that is not known to be what its stored runs were made on.
pub fn first_change(
    plan: &Plan,
    records: &[InstanceRecord],
    runs: &[Run],
) -> Result<Option<String>> {
    let in_use = HashSet::<_>::from_iter(runs.iter().map(Run::instance_key));
    let places = places(records);
    for (set, instance) in (plan.instances()).filter(|(set, it)| in_use.contains(&set.key_of(it))) {
        let current = content_hash(&instance.path).with_context(|| {
            let path = instance.path.display();
            format!("cannot read {path} to see whether it has changed since its runs")
        })?;
        let change = match places.get(&set.key_of(instance)) {
            Some(&place) if records[place].sha256 == current => continue,
            Some(_) => "has changed",
            None => "was not recorded",
        };
        let name = format!("{}/{}", set.name, instance.name);
        return Ok(Some(format!("the content of {name} {change}")));
    }
    Ok(None)
}

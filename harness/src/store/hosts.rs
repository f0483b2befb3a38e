//! `hosts.csv`: where each run was made, for experiments that are spread over a cluster.

use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::path::Path;

use serde::{Deserialize, Serialize};

use super::journal::{Content, Journal};
use super::rows::Row;
use super::{HOSTS_FILE, Node, Run};
use crate::report::number::counted;

const HOSTS_NAMED: usize = 3;

#[derive(Clone, Serialize, Deserialize)]
pub struct HostRecord {
    set: String,
    instance: String,
    solver: String,
    repeat: u32,
    host: String,
    cpu_model: String,
}

impl Row for HostRecord {
    const COLUMNS: &str = "set,instance,solver,repeat,host,cpu_model";

    fn text_fields(&mut self) -> impl IntoIterator<Item = &mut String> {
        [
            &mut self.set,
            &mut self.instance,
            &mut self.solver,
            &mut self.host,
            &mut self.cpu_model,
        ]
    }
}

impl HostRecord {
    pub fn new(run: &Run, node: &Node) -> HostRecord {
        let (set, instance, solver, repeat) = run.key();
        HostRecord {
            set,
            instance,
            solver,
            repeat,
            host: node.host.clone(),
            cpu_model: node.machine.cpu_model.clone(),
        }
    }
}

/// Drops the rows whose runs a harness did not live to store.
pub fn open(folder: &Path, runs: &[Run]) -> anyhow::Result<Journal<HostRecord>> {
    let records = read(folder, runs)?;
    let path = folder.join(HOSTS_FILE);
    let length = path.metadata().map_or(0, |file| file.len());
    let mut journal = Journal::open(path, length)?;
    journal.rewrite(&records)?;
    Ok(journal)
}

/// Says so if these runs were made on different models of CPU.
pub fn warning(folder: &Path, runs: &[Run]) -> anyhow::Result<Option<String>> {
    let records = read(folder, runs)?;
    let mut models = BTreeMap::<&str, (usize, BTreeSet<&str>)>::new();
    for record in &records {
        let (count, hosts) = models.entry(&record.cpu_model).or_default();
        *count += 1;
        hosts.insert(&record.host);
    }
    let shares = models.iter().map(|(model, (count, hosts))| {
        let mut names: Vec<_> = hosts.iter().copied().take(HOSTS_NAMED).collect();
        names.extend((hosts.len() > HOSTS_NAMED).then_some("and more"));
        format!(
            "{} on {model} ({})",
            counted(*count, "run"),
            names.join(", ")
        )
    });
    Ok((models.len() > 1).then(|| {
        format!(
            "The CPU models differ, so times are not comparable: {}. {HOSTS_FILE} has each run's \
             host; to keep to one model, measure again with --sbatch-option=--constraint=FEATURE.",
            shares.collect::<Vec<_>>().join("; ")
        )
    }))
}

fn read(folder: &Path, runs: &[Run]) -> anyhow::Result<Vec<HostRecord>> {
    let mut records = Content::<HostRecord>::read(&folder.join(HOSTS_FILE))?.rows;
    if !records.is_empty() {
        let stored: HashSet<_> = (runs.iter())
            .map(|run| (&run.set, &run.instance, &run.solver, run.repeat))
            .collect();
        records.retain(|row| stored.contains(&(&row.set, &row.instance, &row.solver, row.repeat)));
    }
    Ok(records)
}

//! `hosts.csv`: where each run was made, for experiments that are spread over a cluster.

use std::collections::{BTreeMap, BTreeSet};

use serde::Serialize;

use super::rows::Record;
use crate::records::{Node, Run, Warning};
use crate::spreadsheet::Row;
use crate::text::number::counted;

const HOSTS_NAMED: usize = 3;

#[derive(Clone, Serialize)]
pub struct HostRecord {
    pub set: String,
    pub instance: String,
    pub solver: String,
    pub repeat: u32,
    host: String,
    cpu_model: String,
}

impl Record for HostRecord {
    const COLUMNS: &[&str] = &["set", "instance", "solver", "repeat", "host", "cpu_model"];

    fn read(row: Row) -> anyhow::Result<Self> {
        Ok(HostRecord {
            set: row.name("set")?,
            instance: row.name("instance")?,
            solver: row.name("solver")?,
            repeat: row.whole_number("repeat")?,
            host: row.text("host").into(),
            cpu_model: row.text("cpu_model").into(),
        })
    }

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
        HostRecord::at(run, &node.host, &node.machine.cpu_model)
    }

    /// The same host, for a run under other names.
    pub fn of_reused(&self, run: &Run) -> HostRecord {
        HostRecord::at(run, &self.host, &self.cpu_model)
    }

    fn at(run: &Run, host: &str, cpu_model: &str) -> HostRecord {
        let (set, instance, solver, repeat) = run.key();
        HostRecord {
            set,
            instance,
            solver,
            repeat,
            host: host.into(),
            cpu_model: cpu_model.into(),
        }
    }
}

/// Says so if these runs were made on different models of CPU.
pub fn warning(records: &[HostRecord]) -> Option<Warning> {
    let mut models = BTreeMap::<&str, (usize, BTreeSet<&str>)>::new();
    for record in records {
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
    (models.len() > 1).then(|| Warning::MixedCpus {
        shares: shares.collect(),
    })
}

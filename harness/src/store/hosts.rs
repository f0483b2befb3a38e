//! `hosts.csv`: where each run was made, for experiments that are spread over a cluster.

use std::collections::{BTreeMap, BTreeSet};

use serde::Serialize;

use super::rows::{Record, run_in};
use crate::records::{RunKey, Warning};
use crate::spreadsheet::Row;
use crate::text::first_few;
use crate::text::number::counted;

const HOSTS_NAMED: usize = 3;

#[derive(Clone, Serialize)]
pub struct HostRecord {
    pub run: RunKey,
    pub host: String,
    pub cpu_model: String,
}

impl Record for HostRecord {
    const FILE: &str = "hosts.csv";
    const COLUMNS: &[&str] = &["set", "instance", "solver", "repeat", "host", "cpu_model"];

    fn read(row: Row) -> anyhow::Result<Self> {
        Ok(HostRecord {
            run: run_in(row)?,
            host: row.text("host").into(),
            cpu_model: row.text("cpu_model").into(),
        })
    }

    fn text_fields(&mut self) -> impl IntoIterator<Item = &mut String> {
        let (set, instance, solver, _) = &mut self.run;
        [set, instance, solver, &mut self.host, &mut self.cpu_model]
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
        let names = first_few(hosts.iter().map(|&host| host.into()).collect(), HOSTS_NAMED);
        format!("{} on {model} ({names})", counted(*count, "run"))
    });
    (models.len() > 1).then(|| Warning::MixedCpus {
        shares: shares.collect(),
    })
}

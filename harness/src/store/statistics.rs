//! `statistics.csv`: a row for each number that a run printed about its work.

use std::collections::HashMap;

use serde::{Serialize, Serializer};

use super::rows::{Record, run_in};
use crate::records::{Run, RunKey};
use crate::spreadsheet::Row;

/// Up to here a float holds every whole number.
const LARGEST_COUNT: f64 = (1_u64 << 53) as f64;

#[derive(Clone, Serialize)]
pub struct StatisticRecord {
    pub run: RunKey,
    name: String,
    #[serde(serialize_with = "count_or_float")]
    value: f64,
}

impl Record for StatisticRecord {
    const FILE: &str = "statistics.csv";
    const COLUMNS: &[&str] = &["set", "instance", "solver", "repeat", "name", "value"];

    fn read(row: Row) -> anyhow::Result<Self> {
        Ok(StatisticRecord {
            run: run_in(row)?,
            name: row.name("name")?.trim().into(),
            value: row.signed_number("value")?,
        })
    }

    fn text_fields(&mut self) -> impl IntoIterator<Item = &mut String> {
        let (set, instance, solver, _) = &mut self.run;
        [set, instance, solver, &mut self.name]
    }
}

fn count_or_float<S: Serializer>(&value: &f64, serializer: S) -> Result<S::Ok, S::Error> {
    match value.fract() == 0.0 && value.abs() <= LARGEST_COUNT {
        true => serializer.serialize_i64(value as i64),
        false => serializer.serialize_f64(value),
    }
}

/// Leaves the run as `runs.csv` holds it.
pub fn take_from(run: &mut Run) -> Vec<StatisticRecord> {
    let values = std::mem::take(&mut run.statistics).into_iter();
    let record = |(name, value)| StatisticRecord {
        run: run.key(),
        name,
        value,
    };
    values.map(record).collect()
}

/// Undoes [`take_from`].
pub fn give_to(runs: &mut [Run], records: Vec<StatisticRecord>) {
    if records.is_empty() {
        return;
    }
    let places: HashMap<_, _> = runs.iter().map(Run::key).zip(0..).collect();
    for record in records {
        if let Some(&place) = places.get(&record.run) {
            runs[place].statistics.insert(record.name, record.value);
        }
    }
}

//! `summary.csv`: a row for each set and solver, unrounded.

use anyhow::Result;

use crate::report::escape;
use crate::report::summary::{SetSummary, UNSOLVED};

const HEADINGS: [&str; 7] = [
    "set",
    "solver",
    "instances",
    "solved",
    "avg_s",
    "sd_s",
    "sum_s",
];

pub fn render(sets: &[SetSummary]) -> Result<Vec<u8>> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    writer.write_record(HEADINGS.into_iter().chain(UNSOLVED.map(|(_, name)| name)))?;
    for set in sets {
        for solver in &set.solvers {
            writer.serialize((
                escape::spreadsheet(&set.record.name),
                escape::spreadsheet(solver.name),
                solver.compared().count(),
                solver.solved(),
                solver.times.columns(),
                UNSOLVED.map(|(status, _)| solver.with_status(status).count()),
            ))?;
        }
    }
    Ok(writer.into_inner()?)
}

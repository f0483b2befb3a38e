//! The summary as the page's tables: one for each set, and the paper's published figures.

use super::{Column, Table};
use crate::report::number::seconds;
use crate::report::summary::{SetSummary, SolverSummary};
use crate::report::{notes, published};
use crate::store::{Experiment, Status};

const PAPERS_COLUMNS: [&str; 3] = ["avg (s)", "sd (s)", "sum (s)"];

pub fn tables(experiment: &Experiment, sets: &[SetSummary]) -> Vec<Table> {
    let mut tables: Vec<_> = sets.iter().map(of_set).collect();
    if let Some(last) = tables.last_mut() {
        let meaning = "Times are CPU time over a set's instances; sd is the sample's deviation.";
        let counting = notes::counting(experiment, sets).join(" ");
        last.notes.push(format!("{meaning} {counting}"));
    }
    tables.extend(of_paper(sets));
    tables
}

fn of_set(set: &SetSummary) -> Table {
    let row = |solver: &SolverSummary| {
        let is_wrong = solver.with_status(Status::Wrong).next().is_some();
        let name = format!("{}{}", solver.name, if is_wrong { " (WRONG)" } else { "" });
        let solved = format!("{}/{}", solver.solved(), set.compared);
        let times = solver.times;
        let times = times
            .columns()
            .into_iter()
            .chain([times.median, times.par2]);
        [name, solved]
            .into_iter()
            .chain(times.map(seconds))
            .collect()
    };
    let mut columns = vec![Column::text("solver"), Column::number("solved")];
    columns.extend(PAPERS_COLUMNS.map(Column::number));
    columns.extend(["median (s)", "PAR-2 (s)"].map(Column::number));
    Table {
        title: format!("{}: {}", set.record.name, notes::describe(set)),
        columns,
        rows: set.entrants().chain(&set.virtual_best).map(row).collect(),
        notes: Vec::new(),
    }
}

fn of_paper(sets: &[SetSummary]) -> Option<Table> {
    let mut rows = Vec::new();
    for set in sets {
        for (solver, times) in published::rows(set) {
            rows.push([&[set.record.name.clone(), solver.into()][..], &times].concat());
        }
    }
    let mut columns = vec![Column::text("set"), Column::text("solver")];
    columns.extend(PAPERS_COLUMNS.map(Column::number));
    let machine = published::MACHINE;
    (!rows.is_empty()).then(|| Table {
        title: "As published in the paper".into(),
        columns,
        rows,
        notes: vec![format!(
            "From another machine, a {machine}: compare ratios, not times."
        )],
    })
}

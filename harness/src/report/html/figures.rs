//! The page's plots, and its tables of the summary: one for each set, and the paper's figures.

use base64::prelude::{BASE64_STANDARD, Engine};
use minijinja::{Value, context};

use super::run_list::script_data;
use crate::records::Experiment;
use crate::report::plot::{Place, Plot, WIDTH};
use crate::report::table::{Column, Table};
use crate::report::{grounds, notes, published};
use crate::summary::{PARTIAL_MARK, SetSummary, SolverSummary};

const PAPERS_COLUMNS: [&str; 3] = ["avg (s)", "sd (s)", "sum (s)"];

/// As an image, an SVG can neither run a script nor clash with the page's names.
pub fn image(plot: &Plot) -> serde_json::Result<Value> {
    Ok(context! {
        caption => plot.caption,
        is_leading => plot.place == Place::Leading,
        base64 => Value::from_safe_string(BASE64_STANDARD.encode(&plot.svg)),
        spots => (!plot.spots.is_empty()).then_some(script_data(&plot.spots)?),
        width => WIDTH,
    })
}

pub fn tables(experiment: &Experiment, sets: &[SetSummary]) -> Vec<Table> {
    let mut tables: Vec<_> = sets.iter().map(of_set).collect();
    if let Some(last) = tables.last_mut() {
        let meaning = format!(
            "Times are {} over a set's instances; sd is the sample's deviation.",
            experiment.limits.clock()
        );
        let counting = notes::counting(experiment, sets).join(" ");
        last.notes.push(format!("{meaning} {counting}"));
    }
    tables.extend(of_grounds(sets));
    tables.extend(of_paper(sets));
    tables
}

fn of_set(set: &SetSummary) -> Table {
    let row = |solver: &SolverSummary| {
        let name = solver.label() + if solver.is_partial { PARTIAL_MARK } else { "" };
        [vec![name], solver.figures()].concat()
    };
    let headings = [
        &["solved"],
        &PAPERS_COLUMNS[..],
        &["median (s)", "PAR-2 (s)"],
    ]
    .concat();
    let columns = Column::named("solver", &headings);
    let title = format!("{}: {}", set.record.name, notes::describe(set));
    Table::plain(
        title,
        columns,
        set.entrants().chain(&set.virtual_best).map(row),
    )
}

fn of_grounds(sets: &[SetSummary]) -> Option<Table> {
    let columns = Column::named("solver", &grounds::KINDS.map(|(.., name)| name));
    let row = |(solver, counts): (&SolverSummary, grounds::Counts)| {
        [solver.label()]
            .into_iter()
            .chain(counts.map(|count| count.to_string()))
            .collect()
    };
    let table = Table::plain(
        "Grounds of the answers, over all sets",
        columns,
        grounds::by_solver(sets).map(row),
    );
    (!sets.is_empty()).then(|| table.with_note(grounds::MEANINGS))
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
    let table = Table::plain("As published in the paper", columns, rows);
    (!table.rows.is_empty()).then(|| table.with_note(published::CAVEAT))
}

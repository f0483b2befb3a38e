//! A row for each solver, over all sets and then by family: what the overview of time and that of a
//! statistic have in common.

use anyhow::Result;

use super::{csv, family_label, label, subject, wrong_note};
use crate::report::Report;
use crate::report::table::{Best, Cell, Column, Row, Table, mark_best};
use crate::summary::{Contest, Lead};

/// What such a table shows.
pub trait Measure {
    const HEADINGS: &[&str];
    const CSV_HEADINGS: &str;

    /// The figures on some instances.
    fn of<'s>(report: &Report<'s>, instances: &[&Contest<'s>], statistic: Option<&str>) -> Self;

    fn rows<'s>(&self, report: &Report<'s>, least: Best) -> Vec<Row>;

    /// The figures of the field's entrant in this column, for the CSV file.
    fn record(&self, report: &Report, column: usize) -> impl serde::Serialize;

    /// Without figures, it is the note for all families.
    fn note(report: &Report, figures: Option<&Self>) -> String;
}

pub fn overall<M: Measure>(report: &Report, statistic: Option<&str>) -> Table {
    overall_with_figures::<M>(report, statistic).0
}

fn overall_with_figures<M: Measure>(report: &Report, statistic: Option<&str>) -> (Table, M) {
    let all = report.field.all();
    let figures = M::of(report, &all, statistic);
    let rows = figures.rows(report, least(report, &all, statistic));
    (table(report, statistic, Some(&figures), rows), figures)
}

/// Each with its CSV file.
pub fn overall_and_by_family<M: Measure>(
    report: &Report,
    statistic: Option<&str>,
) -> Result<[(Table, Vec<u8>); 2]> {
    let write = |file: &mut csv::Writer, family: &[&str], figures: &M| {
        report.order.iter().try_for_each(|&column| {
            let names = [family, &[report.field.entrants[column].name]].concat();
            file.add(&names, figures.record(report, column))
        })
    };
    let (overall, figures) = overall_with_figures::<M>(report, statistic);
    let mut overall_csv = csv::Writer::new(M::CSV_HEADINGS);
    write(&mut overall_csv, &[], &figures)?;

    let mut families_csv = csv::Writer::new(&format!("family,{}", M::CSV_HEADINGS));
    let mut rows = Vec::new();
    for (name, members) in report.field.families() {
        let figures = M::of(report, &members, statistic);
        write(&mut families_csv, &[name], &figures)?;
        // A column of the families' names would not fit on a page.
        let mut cells = vec![Cell::default(); 1 + M::HEADINGS.len()];
        (cells[0].text, cells[0].is_bold) = (family_label(name, &members), true);
        rows.push(Row {
            cells,
            is_set_off: true,
        });
        let own = figures.rows(report, least(report, &members, statistic));
        rows.extend(own.into_iter().map(|row| Row::of(row.cells)));
    }
    Ok([
        (overall, overall_csv.finish()?),
        (
            table::<M>(report, statistic, None, rows),
            families_csv.finish()?,
        ),
    ])
}

/// A row for each solver in the report's order. `cell` gives the text and the value of an entrant's
/// figure, and each figure has a rule for its best, if it has a best.
pub fn solver_rows(
    report: &Report,
    rules: &[Option<Best>],
    cell: impl Fn(usize, usize) -> (String, Option<f64>),
) -> Vec<Row> {
    let entrants = &report.field.entrants;
    let named = |&column: &usize| Row::plain(vec![label(entrants[column])]);
    let mut rows = Vec::from_iter(report.order.iter().map(named));
    for (figure, rule) in rules.iter().enumerate() {
        let cells = rows.iter_mut().zip(&report.order).map(|(row, &column)| {
            let (text, value) = cell(column, figure);
            row.cells.push(text.into());
            let value = value.filter(|_| rule.is_some() && entrants[column].is_ranked);
            (&mut row.cells[1 + figure], value)
        });
        mark_best(cells, rule.unwrap_or(Best::Most));
    }
    rows
}

/// A solver with a wrong answer does not narrow the instances that the others are compared on.
pub fn all_rivals(report: &Report) -> &'static str {
    match report.field.entrants.iter().all(|it| it.is_ranked) {
        true => "all solvers",
        false => "all ranked solvers",
    }
}

pub fn limit(report: &Report) -> String {
    let limits = report.experiment.limits;
    let cores = (limits.cores > 1).then(|| format!(" on {} cores", limits.cores));
    let (time_s, clock, cores) = (limits.time_s(), limits.clock(), cores.unwrap_or_default());
    format!("with a limit of {time_s} s {clock}{cores}")
}

fn least<'s>(report: &Report<'s>, instances: &[&Contest<'s>], statistic: Option<&str>) -> Best {
    let winner = Lead::on(&report.field, instances, statistic).and_then(Lead::winner);
    let is_winner = |&column: &usize| Some(report.field.entrants[column].name) == winner;
    Best::Least(report.order.iter().position(is_winner))
}

/// Without `overall` figures, it is the one by family.
fn table<M: Measure>(
    report: &Report,
    statistic: Option<&str>,
    overall: Option<&M>,
    rows: Vec<Row>,
) -> Table {
    let (by, names) = overall.map_or((" by family", "family, solver"), |_| ("", "solver"));
    let (subject, limit) = (subject(report), limit(report));
    let (of, caption) = match statistic {
        None => (String::new(), format!("Results{by} on {subject}, {limit}.")),
        Some(name) => (
            format!(" of {name}"),
            format!("The solvers' {name}{by} on {subject}."),
        ),
    };
    Table {
        title: format!("Overview{of}{by}"),
        caption,
        columns: Column::named(names, M::HEADINGS),
        rows,
        notes: vec![M::note(report, overall) + &wrong_note(report)],
    }
}

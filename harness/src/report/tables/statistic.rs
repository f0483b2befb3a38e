//! The overview with a statistic, such as conflicts, in place of time.

use anyhow::Result;

use super::{all_rivals, csv, family_label, label, least, rows_by_family, subject, wrong_note};
use crate::report::Report;
use crate::report::table::{Best, Column, Row, Table, mark_best};
use crate::summary::{Contest, Totals};
use crate::text::number::{counted, quantity};

const CSV_HEADINGS: &str = "solver,instances,solved,sum,common,common_sum,common_median,ranked";

pub fn overall(report: &Report, name: &str) -> Table {
    let totals = Totals::of(&report.field, &report.field.all(), name);

    Table {
        title: format!("Overview of {name}"),
        caption: format!("The solvers' {name} on {}.", subject(report)),
        columns: columns("solver"),
        rows: rows(report, &report.field.all(), &totals, name),
        notes: vec![note(
            report,
            &format!("the {}", totals.counts[1]),
            &format!("the {}", counted(totals.counts[0], "instance")),
        )],
    }
}

/// Each with its CSV file.
pub fn overall_and_by_family(report: &Report, name: &str) -> Result<[(Table, Vec<u8>); 2]> {
    let (field, all) = (&report.field, report.field.all());
    let mut overall_csv = csv::Writer::new(CSV_HEADINGS);
    write_csv(
        &mut overall_csv,
        &[],
        report,
        &all,
        &Totals::of(field, &all, name),
    )?;
    let mut families_csv = csv::Writer::new(&format!("family,{CSV_HEADINGS}"));
    let mut families = Vec::new();
    for (family, members) in field.families() {
        let totals = Totals::of(field, &members, name);
        write_csv(&mut families_csv, &[family], report, &members, &totals)?;
        families.push((
            family_label(family, &members),
            rows(report, &members, &totals, name),
        ));
    }
    let by_family = Table {
        title: format!("Overview of {name} by family"),
        caption: format!("The solvers' {name} by family on {}.", subject(report)),
        columns: columns("family, solver"),
        rows: rows_by_family(families),
        notes: vec![note(report, "each", "the family's instances")],
    };
    Ok([
        (overall(report, name), overall_csv.finish()?),
        (by_family, families_csv.finish()?),
    ])
}

fn note(report: &Report, common: &str, all: &str) -> String {
    format!(
        "With unsolved: total on {all} with a value from each solver that reports any. Total and \
         median: on {common} of those that {} with a value solved.{}",
        all_rivals(report),
        wrong_note(report)
    )
}

fn columns(names: &str) -> Vec<Column> {
    let figures = ["solved", "total", "median", "with unsolved"].map(Column::number);
    [Column::text(names)].into_iter().chain(figures).collect()
}

fn solved(instances: &[&Contest], column: usize) -> usize {
    (instances.iter())
        .filter(|contest| contest.outcomes[column].status.is_solved())
        .count()
}

fn rows<'s>(
    report: &Report<'s>,
    instances: &[&Contest<'s>],
    totals: &Totals,
    name: &str,
) -> Vec<Row> {
    let values = |column: usize| {
        let [sum, common_sum, median] = totals.figures[column];
        [
            Some(solved(instances, column) as f64),
            common_sum,
            median,
            sum,
        ]
    };
    let entrants = report
        .order
        .iter()
        .map(|&column| (report.field.entrants[column], values(column)));
    let row = |(entrant, values): (_, [_; 4])| {
        Row::plain(
            [label(entrant)]
                .into_iter()
                .chain(values.map(quantity))
                .collect(),
        )
    };
    let mut rows: Vec<_> = entrants.clone().map(row).collect();
    // A count that a timeout cut short is no better for being small.
    let least = least(report, instances, Some(name));
    for (figure, better) in [Best::Most, least, least].into_iter().enumerate() {
        let values = entrants
            .clone()
            .map(|(entrant, values)| values[figure].filter(|_| entrant.is_ranked));
        mark_best(
            rows.iter_mut()
                .map(|row| &mut row.cells[1 + figure])
                .zip(values),
            better,
        );
    }
    rows
}

fn write_csv(
    writer: &mut csv::Writer,
    family: &[&str],
    report: &Report,
    instances: &[&Contest],
    totals: &Totals,
) -> Result<()> {
    for &column in &report.order {
        let (entrant, [all, common]) = (report.field.entrants[column], totals.counts);
        let [sum, common_sum, median] = totals.figures[column];
        writer.add(
            &[family, &[entrant.name]].concat(),
            (
                all,
                solved(instances, column),
                sum,
                common,
                common_sum,
                median,
                entrant.is_ranked,
            ),
        )?;
    }
    Ok(())
}

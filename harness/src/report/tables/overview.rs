//! The overview: a row for each solver, over all sets and then by family.

use anyhow::Result;

use super::{all_rivals, csv, family_label, label, least, rows_by_family, subject, wrong_note};
use crate::report::Report;
use crate::report::table::{Best, Cell, Column, Row, Table, mark_best};
use crate::summary::{Contest, Overview, Standing, VIRTUAL_BEST};
use crate::text::number::{counted, quantity, seconds};

const CSV_HEADINGS: &str = "solver,instances,solved,sat,unsat,unique,par2_s,common,common_s,worth_s,fastest,ranked,check_none";

struct Figure {
    heading: &'static str,
    /// Whether it is a time that the solver took, and so the less the better.
    is_time: bool,
    value: fn(&Standing) -> Option<f64>,
    show: fn(Option<f64>) -> String,
}

#[rustfmt::skip]
const FIGURES: [Figure; 7] = [
    Figure { heading: "solved", is_time: false, value: |it| Some(it.solved() as f64), show: quantity },
    Figure { heading: "SAT", is_time: false, value: |it| Some(it.sat as f64), show: quantity },
    Figure { heading: "UNSAT", is_time: false, value: |it| Some(it.unsat as f64), show: quantity },
    Figure { heading: "alone", is_time: false, value: |it| Some(it.unique? as f64), show: quantity },
    Figure { heading: "PAR-2", is_time: true, value: |it| it.par2_s, show: seconds },
    Figure { heading: "time", is_time: true, value: |it| it.common_s, show: seconds },
    Figure { heading: "worth", is_time: false, value: |it| it.worth_s, show: seconds },
];

pub fn overall(report: &Report) -> Table {
    let common = format!("the {}", counted(report.overview.common, "instance"));
    Table {
        title: "Overview".into(),
        caption: format!("Results on {}, {}.", subject(report), limit(report)),
        columns: columns("solver"),
        rows: rows(report, &report.field.all(), &report.overview),
        notes: vec![note(report, &common)],
    }
}

/// Each with its CSV file.
pub fn overall_and_by_family(report: &Report) -> Result<[(Table, Vec<u8>); 2]> {
    let mut overall_csv = csv::Writer::new(CSV_HEADINGS);
    write_csv(&mut overall_csv, &[], report, &report.overview)?;
    let mut families_csv = csv::Writer::new(&format!("family,{CSV_HEADINGS}"));
    let mut families = Vec::new();
    for (name, members) in report.field.families() {
        let overview = Overview::of(&report.field, &members);
        write_csv(&mut families_csv, &[name], report, &overview)?;
        families.push((
            family_label(name, &members),
            rows(report, &members, &overview),
        ));
    }
    let by_family = Table {
        title: "Overview by family".into(),
        caption: format!(
            "Results by family on {}, {}.",
            subject(report),
            limit(report)
        ),
        columns: columns("family, solver"),
        rows: rows_by_family(families),
        notes: vec![note(report, "the family's instances")],
    };
    Ok([
        (overall(report), overall_csv.finish()?),
        (by_family, families_csv.finish()?),
    ])
}

/// A row for each family and a column for each solver, as papers have room for.
pub fn solved_by_family(report: &Report) -> Table {
    let row = |name: String, overview: &Overview| {
        let standings = report
            .order
            .iter()
            .map(|&column| &overview.standings[column]);
        let mut cells: Vec<Cell> = standings
            .clone()
            .map(|(_, it)| it.solved().to_string().into())
            .collect();
        let values = standings.map(|(entrant, it)| entrant.is_ranked.then(|| it.solved() as f64));
        mark_best(cells.iter_mut().zip(values), Best::Most);
        Row::of([name.into()].into_iter().chain(cells))
    };
    let families = report.field.families().into_iter();
    let mut rows: Vec<_> = families
        .map(|(name, members)| {
            row(
                family_label(name, &members),
                &Overview::of(&report.field, &members),
            )
        })
        .collect();
    rows.push(Row {
        is_set_off: true,
        ..row(family_label("all", &report.field.all()), &report.overview)
    });
    let solvers = report
        .order
        .iter()
        .map(|&column| Column::number(&label(report.field.entrants[column])));
    Table {
        title: "Solved by family".into(),
        caption: format!("Solved instances in each family, {}.", limit(report)),
        columns: [Column::text("family")]
            .into_iter()
            .chain(solvers)
            .collect(),
        rows,
        notes: vec![format!(
            "A family's number of instances follows its name.{}",
            wrong_note(report)
        )],
    }
}

fn limit(report: &Report) -> String {
    let limits = report.experiment.limits;
    let cores = (limits.cores > 1).then(|| format!(" on {} cores", limits.cores));
    format!(
        "with a limit of {} s {}{}",
        limits.time_s(),
        limits.clock(),
        cores.unwrap_or_default()
    )
}

fn note(report: &Report, common: &str) -> String {
    let all = all_rivals(report);
    format!(
        "In seconds. Alone: solved by just this one of {all}. Time: total on {common} that {all} \
         solved. Worth: rise in the virtual best's PAR-2 without the solver.{}",
        wrong_note(report)
    )
}

fn columns(names: &str) -> Vec<Column> {
    let figures = FIGURES.iter().map(|figure| Column::number(figure.heading));
    [Column::text(names)].into_iter().chain(figures).collect()
}

fn rows<'s>(report: &Report<'s>, instances: &[&Contest<'s>], overview: &Overview) -> Vec<Row> {
    let row = |name: String, standing: &Standing| {
        let figures = FIGURES
            .iter()
            .map(|figure| (figure.show)((figure.value)(standing)));
        Row::plain([name].into_iter().chain(figures).collect())
    };
    let standings = report
        .order
        .iter()
        .map(|&column| &overview.standings[column]);
    let mut rows: Vec<_> = standings
        .clone()
        .map(|(entrant, it)| row(label(*entrant), it))
        .collect();
    // The worth is a difference of two scores, and is known to no more decimals than they are.
    let score = seconds(overview.virtual_best.as_ref().and_then(|best| best.par2_s));
    let decimals = score.split_once('.').map_or(0, |(_, digits)| digits.len());
    for (row, (_, standing)) in rows.iter_mut().zip(standings.clone()) {
        if let Some(worth) = standing.worth_s {
            row.cells[FIGURES.len()].text = format!("{worth:.decimals$}");
        }
    }
    let least = least(report, instances, None);
    for (column, figure) in (1..).zip(&FIGURES) {
        let values = standings
            .clone()
            .map(|(entrant, it)| (figure.value)(it).filter(|_| entrant.is_ranked));
        mark_best(
            rows.iter_mut()
                .map(|row| &mut row.cells[column])
                .zip(values),
            if figure.is_time { least } else { Best::Most },
        );
    }
    let best = overview.virtual_best.iter();
    rows.extend(best.map(|best| Row {
        is_set_off: true,
        ..row(VIRTUAL_BEST.into(), best)
    }));
    rows
}

fn write_csv(
    writer: &mut csv::Writer,
    family: &[&str],
    report: &Report,
    overview: &Overview,
) -> Result<()> {
    for (entrant, it) in report
        .order
        .iter()
        .map(|&column| &overview.standings[column])
    {
        writer.add(
            &[family, &[entrant.name]].concat(),
            (
                [
                    overview.instances,
                    it.solved(),
                    it.sat,
                    it.unsat,
                    it.unique.unwrap_or(0),
                ],
                it.par2_s,
                overview.common,
                [it.common_s, it.worth_s],
                it.fastest,
                entrant.is_ranked,
                it.unchecked,
            ),
        )?;
    }
    Ok(())
}

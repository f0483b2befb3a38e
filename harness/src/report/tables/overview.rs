//! The overview of solved instances and times.

use super::standings::{Measure, all_rivals, limit, solver_rows};
use super::{family_label, label, wrong_note};
use crate::report::Report;
use crate::report::table::{Best, Column, Row, Table, mark_best};
use crate::summary::{Contest, Overview, Standing, VIRTUAL_BEST};
use crate::text::number::{counted, quantity, seconds};

impl Measure for Overview {
    const HEADINGS: &[&str] = &["solved", "SAT", "UNSAT", "alone", "PAR-2", "time", "worth"];
    const CSV_HEADINGS: &str = "solver,instances,solved,sat,unsat,unique,par2_s,common,common_s,\
                                worth_s,fastest,ranked,check_none";

    fn of<'s>(report: &Report<'s>, instances: &[&Contest<'s>], _: Option<&str>) -> Self {
        Overview::of(&report.field, instances)
    }

    fn rows<'s>(&self, report: &Report<'s>, least: Best) -> Vec<Row> {
        // The worth is a difference of two scores, and is known to no more decimals than they are.
        let score = seconds(self.virtual_best.as_ref().and_then(|best| best.par2_s));
        let decimals = score.split_once('.').map_or(0, |(_, digits)| digits.len());
        let cell = |it: &Standing, figure: usize| {
            let counts = [Some(it.solved()), Some(it.sat), Some(it.unsat), it.unique];
            let counts = counts.map(|count| count.map(|count| count as f64));
            let value = [&counts[..], &[it.par2_s, it.common_s, it.worth_s]].concat()[figure];
            match (Self::HEADINGS[figure], value) {
                _ if figure < counts.len() => (quantity(value), value),
                ("worth", Some(worth)) => (format!("{worth:.decimals$}"), value),
                _ => (seconds(value), value),
            }
        };
        let most = Best::Most;
        let rules = [most, most, most, most, least, least, most].map(Some);
        let mut rows = solver_rows(report, &rules, |column, figure| {
            cell(&self.standings[column], figure)
        });
        if let Some(best) = &self.virtual_best {
            let texts = (0..rules.len()).map(|figure| cell(best, figure).0);
            rows.push(Row::named(VIRTUAL_BEST.into(), texts).set_off());
        }
        rows
    }

    fn record(&self, report: &Report, column: usize) -> impl serde::Serialize {
        let it = &self.standings[column];
        let unique = it.unique.unwrap_or(0);
        (
            [self.instances, it.solved(), it.sat, it.unsat, unique],
            (it.par2_s, self.common, it.common_s, it.worth_s, it.fastest),
            (report.field.entrants[column].is_ranked, it.unchecked),
        )
    }

    fn note(report: &Report, figures: Option<&Self>) -> String {
        let common = figures.map(|it| counted(it.common, "instance"));
        let (common, all) = (
            common.unwrap_or("family's instances".into()),
            all_rivals(report),
        );
        format!(
            "In seconds. Alone: solved by just this one of {all}. Time: total on the {common} that \
             {all} solved. Worth: rise in the virtual best's PAR-2 without the solver."
        )
    }
}

/// A row for each family and a column for each solver, as papers have room for.
pub fn solved_by_family(report: &Report) -> Table {
    let entrants = &report.field.entrants;
    let row = |(name, members): (&str, Vec<&Contest>)| {
        let solved = |column| Contest::solved_by(column, &members) as f64;
        let counts = report
            .order
            .iter()
            .map(|&column| solved(column).to_string());
        let mut row = Row::named(family_label(name, &members), counts);
        let value = |&column: &usize| entrants[column].is_ranked.then(|| solved(column));
        mark_best(
            row.cells[1..]
                .iter_mut()
                .zip(report.order.iter().map(value)),
            Best::Most,
        );
        row
    };
    let mut rows = Vec::from_iter(report.field.families().into_iter().map(row));
    rows.push(row(("all", report.field.all())).set_off());
    let solvers = Vec::from_iter(report.order.iter().map(|&column| label(entrants[column])));
    let note = "A family's number of instances follows its name.";
    Table {
        title: "Solved by family".into(),
        caption: format!("Solved instances in each family, {}.", limit(report)),
        columns: Column::named("family", &solvers),
        rows,
        notes: vec![note.to_owned() + &wrong_note(report)],
    }
}

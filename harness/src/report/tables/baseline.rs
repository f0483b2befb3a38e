//! Each other solver against the baseline.

use anyhow::Result;

use super::{csv, label, subject, wrong_note};
use crate::report::Report;
use crate::report::table::{Best, Cell, Column, NOTHING, Row, Table, mark_best};
use crate::summary::Duel;
use crate::text::number::{factor, p_value};

const CSV_HEADINGS: &str = "solver,baseline,won,lost,pairs,speedup,speedup_low,speedup_high,p_value,less,more,sign_p_value,speedup_on_both,ranked";

/// With its CSV file.
pub fn of(report: &Report, baseline: usize, statistic: Option<&str>) -> Result<(Table, Vec<u8>)> {
    let (base, mut file) = (
        report.field.entrants[baseline],
        csv::Writer::new(CSV_HEADINGS),
    );
    let (mut rows, mut ratios) = (Vec::new(), Vec::new());
    for &column in report.order.iter().filter(|&&column| column != baseline) {
        let entrant = report.field.entrants[column];
        let is_ranked = entrant.is_ranked && base.is_ranked;
        let duel = Duel::of(&report.field, [baseline, column], statistic);
        let [ratio, on_both] = [duel.ratio, duel.ratio_on_both].map(|it| Some(it?.estimate));
        let interval = duel.ratio.and_then(|ratio| ratio.interval);
        let ends = [0, 1].map(|end| interval.map(|ends| ends[end]));
        let tests = (duel.signed_rank_p, duel.less, duel.more, duel.sign_p);
        let counts = [duel.won, duel.lost, duel.pairs];
        let figures = (counts, ratio, ends, tests, on_both, is_ranked);
        file.add(&[entrant.name, base.name], figures)?;
        // A loss, or a gain that may be chance, is no best.
        ratios.push(ratio.filter(|_| is_ranked && duel.is_clear_gain()));
        // Where only one side's times were capped, the true ratio lies beyond the one that was seen.
        let bound = match (statistic, duel.won, duel.lost) {
            (None, 1.., 0) => "≥",
            (None, 0, 1..) => "≤",
            _ => "",
        };
        let texts = [
            Some(duel.won.to_string()),
            Some(duel.lost.to_string()),
            ratio.map(|ratio| format!("{bound}{}", factor(ratio))),
            interval.map(|ends| format!("[{}]", ends.map(factor).join(", "))),
            duel.signed_rank_p.map(p_value),
        ];
        let texts = texts.map(|text| text.unwrap_or(NOTHING.into()));
        rows.push(Row::named(label(entrant), texts));
    }
    // The baseline is a rival too.
    let mut own = Cell::default();
    let cells = rows.iter_mut().map(|row| &mut row.cells[3]).zip(ratios);
    mark_best(cells.chain([(&mut own, Some(1.0))]), Best::Most);

    let name = label(base);
    let (ratio, title, meaning) = match statistic {
        None => ("speed-up", format!("Against {name}"), "Speed-up: geometric mean on the instances that either solved, with unsolved at the limit.".into()),
        Some(statistic) => ("ratio", format!("Against {name}, by {statistic}"), format!("Ratio: geometric mean of the baseline's {statistic} over the solver's, where both solved.")),
    };
    let measure = statistic.unwrap_or(report.experiment.limits.clock());

    let (subject, wrong) = (subject(report), wrong_note(report));
    let note = format!(
        "Won, lost: solved by just one of the two. {meaning} p: Wilcoxon's signed-rank test.{wrong}"
    );
    let table = Table {
        title,
        caption: format!("Each solver against {name}, by {measure} on {subject}."),
        columns: Column::named("solver", &["won", "lost", ratio, "95% CI", "p"]),
        rows,
        notes: vec![note],
    };
    Ok((table, file.finish()?))
}

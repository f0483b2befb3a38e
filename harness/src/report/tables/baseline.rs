//! Each other solver against the baseline.

use anyhow::Result;

use super::{csv, label, subject, wrong_note};
use crate::report::Report;
use crate::report::table::{Best, Cell, Column, NOTHING, Row, Table, mark_best};
use crate::summary::{Duel, Entrant, Ratio};
use crate::text::number::{factor, p_value};

const CSV_HEADINGS: &str = "solver,baseline,won,lost,pairs,speedup,speedup_low,speedup_high,p_value,less,more,sign_p_value,speedup_on_both,ranked";

/// Each other solver with its duel, and whether both are ranked.
fn duels<'s>(
    report: &Report<'s>,
    baseline: usize,
    statistic: Option<&str>,
) -> Vec<(Entrant<'s>, Duel, bool)> {
    let Report { field, order, .. } = report;
    let duel = |&column: &usize| {
        let is_ranked = field.entrants[column].is_ranked && field.entrants[baseline].is_ranked;
        (
            field.entrants[column],
            Duel::of(field, [baseline, column], statistic),
            is_ranked,
        )
    };
    order
        .iter()
        .filter(|&&column| column != baseline)
        .map(duel)
        .collect()
}

fn estimate(ratio: Option<Ratio>) -> Option<f64> {
    ratio.map(|ratio| ratio.estimate)
}

pub fn csv(report: &Report, baseline: usize, statistic: Option<&str>) -> Result<Vec<u8>> {
    let mut writer = csv::Writer::new(CSV_HEADINGS);
    for (entrant, duel, is_ranked) in duels(report, baseline, statistic) {
        let interval = duel.ratio.and_then(|ratio| ratio.interval);
        writer.add(
            &[entrant.name, report.field.entrants[baseline].name],
            (
                [duel.won, duel.lost, duel.pairs],
                estimate(duel.ratio),
                [0, 1].map(|end| interval.map(|ends| ends[end])),
                duel.signed_rank_p,
                [duel.less, duel.more],
                [duel.sign_p, estimate(duel.ratio_on_both)],
                is_ranked,
            ),
        )?;
    }
    writer.finish()
}

pub fn table(report: &Report, baseline: usize, statistic: Option<&str>) -> Table {
    let (mut rows, mut ratios) = (Vec::new(), Vec::new());
    for (entrant, duel, is_ranked) in duels(report, baseline, statistic) {
        let interval = duel.ratio.and_then(|ratio| ratio.interval);
        // A loss, or a gain that may be chance, is no best.
        ratios.push(estimate(duel.ratio).filter(|_| is_ranked && duel.is_clear_gain()));
        // Where only one side's times were capped, the true ratio lies beyond the one that was seen.
        let bound = match (statistic, duel.won, duel.lost) {
            (None, 1.., 0) => "≥",
            (None, 0, 1..) => "≤",
            _ => "",
        };
        rows.push(Row::plain(vec![
            label(entrant),
            duel.won.to_string(),
            duel.lost.to_string(),
            estimate(duel.ratio)
                .map_or(NOTHING.into(), |ratio| format!("{bound}{}", factor(ratio))),
            interval.map_or(NOTHING.into(), |ends| {
                format!("[{}]", ends.map(factor).join(", "))
            }),
            duel.signed_rank_p.map_or(NOTHING.into(), p_value),
        ]));
    }
    // The baseline is a rival too.
    let mut own = Cell::default();
    let cells = rows.iter_mut().map(|row| &mut row.cells[3]).zip(ratios);
    mark_best(cells.chain([(&mut own, Some(1.0))]), Best::Most);

    let name = label(report.field.entrants[baseline]);
    let (ratio, title, meaning) = match statistic {
        None => ("speed-up", format!("Against {name}"), "Speed-up: geometric mean on the instances that either solved, with unsolved at the limit.".into()),
        Some(statistic) => ("ratio", format!("Against {name}, by {statistic}"), format!("Ratio: geometric mean of the baseline's {statistic} over the solver's, where both solved.")),
    };
    let measure = statistic.unwrap_or(report.experiment.limits.clock());

    Table {
        title,
        caption: format!(
            "Each solver against {name}, by {measure} on {}.",
            subject(report)
        ),
        columns: Column::named("solver", &["won", "lost", ratio, "95% CI", "p"]),
        rows,
        notes: vec![format!(
            "Won, lost: solved by just one of the two. {meaning} p: Wilcoxon's signed-rank test.{}",
            wrong_note(report)
        )],
    }
}

//! The overview with a statistic, such as conflicts, in place of time.

use super::standings::{Measure, all_rivals, solver_rows};
use crate::report::Report;
use crate::report::table::{Best, Row};
use crate::summary::{Contest, Totals};
use crate::text::number::{counted, quantity};

impl Measure for Totals {
    const HEADINGS: &[&str] = &["solved", "total", "median", "with unsolved"];
    const CSV_HEADINGS: &str = "solver,instances,solved,sum,common,common_sum,common_median,ranked";

    fn of<'s>(report: &Report<'s>, instances: &[&Contest<'s>], statistic: Option<&str>) -> Self {
        Totals::of(&report.field, instances, statistic.unwrap_or_default())
    }

    fn rows<'s>(&self, report: &Report<'s>, least: Best) -> Vec<Row> {
        // A count that a timeout cut short is no better for being small.
        let rules = [Some(Best::Most), Some(least), Some(least), None];
        solver_rows(report, &rules, |column, figure| {
            let (solved, [sum, common_sum, median]) = self.figures[column];
            let value = [Some(solved as f64), common_sum, median, sum][figure];
            (quantity(value), value)
        })
    }

    fn record(&self, report: &Report, column: usize) -> impl serde::Serialize {
        let ([all, common], (solved, [sum, on_common @ ..])) = (self.counts, self.figures[column]);
        let is_ranked = report.field.entrants[column].is_ranked;
        (all, solved, sum, common, on_common, is_ranked)
    }

    fn note(report: &Report, figures: Option<&Self>) -> String {
        let (all, common) = match figures.map(|it| it.counts) {
            Some([all, common]) => (counted(all, "instance"), format!("the {common}")),
            None => ("family's instances".into(), "each".into()),
        };
        format!(
            "With unsolved: total on the {all} with a value from each solver that reports any. \
             Total and median: on {common} of those that {} with a value solved.",
            all_rivals(report)
        )
    }
}

//! `table.md`: the paper's Table 1 in GitHub's Markdown.

use super::grid::{self, Grid, Group};
use crate::records::Experiment;
use crate::report::notes;
use crate::summary::SetSummary;
use crate::text::escape;

const SOLVERS_SIDE_BY_SIDE: f64 = 8.0;

pub fn render(experiment: &Experiment, sets: &[SetSummary]) -> String {
    let mut text = String::new();
    for failure in notes::failures(sets) {
        text += &format!("**{}**\n\n", escape::markdown(failure.trim_end()));
    }
    for grid in grid::grids(experiment, sets) {
        text += &format!("{}\n\n", grid.caption);
        for block in grid.blocks(SOLVERS_SIDE_BY_SIDE, |_| 1.0) {
            text += &table(&grid, sets, block);
        }
    }
    for note in notes::under_table(experiment, sets) {
        text += &format!("- {}\n", escape::markdown(&note));
    }
    text
}

fn table(grid: &Grid, sets: &[SetSummary], block: &[Group]) -> String {
    // Markdown has no cell that spans columns, so a solver's name heads the first of its three.
    let mut text = String::from("| set |");
    for group in block {
        let name = escape::markdown(&group.name);
        text += &format!(" {name}: {} |", grid.headings.join(" | "));
    }
    text += &format!("\n|:--|{}\n", "--:|".repeat(3 * block.len()));
    for row in grid::rows(sets, block) {
        let cells: Vec<_> = row.into_iter().map(escape::markdown).collect();
        text += &format!("| {} |\n", cells.join(" | "));
    }
    text + "\n"
}

//! `table.md`: the paper's Table 1 in GitHub's Markdown.

use super::{CAPTION, Columns};
use crate::report::summary::SetSummary;
use crate::report::{escape, notes};
use crate::store::Experiment;

pub fn render(experiment: &Experiment, sets: &[SetSummary]) -> String {
    let columns = Columns::for_sets(sets);
    let mut text = String::new();
    for failure in notes::failures(sets) {
        text += &format!("**{}**\n\n", escape::markdown(failure.trim_end()));
    }

    // Markdown has no cell that spans columns, so each heading repeats the solver's name.
    let mut headings = vec!["set".to_string()];
    for solver in &experiment.solvers {
        let name = escape::markdown(&solver.name);
        headings.extend(
            columns
                .headings()
                .iter()
                .map(|heading| format!("{name} {heading}")),
        );
    }
    text += &format!("{CAPTION}\n\n| {} |\n", headings.join(" | "));
    text += &format!("|:--|{}\n", "--:|".repeat(headings.len() - 1));
    for set in sets {
        let mut cells = vec![escape::markdown(&set.record.name)];
        cells.extend(
            set.solvers
                .iter()
                .flat_map(|solver| columns.cells(set, solver)),
        );
        text += &format!("| {} |\n", cells.join(" | "));
    }

    text += "\n";
    for note in notes::under_table(experiment, sets) {
        text += &format!("- {}\n", escape::markdown(&note));
    }
    text
}

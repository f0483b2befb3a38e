//! `table.tex`: the paper's Table 1 as a float to `\input`. It needs no package.

use std::ops::Range;

use super::{CAPTION, Columns};
use crate::report::summary::SetSummary;
use crate::report::{escape, notes};
use crate::store::Experiment;

/// As many as the paper's table has. Further solvers go below, to stay on the page.
const MOST_COLUMNS: usize = 12;

pub fn render(experiment: &Experiment, sets: &[SetSummary]) -> String {
    let mut text = String::from(
        "\\begin{table}\n\\centering\n\\footnotesize\n\\setlength{\\tabcolsep}{3pt}\n",
    );
    let columns = Columns::for_sets(sets);
    let solver_count = experiment.solvers.len();
    let side_by_side = MOST_COLUMNS / columns.headings().len();
    for first in (0..solver_count).step_by(side_by_side) {
        let solvers = first..solver_count.min(first + side_by_side);
        text += &tabular(experiment, sets, solvers, columns);
    }

    text += "{\\raggedright\n";
    for failure in notes::failures(sets) {
        text += &format!("\\textbf{{{}}}\\par\n", escape::latex(&failure));
    }
    for note in notes::under_table(experiment, sets) {
        text += &format!("{}\\par\n", escape::latex(&note));
    }
    text + &format!("}}\n\\caption{{{CAPTION}}}\n\\end{{table}}\n")
}

fn tabular(
    experiment: &Experiment,
    sets: &[SetSummary],
    solvers: Range<usize>,
    columns: Columns,
) -> String {
    let span = columns.headings().len();
    let alignment = format!("{}|", "r".repeat(span)).repeat(solvers.len());
    let mut text = format!("\\begin{{tabular}}{{|l|{alignment}}}\n\\hline\n");
    for solver in &experiment.solvers[solvers.clone()] {
        text += &format!(
            " & \\multicolumn{{{span}}}{{c|}}{{{}}}",
            escape::latex(&solver.name)
        );
    }
    let headings = columns.headings().repeat(solvers.len()).join(" & ");
    text += &format!(" \\\\\nset & {headings} \\\\\n\\hline\n");
    for set in sets {
        let mut cells = vec![escape::latex(&set.record.name)];
        let shown = set.solvers[solvers.clone()].iter();
        cells.extend(shown.flat_map(|solver| columns.cells(set, solver)));
        text += &format!("{} \\\\\n", cells.join(" & "));
    }
    text + "\\hline\n\\end{tabular}\\par\\medskip\n"
}

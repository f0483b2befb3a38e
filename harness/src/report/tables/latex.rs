//! `table.tex`: the paper's Table 1 as a float to `\input`. It needs no package.

use std::ops::Range;

use super::{CAPTION, Columns};
use crate::report::summary::SetSummary;
use crate::report::{escape, notes};
use crate::store::Experiment;

/// The `article` class's text width, a digit's width in `\footnotesize`, and a column's padding.
const PAGE_PT: f64 = 345.0;
const CHARACTER_PT: f64 = 4.25;
const PADDING_PT: f64 = 6.0;

pub fn render(experiment: &Experiment, sets: &[SetSummary]) -> String {
    let mut text = String::from(
        "\\begin{table}\n\\centering\n\\footnotesize\n\\setlength{\\tabcolsep}{3pt}\n",
    );
    let columns = Columns::for_sets(sets);
    for solvers in side_by_side(experiment, sets, columns) {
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

/// Groups of solvers that fit across the page. Each group goes below the one before.
fn side_by_side(
    experiment: &Experiment,
    sets: &[SetSummary],
    columns: Columns,
) -> Vec<Range<usize>> {
    let width = |text: &str| text.chars().count() as f64 * CHARACTER_PT + PADDING_PT;
    let set_names = sets
        .iter()
        .map(|set| width(&set.record.name))
        .fold(0.0, f64::max);
    let mut groups: Vec<Range<usize>> = Vec::new();
    let mut room = 0.0;
    for (index, solver) in experiment.solvers.iter().enumerate() {
        let mut widths: Vec<_> = columns
            .headings()
            .iter()
            .map(|heading| width(heading))
            .collect();
        for set in sets {
            for (widest, cell) in widths
                .iter_mut()
                .zip(columns.cells(set, &set.solvers[index]))
            {
                *widest = widest.max(width(&cell));
            }
        }
        let needed = width(&solver.name).max(widths.iter().sum());
        match groups.last_mut() {
            Some(group) if needed <= room => group.end += 1,
            _ => {
                groups.push(index..index + 1);
                room = PAGE_PT - set_names;
            }
        }
        room -= needed;
    }
    groups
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

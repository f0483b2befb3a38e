//! `table.tex`: the paper's Table 1 as floats to `\input`. It needs no package.

use super::grid::{self, Grid, Group};
use crate::records::Experiment;
use crate::report::notes;
use crate::summary::SetSummary;
use crate::text::escape;

/// The `article` class's text width, a digit's width in `\footnotesize`, and a column's padding.
const PAGE_PT: f64 = 345.0;
const CHARACTER_PT: f64 = 4.25;
const PADDING_PT: f64 = 6.0;
/// What fits on its page above a caption. A float cannot break, so the rest goes into another.
const LINES_IN_A_FLOAT: usize = 46;
const LINES_AROUND_ROWS: usize = 3;
/// LaTeX stops when too many floats wait for a page.
const MOST_WAITING_FLOATS: usize = 12;

/// Text that stays together, and about how many lines it takes.
struct Piece {
    text: String,
    lines: usize,
}

pub fn render(experiment: &Experiment, sets: &[SetSummary]) -> String {
    let [times, scores] = grid::grids(experiment, sets);
    let failures = notes::failures(sets);
    let failures = failures
        .iter()
        .map(|failure| paragraph(r"\bfseries", failure));
    let notes = notes::under_table(experiment, sets);
    let notes = notes.iter().map(|note| paragraph("", note));
    let floats = [
        floats(&times.caption, failures.chain(tabulars(&times, sets))),
        floats(
            &scores.caption,
            tabulars(&scores, sets).into_iter().chain(notes),
        ),
    ]
    .concat();
    let batches: Vec<_> = floats
        .chunks(MOST_WAITING_FLOATS)
        .map(<[_]>::concat)
        .collect();
    batches.join("\\clearpage\n")
}

fn floats(caption: &str, pieces: impl Iterator<Item = Piece>) -> Vec<String> {
    let mut bodies: Vec<Piece> = Vec::new();
    for piece in pieces {
        match bodies.last_mut() {
            Some(body) if body.lines + piece.lines <= LINES_IN_A_FLOAT => {
                body.text += &piece.text;
                body.lines += piece.lines;
            }
            _ => bodies.push(piece),
        }
    }
    let float = |(index, body): (usize, Piece)| {
        let continued = if index > 0 { "Continued. " } else { "" };
        format!(
            "\\begin{{table}}\n\\centering\n\\footnotesize\n\\setlength{{\\tabcolsep}}{{3pt}}\n\
             {}\\caption{{{continued}{}}}\n\\end{{table}}\n",
            body.text,
            escape::latex(caption)
        )
    };
    bodies.into_iter().enumerate().map(float).collect()
}

fn paragraph(font: &str, text: &str) -> Piece {
    Piece {
        text: format!("{{\\raggedright{font} {}\\par}}\n", escape::latex(text)),
        lines: (width(text) / PAGE_PT).ceil() as usize,
    }
}

fn width(text: &str) -> f64 {
    let capitals = text.chars().filter(char::is_ascii_uppercase).count() as f64;
    (text.chars().count() as f64 + 0.6 * capitals) * CHARACTER_PT + PADDING_PT
}

/// Solvers that do not fit across the page go below the others.
fn tabulars(grid: &Grid, sets: &[SetSummary]) -> Vec<Piece> {
    let names = sets.iter().map(|set| width(&set.record.name));
    let room = PAGE_PT - names.fold(width("set"), f64::max);
    let needed = |group: &Group| {
        let widest = |column: usize| {
            let cells = group
                .cells
                .iter()
                .flatten()
                .map(|cells| width(&cells[column]));
            cells.fold(width(grid.headings[column]), f64::max)
        };
        width(&group.name).max((0..3).map(widest).sum())
    };
    let mut pieces = Vec::new();
    for block in grid.blocks(room, needed) {
        let rows = grid::rows(sets, block);
        let pages = rows.chunks(LINES_IN_A_FLOAT - LINES_AROUND_ROWS);
        pieces.extend(pages.map(|rows| tabular(grid, block, rows)));
    }
    pieces
}

fn tabular(grid: &Grid, block: &[Group], rows: &[Vec<&str>]) -> Piece {
    let alignment = "rrr|".repeat(block.len());
    let mut text = format!("\\begin{{tabular}}{{|l|{alignment}}}\n\\hline\n");
    for group in block {
        let name = escape::latex(&group.name);
        text += &format!(" & \\multicolumn{{3}}{{c|}}{{{name}}}");
    }
    let headings = grid.headings.repeat(block.len()).join(" & ");
    text += &format!(" \\\\\nset & {headings} \\\\\n\\hline\n");
    for row in rows {
        let cells: Vec<_> = row.iter().copied().map(escape::latex).collect();
        text += &format!("{} \\\\\n", cells.join(" & "));
    }
    Piece {
        text: text + "\\hline\n\\end{tabular}\\par\\medskip\n",
        lines: rows.len() + LINES_AROUND_ROWS,
    }
}

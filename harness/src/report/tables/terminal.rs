//! The table that commands print: a block for each set, with the paper's figures under ours.

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use crate::records::{Experiment, Status};
use crate::report::{notes, published};
use crate::summary::{SetSummary, SolverSummary};
use crate::text::escape;
use crate::text::number::seconds;

const WIDTH: usize = 100;
const INDENT: &str = "  ";
const HEADINGS: [&str; 6] = ["solved", "avg", "sd", "sum", "median", "PAR-2"];

struct Row {
    name: String,
    /// Follows the name, and is never cut off.
    flag: &'static str,
    cells: Vec<String>,
}

pub fn render(experiment: &Experiment, sets: &[SetSummary]) -> String {
    let blocks: Vec<_> = sets.iter().map(rows).collect();
    let widths = Widths::of(&blocks);
    let mut lines = Vec::new();
    for (set, rows) in sets.iter().zip(&blocks) {
        let (name, description) = (&set.record.name, notes::describe(set));
        lines.extend(wrap(&format!(
            "{name}: {description}. CPU time in seconds."
        )));
        lines.extend(rows.iter().map(|row| widths.align(row)));
        lines.push(String::new());
    }
    let mut remarks = notes::unsolved(experiment, sets);
    if sets.iter().any(|set| !published::rows(set).is_empty()) {
        remarks.push(published::CAVEAT.into());
    }
    remarks.extend(notes::setting(experiment));
    lines.extend(remarks.iter().flat_map(|remark| wrap(remark)));
    // Last, where they cannot scroll out of sight.
    for failure in notes::failures(sets) {
        lines.push(String::new());
        lines.extend(wrap(&format!("!! {failure}")));
    }
    lines
        .iter()
        .map(|line| format!("{}\n", line.trim_end()))
        .collect()
}

fn rows(set: &SetSummary) -> Vec<Row> {
    let row = |name, flag, cells| Row { name, flag, cells };
    let cells = |solver: &SolverSummary| {
        let times = solver.times;
        let figures = times
            .columns()
            .into_iter()
            .chain([times.median, times.par2]);
        let solved = format!("{}/{}", solver.solved(), set.compared);
        [solved].into_iter().chain(figures.map(seconds)).collect()
    };
    let mut rows = vec![row("solver".into(), "", HEADINGS.map(String::from).into())];
    for solver in set.entrants() {
        rows.push(row(
            escape::printable(solver.name),
            flag(solver),
            cells(solver),
        ));
    }
    if let Some(best) = &set.virtual_best {
        rows.push(row(format!("({})", best.name), "", cells(best)));
    }
    for (name, times) in published::rows(set) {
        let cells = [String::new()].into_iter().chain(times).collect();
        rows.push(row(format!("published {name}"), "", cells));
    }
    rows
}

fn flag(solver: &SolverSummary) -> &'static str {
    if !solver.is_ranked {
        " !! WRONG"
    } else if solver.with_status(Status::Disputed).next().is_some() {
        " !! DISPUTED"
    } else if solver.runs().any(|run| run.status == Status::Error) {
        " !! ERROR"
    } else {
        ""
    }
}

/// Shared by all blocks, so that their columns line up. Names get what the figures leave.
struct Widths {
    name: usize,
    cells: [usize; HEADINGS.len()],
}

impl Widths {
    fn of(blocks: &[Vec<Row>]) -> Self {
        let (mut name, mut cells) = (0, [0; HEADINGS.len()]);
        for row in blocks.iter().flatten() {
            name = name.max(row.name.width() + row.flag.len());
            for (widest, cell) in cells.iter_mut().zip(&row.cells) {
                *widest = (INDENT.len() + cell.len()).max(*widest);
            }
        }
        let room = (WIDTH - INDENT.len()).saturating_sub(cells.iter().sum());
        Self {
            name: name.min(room),
            cells,
        }
    }

    fn align(&self, row: &Row) -> String {
        let name = shorten(&row.name, self.name.saturating_sub(row.flag.len())) + row.flag;
        let padding = " ".repeat(self.name.saturating_sub(name.width()));
        let cells = row.cells.iter().zip(self.cells);
        let cells: Vec<_> = cells
            .map(|(cell, width)| format!("{cell:>width$}"))
            .collect();
        format!("{INDENT}{name}{padding}{}", cells.concat())
    }
}

fn shorten(name: &str, width: usize) -> String {
    if name.width() <= width {
        return name.into();
    }
    format!("{}...", split_at_width(name, width.saturating_sub(3)).0)
}

/// Breaks at spaces, and inside a word only if it is longer than a line.
fn wrap(text: &str) -> Vec<String> {
    let text = escape::printable(text);
    let (mut rest, mut indent) = (text.as_str(), "");
    let mut lines = Vec::new();
    while !rest.is_empty() {
        let (mut line, overflow) = split_at_width(rest, WIDTH - indent.len());
        if !overflow.is_empty() && !overflow.starts_with(' ') {
            line = line.rsplit_once(' ').map_or(line, |(words, _)| words);
        }
        lines.push(format!("{indent}{line}"));
        (rest, indent) = (rest[line.len()..].trim_start(), INDENT);
    }
    lines
}

fn split_at_width(text: &str, width: usize) -> (&str, &str) {
    let mut used = 0;
    let first_past = text.char_indices().find(|(_, character)| {
        used += character.width().unwrap_or(0);
        used > width
    });
    text.split_at(first_past.map_or(text.len(), |(index, _)| index))
}

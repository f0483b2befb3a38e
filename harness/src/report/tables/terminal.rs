//! The table that `bench` prints: a block for each set, with the paper's figures beside ours.

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::Columns;
use crate::report::summary::SetSummary;
use crate::report::{escape, notes, published};
use crate::store::{Experiment, Status};

const WIDTH: usize = 100;
const LONGEST_NAME: usize = 36;
const INDENT: &str = "  ";
const DIVIDER: &str = "  |  ";

pub fn render(experiment: &Experiment, sets: &[SetSummary]) -> String {
    let mut lines = Vec::new();
    let mut remarks = notes::unsolved(experiment, sets);
    let mut shows_paper = false;
    for set in sets {
        let (name, description) = (&set.record.name, notes::describe(set));
        lines.extend(wrap(&format!(
            "{name}: {description}. CPU time in seconds."
        )));
        let paper = paper_rows(set);
        shows_paper |= !paper.is_empty();
        lines.extend(beside(align(&our_rows(set)), align(&paper)));
        lines.push(String::new());
    }
    if shows_paper {
        let machine = published::MACHINE;
        remarks.push(format!(
            "* Published figures from another machine, a {machine}: compare ratios, not times."
        ));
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

fn our_rows(set: &SetSummary) -> Vec<Vec<String>> {
    let columns = Columns { has_solved: true };
    let mut rows = vec![row("solver", columns.headings())];
    for solver in &set.solvers {
        let mut name = shorten(&escape::printable(solver.name));
        for (status, flag) in [(Status::Wrong, " !! WRONG"), (Status::Error, " !! ERROR")] {
            if solver.with_status(status).next().is_some() {
                name += flag;
                break;
            }
        }
        rows.push(row(&name, &columns.cells(set, solver)));
    }
    rows
}

fn paper_rows(set: &SetSummary) -> Vec<Vec<String>> {
    let published = published::rows(set);
    let mut rows: Vec<_> = published
        .iter()
        .map(|(name, times)| row(name, times))
        .collect();
    if !rows.is_empty() {
        rows.insert(
            0,
            row("in the paper*", Columns { has_solved: false }.headings()),
        );
    }
    rows
}

fn row(name: &str, cells: &[impl ToString]) -> Vec<String> {
    let cells = cells.iter().map(ToString::to_string);
    [name.to_string()].into_iter().chain(cells).collect()
}

/// Lines of equal width: names to the left, figures to the right.
fn align(rows: &[Vec<String>]) -> Vec<String> {
    let line = |row: &Vec<String>| {
        let cells = row.iter().enumerate().map(|(column, cell)| {
            let widest = rows.iter().map(|row| row[column].width()).max();
            let padding = " ".repeat(widest.unwrap_or(0) - cell.width());
            if column == 0 {
                format!("{cell}{padding}")
            } else {
                format!("{padding}{cell}")
            }
        });
        cells.collect::<Vec<_>>().join("  ")
    };
    rows.iter().map(line).collect()
}

/// Two aligned tables side by side, or one above the other if they would not fit.
fn beside(left: Vec<String>, right: Vec<String>) -> Vec<String> {
    let width = |table: &[String]| table.first().map_or(0, |line| line.width());
    let fits = INDENT.len() + width(&left) + DIVIDER.len() + width(&right) <= WIDTH;
    if right.is_empty() || !fits {
        let gap = (!right.is_empty()).then(String::new);
        let lines = left.into_iter().chain(gap).chain(right);
        return lines.map(|line| format!("{INDENT}{line}")).collect();
    }
    let blank = " ".repeat(width(&left));
    let line = |index| {
        let left = left.get(index).unwrap_or(&blank);
        let right = right.get(index).map_or("", String::as_str);
        format!("{INDENT}{left}{DIVIDER}{right}")
    };
    (0..left.len().max(right.len())).map(line).collect()
}

fn shorten(name: &str) -> String {
    if name.width() <= LONGEST_NAME {
        return name.into();
    }
    format!("{}...", split_at_width(name, LONGEST_NAME - 3).0)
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

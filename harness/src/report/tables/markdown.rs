//! Tables in GitHub's Markdown, none wider than a screen.

use itertools::Itertools;
use unicode_width::UnicodeWidthStr;

use super::grid;

use crate::report::table::{Cell, Table};
use crate::report::{Report, notes};
use crate::summary::SetSummary;
use crate::text::escape;

/// For a line of the file, and so for the table as a browser shows it.
const WIDTH: usize = 100;
const MOST_COLUMNS: usize = 10;

/// `table.md`. Scripts read its cells, so none is bold.
pub fn by_set(report: &Report) -> String {
    let mut text = failures(report.sets);
    for (_, mut table) in grid::tables(report) {
        (table.rows.iter_mut().flat_map(|row| &mut row.cells))
            .for_each(|cell| cell.is_bold = false);
        text += &render(&table);
    }
    let remedies = report
        .caveats
        .iter()
        .filter(|caveat| caveat.has_remedy())
        .map(ToString::to_string);
    for note in notes::under_table(report.experiment, report.sets)
        .into_iter()
        .chain(remedies)
    {
        text += &format!("- {}\n", escape::markdown(&note));
    }
    text
}

pub fn exhibit(report: &Report, table: &Table) -> String {
    failures(report.sets) + render(table).trim_end() + "\n"
}

/// For a table without a caption.
pub fn titled(table: &Table) -> String {
    format!("# {}{}\n", table.title, render(table).trim_end())
}

fn failures(sets: &[SetSummary]) -> String {
    let bold = |failure: String| format!("**{}**\n\n", escape::markdown(failure.trim_end()));
    notes::failures(sets).into_iter().map(bold).collect()
}

fn render(table: &Table) -> String {
    let heading = |column: usize| {
        let before = column.checked_sub(1).map(|before| &table.columns[before]);
        escape::markdown(&table.columns[column].flat_heading(before))
    };
    let cell = |cell: &Cell| match escape::markdown(&cell.text) {
        text if cell.is_bold => format!("**{text}**"),
        text => text,
    };
    let headings: Vec<_> = (0..table.columns.len()).map(heading).collect();
    let widths = |texts: &[String]| Vec::from_iter(texts.iter().map(|text| text.width()));
    let rows = (table.rows.iter()).map(|row| widths(&Vec::from_iter(row.cells.iter().map(cell))));
    let lines: Vec<_> = rows.chain([widths(&headings)]).collect();
    let width = |part: &[usize]| {
        let length = |cells: &Vec<usize>| part.iter().map(|&column| cells[column]).sum::<usize>();
        let longest = lines.iter().map(length).max().unwrap_or(0) + part.len() * " | ".len() + 1;
        longest.max(part.len() * WIDTH / MOST_COLUMNS) as f64
    };

    let mut text = format!("{}\n\n", escape::markdown(&table.caption));
    for part in table.parts(WIDTH as f64, width) {
        let line = |text: &dyn Fn(usize) -> String| {
            format!("| {} |\n", part.iter().copied().map(text).join(" | "))
        };
        let alignment = |&column: &usize| match table.columns[column].is_numeric {
            true => "--:|",
            false => ":--|",
        };
        text += &line(&|column| headings[column].clone());
        text += &format!("|{}\n", String::from_iter(part.iter().map(alignment)));
        for row in table.rows_of(&part) {
            text += &line(&|column| cell(&row.cells[column]));
        }
        text += "\n";
    }
    for note in &table.notes {
        text += &format!("{}\n\n", escape::markdown(note));
    }
    text
}

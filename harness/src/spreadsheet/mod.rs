//! Reads a CSV file however a spreadsheet or an editor saved it.

mod heading;
mod number;
#[cfg(test)]
mod tests;

use std::cell::OnceCell;
use std::collections::HashMap;

use anyhow::{Result, anyhow, ensure};
use clap::ValueEnum;
use csv::StringRecord;
use itertools::Itertools;

use crate::text::escape::from_spreadsheet;
use crate::text::{Decoded, decode};

pub use heading::{NoHeadings, column_name};
use number::DecimalMark;

/// How `.xlsx` and `.ods` files start, and how `.xls` files do.
const WORKBOOK_SIGNATURES: [&[u8]; 2] = [b"PK\x03\x04", b"\xd0\xcf\x11\xe0"];
/// Put on a line after the text. It ends up inside a cell if that cell's quote is never closed.
const END_MARK: &str = "\u{1}end";

pub struct Sheet {
    text: String,
    /// As they are written.
    pub headings: Vec<String>,
    places: HashMap<String, usize>,
    /// Each with where it starts in the text. None is blank.
    records: Vec<(usize, StringRecord)>,
    /// Whether spaces surround the headings, and so are no part of any cell.
    is_padded: bool,
    decimal_mark: OnceCell<Option<DecimalMark>>,
    pub ending: Ending,
    /// Whether it is UTF-8 with commas and LF, and starts with its headings.
    pub is_plain: bool,
    /// What the file holds beside its table.
    pub unread: Option<&'static str>,
}

/// How the last row ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    LineBreak,
    NoLineBreak,
    OpenQuote,
}

#[derive(Clone, Copy)]
pub struct Row<'a> {
    sheet: &'a Sheet,
    start: usize,
    cells: &'a StringRecord,
}

impl Sheet {
    /// Columns are found by name, in any order and letter case.
    pub fn parse(bytes: &[u8], required: &[&str]) -> Result<Sheet> {
        ensure!(
            !WORKBOOK_SIGNATURES
                .iter()
                .any(|start| bytes.starts_with(start)),
            "it is a workbook or an archive; save its sheet as CSV"
        );
        let Decoded { text, is_certain } = decode(bytes);
        ensure!(
            !text.contains(",\0"),
            "it has zero bytes; save it as CSV in UTF-8"
        );
        let headings = heading::find(&text, required)?;
        let names: Vec<_> = headings.cells.iter().map(column_name).collect();
        let marked = format!("{}\n{END_MARK}", &text[headings.line.end..]);
        let mut records = Vec::new();
        for record in heading::reader(&marked, headings.delimiter).into_records() {
            let record = record?;
            let offset = record.position().map_or(0, |position| position.byte());
            records.push((headings.line.end + offset as usize, record));
        }
        let is_closed = records
            .pop_if(|(_, last)| last.iter().eq([END_MARK]))
            .is_some();
        let is_blank = |cells: &StringRecord| cells.iter().all(|cell| cell.trim().is_empty());
        let ending = match records.last() {
            _ if !is_closed => Ending::OpenQuote,
            Some((_, last)) if !is_blank(last) && !text.ends_with(['\n', '\r']) => {
                Ending::NoLineBreak
            }
            _ => Ending::LineBreak,
        };
        // Joined files repeat their headings.
        let is_headings = |cells: &StringRecord| {
            cells
                .iter()
                .map(column_name)
                .eq(names.iter().map(String::as_str))
        };
        records.retain(|(_, cells)| !is_blank(cells) && !is_headings(cells));
        let has_title = text[..headings.line.start].contains(char::is_alphanumeric);
        // Its last character may be cut short.
        let is_utf_8 = bytes.starts_with(
            text.trim_end_matches(char::REPLACEMENT_CHARACTER)
                .as_bytes(),
        );
        Ok(Sheet {
            is_plain: is_utf_8
                && (headings.delimiter, headings.line.start) == (b',', 0)
                && !text[headings.line].ends_with('\r'),
            unread: (has_title.then_some("text above its headings"))
                .or((!is_certain).then_some("text that is not UTF-8")),
            is_padded: headings.cells.iter().any(|cell| cell.trim() != cell),
            headings: headings.cells.iter().map(String::from).collect(),
            // Of two columns of one name, the first counts.
            places: names
                .into_iter()
                .enumerate()
                .rev()
                .map(|(place, name)| (name, place))
                .collect(),
            decimal_mark: OnceCell::new(),
            records,
            ending,
            text,
        })
    }

    pub fn rows(&self) -> impl DoubleEndedIterator<Item = Row<'_>> {
        (self.records.iter()).map(|(start, cells)| Row {
            sheet: self,
            start: *start,
            cells,
        })
    }

    fn decimal_mark(&self) -> Option<DecimalMark> {
        let cells = self.records.iter().flat_map(|(_, cells)| cells);
        *self.decimal_mark.get_or_init(|| number::common_mark(cells))
    }
}

impl<'a> Row<'a> {
    /// Counts from 1, as an editor does. It takes a pass over the text, so it is for messages.
    pub fn line(self) -> usize {
        let text = &self.sheet.text;
        let rest = text[self.start..].trim_start_matches(['\n', '\r']);
        let before = &text[..text.len() - rest.len()];
        1 + before.matches(['\n', '\r']).count() - before.matches("\r\n").count()
    }

    pub fn cell_count(self) -> usize {
        self.cells.len()
    }

    /// As it is written; empty if the row is too short.
    pub fn cell_at(self, place: usize) -> &'a str {
        self.cells.get(place).unwrap_or_default()
    }

    /// Whether it is a line of text that starts with `#`.
    pub fn is_comment(self) -> bool {
        let is_all_in_first = self.cells.iter().skip(1).all(str::is_empty);
        is_all_in_first && self.cell_at(0).trim_start().starts_with('#')
    }

    /// Fails if a stray quote or delimiter has put its cells out of place.
    pub fn check_shape(self) -> Result<()> {
        let width = self.sheet.headings.len();
        ensure!(
            self.cells.iter().all(|cell| !cell.ends_with(END_MARK)),
            "line {} opens a quote that is never closed",
            self.line()
        );
        ensure!(
            self.cells
                .iter()
                .skip(width)
                .all(|cell| cell.trim().is_empty()),
            "line {} has {} cells under {width} headings; name each column, and put quotes around \
             a cell that holds the delimiter",
            self.line(),
            self.cells.len()
        );
        Ok(())
    }

    pub fn has_column(self, column: &str) -> bool {
        self.sheet.places.contains_key(column)
    }

    /// Empty if there is no such column.
    pub fn text(self, column: &str) -> &'a str {
        let place = self.sheet.places.get(column);
        let cell = place.map_or("", |&place| self.cell_at(place));
        from_spreadsheet(if self.sheet.is_padded {
            cell.trim()
        } else {
            cell
        })
    }

    /// Text that is not blank.
    pub fn name(self, column: &str) -> Result<String> {
        let text = self.text(column);
        ensure!(!text.is_empty(), self.bad_cell(column, "is no name"));
        Ok(text.into())
    }

    /// Reads a cell with `read` unless it is blank.
    pub fn optional<T>(
        self,
        column: &str,
        read: impl Fn(Self, &str) -> Result<T>,
    ) -> Result<Option<T>> {
        let is_given = !self.text(column).trim().is_empty();
        is_given.then(|| read(self, column)).transpose()
    }

    /// 0 or more.
    pub fn number(self, column: &str) -> Result<f64> {
        number::parse(self.text(column), || self.sheet.decimal_mark())
            .map_err(|fault| self.bad_cell(column, fault))
    }

    /// Of either sign.
    pub fn signed_number(self, column: &str) -> Result<f64> {
        let text = self.text(column).trim();
        let (sign, digits) =
            (text.strip_prefix(['-', '−'])).map_or((1.0, text), |rest| (-1.0, rest));
        match number::parse(digits, || self.sheet.decimal_mark()) {
            Ok(size) => Ok(sign * size),
            Err(number::NOT_A_NUMBER) => Err(self.bad_cell(column, "is not a number")),
            Err(fault) => Err(self.bad_cell(column, fault)),
        }
    }

    pub fn whole_number<T: TryFrom<i128>>(self, column: &str) -> Result<T> {
        let exact = self.text(column).trim().parse::<i128>().ok();
        let value = match exact {
            Some(value) => Some(value),
            None => Some(self.number(column)?)
                .filter(|value| value.fract() == 0.0)
                .map(|value| value as i128),
        };
        (value.and_then(|value| value.try_into().ok()))
            .ok_or_else(|| self.bad_cell(column, "is not a whole number in this column's range"))
    }

    /// The value that the cell names, in any letter case.
    pub fn one_of<T: ValueEnum>(self, column: &str) -> Result<T> {
        let cell = self.text(column).trim().trim_start_matches('\'');
        T::from_str(cell, true).map_err(|_| {
            let values = T::value_variants().iter().filter_map(T::to_possible_value);
            let names = values.map(|value| value.get_name().to_owned()).join(", ");
            self.bad_cell(column, &format!("is none of {names}"))
        })
    }

    pub fn bad_cell(self, column: &str, fault: &str) -> anyhow::Error {
        let cell: String = self.text(column).chars().take(80).collect();
        anyhow!("line {}, column {column}: {cell:?} {fault}", self.line())
    }
}

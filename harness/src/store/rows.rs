//! Records as the rows of a CSV file, which a user may have edited or a kill cut short.

use anyhow::{Result, ensure};
use serde::Serialize;

use crate::records::{InstanceKey, RunKey};
use crate::spreadsheet::{self, Ending, Sheet, column_name};
use crate::text::escape;

pub trait Record: Clone + Serialize {
    const FILE: &str;
    const COLUMNS: &[&str];
    /// How many of the columns every format has.
    const REQUIRED: usize = Self::COLUMNS.len();

    fn read(row: spreadsheet::Row) -> Result<Self>;

    /// The fields that hold a user's or a solver's words.
    fn text_fields(&mut self) -> impl IntoIterator<Item = &mut String>;

    /// Whether it can be relied on though its cell in the last column has no line break after it.
    /// Most rows are written before their run's, so that a torn one is never used.
    fn is_surely_whole(&self, _last_column: &str) -> bool {
        true
    }
}

pub fn instance_in(row: spreadsheet::Row) -> Result<InstanceKey> {
    Ok((row.name("set")?, row.name("instance")?))
}

pub fn run_in(row: spreadsheet::Row) -> Result<RunKey> {
    let (set, instance) = instance_in(row)?;
    Ok((
        set,
        instance,
        row.name("solver")?,
        row.whole_number("repeat")?,
    ))
}

/// All that a file holds.
pub struct Table<R> {
    pub records: Vec<R>,
    /// Of the columns that a user has added.
    added_headings: Vec<String>,
    /// Their cells, for the first so many records.
    added_cells: Vec<Vec<String>>,
}

impl<R: Record> Table<R> {
    pub fn empty() -> Self {
        Table {
            records: Vec::new(),
            added_headings: Vec::new(),
            added_cells: Vec::new(),
        }
    }

    /// Also describes what else the file holds, if it holds anything that the table does not.
    pub fn decode(bytes: &[u8]) -> Result<(Self, Option<String>)> {
        let mut table = Table::empty();
        // All that a harness leaves if it dies as it makes the file.
        let headings = R::COLUMNS.join(",");
        if headings.as_bytes().starts_with(bytes.trim_ascii()) {
            return Ok((table, None));
        }
        let sheet = Sheet::parse(bytes, &R::COLUMNS[..R::REQUIRED])?;
        let mut unread = sheet.unread.map(String::from);
        let added = added_columns::<R>(&sheet);
        let mut rows: Vec<_> = sheet.rows().collect();
        if let Some(last) = rows.pop_if(|&mut last| may_be_torn::<R>(&sheet, last)) {
            unread = Some(format!(
                "a last row without a line break (line {}), which may be cut short and does not \
                 count; if it is whole, end it with one",
                last.line()
            ));
        }
        for row in rows {
            if row.is_comment() {
                unread.get_or_insert_with(|| format!("a comment on line {}", row.line()));
                continue;
            }
            row.check_shape()?;
            for column in R::COLUMNS {
                let fault = "takes in the next row; remove its stray quote";
                ensure!(
                    !swallows_row::<R>(row.text(column)),
                    row.bad_cell(column, fault)
                );
            }
            table.records.push(R::read(row)?);
            if !added.is_empty() {
                let cells = added.iter().map(|&place| row.cell_at(place).to_owned());
                table.added_cells.push(cells.collect());
            }
        }
        table.added_headings = added
            .iter()
            .map(|&place| sheet.headings[place].clone())
            .collect();
        Ok((table, unread))
    }

    /// The whole file.
    pub fn encode(&self) -> Result<Vec<u8>> {
        let mut writer = writer();
        writer.serialize((R::COLUMNS, &self.added_headings))?;
        self.finish(writer, 0)
    }

    pub fn encode_rows_from(&self, first: usize) -> Result<Vec<u8>> {
        self.finish(writer(), first)
    }

    fn finish(&self, mut writer: csv::Writer<Vec<u8>>, first: usize) -> Result<Vec<u8>> {
        let blank = vec![String::new(); self.added_headings.len()];
        for place in first..self.records.len() {
            let mut record = self.records[place].clone();
            for text in record.text_fields() {
                *text = escape::spreadsheet(text);
            }
            writer.serialize((record, self.added_cells.get(place).unwrap_or(&blank)))?;
        }
        Ok(writer.into_inner()?)
    }

    pub fn retain(&mut self, is_wanted: impl Fn(&R) -> bool) {
        let mut records = self.records.iter();
        self.added_cells
            .retain(|_| records.next().is_some_and(&is_wanted));
        self.records.retain(is_wanted);
    }
}

fn writer() -> csv::Writer<Vec<u8>> {
    (csv::WriterBuilder::new().has_headers(false)).from_writer(Vec::new())
}

/// The places of the columns that are not the record's, and hold anything.
fn added_columns<R: Record>(sheet: &Sheet) -> Vec<usize> {
    let names: Vec<_> = sheet
        .headings
        .iter()
        .map(|text| column_name(text))
        .collect();
    let is_added = |&place: &usize| match names[place].as_str() {
        "" => sheet
            .rows()
            .any(|row| !row.cell_at(place).trim().is_empty()),
        name => !R::COLUMNS.contains(&name) || names[..place].contains(&names[place]),
    };
    (0..names.len()).filter(is_added).collect()
}

/// Only a file that the harness appends to can have been cut short; an editor saves whole files.
fn may_be_torn<R: Record>(sheet: &Sheet, last: spreadsheet::Row) -> bool {
    let width = sheet.headings.len();
    let is_ours = sheet.is_plain && sheet.headings[..R::REQUIRED] == R::COLUMNS[..R::REQUIRED];
    match sheet.ending {
        _ if !is_ours => false,
        Ending::LineBreak => false,
        Ending::OpenQuote => !swallows_row::<R>(last.cell_at(last.cell_count() - 1)),
        Ending::NoLineBreak if last.cell_count() < width => true,
        // Appended rows have nothing in the columns that a user added.
        Ending::NoLineBreak if !R::COLUMNS.contains(&&*sheet.headings[width - 1]) => false,
        Ending::NoLineBreak => {
            !R::read(last).is_ok_and(|record| record.is_surely_whole(&sheet.headings[width - 1]))
        }
    }
}

/// A cell may hold a line break, but not one that a whole row follows.
fn swallows_row<R: Record>(cell: &str) -> bool {
    let mut later_lines = cell.split(['\n', '\r']).skip(1);
    later_lines.any(|line| line.matches([',', ';', '\t']).count() + 1 >= R::REQUIRED)
}

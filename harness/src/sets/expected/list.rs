//! One file of expected answers, and which of its rows names an instance.

use std::collections::HashMap;
use std::fs;
use std::path::{self, Path, PathBuf};

use anyhow::{Context, Result, bail};

use super::entry::{Columns, Entry, Fit, Target, without_endings};
use crate::files::cannot_read;
use crate::sets::{Instance, Set};
use crate::spreadsheet::{NoHeadings, Row, Sheet};
use crate::text::decode;
use crate::text::file_name::tails;

/// The first pair that a file has is read.
const COLUMNS: [Columns; 5] = [
    ["instance", "answer"],
    ["hash", "answer"],
    ["hash", "result"],
    ["instance", "family"],
    ["hash", "family"],
];

#[derive(Default)]
pub struct List {
    pub path: PathBuf,
    folder: PathBuf,
    entries: Vec<Entry>,
    /// Places in `entries`: by name without endings, by each tail of that, and by file.
    by_name: HashMap<String, Vec<usize>>,
    by_tail: HashMap<String, Vec<usize>>,
    by_file: HashMap<PathBuf, Vec<usize>>,
}

impl List {
    pub fn read(path: &Path) -> Result<List> {
        let read = || {
            let (sheet, columns) = parse(&fs::read(path)?)?;
            let folder = fs::canonicalize(path::absolute(path)?.with_file_name("."))?;
            let mut list = List {
                path: path.to_owned(),
                folder,
                ..List::default()
            };
            for row in sheet.rows().filter(|row| !row.is_comment()) {
                list.add(row, columns)?;
            }
            anyhow::Ok(list)
        };
        read().with_context(|| cannot_read(path))
    }

    /// The row that fits the instance best, and how well.
    pub fn find(&self, set: &Set, instance: &Instance) -> Result<Option<(&Entry, Fit)>> {
        let target = Target::new(set, instance);
        let names = tails(&target.path).chain(tails(&target.name_in_set));
        let names = names.chain(target.hashes.iter().map(String::as_str));
        let places = (names.filter_map(|name| self.by_name.get(name)))
            .chain(self.by_tail.get(&target.name_in_set))
            .chain(target.file.as_ref().and_then(|file| self.by_file.get(file)));
        let entries = places.flatten().map(|&place| &self.entries[place]);
        let fitting: Vec<_> = entries
            .filter_map(|entry| Some((entry, entry.fit(&target, &self.folder)?)))
            .collect();
        let Some(&(best, fit)) = fitting.iter().max_by_key(|&&(_, fit)| fit) else {
            return Ok(None);
        };
        if let Some((rival, _)) =
            (fitting.iter()).find(|other| other.1 == fit && other.0.answer != best.answer)
        {
            bail!(
                "{} has different answers for {:?} and {:?}, and either could be {}/{}; keep one",
                self.path.display(),
                best.name,
                rival.name,
                set.name,
                instance.name
            );
        }
        Ok(Some((best, fit)))
    }

    fn add(&mut self, row: Row, columns: Columns) -> Result<()> {
        let Some(entry) = Entry::read(row, columns, &self.folder)? else {
            return Ok(());
        };
        let (name, place) = (without_endings(&entry.name), self.entries.len());
        let alike = self.by_name.entry(name.to_owned()).or_default();
        for &earlier in &*alike {
            let old = &mut self.entries[earlier];
            if (&old.name, &old.set) == (&entry.name, &entry.set) {
                let answers = [old.answer, entry.answer].map(Option::flatten);
                if matches!(answers, [Some(old), Some(new)] if old != new) {
                    bail!(row.bad_cell(columns[0], "has the opposite answer on an earlier line"));
                }
                old.answer = old.answer.max(entry.answer);
                old.family = old.family.take().or(entry.family);
                return Ok(());
            }
        }
        alike.push(place);
        for tail in tails(name) {
            self.by_tail.entry(tail.to_owned()).or_default().push(place);
        }
        for file in entry.files.iter().flatten() {
            self.by_file.entry(file.clone()).or_default().push(place);
        }
        self.entries.push(entry);
        Ok(())
    }
}

fn parse(bytes: &[u8]) -> Result<(Sheet, Columns)> {
    // The Global Benchmark Database puts a space between cells.
    let spaced = decode(bytes).text.replace([' ', '\u{a0}'], "\t");
    let of_database = COLUMNS.iter().filter(|[key, _]| *key == "hash");
    let forms = (COLUMNS.iter().map(|columns| (bytes, columns)))
        .chain(of_database.map(|columns| (spaced.as_bytes(), columns)));
    for (bytes, &columns) in forms {
        match Sheet::parse(bytes, &columns) {
            Err(error) if error.is::<NoHeadings>() => {}
            sheet => return Ok((sheet?, columns)),
        }
    }
    let sheet = Sheet::parse(bytes, &COLUMNS[0]);
    let advice =
        "its headings are missing (above rows of `gbd get`, put a line like `hash result`)";
    Ok((sheet.context(advice)?, COLUMNS[0]))
}

//! One row of expected answers, and how well it fits an instance.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use unicode_normalization::UnicodeNormalization;
use url::Url;

use crate::records::Expected::{self, Sat, Unsat};
use crate::sets::local::{COMPRESSED_ENDINGS, INSTANCE_ENDINGS};
use crate::sets::{Instance, Set};
use crate::spreadsheet::Row;
use crate::text::file_name::tails;

/// The column that names an instance, and the one that the file is about.
pub type Columns = [&'static str; 2];

/// What the Global Benchmark Database has for an instance of no known family.
const NO_FAMILY: [&str; 3] = ["", "empty", "unknown"];

#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct Entry {
    /// With `/` between its parts.
    pub name: String,
    /// Empty unless the file has a column for it.
    pub set: String,
    /// None if the file has no column for it, and `Some(None)` for a stated "unknown".
    pub answer: Option<Option<Expected>>,
    pub family: Option<String>,
    /// The files that its name leads to, from its list's folder and from the current one.
    pub files: [Option<PathBuf>; 2],
}

/// An instance, in each way that a row may name it.
pub struct Target<'a> {
    set: &'a Set,
    instance: &'a Instance,
    name: String,
    /// These two have no endings.
    pub path: String,
    pub name_in_set: String,
    pub file: Option<PathBuf>,
    /// Those in its file's name and in its address.
    pub hashes: Vec<String>,
}

/// The greater, the surer that a row means an instance.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Fit {
    is_its_path: bool,
    /// The row has the name that results give the instance, perhaps after that of its set.
    is_its_name: bool,
    has_its_endings: bool,
    has_its_set: bool,
    parts: usize,
}

impl<'a> Target<'a> {
    pub fn new(set: &'a Set, instance: &'a Instance) -> Self {
        let name = composed(&instance.name);
        let file_name = instance.path.file_name().unwrap_or_default().display();
        let address = instance.address.as_ref().map_or("", Url::as_str);
        let text = format!("{file_name} {address}").to_lowercase();
        let words = text.split(|it: char| !it.is_ascii_alphanumeric());
        Target {
            hashes: words.filter(|it| is_hash(it)).map(String::from).collect(),
            path: without_endings(&composed(&instance.path.to_string_lossy())).to_owned(),
            name_in_set: format!("{}/{}", composed(&set.name), without_endings(&name)),
            file: file_at(&instance.path),
            set,
            instance,
            name,
        }
    }
}

impl Entry {
    /// None for a row with neither name nor answer. `home` is its list's folder.
    pub fn read(row: Row, [key, value]: Columns, home: &Path) -> Result<Option<Entry>> {
        row.check_shape()?;
        let answer = ((value != "family").then(|| answer_in(row, value))).transpose()?;
        let written = match row.text(key).trim() {
            hash if is_hash(hash) => hash.to_lowercase(),
            name => name.replace('\\', "/"),
        };
        if written.is_empty() && answer.flatten().is_some() {
            bail!(row.bad_cell(key, "is no name"));
        }
        let family = row.text("family").trim();
        Ok((!written.is_empty()).then(|| Entry {
            name: composed(written.trim_start_matches("./")),
            set: row.text("set").trim().to_owned(),
            answer,
            family: (!NO_FAMILY.contains(&family)).then(|| family.into()),
            files: [home, Path::new(".")].map(|start| file_at(&start.join(&written))),
        }))
    }

    pub fn fit(&self, target: &Target, home: &Path) -> Option<Fit> {
        let (set, instance, name) = (target.set, target.instance, &target.name);
        let ours = without_endings(&self.name);
        let is_its_path = target.file.is_some() && self.files.contains(&target.file);
        let is_its_name = ours == without_endings(name)
            || target.hashes.contains(&self.name)
            || tails(ours).any(|tail| tail == target.name_in_set);
        // The instance that the row means need not be among those that run.
        let names_another = || {
            let root = instance.path.ancestors().nth(name.split('/').count());
            let in_set = root.and_then(|root| file_at(&root.join(&self.name)));
            in_set.is_some() && in_set != target.file && !is_its_name
                || self.files[0].is_some() && instance.path.starts_with(home)
        };
        let is_alike = is_its_name || tails(&target.path).any(|tail| tail == ours);
        let is_of_its_set = self.set.is_empty() || self.set == set.name;
        (is_of_its_set && (is_its_path || is_alike && !names_another())).then(|| Fit {
            is_its_path,
            is_its_name,
            has_its_endings: self.name.rsplit('/').next() == name.rsplit('/').next(),
            has_its_set: !self.set.is_empty(),
            parts: ours.split('/').count(),
        })
    }
}

/// As the Global Benchmark Database gives each formula.
pub fn is_hash(word: &str) -> bool {
    word.len() == 32 && word.bytes().all(|digit| digit.is_ascii_hexdigit())
}

fn file_at(path: &Path) -> Option<PathBuf> {
    fs::canonicalize(path).ok().filter(|path| path.is_file())
}

/// macOS spells `é` in a file's name as two characters, and a keyboard as one.
fn composed(name: &str) -> String {
    name.nfc().collect()
}

/// A row may name an instance with or without them.
pub fn without_endings(name: &str) -> &str {
    let endings = COMPRESSED_ENDINGS.iter().chain(INSTANCE_ENDINGS);
    endings.fold(name, |name, ending| {
        let split = name.split_at_checked(name.len().saturating_sub(ending.len()));
        split
            .filter(|(_, end)| end.eq_ignore_ascii_case(ending))
            .map_or(name, |(start, _)| start)
    })
}

/// Beside `sat` and `unsat`: the competition's words and exit codes, and ways to say nothing.
fn answer_in(row: Row, column: &str) -> Result<Option<Expected>> {
    let word = row.text(column).trim().trim_start_matches('\'');
    Ok(match &*word.to_lowercase() {
        "sat" | "satisfiable" | "s satisfiable" | "10" => Some(Sat),
        "unsat" | "unsatisfiable" | "s unsatisfiable" | "20" => Some(Unsat),
        "unknown" | "" | "?" | "-" | "na" | "n/a" | "#n/a" | "empty" => None,
        _ => bail!(row.bad_cell(column, "is not sat, unsat or unknown")),
    })
}

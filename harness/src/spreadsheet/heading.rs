//! Finds a table's headings, and with them its delimiter.

use anyhow::{Result, bail, ensure};
use csv::StringRecord;

const DELIMITERS: [u8; 4] = *b",;\t|";
/// Titles and notes may come before the headings, for this many lines.
const LINES_SEARCHED: usize = 100;

pub struct Headings {
    pub cells: StringRecord,
    pub delimiter: u8,
    /// Where their line starts and ends in the text.
    pub line: std::ops::Range<usize>,
}

/// `CPU s` is `cpu_s`.
pub fn column_name(heading: &str) -> String {
    let is_padding =
        |character: char| character.is_whitespace() || "\u{feff}\"#".contains(character);
    (heading.trim_matches(is_padding).to_lowercase()).replace([' ', '-'], "_")
}

pub fn reader(text: &str, delimiter: u8) -> csv::Reader<&[u8]> {
    (csv::ReaderBuilder::new().delimiter(delimiter))
        .has_headers(false)
        .flexible(true)
        .from_reader(text.as_bytes())
}

/// The first line that has all the `required` columns.
pub fn find(text: &str, required: &[&str]) -> Result<Headings> {
    let (mut start, mut fewest_missing) = (0, required.to_vec());
    for line in text.split_inclusive(['\n', '\r']).take(LINES_SEARCHED) {
        let end = start + line.len();
        for delimiter in DELIMITERS {
            let Some(Ok(cells)) = reader(line, delimiter).records().next() else {
                continue;
            };
            let names: Vec<_> = cells.iter().map(column_name).collect();
            let count = |column: &str| names.iter().filter(|name| *name == column).count();
            let mut missing = required.to_vec();
            missing.retain(|column| count(column) == 0);
            if missing.is_empty() {
                for column in required {
                    ensure!(
                        count(column) == 1,
                        "it has two columns named {column}; rename one"
                    );
                }
                let line = start..end;
                return Ok(Headings {
                    cells,
                    delimiter,
                    line,
                });
            }
            if missing.len() < fewest_missing.len() {
                fewest_missing = missing;
            }
        }
        start = end;
    }
    bail!(NoHeadings {
        missing: fewest_missing.join(" or "),
        required: required.join(",")
    })
}

#[derive(Debug, thiserror::Error)]
#[error("it has no column named {missing}; a line of headings must name {required}")]
pub struct NoHeadings {
    missing: String,
    required: String,
}

//! Records as lines of a CSV file.

use anyhow::ensure;
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::Run;

/// A spreadsheet takes a cell that starts with one of these for a formula, unless an apostrophe
/// comes first. The apostrophe is listed too, so that adding one can always be undone.
const NEEDS_APOSTROPHE: [char; 7] = ['=', '+', '-', '@', '\t', '\r', '\''];

pub trait Row: Clone + Serialize + DeserializeOwned {
    const COLUMNS: &str;

    /// The fields that hold a user's or a solver's words.
    fn text_fields(&mut self) -> impl IntoIterator<Item = &mut String>;
}

impl Row for Run {
    const COLUMNS: &str =
        "set,instance,solver,repeat,status,cpu_s,wall_s,peak_rss_bytes,exit_code,detail";

    fn text_fields(&mut self) -> impl IntoIterator<Item = &mut String> {
        [
            &mut self.set,
            &mut self.instance,
            &mut self.solver,
            &mut self.detail,
        ]
    }
}

pub fn header<R: Row>() -> String {
    format!("{}\n", R::COLUMNS)
}

pub fn encode<R: Row>(rows: &[R]) -> anyhow::Result<Vec<u8>> {
    let mut writer = csv::WriterBuilder::new()
        .has_headers(false)
        .from_writer(Vec::new());
    for mut row in rows.iter().cloned() {
        for text in row.text_fields() {
            if text.starts_with(NEEDS_APOSTROPHE) {
                text.insert(0, '\'');
            }
        }
        writer.serialize(row)?;
    }
    Ok(writer.into_inner()?)
}

/// Reads a file, header included, but for a torn last row.
pub fn decode<R: Row>(bytes: &[u8]) -> anyhow::Result<Vec<R>> {
    let mut reader = csv::Reader::from_reader(whole_rows(bytes)?);
    let columns = reader.headers()?;
    ensure!(
        columns.is_empty() || columns.iter().eq(R::COLUMNS.split(',')),
        "its first line is not {}",
        R::COLUMNS
    );
    let mut rows: Vec<R> = reader.deserialize().collect::<Result<_, _>>()?;
    for text in rows.iter_mut().flat_map(R::text_fields) {
        if text.starts_with('\'') {
            text.remove(0);
        }
    }
    Ok(rows)
}

/// Everything up to the last line break outside quotes. What follows, a kill cut short.
pub fn whole_rows(bytes: &[u8]) -> anyhow::Result<&[u8]> {
    let (mut end, mut is_quoted) = (0, false);
    for (place, &byte) in bytes.iter().enumerate() {
        match byte {
            b'"' => is_quoted = !is_quoted,
            b'\n' if !is_quoted => end = place + 1,
            _ => {}
        }
    }
    let (whole, torn) = bytes.split_at(end);
    let line_breaks = |bytes: &[u8]| bytes.iter().filter(|&&byte| byte == b'\n').count();
    // A name may hold a line break, but more of them are rows that a stray quote swallowed.
    ensure!(
        line_breaks(torn) <= 2,
        "line {} opens a quote that is never closed",
        line_breaks(whole) + 1
    );
    Ok(whole)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::store::Status;

    fn run_with(text: &str) -> Run {
        Run {
            set: "uf20".into(),
            instance: text.into(),
            solver: "moms".into(),
            repeat: 1,
            status: Status::Error,
            cpu_s: 0.1 + 0.2,
            wall_s: 1.234_567_891e-7,
            peak_rss_bytes: u64::MAX,
            exit_code: None,
            detail: text.into(),
        }
    }

    fn file_of(runs: &[Run]) -> Vec<u8> {
        [header::<Run>().into_bytes(), encode(runs).unwrap()].concat()
    }

    #[test]
    fn a_file_cut_at_any_byte_gives_its_whole_rows() {
        let runs = [run_with("a"), run_with("two\n\"lines\", ü")];
        let file = file_of(&runs);
        let first_row_end = file_of(&runs[..1]).len();
        for length in 0..file.len() {
            let whole = usize::from(length >= first_row_end);
            assert_eq!(decode::<Run>(&file[..length]).unwrap(), runs[..whole]);
        }
    }

    #[test]
    fn a_stray_quote_is_not_taken_for_a_torn_row() {
        let file = file_of(&[run_with("a"), run_with("b"), run_with("c")]);
        let file = String::from_utf8(file).unwrap().replace(",a\n", ",\"a\n");
        let error = decode::<Run>(file.as_bytes()).unwrap_err();
        assert!(error.to_string().contains("line 2"), "{error}");
    }

    #[test]
    fn a_bom_and_crlf_change_nothing() {
        let runs = [run_with("a"), run_with("b,c")];
        let file = String::from_utf8(file_of(&runs)).unwrap();
        let file = format!("\u{feff}{}", file.replace('\n', "\r\n"));
        assert_eq!(decode::<Run>(file.as_bytes()).unwrap(), runs);
    }

    #[test]
    fn any_text_and_every_digit_come_back() {
        for text in ["", "a,b", "\"q\"", "two\nlines", "=1+1", "'=x", "'", "ü"] {
            let run = run_with(text);
            let runs = [run];
            assert_eq!(decode::<Run>(&file_of(&runs)).unwrap(), runs);
        }
    }

    #[test]
    fn text_is_never_a_spreadsheet_formula() {
        let line = String::from_utf8(encode(&[run_with("=1+1")]).unwrap()).unwrap();
        assert!(line.starts_with("uf20,'=1+1,") && line.ends_with(",'=1+1\n"));
    }
}

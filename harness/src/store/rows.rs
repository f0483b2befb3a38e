//! Runs as lines of `runs.csv`.

use super::Run;

pub const HEADER: &str =
    "set,instance,solver,repeat,status,cpu_s,wall_s,peak_rss_bytes,exit_code,detail\n";

/// A spreadsheet takes a cell that starts with one of these for a formula, unless an apostrophe
/// comes first. The apostrophe is listed too, so that adding one can always be undone.
const NEEDS_APOSTROPHE: [char; 7] = ['=', '+', '-', '@', '\t', '\r', '\''];

pub fn encode(run: &Run) -> anyhow::Result<Vec<u8>> {
    let mut run = run.clone();
    for text in text_fields(&mut run) {
        if text.starts_with(NEEDS_APOSTROPHE) {
            text.insert(0, '\'');
        }
    }
    let mut writer = csv::WriterBuilder::new()
        .has_headers(false)
        .from_writer(Vec::new());
    writer.serialize(run)?;
    Ok(writer.into_inner()?)
}

/// Reads a whole file, header included.
pub fn decode(bytes: &[u8]) -> anyhow::Result<Vec<Run>> {
    let mut runs: Vec<Run> = csv::Reader::from_reader(bytes)
        .deserialize()
        .collect::<Result<_, _>>()?;
    for text in runs.iter_mut().flat_map(text_fields) {
        if text.starts_with('\'') {
            text.remove(0);
        }
    }
    Ok(runs)
}

fn text_fields(run: &mut Run) -> [&mut String; 4] {
    [
        &mut run.set,
        &mut run.instance,
        &mut run.solver,
        &mut run.detail,
    ]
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

    #[test]
    fn any_text_and_every_digit_come_back() {
        for text in ["", "a,b", "\"q\"", "two\nlines", "=1+1", "'=x", "'", "ü"] {
            let run = run_with(text);
            let file = [HEADER.as_bytes(), &encode(&run).unwrap()].concat();
            assert_eq!(decode(&file).unwrap(), [run]);
        }
    }

    #[test]
    fn text_is_never_a_spreadsheet_formula() {
        let line = String::from_utf8(encode(&run_with("=1+1")).unwrap()).unwrap();
        assert!(line.starts_with("uf20,'=1+1,") && line.ends_with(",'=1+1\n"));
    }
}

//! The TOML file in which users keep the solvers that they use often.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use anyhow::{Context, Result};
use serde::Deserialize;
use toml::Spanned;

use super::custom::Definition;

const EXAMPLE: &str = "[mine]\ncommand = \"./my-solver {cnf}\"";

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a table with a `command`")]
struct Entry {
    command: Spanned<String>,
    version: Option<String>,
}

/// The definitions in the file's order. Their programs need not be on this machine.
pub(super) fn read(path: &Path) -> Result<Vec<Definition>> {
    let shown = path.display();
    let bytes = fs::read(path).with_context(|| format!("cannot read the solver file {shown}"))?;
    let entries: BTreeMap<String, Entry> = toml::from_str(&decode(&bytes)).map_err(|error| {
        anyhow::anyhow!("cannot read {shown}: {error}Each solver looks like this:\n{EXAMPLE}")
    })?;
    let mut entries: Vec<_> = entries.into_iter().collect();
    entries.sort_by_key(|(_, entry)| entry.command.span().start);
    let definitions = entries.into_iter().map(|(name, entry)| Definition {
        name,
        command: entry.command.into_inner(),
        version: entry.version,
        folder: Path::new(".").join(path).with_file_name(""),
    });
    Ok(definitions.collect())
}

/// Editors on Windows add a byte order mark, and some write UTF-16.
fn decode(bytes: &[u8]) -> String {
    let unit = match bytes {
        [0xff, 0xfe, ..] => u16::from_le_bytes,
        [0xfe, 0xff, ..] => u16::from_be_bytes,
        _ => {
            let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
            return String::from_utf8_lossy(bytes).into_owned();
        }
    };
    let units: Vec<u16> = bytes[2..].as_chunks().0.iter().copied().map(unit).collect();
    String::from_utf16_lossy(&units)
}

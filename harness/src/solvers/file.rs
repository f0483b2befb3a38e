//! The TOML file in which users keep the solvers that they use often.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use anyhow::{Context, Result};
use serde::Deserialize;
use toml::Spanned;

use super::custom::{Definition, NO_BREAK_SPACE};
use crate::text::decode;

const EXAMPLE: &str = "[mine]\ncommand = \"./my-solver {cnf}\"";

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a table with a `command`")]
struct Entry {
    command: Spanned<String>,
    version: Option<String>,
    #[serde(default)]
    stats: BTreeMap<String, String>,
}

/// The definitions in the file's order. Their programs need not be on this machine.
pub(super) fn read(path: &Path) -> Result<Vec<Definition>> {
    let shown = path.display();
    let bytes = fs::read(path).with_context(|| format!("cannot read the solver file {shown}"))?;
    let entries = parse(&decode(&bytes).text).map_err(|error| {
        anyhow::anyhow!("cannot read {shown}: {error}Each solver looks like this:\n{EXAMPLE}")
    })?;
    let mut entries: Vec<_> = entries.into_iter().collect();
    entries.sort_by_key(|(_, entry)| entry.command.span().start);
    let definitions = entries.into_iter().map(|(name, entry)| Definition {
        name,
        command: entry.command.into_inner(),
        version: entry.version,
        statistics: entry.stats,
        folder: Path::new(".").join(path).with_file_name(""),
        settings: Vec::new(),
    });
    Ok(definitions.collect())
}

/// Also takes what editors and web pages make of a file, if it is no TOML as it is.
fn parse(text: &str) -> Result<BTreeMap<String, Entry>, toml::de::Error> {
    toml::from_str(text).or_else(|_| {
        let text = text.replace("\r\n", "\n").replace('\r', "\n");
        let text = text.replace(NO_BREAK_SPACE, " ");
        // Fences become blank lines, so that an error's line number holds.
        let lines = text
            .lines()
            .map(|line| if line.starts_with("```") { "" } else { line });
        toml::from_str(&Vec::from_iter(lines).join("\n"))
    })
}

//! One argument of a solver's command, and the placeholders that it may hold.

use std::ffi::{OsStr, OsString};
use std::path::PathBuf;

use serde::{Deserialize, Serialize};

pub(super) const CNF: &str = "{cnf}";
pub(super) const MODEL: &str = "{model}";
pub(super) const SEED: &str = "{seed}";

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Word {
    /// May hold placeholders.
    Text(String),
    /// An absolute path, after an `option` that is empty or like `--config=`.
    Path {
        option: String,
        #[serde(with = "crate::stored_path")]
        path: PathBuf,
    },
}

impl Word {
    /// In one pass, so that a value that looks like a placeholder stays as it is.
    pub fn fill_in(&self, values: &[(&str, &OsStr)]) -> OsString {
        let mut rest = match self {
            Word::Text(text) => text.as_str(),
            Word::Path { option, path } => {
                return [option.as_ref(), path.as_os_str()].into_iter().collect();
            }
        };
        let mut filled = OsString::new();
        while let Some((start, placeholder, value)) = values
            .iter()
            .filter_map(|&(placeholder, value)| Some((rest.find(placeholder)?, placeholder, value)))
            .min()
        {
            filled.push(&rest[..start]);
            filled.push(value);
            rest = &rest[start + placeholder.len()..];
        }
        filled.push(rest);
        filled
    }
}

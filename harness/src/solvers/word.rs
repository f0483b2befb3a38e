//! One argument of a solver's command, and the placeholders that it may hold.

use std::ffi::{OsStr, OsString};
use std::path::PathBuf;

use serde::{Deserialize, Serialize};

use super::placeholders::names_in;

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
        let text = match self {
            Word::Text(text) => text.as_str(),
            Word::Path { option, path } => {
                return [option.as_ref(), path.as_os_str()].into_iter().collect();
            }
        };
        let (mut filled, mut done) = (OsString::new(), 0);
        for (start, name) in names_in(text) {
            if let Some((_, value)) = values.iter().find(|(known, _)| *known == name) {
                filled.push(&text[done..start]);
                filled.push(value);
                done = start + name.len();
            }
        }
        filled.push(&text[done..]);
        filled
    }
}

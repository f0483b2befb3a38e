//! Which solver of the old experiment is held against which of the new.

use std::fmt;

use anyhow::{Context, Result};

use crate::records::Experiment;
use crate::text::escape::printable;

/// The names in the old experiment and in the new. One of those may lack its solver.
#[derive(PartialEq)]
pub struct Rivals(pub [String; 2]);

impl Rivals {
    /// Those that are `named` as `OLD=NEW`, and then each other solver against its namesake.
    pub fn all(experiments: [&Experiment; 2], named: &[String]) -> Result<Vec<Rivals>> {
        let [olds, news] =
            experiments.map(|it| Vec::from_iter(it.solvers.iter().map(|solver| &*solver.name)));
        let read = |text: &String| {
            // A name may itself hold an equals sign.
            let mut splits = text
                .match_indices('=')
                .map(|(at, _)| [&text[..at], &text[at + 1..]].map(str::trim));
            let found = splits.find(|[old, new]| olds.contains(old) && news.contains(new));
            found.map(|names| Rivals(names.map(String::from))).with_context(|| {
                printable(&format!(
                    "--pair {text} names no solver of each; write OLD=NEW, with OLD out of {} and NEW out of {}",
                    olds.join(", "),
                    news.join(", ")
                ))
            })
        };
        let mut all: Vec<_> = named.iter().map(read).collect::<Result<_>>()?;
        all.dedup();
        for &name in news.iter().chain(&olds) {
            if !all
                .iter()
                .any(|rivals| rivals.0.iter().any(|taken| taken == name))
            {
                all.push(Rivals([name, name].map(String::from)));
            }
        }
        Ok(all)
    }
}

impl fmt::Display for Rivals {
    fn fmt(&self, text: &mut fmt::Formatter) -> fmt::Result {
        match &self.0 {
            [old, new] if old == new => text.write_str(new),
            [old, new] => write!(text, "{new} against {old}"),
        }
    }
}

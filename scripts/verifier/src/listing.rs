//! Dafny text that remembers where each line came from.

use std::fmt;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Origin {
    pub file: String,
    pub line: usize,
}

impl fmt::Display for Origin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.file, self.line)
    }
}

#[derive(Clone, Debug, Default)]
pub struct Listing {
    pub lines: Vec<(Origin, String)>,
}

impl Listing {
    /// Drops the comments, so that Dafny reads only what the audit has read.
    pub fn of_dafny(file: &str, text: &str) -> Listing {
        let mut listing = Listing::default();
        for (number, line) in (1..).zip(text.lines()) {
            let code = line.split("//").next().unwrap_or_default().trim();
            if !code.is_empty() {
                listing.push(file, number, code.to_owned());
            }
        }
        listing
    }

    pub fn push(&mut self, file: &str, line: usize, text: String) {
        let file = file.to_owned();
        self.lines.push((Origin { file, line }, text));
    }

    pub fn append(&mut self, other: Listing) {
        self.lines.extend(other.lines);
    }
}

impl fmt::Display for Listing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut depth: usize = 0;
        for (_, text) in &self.lines {
            let indent = 2 * depth.saturating_sub(usize::from(text.starts_with('}')));
            writeln!(f, "{:indent$}{text}", "")?;
            depth = (depth + text.matches('{').count()).saturating_sub(text.matches('}').count());
        }
        Ok(())
    }
}

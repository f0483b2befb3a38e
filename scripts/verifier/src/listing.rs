//! Dafny text that remembers where each line came from.

use std::fmt;

use crate::names;

/// Lines of Dafny, each with the number of the line that it came from.
pub type Lines = Vec<(usize, String)>;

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
    pub fn new(file: &str, lines: Lines) -> Listing {
        let mut listing = Listing::default();
        for (line, text) in lines {
            listing.push(file, line, text);
        }
        listing
    }

    /// Without comments and blank lines.
    pub fn of_dafny(file: &str, text: &str) -> Listing {
        let code = |line: &str| line.split("//").next().unwrap_or(line).trim().to_owned();
        let lines = (1..).zip(text.lines().map(code));
        Listing::new(file, lines.filter(|(_, code)| !code.is_empty()).collect())
    }

    pub fn push(&mut self, file: &str, line: usize, text: String) {
        let file = file.to_owned();
        self.lines.push((Origin { file, line }, text));
    }

    pub fn append(&mut self, other: &Listing) {
        self.lines.extend_from_slice(&other.lines);
    }

    pub fn texts(&self) -> impl Iterator<Item = &str> {
        self.lines.iter().map(|(_, text)| text.as_str())
    }

    pub fn words(&self) -> impl Iterator<Item = &str> {
        self.texts().flat_map(names::words)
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

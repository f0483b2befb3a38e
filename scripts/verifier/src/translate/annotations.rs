//! Reads the `//@` comments. One that is indented further continues the one before.

use crate::fault::{Checked, fault};
use crate::names::is_listed;
use crate::proof::Parser;

const KEYWORDS: &str = "requires ensures invariant maintains decreases ghost with tracks";

#[derive(Clone)]
pub struct Annotation {
    pub line: usize,
    /// Empty for the steps of a proof.
    pub keyword: String,
    /// A text for each line.
    texts: Vec<String>,
}

impl Annotation {
    pub fn parse<T>(&self, rule: impl FnOnce(&mut Parser) -> Checked<T>) -> Checked<T> {
        let lines = (self.line..).zip(self.texts.iter().map(String::as_str));
        Parser::whole(&lines.collect::<Vec<_>>(), rule)
    }

    pub fn words(&self) -> impl Iterator<Item = &str> {
        self.texts.iter().flat_map(|text| text.split_whitespace())
    }
}

pub fn read(source: &str) -> Checked<Vec<Annotation>> {
    let mut found: Vec<Annotation> = Vec::new();
    for (line, text) in (1..).zip(source.lines()) {
        let Some((before, text)) = text.split_once("//@") else {
            continue;
        };
        if !before.trim().is_empty() {
            return fault(line, "an annotation needs a line of its own");
        }
        match found.last_mut() {
            Some(last) if text.starts_with("  ") && line == last.line + last.texts.len() => {
                last.texts.push(text.to_owned());
            }
            _ => {
                let split = text.trim().split_once(' ').or(Some((text.trim(), "")));
                let split = split.filter(|(first, _)| is_listed(first, KEYWORDS));
                let (keyword, text) = split.unwrap_or(("", text));
                found.push(Annotation {
                    line,
                    keyword: keyword.to_owned(),
                    texts: vec![text.to_owned()],
                });
            }
        }
    }
    Ok(found)
}

/// Removes and returns the annotations above `line` that have one of the keywords.
pub fn take(from: &mut Vec<Annotation>, line: usize, keywords: &[&str]) -> Vec<Annotation> {
    let is_wanted = |it: &mut Annotation| it.line < line && keywords.contains(&&*it.keyword);
    from.extract_if(.., is_wanted).collect()
}

/// Fails if an annotation above `line` has not been taken, as it would have no effect.
pub fn none_left(from: &[Annotation], line: usize) -> Checked<()> {
    match from.iter().find(|annotation| annotation.line < line) {
        Some(stray) => fault(stray.line, "this annotation belongs to nothing"),
        None => Ok(()),
    }
}

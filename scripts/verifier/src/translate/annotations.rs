//! Reads the `//@` comments. One that is indented further continues the one before.

use anyhow::{Result, bail};

use crate::Listing;
use crate::audit::{self, is_listed};

#[derive(Clone)]
pub struct Annotation {
    pub line: usize,
    /// `requires`, `ensures`, `invariant`, `decreases` or `ghost`; empty for proof statements.
    pub keyword: String,
    pub text: String,
}

pub fn read(path: &str, source: &str) -> Result<Vec<Annotation>> {
    let mut found: Vec<Annotation> = Vec::new();
    let mut continuable = 0;
    for (line, text) in (1..).zip(source.lines()) {
        let Some((before, text)) = text.split_once("//@") else {
            continue;
        };
        if !before.trim().is_empty() {
            bail!("{path}:{line}: an annotation needs a line of its own");
        }
        match found.last_mut() {
            Some(last) if text.starts_with("  ") && line == continuable => {
                last.text = format!("{} {}", last.text, text.trim());
            }
            _ => {
                let keywords = "requires ensures invariant decreases ghost";
                let split = text.trim().split_once(' ');
                let split = split.filter(|(first, _)| is_listed(first, keywords));
                let (keyword, text) = split.unwrap_or(("", text.trim()));
                let (keyword, text) = (keyword.to_owned(), text.to_owned());
                found.push(Annotation {
                    line,
                    keyword,
                    text,
                });
            }
        }
        continuable = line + 1;
    }
    for annotation in &mut found {
        let mut alone = Listing::default();
        alone.push(path, annotation.line, annotation.text.clone());
        audit::proof(&alone)?;
        annotation.text = rename(&annotation.text, "old(", ")", "old'");
        annotation.text = rename(&annotation.text, "#", "", "at'");
    }
    Ok(found)
}

/// Turns `old(x)`, a `&mut` parameter's first value, into `old'x`, and `#x`, the position of `x` in
/// the slice that a loop goes over, into `at'x`.
fn rename(text: &str, opener: &str, closer: &str, prefix: &str) -> String {
    let is_name = |c: char| c.is_ascii_alphanumeric() || c == '_';
    let mut pieces = text.split(opener);
    let mut renamed = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let (name, rest) = piece.split_at(piece.find(|c| !is_name(c)).unwrap_or(piece.len()));
        renamed += &match rest.strip_prefix(closer) {
            Some(rest) if !renamed.ends_with(is_name) => format!("{prefix}{name}{rest}"),
            _ => format!("{opener}{piece}"),
        };
    }
    renamed
}

/// Removes and returns the annotations above `line` that have one of the keywords.
pub fn take(from: &mut Vec<Annotation>, line: usize, keywords: &[&str]) -> Vec<Annotation> {
    from.extract_if(.., |a| {
        a.line < line && keywords.contains(&a.keyword.as_str())
    })
    .collect()
}

/// Fails if an annotation above `line` has not been taken, as it would have no effect.
pub fn none_left(from: &[Annotation], line: usize, near: proc_macro2::Span) -> syn::Result<()> {
    match from.iter().find(|annotation| annotation.line < line) {
        Some(stray) => {
            let message = format!("the annotation on line {} belongs to nothing", stray.line);
            Err(syn::Error::new(near, message))
        }
        None => Ok(()),
    }
}

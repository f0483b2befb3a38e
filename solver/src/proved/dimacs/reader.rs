//! Reads the clauses and holds them against the header.

use super::fault::Fault;
use super::header::header;
use super::words::{is_letter, natural, next_word, word_end};
use crate::proved::formula::{Formula, MAX_CLAUSES};
use crate::proved::literal::{Literal, MAX_VARIABLES};

/// What to do when the header is missing or disagrees with the clauses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Strictness {
    /// Refuse the file: it may be damaged.
    Strict,
    /// Believe the clauses.
    Relaxed,
}

/// A formula, with what the shell needs for its warnings.
pub(crate) struct Parsed {
    pub(crate) formula: Formula,
    pub(crate) declared_variables: Option<usize>,
    pub(crate) declared_clauses: Option<usize>,
    pub(crate) last_zero_missing: bool,
    pub(crate) stray_zero: bool,
}

struct Body {
    clauses: Vec<Vec<Literal>>,
    largest_variable: usize,
    last_zero_missing: bool,
}

pub(crate) fn parse(text: &[u8], strictness: Strictness) -> Result<Parsed, Fault> {
    let at = next_word(text, 0);
    if at == text.len() {
        return Err(Fault::Empty);
    }
    if is_letter(text[at], b'p') {
        parse_with_header(text, at, strictness)
    } else if strictness == Strictness::Relaxed {
        parse_without_header(text)
    } else {
        Err(Fault::NoHeader { at })
    }
}

fn parse_with_header(text: &[u8], at: usize, strictness: Strictness) -> Result<Parsed, Fault> {
    let declared = header(text, at)?;
    let strict = strictness == Strictness::Strict;
    let allowed = if strict {
        declared.variables
    } else {
        MAX_VARIABLES
    };
    let mut read = body(text, declared.end, allowed)?;
    let stray_zero =
        read.clauses.len() == declared.clauses + 1 && read.clauses[declared.clauses].is_empty();
    if stray_zero {
        read.clauses.truncate(declared.clauses);
    }
    if strict && read.clauses.len() != declared.clauses {
        return Err(Fault::ClauseCount {
            declared: declared.clauses,
            found: read.clauses.len(),
        });
    }
    Ok(Parsed {
        formula: Formula {
            variable_count: declared.variables.max(read.largest_variable),
            clauses: read.clauses,
        },
        declared_variables: Some(declared.variables),
        declared_clauses: Some(declared.clauses),
        last_zero_missing: read.last_zero_missing,
        stray_zero,
    })
}

fn parse_without_header(text: &[u8]) -> Result<Parsed, Fault> {
    let read = body(text, 0, MAX_VARIABLES)?;
    Ok(Parsed {
        formula: Formula {
            variable_count: read.largest_variable,
            clauses: read.clauses,
        },
        declared_variables: None,
        declared_clauses: None,
        last_zero_missing: read.last_zero_missing,
        stray_zero: false,
    })
}

/// Reads clauses from `start` to the formula's end, with variables up to `allowed`.
fn body(text: &[u8], start: usize, allowed: usize) -> Result<Body, Fault> {
    let mut clauses: Vec<Vec<Literal>> = Vec::new();
    let mut clause: Vec<Literal> = Vec::new();
    let mut largest_variable: usize = 0;
    let mut at = next_word(text, start);
    while at < text.len() {
        if clauses.len() == MAX_CLAUSES {
            return Err(Fault::ClausesAboveLimit { at });
        }
        let end = word_end(text, at);
        let negative = text[at] == b'-';
        let variable = variable_number(text, at, end, allowed)?;
        if variable == 0 {
            clauses.push(clause);
            clause = Vec::new();
        } else {
            clause.push(Literal::of(variable - 1, !negative));
            largest_variable = largest_variable.max(variable);
        }
        at = next_word(text, end);
    }
    let last_zero_missing = !clause.is_empty();
    if last_zero_missing {
        clauses.push(clause);
    }
    Ok(Body {
        clauses,
        largest_variable,
        last_zero_missing,
    })
}

/// The number in the word `text[at..end]`, without its sign.
fn variable_number(text: &[u8], at: usize, end: usize, allowed: usize) -> Result<usize, Fault> {
    let signed = text[at] == b'-' || text[at] == b'+';
    let Some(number) = natural(text, at + usize::from(signed), end) else {
        return Err(Fault::NotALiteral { at });
    };
    if number == 0 && signed {
        Err(Fault::NotALiteral { at })
    } else if number > MAX_VARIABLES {
        Err(Fault::VariableAboveLimit { at })
    } else if number > allowed {
        Err(Fault::VariableAboveHeader {
            at,
            declared: allowed,
        })
    } else {
        Ok(number)
    }
}

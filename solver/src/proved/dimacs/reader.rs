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

//@ ensures result.Ok? ==> Denotes(text, strictness, result.value.formula)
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

//@ requires Addressable(text) && at == NextWord(text, 0) < |text| && IsLetter('p', text[at])
//@ ensures result.Ok? ==> Denotes(text, strictness, result.value.formula)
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

//@ requires Addressable(text) && NextWord(text, 0) < |text|
//@ requires !IsLetter('p', text[NextWord(text, 0)])
//@ ensures result.Ok? ==> Denotes(text, Relaxed, result.value.formula)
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
//@ requires Addressable(text) && start <= |text|
//@ ensures result.Ok? ==> var Body(clauses, largest, _) := result.value;
//@   IsReadingOf(Words(text, start), clauses, largest) && largest <= allowed
//@   && largest <= MAX_VARIABLES && |clauses| <= MAX_CLAUSES
fn body(text: &[u8], start: usize, allowed: usize) -> Result<Body, Fault> {
    let mut clauses: Vec<Vec<Literal>> = Vec::new();
    let mut clause: Vec<Literal> = Vec::new();
    let mut largest_variable: usize = 0;
    let mut at = next_word(text, start);
    //@ ghost words := Words(text, start)
    //@ NextWordSkipsNoWord(text, start);
    //@ ReadingStarts(words);
    //@ invariant at <= |text| && NextWord(text, at) == at
    //@ invariant IsReadUpTo(words, Words(text, at), clauses, clause, largest_variable)
    //@ invariant largest_variable <= Min(allowed, MAX_VARIABLES)
    //@ invariant |clauses| + Min(|clause|, 1) <= MAX_CLAUSES
    //@ decreases |text| - at
    while at < text.len() {
        if clauses.len() == MAX_CLAUSES {
            return Err(Fault::ClausesAboveLimit { at });
        }
        let end = word_end(text, at);
        let negative = text[at] == b'-';
        let variable = variable_number(text, at, end, allowed)?;
        //@ ReadingAdvances(words, text, at, clauses, clause, largest_variable);
        if variable == 0 {
            clauses.push(clause);
            clause = Vec::new();
        } else {
            clause.push(Literal::of(variable - 1, !negative));
            largest_variable = largest_variable.max(variable);
        }
        at = next_word(text, end);
        //@ NextWordSkipsNoWord(text, end);
    }
    //@ ReadingEnds(words, clauses, clause, largest_variable);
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
//@ requires Addressable(text) && at < end <= |text|
//@ ensures result.Ok? ==>
//@   IsNumber(text[at..end]) && result.value == Magnitude(text[at..end]) <= allowed
fn variable_number(text: &[u8], at: usize, end: usize, allowed: usize) -> Result<usize, Fault> {
    let signed = text[at] == b'-' || text[at] == b'+';
    //@ assert Unsigned(text[at..end]) == text[at + (if signed then 1 else 0)..end];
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

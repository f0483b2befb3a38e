//! Reads the clauses and holds them against the header.

use super::fault::Fault;
use super::header::header;
use super::words::{is_letter, natural, next_word, word_end};
use crate::formula::{Clauses, Formula, Literal, MAX_CLAUSES, MAX_VARIABLES};

/// What to do when the header is missing or disagrees with the clauses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Strictness {
    /// Refuse the file: it may be damaged.
    Strict,
    /// Believe the clauses.
    Relaxed,
}

/// A formula, with what the shell needs for its warnings.
pub struct Parsed {
    pub formula: Formula,
    pub declared_variables: Option<usize>,
    pub declared_clauses: Option<usize>,
    pub last_zero_missing: bool,
    pub stray_zero: bool,
}

struct Body {
    clauses: Clauses,
    largest_variable: usize,
    last_zero_missing: bool,
}

//@ ensures result.Ok? ==> Denotes(text, strictness, result.value.formula)
pub fn parse(text: &[u8], strictness: Strictness) -> Result<Parsed, Fault> {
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

//@ requires Addressable(text) && at == NextWord(text, 0) < |text| && IsLetter(b'p', text[at])
//@ ensures result.Ok? ==> Denotes(text, strictness, result.value.formula)
//@ ensures result.Ok? ==> ValidFormula(result.value.formula)
fn parse_with_header(text: &[u8], at: usize, strictness: Strictness) -> Result<Parsed, Fault> {
    let declared = header(text, at)?;
    let strict = strictness == Strictness::Strict;
    let allowed = if strict {
        declared.variables
    } else {
        MAX_VARIABLES
    };
    let mut read = body(text, declared.end, allowed)?;
    let mut stray_zero = false;
    if read.clauses.len() == declared.clauses + 1 {
        stray_zero = read.clauses.get(declared.clauses).is_empty();
    }
    if stray_zero {
        read.clauses.drop_empty_last();
    }
    if strict && read.clauses.len() != declared.clauses {
        return Err(Fault::ClauseCount {
            declared: declared.clauses,
            found: read.clauses.len(),
        });
    }
    read.clauses.release();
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
//@ requires !IsLetter(b'p', text[NextWord(text, 0)])
//@ ensures result.Ok? ==> Denotes(text, Strictness::Relaxed, result.value.formula)
//@ ensures result.Ok? ==> ValidFormula(result.value.formula)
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
//@ ensures result.Ok? ==> var clauses, largest := result.value.clauses, result.value.largest_variable;
//@   IsFlat(clauses) && IsReadingOf(Words(text, start), clauses.all, largest)
//@   && largest <= Min(allowed, MAX_VARIABLES)
fn body(text: &[u8], start: usize, allowed: usize) -> Result<Body, Fault> {
    let mut clauses = Clauses::new();
    let mut largest_variable: usize = 0;
    let mut at = next_word(text, start);
    //@ ghost words := Words(text, start)
    //@ NextWordSkipsNoWord(text, start);
    //@ ReadingStarts(words);
    //@ invariant at <= |text| && NextWord(text, at) == at
    //@ invariant IsReadUpTo(words, Words(text, at), clauses.all, clauses.open, largest_variable)
    //@ invariant largest_variable <= Min(allowed, MAX_VARIABLES)
    //@ invariant IsFlat(clauses) && |clauses.literals| <= at
    //@ invariant |clauses.all| + Min(|clauses.open|, 1) <= MAX_CLAUSES
    //@ decreases |text| - at
    while at < text.len() {
        if clauses.len() == MAX_CLAUSES {
            return Err(Fault::ClausesAboveLimit { at });
        }
        let end = word_end(text, at);
        let negative = text[at] == b'-';
        let variable = variable_number(text, at, end, allowed)?;
        //@ ReadingAdvances(words, text, at, clauses.all, clauses.open, largest_variable);
        if variable == 0 {
            clauses.close();
        } else {
            clauses.push_literal(Literal::of(variable - 1, !negative));
            largest_variable = largest_variable.max(variable);
        }
        at = next_word(text, end);
        //@ NextWordSkipsNoWord(text, end);
    }
    //@ ReadingEnds(words, clauses.all, clauses.open, largest_variable);
    let last_zero_missing = clauses.has_open_clause();
    if last_zero_missing {
        clauses.close();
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

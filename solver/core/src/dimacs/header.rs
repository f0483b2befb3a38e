//! The line `p cnf VARIABLES CLAUSES`.

use super::fault::Fault;
use super::words::{blanks_end, is_letter, line_end, natural, next_word, word_end};
use crate::formula::{MAX_CLAUSES, MAX_VARIABLES};

#[derive(Clone, Copy)]
pub(super) struct Header {
    pub(super) variables: usize,
    pub(super) clauses: usize,
    /// The offset at which the clauses may start.
    pub(super) end: usize,
}

/// Reads the header whose `p` is at `at`.
//@ requires Addressable(text) && at < |text|
//@ ensures result.Ok? ==> var it := result.value;
//@   HeaderAt(text, at) == Some(HeaderLine(it.variables, it.clauses, it.end))
//@   && it.variables <= MAX_VARIABLES && it.clauses <= MAX_CLAUSES && it.end <= |text|
pub(super) fn header(text: &[u8], at: usize) -> Result<Header, Fault> {
    let format = blanks_end(text, at + 1);
    let format_end = word_end(text, format);
    let is_cnf = format > at + 1
        && format_end - format == 3
        && is_letter(text[format], b'c')
        && is_letter(text[format + 1], b'n')
        && is_letter(text[format + 2], b'f');
    let variables_start = blanks_end(text, format_end);
    let variables_end = word_end(text, variables_start);
    let clauses_start = blanks_end(text, variables_end);
    let end = word_end(text, clauses_start);
    let line = line_end(text, at);
    let following = next_word(text, end);
    if !is_cnf || end > line || following < line {
        return Err(Fault::BadHeader { at });
    }
    let Some(variables) = natural(text, variables_start, variables_end) else {
        return Err(Fault::BadHeader { at });
    };
    let Some(clauses) = natural(text, clauses_start, end) else {
        return Err(Fault::BadHeader { at });
    };
    if variables > MAX_VARIABLES {
        return Err(Fault::VariableAboveLimit {
            at: variables_start,
        });
    }
    if clauses > MAX_CLAUSES {
        return Err(Fault::ClausesAboveLimit { at: clauses_start });
    }
    Ok(Header {
        variables,
        clauses,
        end,
    })
}

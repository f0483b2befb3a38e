//! iCNF: clauses, with queries between them. Unlike that of DIMACS, this reader is not proved.

use super::explain::{lines, quoted, words};
use crate::{Literal, MAX_VARIABLES, ReadError};

/// The calls that a file asks of an incremental solver.
#[derive(Debug, Default)]
pub(crate) struct Calls {
    literals: Vec<Literal>,
    /// With where the literals of each end.
    steps: Vec<(Call, usize)>,
    pub(crate) warnings: Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Call {
    Add,
    Query,
}

/// Whether the first line that is no comment is iCNF's header.
pub(super) fn is_icnf(text: &[u8]) -> bool {
    let header = lines(text).map(words).find_map(|mut rest| {
        let first = rest.next().filter(|it| !is_comment(it))?;
        Some((first, rest.next()))
    });
    matches!(header, Some((b"p" | b"P", Some(format))) if is_name(format))
}

pub(super) fn is_name(format: &[u8]) -> bool {
    format.eq_ignore_ascii_case(b"inccnf") || format.eq_ignore_ascii_case(b"icnf")
}

fn is_comment(word: &[u8]) -> bool {
    matches!(word, [b'c' | b'C', ..])
}

impl Calls {
    /// A file without a query asks one at its end.
    pub(super) fn parse(text: &[u8]) -> Result<Calls, ReadError> {
        let mut calls = Calls::as_written(text)?;
        if !calls.steps.iter().any(|it| it.0 == Call::Query) {
            calls.steps.push((Call::Query, calls.literals.len()));
        } else if calls.steps.last().is_some_and(|it| it.0 == Call::Add) {
            let warning = "no query follows the last clauses; end with `a 0` to solve them too";
            calls.warnings.push(warning.into());
        }
        Ok(calls)
    }

    /// It need not have a header.
    pub(crate) fn as_written(text: &[u8]) -> Result<Calls, ReadError> {
        let mut calls = Calls::default();
        let mut open = None;
        let is_blank = |line: &[u8]| words(line).next().is_none_or(is_comment);
        let text = text.strip_suffix(b"\x1a").unwrap_or(text);
        let mut filled = (1..)
            .zip(lines(text))
            .filter(|it| !is_blank(it.1))
            .peekable();
        filled.next_if(|it| matches!(words(it.1).next(), Some(b"p" | b"P")));
        for (line, bytes) in filled {
            let read = calls.read_line(bytes, line, &mut open);
            read.map_err(|problem| ReadError::Malformed { line, problem })?;
        }
        if let Some((_, line)) = open {
            let problem = "this list has no closing 0; check that the file is whole".into();
            return Err(ReadError::Malformed { line, problem });
        }
        Ok(calls)
    }

    /// `open` is the list that has no 0 yet, and the line on which it began.
    fn read_line(
        &mut self,
        bytes: &[u8],
        line: usize,
        open: &mut Option<(Call, usize)>,
    ) -> Result<(), String> {
        for word in words(bytes).take_while(|it| !is_comment(it)) {
            match (word, *open) {
                (b"a" | b"A" | b"q" | b"Q", None) => *open = Some((Call::Query, line)),
                (b"i" | b"I", None) => *open = Some((Call::Add, line)),
                // A log of calls has the answers that another solver gave.
                (b"s" | b"v" | b"m" | b"f" | b"u", None) => break,
                (b"a" | b"A" | b"q" | b"Q" | b"i" | b"I", Some((_, start))) => {
                    return Err(format!(
                        "the list from line {start} has no closing 0; add it"
                    ));
                }
                _ => {
                    let (call, _) = *open.get_or_insert((Call::Add, line));
                    if let Some(literal) = literal(word)? {
                        self.literals.push(literal);
                    } else {
                        self.steps.push((call, self.literals.len()));
                        *open = None;
                    }
                }
            }
        }
        Ok(())
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = (Call, &[Literal])> {
        self.steps.iter().scan(0, |start, &(call, end)| {
            Some((call, &self.literals[std::mem::replace(start, end)..end]))
        })
    }
}

/// `None` for the 0 that ends a list.
fn literal(word: &[u8]) -> Result<Option<Literal>, String> {
    let (digits, is_positive) = match word {
        [b'-', digits @ ..] => (digits, false),
        [b'+', digits @ ..] | digits => (digits, true),
    };
    if digits.is_empty() || !digits.iter().all(u8::is_ascii_digit) {
        return Err(format!(
            "`{}` is not a literal; iCNF has clauses such as `1 -2 0` and queries such as `a 1 -2 0`",
            quoted(word)
        ));
    }
    let append =
        |sum: usize, digit: &u8| sum.saturating_mul(10).saturating_add((digit - b'0').into());
    let Some(variable) = digits.iter().fold(0, append).checked_sub(1) else {
        return Ok(None);
    };
    Literal::new(variable, is_positive).map(Some).ok_or_else(|| {
        format!(
            "{} is past the limit of {MAX_VARIABLES} variables; number the variables from 1 without gaps",
            quoted(word)
        )
    })
}

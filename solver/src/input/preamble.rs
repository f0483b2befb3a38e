//! Text before the header, such as the log of the tool that wrote the formula.

use super::explain::{lines, quoted, words};
use crate::{ReadError, Strictness};

/// Refuses such text, or blanks it so that all else keeps its line number. Returns the warning.
pub(super) fn skip(text: &mut [u8], strictness: Strictness) -> Result<Option<String>, ReadError> {
    let Some(Preamble {
        line,
        start,
        header_line,
        length,
    }) = find(text)
    else {
        return Ok(None);
    };
    if strictness == Strictness::Strict {
        let problem =
            format!("text such as `{start}` precedes the header on line {header_line}; delete it");
        return Err(ReadError::Irregular { line, problem });
    }
    for byte in text[..length].iter_mut().filter(|it| !b"\r\n".contains(it)) {
        *byte = b' ';
    }
    Ok(Some(format!(
        "skipped the text before the header on line {header_line}"
    )))
}

struct Preamble {
    /// The first line that is no comment, and how it starts.
    line: usize,
    start: String,
    header_line: usize,
    /// In bytes.
    length: usize,
}

/// What could be a clause, another format or binary data is never skipped.
fn find(text: &[u8]) -> Option<Preamble> {
    let mut first = None;
    for (number, line) in (1..).zip(lines(text)) {
        let mut rest = words(line);
        match rest.next() {
            None | Some([b'c' | b'C', ..]) => {}
            Some(b"p" | b"P") => {
                let (first_line, start) = first?;
                return rest.next()?.eq_ignore_ascii_case(b"cnf").then(|| Preamble {
                    line: first_line,
                    start: quoted(start),
                    header_line: number,
                    length: line.as_ptr().addr() - text.as_ptr().addr(),
                });
            }
            _ if line.contains(&0) || may_be_clause(line) => return None,
            _ => _ = first.get_or_insert((number, line)),
        }
    }
    None
}

/// Whether it is numbers up to its end or its comment, or closes a list of numbers with 0 anywhere.
pub(super) fn may_be_clause(line: &[u8]) -> bool {
    let is_number = |word: &[u8]| word.iter().all(|byte| b"+-0123456789".contains(byte));
    // A comment's mark or a comma may touch a number, as may the `x` of an XOR clause.
    let is_gap = |byte: &u8| !byte.is_ascii_alphanumeric() && !b"+-.:".contains(byte);
    let words = line.split(is_gap).filter(|word| !word.is_empty());
    let words = Vec::from_iter(words.map(|word| word.strip_prefix(b"x").unwrap_or(word)));
    let is_literal = |word: &[u8]| is_number(word) && word.iter().any(u8::is_ascii_digit);
    let after_literals = words.iter().position(|word| !is_literal(word));
    let is_all_literals = match after_literals.map(|place| (place, words[place])) {
        None => !words.is_empty(),
        Some((place, next)) => place > 1 || place == 1 && matches!(next, [b'c' | b'C', ..]),
    };
    is_all_literals
        || words.first().is_some_and(|first| first == b"0")
        || (words.windows(2)).any(|pair| is_literal(pair[0]) && pair[1] == b"0")
}

//! Text before the header, such as the log of the tool that wrote the formula.

use super::explain::{lines, quoted, words};
use crate::{ReadError, Strictness};

/// Refuses such text, or blanks it so that all else keeps its line number. Gives the warning.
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
        let problem = format!(
            "text such as `{start}` precedes the header on line {header_line}; delete it, or pass \
             --relaxed to skip it"
        );
        return Err(ReadError::Malformed { line, problem });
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
    let is_number = |word: &[u8]| word.iter().all(|byte| b"+-0123456789".contains(byte));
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
            _ if line.contains(&0)
                || words(line)
                    .take_while(|it| !it.starts_with(b"c"))
                    .all(is_number) =>
            {
                return None;
            }
            _ => _ = first.get_or_insert((number, line)),
        }
    }
    None
}

//! Text after the `%` that ends a formula, as in SATLIB's files.

use super::explain::{lines, words};
use super::preamble::may_be_clause;
use crate::ReadError;

/// Fails if that text may hold a clause. Only a header whose count is right can rule that out.
pub(super) fn check(text: &[u8]) -> Result<(), ReadError> {
    let is_comment = |word: &[u8]| matches!(word, [b'c' | b'C', ..]);
    let has_end = |(_, line): &(usize, &[u8])| {
        (words(line).take_while(|word| !is_comment(word))).any(|word| word.starts_with(b"%"))
    };
    let mut numbered = (1..).zip(lines(text));
    let Some((line, _)) = numbered.find(has_end) else {
        return Ok(());
    };
    let is_clause = |(_, line): &(usize, &[u8])| {
        !line.trim_ascii_start().starts_with(b"%")
            && !words(line).next().is_some_and(is_comment)
            && line.trim_ascii() != b"0"
            && may_be_clause(line)
    };
    numbered.find(is_clause).map_or(Ok(()), |(later, _)| {
        let problem = format!(
            "`%` ends the formula, but line {later} may be a clause; start a comment with `c` \
             instead, or delete what follows the formula"
        );
        Err(ReadError::Malformed { line, problem })
    })
}

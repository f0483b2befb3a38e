//! The ways in which solvers word an answer.

use super::model::integer;

/// No wording needs more of a line's words.
pub(super) const TELLING_WORDS: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Answer {
    Satisfiable,
    Unsatisfiable,
    Unknown,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Line {
    /// In the SAT Competition's format, MiniSat's or the paper's authors'.
    Standard(Answer),
    /// In words that a message might have too, so that it counts only if no line is standard.
    Loose(Answer),
    /// PicoSAT's count, after it has enumerated models.
    Solutions(isize),
    /// Where the executor left out a part of a flood.
    Gap,
}

/// What a line says that starts with these words, if anything.
pub(super) fn recognise(words: &[&[u8]]) -> Option<Line> {
    use Answer::{Satisfiable, Unknown};
    match *words {
        [b"s", b"SOLUTIONS", count, ..] => integer(count).map(Line::Solutions),
        [b"s", word, ..] | [b"Result:", word] => answer(word),
        // CaDiCaL and probSAT; Lingeling.
        [b"c", b"UNKNOWN", ..] | [b"c", b"s", b"UNKNOWN", ..] => Some(Line::Loose(Unknown)),
        // WalkSAT.
        [b"ASSIGNMENT", b"FOUND"] => Some(Line::Loose(Satisfiable)),
        [b"ASSIGNMENT", b"NOT", b"FOUND"] => Some(Line::Loose(Unknown)),
        [[b'[', ..], b"bytes", b"left", b"out]"] => Some(Line::Gap),
        [word] => answer(word.strip_prefix(b"Result:").unwrap_or(word)),
        // ABC adds its time. The short forms start too many messages.
        [word, ..] => match without_punctuation(word) {
            word @ (b"SATISFIABLE" | b"UNSATISFIABLE" | b"UNDECIDED") => loosely(word),
            _ => None,
        },
        [] => None,
    }
}

fn answer(word: &[u8]) -> Option<Line> {
    named(word).map(Line::Standard).or_else(|| loosely(word))
}

fn named(word: &[u8]) -> Option<Answer> {
    match word {
        b"SATISFIABLE" | b"SAT" => Some(Answer::Satisfiable),
        b"UNSATISFIABLE" | b"UNSAT" => Some(Answer::Unsatisfiable),
        b"UNKNOWN" | b"INDETERMINATE" | b"INDET" => Some(Answer::Unknown),
        _ => None,
    }
}

fn loosely(word: &[u8]) -> Option<Line> {
    match &without_punctuation(word).to_ascii_uppercase()[..] {
        // Z3's; ABC's.
        b"TIMEOUT" | b"UNDECIDED" => Some(Answer::Unknown),
        word => named(word),
    }
    .map(Line::Loose)
}

fn without_punctuation(word: &[u8]) -> &[u8] {
    match word {
        [start @ .., b':' | b',' | b'.' | b'!'] => start,
        _ => word,
    }
}

//! Names what is given as a proof, but is neither DRAT nor LRAT.

use std::fmt;

use super::binary::{DSR_ADDITION, LSR_DELETION};
use super::text::is_blank;

/// A format of proofs that is recognised, but cannot be checked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum UnsupportedFormat {
    Frat,
    VeriPb,
    /// IDRUP and LIDRUP, which record incremental solving.
    Idrup,
}

impl UnsupportedFormat {
    pub fn name(self) -> &'static str {
        match self {
            Self::Frat => "FRAT",
            Self::VeriPb => "VeriPB",
            Self::Idrup => "IDRUP or LIDRUP",
        }
    }

    pub(in crate::check) fn remedy(self) -> &'static str {
        match self {
            Self::Frat => "convert it to LRAT with `frat-rs elab`",
            Self::VeriPb => "check it with `veripb`",
            Self::Idrup => "check it with `idrup-check` or `lidrup-check`",
        }
    }
}

impl fmt::Display for UnsupportedFormat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

/// What was given in place of a proof.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum NotAProof {
    /// A model, or a solver's output that says SATISFIABLE.
    #[error(
        "this is a model or a satisfiable answer, not a proof of unsatisfiability; check it with \
         `--check-model`"
    )]
    Model,
    /// A solver's output with any other answer.
    #[error(
        "this is a solver's output without a proof; have the solver write one, as in \
         `solver FORMULA PROOF`, and check that"
    )]
    Answer,
    #[error("this is a formula, not a proof; name the proof first, as in `--check PROOF FORMULA`")]
    Formula,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Foreign {
    Proof(UnsupportedFormat),
    Other(NotAProof),
}

/// Whether a step, text or binary, may start with this byte.
pub(super) fn may_start_step(byte: u8) -> bool {
    matches!(byte, b'0'..=b'9' | b'-' | b'a' | b'd' | DSR_ADDITION..=LSR_DELETION)
}

/// `start` follows the file's first comments, and does not start as a step may.
pub(super) fn identify(start: &[u8]) -> Option<Foreign> {
    let mut lines = start.split(|byte| b"\n\r".contains(byte)).map(words);
    let first = lines.next()?;
    let is_number = |word: &&[u8]| word.iter().all(|byte| matches!(byte, b'0'..=b'9' | b'-'));
    let is_list = |words: &[&[u8]]| words.iter().all(is_number) && words.contains(&&b"0"[..]);
    let second_binary_step = start.split(|&byte| byte == 0).nth(1);
    let is_binary = |kinds: &[u8]| {
        second_binary_step.is_some_and(|step| step.first().is_some_and(|it| kinds.contains(it)))
    };
    let format = match first[..] {
        [b"pseudo-Boolean", b"proof", ..] => UnsupportedFormat::VeriPb,
        [b"p", b"idrup" | b"lidrup"] => UnsupportedFormat::Idrup,
        [b"p", b"cnf", ..] => return Some(Foreign::Other(NotAProof::Formula)),
        [b"o", _, ref clause @ ..] if is_list(clause) => UnsupportedFormat::Frat,
        [b"i", ref clause @ ..] if is_list(clause) => UnsupportedFormat::Idrup,
        _ if start.starts_with(b"o") && is_binary(b"oadfr") => UnsupportedFormat::Frat,
        _ if start.starts_with(b"i") && is_binary(b"ilqdw") => UnsupportedFormat::Idrup,
        // Solvers such as MiniSat print other things before the answer.
        _ => {
            return ([first].into_iter().chain(lines))
                .find_map(|it| answer(&it).map(Foreign::Other));
        }
    };
    Some(Foreign::Proof(format))
}

pub(super) fn words(line: &[u8]) -> Vec<&[u8]> {
    let words = line.split(|&byte| is_blank(byte));
    words.filter(|word| !word.is_empty()).collect()
}

/// What a line of a solver's output shows that output to be.
pub(super) fn answer(words: &[&[u8]]) -> Option<NotAProof> {
    match words {
        [b"v", _, ..] => Some(NotAProof::Model),
        [b"s", status] | [status] => match *status {
            b"SATISFIABLE" | b"SAT" => Some(NotAProof::Model),
            b"UNSATISFIABLE" | b"UNSAT" | b"UNKNOWN" | b"INDETERMINATE" | b"INDET" => {
                Some(NotAProof::Answer)
            }
            _ => None,
        },
        _ => None,
    }
}

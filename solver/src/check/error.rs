//! Why a proof was not accepted.

use std::{fmt, io};

use super::decode::{NotAProof, UnsupportedFormat};

/// Where a step starts in the decompressed proof.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Position {
    /// In a text proof, from 1.
    Line(u64),
    /// In a binary proof, from 0.
    Byte(u64),
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Position::Line(line) => write!(f, "line {line}"),
            Position::Byte(offset) => write!(f, "byte {offset}"),
        }
    }
}

/// Why a proof was not accepted. Only `Rejected` and `NotAProof` say that it is bad.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum CheckError {
    /// The proof is wrong, garbled or cut short.
    #[error("step {step}, {position}: {cause}")]
    Rejected {
        /// Counts additions and deletions, from 1.
        step: u64,
        position: Position,
        cause: String,
    },
    #[error(transparent)]
    NotAProof(NotAProof),
    /// The proof may be right, but is in a format that cannot be checked.
    #[error(
        "this proof is in {0}, which cannot be checked here; have the solver write DRAT or LRAT, or {remedy}",
        remedy = .0.remedy()
    )]
    Unsupported(UnsupportedFormat),
    #[error("cannot read the proof: {0}; check the path and its permissions")]
    Io(io::Error),
    /// The proof is past a limit of the checker.
    #[error("{0}")]
    TooLarge(&'static str),
    /// The caller asked the check to stop.
    #[error("the check was stopped")]
    Stopped,
}

/// A step's place in the proof.
#[derive(Clone, Copy, Debug)]
pub(super) struct Place {
    pub(super) step: u64,
    pub(super) position: Position,
}

impl Place {
    #[cold]
    pub(super) fn reject(self, cause: impl Into<String>) -> CheckError {
        CheckError::Rejected {
            step: self.step,
            position: self.position,
            cause: cause.into(),
        }
    }
}

pub(super) const PAST_KERNEL_LIMIT: CheckError = CheckError::TooLarge(
    "there are more than 4 billion live clauses, or a clause has more than a billion literals; \
     use a smaller formula",
);

/// Deletions of clauses that are not there, which harm nothing.
#[derive(Default)]
pub(super) struct AbsentDeletions {
    first: Option<Place>,
    count: u64,
}

impl AbsentDeletions {
    pub(super) fn note(&mut self, place: Place) {
        self.first.get_or_insert(place);
        self.count += 1;
    }

    pub(super) fn warnings(&self) -> Vec<String> {
        let warning = |Place { step, position }| {
            let others = match self.count {
                1 => String::new(),
                count => format!(" ({count} such deletions in all)"),
            };
            format!("step {step}, {position}: deletes a clause that is not there{others}")
        };
        self.first.into_iter().map(warning).collect()
    }
}

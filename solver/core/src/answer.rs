//! What a search finds.

use crate::statistics::Statistics;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Answer {
    /// A model: the value of each variable.
    Satisfiable(Vec<bool>),
    Unsatisfiable,
    /// The caller asked the search to stop, or it has reached a limit.
    Stopped,
}

/// An answer without its model.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Satisfiable,
    Unsatisfiable,
    /// The caller asked the search to stop, or it has reached a limit.
    Stopped,
}

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Outcome {
    pub answer: Answer,
    /// How often the search chose a variable: once a node, not once a branch.
    pub decisions: u64,
    pub statistics: Statistics,
}

impl Outcome {
    pub(crate) fn new(answer: Answer, statistics: Statistics) -> Outcome {
        Outcome {
            answer,
            decisions: statistics.decisions,
            statistics,
        }
    }

    /// For a stop before the search has begun.
    pub(crate) fn stopped() -> Outcome {
        Outcome::new(Answer::Stopped, Statistics::new())
    }
}

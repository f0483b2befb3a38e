//! What can be wrong with a file. The shell turns this into a message.

/// `at` is the offset of the word at fault.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    Empty,
    NoHeader { at: usize },
    BadHeader { at: usize },
    NotALiteral { at: usize },
    VariableAboveHeader { at: usize, declared: usize },
    VariableAboveLimit { at: usize },
    ClausesAboveLimit { at: usize },
    ClauseCount { declared: usize, found: usize },
}

//! What a search finds.

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Answer {
    /// A model: the value of each variable.
    Satisfiable(Vec<bool>),
    Unsatisfiable,
    /// The caller asked the search to stop.
    Stopped,
}

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Outcome {
    pub answer: Answer,
    /// How often the search chose a variable: once a node, not once a branch.
    pub decisions: u64,
}

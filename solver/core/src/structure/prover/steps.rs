//! What the prover has done, in order.

use crate::base::Rows;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Action {
    /// Adds a clause that follows by propagation along its hints.
    Imply,
    /// Adds one whose first literal has a new variable. Its hints are the clauses with that literal's
    /// negation, and each resolvent is a tautology.
    Define,
    /// Adds one with a witness. Its hints are pairs of a clause and its image, or `NO_CLAUSE` if the new
    /// clause being false satisfies that.
    Break,
    Delete,
}

#[derive(Clone, Copy)]
pub(crate) struct Step {
    pub(crate) action: Action,
    pub(crate) clause: u32,
}

pub(crate) struct Steps {
    pub(crate) all: Vec<Step>,
    /// A row for each added clause.
    pub(crate) hints: Rows,
    /// A row for each `Break`: pairs of a literal's code and its image's.
    pub(crate) witnesses: Rows,
}

impl Steps {
    pub(super) fn new() -> Steps {
        Steps {
            all: Vec::new(),
            hints: Rows::new(),
            witnesses: Rows::new(),
        }
    }

    pub(super) fn push(&mut self, action: Action, clause: u32) {
        self.all.push(Step { action, clause });
    }
}

//! The assignment, in the order in which it was made.

use super::arena::Clause;
use crate::check::code::{Code, variable};

pub(super) const NO_REASON: Clause = Clause::MAX;

pub(super) const TRUE: i8 = 1;
pub(super) const FALSE: i8 = -1;

const NOT_AT_ROOT: u32 = u32::MAX;

/// The root is the part that holds without assumptions.
#[derive(Default)]
pub(super) struct Trail {
    /// By literal.
    values: Vec<i8>,
    /// The true literals, up to `length`. With room for all, assigning never has to grow it.
    literals: Vec<Code>,
    length: usize,
    root: usize,
    /// By variable.
    reasons: Vec<Clause>,
    root_positions: Vec<u32>,
}

impl Trail {
    pub(super) fn grow(&mut self, variables: usize) {
        self.values.resize(2 * variables, 0);
        self.literals.resize(variables, 0);
        self.reasons.resize(variables, NO_REASON);
        self.root_positions.resize(variables, NOT_AT_ROOT);
    }

    pub(super) fn variable_count(&self) -> usize {
        self.reasons.len()
    }

    pub(super) fn literals(&self) -> &[Code] {
        &self.literals[..self.length]
    }

    /// The length of the root.
    pub(super) fn root(&self) -> usize {
        self.root
    }

    pub(super) fn value(&self, literal: Code) -> i8 {
        self.values[literal as usize]
    }

    pub(super) fn is_true(&self, literal: Code) -> bool {
        self.value(literal) == TRUE
    }

    pub(super) fn is_false(&self, literal: Code) -> bool {
        self.value(literal) == FALSE
    }

    pub(super) fn reason(&self, literal: Code) -> Clause {
        self.reasons[variable(literal)]
    }

    pub(super) fn is_at_root(&self, literal: Code) -> bool {
        self.root_positions[variable(literal)] != NOT_AT_ROOT
    }

    /// The higher this is, the sooner the literal stops being false as the root shrinks.
    pub(super) fn rank(&self, literal: Code) -> u32 {
        match self.value(literal) {
            FALSE => self.root_positions[variable(literal)],
            _ => u32::MAX,
        }
    }

    #[inline(always)]
    pub(super) fn assign(&mut self, literal: Code, reason: Clause) {
        self.values[literal as usize] = TRUE;
        self.values[literal as usize ^ 1] = FALSE;
        self.reasons[variable(literal)] = reason;
        self.literals[self.length] = literal;
        self.length += 1;
    }

    /// Takes the whole trail into the root.
    pub(super) fn extend_root(&mut self) {
        for position in self.root..self.length {
            self.root_positions[variable(self.literals[position])] = position as u32;
        }
        self.root = self.length;
    }

    /// Takes back the root's last literal.
    pub(super) fn shrink_root(&mut self) {
        self.root -= 1;
        self.root_positions[variable(self.literals[self.root])] = NOT_AT_ROOT;
        self.backtrack();
    }

    /// Takes back all but the root.
    pub(super) fn backtrack(&mut self) {
        for &literal in &self.literals[self.root..self.length] {
            self.values[literal as usize & !1..][..2].fill(0);
        }
        self.length = self.root;
    }
}

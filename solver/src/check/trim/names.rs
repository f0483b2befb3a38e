//! Numbers the variables of a trimmed proof.
//!
//! Lean takes no variable above the formula's largest. So a new variable gets the lowest number that
//! no live clause has, which may once have been another's.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::check::code::{Code, variable};
use crate::check::variables::Variables;

const NO_NAME: u32 = 0;

pub(super) struct Names<'a> {
    variables: &'a Variables,
    /// By variable: its number in DIMACS.
    names: Vec<u32>,
    /// By variable: how often live clauses hold it. Empty if the proof has no new variable.
    uses: Vec<usize>,
    released: BinaryHeap<Reverse<u32>>,
    /// The numbers below this are the formula's, or have been given out.
    untried: u32,
}

impl<'a> Names<'a> {
    pub(super) fn new(variables: &'a Variables) -> Names<'a> {
        let mut names = Vec::from_iter((0..variables.in_formula()).map(|it| variables.name(it)));
        let mut uses = Vec::new();
        if variables.count() > names.len() {
            names.resize(variables.count(), NO_NAME);
            uses.resize(variables.count(), 0);
        }
        Names {
            variables,
            names,
            uses,
            released: BinaryHeap::new(),
            untried: 1,
        }
    }

    /// Whether `hold` and `release` have anything to do.
    pub(super) fn are_reused(&self) -> bool {
        !self.uses.is_empty()
    }

    /// As twice the number, plus one if negated.
    #[inline]
    pub(super) fn of(&self, literal: Code) -> u64 {
        2 * u64::from(self.names[variable(literal)]) + u64::from(literal & 1)
    }

    /// The clause becomes live.
    pub(super) fn hold(&mut self, clause: &[Code]) {
        for &literal in clause {
            self.uses[variable(literal)] += 1;
            if self.names[variable(literal)] == NO_NAME {
                self.names[variable(literal)] = self.take_free();
            }
        }
    }

    /// The clause is deleted.
    pub(super) fn release(&mut self, clause: &[Code]) {
        for variable in clause.iter().copied().map(variable) {
            self.uses[variable] -= 1;
            self.release_if_unused(variable);
        }
    }

    /// To be called once the formula's core is held.
    pub(super) fn release_unused(&mut self) {
        for variable in 0..self.uses.len().min(self.variables.in_formula()) {
            self.release_if_unused(variable);
        }
    }

    fn release_if_unused(&mut self, variable: usize) {
        if self.uses[variable] == 0 {
            let name = std::mem::replace(&mut self.names[variable], NO_NAME);
            self.released.push(Reverse(name));
        }
    }

    fn take_free(&mut self) -> u32 {
        while self.variables.is_of_formula(self.untried) {
            self.untried += 1;
        }
        match self.released.peek() {
            Some(&Reverse(name)) if name < self.untried => {
                self.released.pop();
                name
            }
            _ => {
                self.untried += 1;
                self.untried - 1
            }
        }
    }
}

//! The lemmas of the nodes on the path, as a stack. One is written only when another needs it.

use std::io;
use std::ops::Range;

use super::propagation::{Assignment, Clause};
use crate::certify::encoder::Encoder;
use crate::certify::learning::Steps;

struct Lemma {
    /// `None` until it is written.
    id: Option<u64>,
    literals: Range<usize>,
    hints: Range<usize>,
}

#[derive(Default)]
pub(super) struct Lemmas {
    stack: Vec<Lemma>,
    literals: Vec<u32>,
    /// Each lemma's, from the conflict backwards.
    hints: Vec<Clause>,
    /// By literal: whether the lemma that is being made has it. All false between calls.
    held: Vec<bool>,
    ids: Vec<u64>,
}

impl Lemmas {
    pub(super) fn new(variable_count: usize) -> Lemmas {
        Lemmas {
            held: vec![false; 2 * variable_count],
            ..Lemmas::default()
        }
    }

    pub(super) fn len(&self) -> usize {
        self.stack.len()
    }

    pub(super) fn literals(&self, lemma: u32) -> &[u32] {
        &self.literals[self.stack[lemma as usize].literals.clone()]
    }

    /// Takes a conflict or a reason, and resolves away each false literal that was implied from
    /// position `start` of the trail on.
    pub(super) fn resolve(&mut self, assignment: &Assignment, clause: Clause, start: usize) -> u32 {
        let (first_literal, first_hint) = (self.literals.len(), self.hints.len());
        self.take_in(assignment, clause, None);
        for &literal in assignment.trail[start..].iter().rev() {
            if self.held[literal as usize ^ 1]
                && let Some(reason) = assignment.reason(literal)
            {
                self.held[literal as usize ^ 1] = false;
                self.take_in(assignment, reason, Some(literal));
            }
        }
        self.push(first_literal, first_hint)
    }

    /// The resolvent of a lemma that has `pivot` and one that has its negation.
    pub(super) fn join(
        &mut self,
        assignment: &Assignment,
        pivot: u32,
        [with, against]: [u32; 2],
    ) -> u32 {
        let (first_literal, first_hint) = (self.literals.len(), self.hints.len());
        self.take_in(assignment, Clause::Lemma(with), Some(pivot));
        self.take_in(assignment, Clause::Lemma(against), Some(pivot ^ 1));
        self.push(first_literal, first_hint)
    }

    fn take_in(&mut self, assignment: &Assignment, clause: Clause, pivot: Option<u32>) {
        self.hints.push(clause);
        let mut is_new = |literal: u32| {
            Some(literal) != pivot && !std::mem::replace(&mut self.held[literal as usize], true)
        };
        match clause {
            Clause::Input(clause) => {
                let literals = assignment.input(clause).iter().copied();
                self.literals.extend(literals.filter(|&it| is_new(it)));
            }
            Clause::Lemma(lemma) => {
                for at in self.stack[lemma as usize].literals.clone() {
                    if is_new(self.literals[at]) {
                        self.literals.push(self.literals[at]);
                    }
                }
            }
        }
    }

    /// Makes a lemma of the literals that are still held.
    fn push(&mut self, first_literal: usize, first_hint: usize) -> u32 {
        let mut end = first_literal;
        for at in first_literal..self.literals.len() {
            let literal = self.literals[at];
            self.literals[end] = literal;
            end += usize::from(std::mem::take(&mut self.held[literal as usize]));
        }
        self.literals.truncate(end);
        self.stack.push(Lemma {
            id: None,
            literals: first_literal..end,
            hints: first_hint..self.hints.len(),
        });
        self.stack.len() as u32 - 1
    }

    /// Writes the lemma after those that it needs. That goes at most two deep: a node's lemma is
    /// written at once, and a probe's needs only input clauses.
    pub(super) fn write(
        &mut self,
        lemma: u32,
        encoder: &mut Encoder<impl io::Write>,
    ) -> io::Result<u64> {
        if let Some(id) = self.stack[lemma as usize].id {
            return Ok(id);
        }
        let first_id = self.ids.len();
        for at in self.stack[lemma as usize].hints.clone().rev() {
            let id = match self.hints[at] {
                Clause::Input(clause) => encoder.input.of(clause),
                Clause::Lemma(needed) => self.write(needed, encoder)?,
            };
            self.ids.push(id);
        }
        let id = encoder.add(self.literals(lemma), &self.ids[first_id..])?;
        self.ids.truncate(first_id);
        self.stack[lemma as usize].id = Some(id);
        Ok(id)
    }

    /// Deletes the lemmas from position `first` on, but for the last, which has been written and
    /// moves there.
    pub(super) fn delete_all_but_last(
        &mut self,
        first: usize,
        encoder: &mut Encoder<impl io::Write>,
    ) -> io::Result<u32> {
        let last = self.stack.len() - 1;
        for lemma in &self.stack[first..last] {
            if let Some(id) = lemma.id {
                encoder.delete(id, &self.literals[lemma.literals.clone()])?;
            }
        }
        let (start, hint_count) = (
            self.stack[first].literals.start,
            self.stack[first].hints.start,
        );
        self.literals.drain(start..self.stack[last].literals.start);
        self.hints.truncate(hint_count);
        self.stack[first] = Lemma {
            id: self.stack[last].id,
            literals: start..self.literals.len(),
            hints: hint_count..hint_count,
        };
        self.stack.truncate(first + 1);
        Ok(first as u32)
    }
}

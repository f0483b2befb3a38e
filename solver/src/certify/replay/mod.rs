//! Walks a search tree again, one node at a time and with reasons, and writes why each is refuted.
//!
//! The replay propagates and probes to a fixpoint, so in each node it knows all that the search
//! knew. Where it knows more, it skips a part of the tree.

mod lemmas;
mod probing;
mod propagation;

use std::io;

use solver_core::Formula;
use solver_core::StopRequest;
use solver_core::journal::NONE;

use self::lemmas::Lemmas;
use self::probing::Prober;
pub(super) use self::propagation::variable_count;
use self::propagation::{Assignment, Clause};
use super::encoder::Encoder;
use super::tree::{Node, ROOT, Split, Tree};

/// A decision whose first branch is being refuted.
struct Level {
    literal: u32,
    second_child: Node,
    trail_length: usize,
    lemma_count: usize,
}

pub(super) struct Replay {
    assignment: Assignment,
    lemmas: Lemmas,
    prober: Prober,
    levels: Vec<Level>,
    /// The node that comes next, and a clause that is false in it.
    node: Node,
    conflict: Option<Clause>,
}

impl Replay {
    /// Returns `None` after a stop request.
    pub(super) fn new(formula: &Formula, names: &[u32], stop: &StopRequest) -> Option<Replay> {
        let mut assignment = Assignment::new(formula, names, stop)?;
        Some(Replay {
            lemmas: Lemmas::new(assignment.variable_count()),
            prober: Prober::new(assignment.variable_count()),
            levels: Vec::new(),
            node: ROOT,
            conflict: assignment.propagate_units(),
            assignment,
        })
    }

    /// Enters or leaves one node. False if it has to wait for the search. After a stop request it
    /// must not be called again.
    pub(super) fn step(
        &mut self,
        tree: &mut Tree,
        encoder: &mut Encoder<impl io::Write>,
        stop: &StopRequest,
    ) -> io::Result<bool> {
        if let Some(clause) = self.conflict {
            tree.discard(self.node);
            self.leave(clause, encoder)?;
        } else if let Some(split) = tree.enter(self.node)? {
            self.enter(&split, tree, stop);
        } else {
            return Ok(false);
        }
        Ok(true)
    }

    fn enter(&mut self, split: &Split, tree: &mut Tree, stop: &StopRequest) {
        let (assignment, lemmas) = (&mut self.assignment, &mut self.lemmas);
        self.conflict = self.prober.probe(split.probes(), assignment, lemmas, stop);
        let [first, second] = split.children();
        let goes_first = if self.conflict.is_some() || split.literal == NONE {
            tree.has(first)
        } else if assignment.is_set(split.literal) {
            assignment.is_true(split.literal)
        } else {
            self.levels.push(Level {
                literal: split.literal,
                second_child: second,
                trail_length: assignment.trail.len(),
                lemma_count: lemmas.len(),
            });
            self.conflict = assignment.imply(split.literal, None);
            self.node = first;
            return;
        };
        self.node = if goes_first { first } else { second };
        tree.discard(self.node ^ 1);
    }

    /// Writes why the last decision fails, or at the root the empty clause.
    fn leave(&mut self, conflict: Clause, encoder: &mut Encoder<impl io::Write>) -> io::Result<()> {
        let level = self.levels.pop();
        let start = level.as_ref().map_or(0, |it| it.trail_length);
        let lemma = self.lemmas.resolve(&self.assignment, conflict, start);
        self.lemmas.write(lemma, encoder)?;
        let Some(level) = level else {
            return Ok(());
        };
        let lemma = self
            .lemmas
            .delete_all_but_last(level.lemma_count, encoder)?;
        self.assignment.undo(start);
        self.node = level.second_child;
        // If the decision had no part in the conflict, the level above is refuted too.
        self.conflict = Some(Clause::Lemma(lemma));
        if self.lemmas.literals(lemma).contains(&(level.literal ^ 1)) {
            self.conflict = self.assignment.imply(level.literal ^ 1, self.conflict);
        }
        Ok(())
    }
}

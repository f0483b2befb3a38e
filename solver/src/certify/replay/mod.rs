//! Walks a search tree again, one node at a time and with reasons, and writes why each is refuted.
//!
//! The replay propagates and probes to a fixpoint, so in each node it knows all that the search
//! knew. Where it knows more, it skips a part of the tree.

mod lemmas;
mod probing;
mod propagation;

use std::io;

use solver_core::journal::NONE;

use self::lemmas::Lemmas;
use self::probing::Prober;
use self::propagation::{Assignment, Clause};
use super::encoder::Encoder;
use super::gap;
use super::tree::Tree;
use crate::{Formula, StopRequest};

/// A decision whose first branch is being refuted.
struct Level {
    literal: u32,
    second_child: u32,
    trail_length: usize,
    lemma_count: usize,
}

/// Ends with the empty clause, or after a stop request without it.
pub(super) fn replay(
    formula: &Formula,
    tree: &Tree,
    encoder: &mut Encoder,
    stop: &StopRequest,
) -> io::Result<()> {
    let Some(mut assignment) = Assignment::new(formula, &encoder.names, stop) else {
        return Ok(());
    };
    let mut lemmas = Lemmas::new(assignment.variable_count());
    let mut prober = Prober::new(assignment.variable_count());
    let mut levels: Vec<Level> = Vec::new();
    let mut conflict = assignment.propagate_units();
    let mut node = 0;
    while !stop.is_requested() {
        if let Some(clause) = conflict {
            let level = levels.pop();
            let start = level.as_ref().map_or(0, |it| it.trail_length);
            let lemma = lemmas.resolve(&assignment, clause, start);
            lemmas.write(lemma, encoder)?;
            let Some(level) = level else {
                break;
            };
            let lemma = lemmas.delete_all_but_last(level.lemma_count, encoder)?;
            assignment.undo(start);
            // If the decision had no part in the conflict, the level above is refuted too.
            conflict = Some(Clause::Lemma(lemma));
            if lemmas.literals(lemma).contains(&(level.literal ^ 1)) {
                conflict = assignment.imply(level.literal ^ 1, conflict);
                node = level.second_child;
            }
            continue;
        }
        let split = *tree.nodes.get(node as usize).ok_or_else(gap)?;
        conflict = prober.probe(tree.probes(node), &mut assignment, &mut lemmas, stop);
        if conflict.is_some() {
            continue;
        }
        let [first, second] = split.children;
        node = if split.literal == NONE {
            first.min(second)
        } else if assignment.is_true(split.literal) {
            first
        } else if assignment.is_true(split.literal ^ 1) {
            second
        } else {
            levels.push(Level {
                literal: split.literal,
                second_child: second,
                trail_length: assignment.trail.len(),
                lemma_count: lemmas.len(),
            });
            conflict = assignment.imply(split.literal, None);
            first
        };
    }
    Ok(())
}

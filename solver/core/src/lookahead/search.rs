//! The engine's course: a cheap dive, then lookahead with a little local search beside it.

use super::batch::Batch;
use super::nodes::Node;
use super::residual::Residual;
use super::walk::Walk;
use crate::answer::{Answer, Outcome};
use crate::dpll::{Rule, State, dive, search};
use crate::index::Index;
use crate::trusted::{StopRequest, vectorised};

/// After each batch the local search gets a flip for this many clauses times open nodes. A stack
/// grows high only where few nodes are refuted, and there a model is likely.
const WORK_PER_FLIP: usize = 16_384;

//@ requires ValidIndex(index) && index.variable_count <= variable_count <= MAX_VARIABLES
//@ ensures Answers(result.answer, index.clauses.all, variable_count, stop)
pub(crate) fn lookahead(index: &Index, variable_count: usize, stop: &StopRequest) -> Outcome {
    if let Some(outcome) = dive(index, variable_count, stop) {
        return outcome;
    }
    let mut decisions: u64 = 0;
    if let Some(answer) = explore(index, variable_count, stop, &mut decisions) {
        return Outcome { answer, decisions };
    }
    let mut deep = search(index, variable_count, Rule::Moms, stop);
    deep.decisions = deep.decisions.saturating_add(decisions);
    deep
}

/// Gives `None` if the tree is too deep for a stack of whole nodes.
//@ requires ValidIndex(index) && index.variable_count <= variable_count <= MAX_VARIABLES
//@ ensures result.Some? ==> Answers(result.value, index.clauses.all, variable_count, stop)
fn explore(
    index: &Index,
    variable_count: usize,
    stop: &StopRequest,
    decisions: &mut u64,
) -> Option<Answer> {
    let mut state = State::new(index);
    //@ NothingToExtend(index);
    if !state.set_initial_units(index) {
        return Some(Answer::Unsatisfiable);
    }
    let units = state.model(index, variable_count);
    //@ ghost original := SomeModel(index, state.trail)
    let residual = Residual::new(index, &state);
    let mut batch = Batch::new(residual.names.len());
    let mut walk = Walk::new(index);
    let mut stack = vec![Node::root(); 1];
    //@ ghost model := Renamed(original, residual.names)
    //@ RootAgrees(model, stack);
    //@ invariant ValidBatch(batch, |residual.names|) && batch.nodes == [] && ValidWalk(index, walk)
    //@ invariant Extensible(index, []) ==> SomeNodeAgrees(model, stack)
    //@ decreases StackSteps(stack)
    while !stack.is_empty() {
        if stop.is_requested() {
            return Some(Answer::Stopped);
        }
        //@ ProductFits(|index.clauses.all|, Min(|stack|, WORK_PER_FLIP));
        let flips = index.clauses.len() * stack.len().min(WORK_PER_FLIP) / WORK_PER_FLIP;
        if walk.advance(index, flips) {
            let found = walk_model(&walk, variable_count);
            if index.is_model(&found) {
                return Some(Answer::Satisfiable(found));
            }
        }
        if !batch.take(&mut stack) {
            return None;
        }
        vectorised(
            #[inline(always)]
            || batch.weigh(&residual.lists),
        );
        for slot in 0..batch.nodes.len() {
            if batch.seems_satisfied(slot) {
                let found = residual.model(&units, &batch.table, slot);
                if index.is_model(&found) {
                    return Some(Answer::Satisfiable(found));
                }
            }
        }
        let made = batch.branch(&residual.lists, &mut stack);
        *decisions = decisions.saturating_add(made);
    }
    //@ TopNode(stack);
    Some(Answer::Unsatisfiable)
}

//@ requires |walk.values| <= variable_count <= MAX_VARIABLES
//@ ensures |result| == variable_count
fn walk_model(walk: &Walk, variable_count: usize) -> Vec<bool> {
    let mut model = walk.values.to_vec();
    model.resize(variable_count, false);
    model
}

//! The paper's DPLL procedure, with a stack of branches in place of its recursion.

use super::log::Log;
use super::moms::Moms;
use super::shortest::Shortest;
use super::state::State;
use super::vote::vote;
use crate::answer::{Answer, Outcome};
use crate::formula::Literal;
use crate::index::Index;
use crate::limits::Limits;
use crate::trusted::{Sink, StopRequest};

#[derive(Clone, Copy)]
pub(crate) enum Rule {
    Vote,
    Moms,
}

/// A model gives values to `variable_count` variables.
//@ requires ValidIndex(index) && index.variable_count <= variable_count <= MAX_VARIABLES
//@ ensures AnswersWithin(result, index.clauses.all, variable_count, limits, stop)
pub(crate) fn search(
    index: &Index,
    variable_count: usize,
    rule: Rule,
    limits: &Limits,
    stop: &StopRequest,
    sink: &Sink,
) -> Outcome {
    let mut state = State::new(index);
    let mut shortest = Shortest::new(index.clauses.len());
    let mut moms = Moms::new(index);
    // For each decision level, the literal still to be tried there.
    let mut untried: Vec<Option<Literal>> = Vec::new();
    let mut log = Log::begin(sink);
    let mut consistent = state.set_initial_units(index);
    //@ NoLevels(index, state.trail);
    //@ invariant Searching(index, state, untried, consistent)
    //@ invariant |shortest.clauses| == |index.clauses.all| && ValidMoms(index, moms) && moms.counted == []
    //@ decreases StepsLeft(index, untried, consistent)
    let answer = loop {
        if stop.is_requested() {
            break Answer::Stopped;
        }
        if !consistent {
            if untried.is_empty() {
                //@ NoLevels(index, state.trail); NothingToExtend(index);
                break Answer::Unsatisfiable;
            }
            consistent = backtrack(index, &mut state, &mut untried);
            continue;
        }
        shortest.find(index, &state);
        if shortest.count == 0 {
            //@ NoOpenClauseSatisfies(index, state);
            break Answer::Satisfiable(state.model(index, variable_count));
        }
        if limits.are_reached(state.conflicts, log.decisions) {
            break Answer::Stopped;
        }
        let choice = match rule {
            Rule::Vote => vote(index, &state, &shortest),
            Rule::Moms => moms.choose(index, &state, &shortest),
        };
        consistent = false;
        if let Some(literal) = choice {
            log.note_decision(literal, &untried, &state, sink);
            consistent = decide(index, &mut state, &mut untried, literal);
        }
    };
    log.finish(answer, &state, sink)
}

/// Tries a literal in a new level, and keeps its negation for later. Returns false on a conflict.
//@ requires Searching(index, state, untried, true) && IsFree(index, state.trail, literal)
//@ ensures Searching(index, state, untried, result)
//@ ensures StepsLeft(index, untried, result) < StepsLeft(index, old(untried), true)
pub(super) fn decide(
    index: &Index,
    state: &mut State,
    untried: &mut Vec<Option<Literal>>,
    literal: Literal,
) -> bool {
    untried.push(Some(literal.negated()));
    state.increase_decision_level();
    let consistent = state.set_literal(index, literal);
    //@ OneBranchExtends(index, old(state).trail, literal);
    //@ TreeStepsShrink(|old(untried)|, index.variable_count);
    //@ NewLevel(index, old(state), state, old(untried), literal, Some(Negated(literal)));
    consistent
}

/// Leaves the last level, and enters its second branch if that is untried. Returns false if there
/// is none, or on a conflict.
//@ requires Searching(index, state, untried, false) && untried != []
//@ ensures Searching(index, state, untried, result)
//@ ensures StepsLeft(index, untried, result) < StepsLeft(index, old(untried), false)
pub(super) fn backtrack(
    index: &Index,
    state: &mut State,
    untried: &mut Vec<Option<Literal>>,
) -> bool {
    //@ TopLevel(index, state.trail, state.level_starts, untried);
    state.revert_last_decision_level(index);
    let Some(Some(second)) = untried.pop() else {
        return false;
    };
    //@ ghost reverted := state
    untried.push(None);
    state.increase_decision_level();
    let consistent = state.set_literal(index, second);
    //@ NewLevel(index, reverted, state, Init(old(untried)), second, None);
    consistent
}

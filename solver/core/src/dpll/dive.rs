//! DPLL for easy formulas: no decision scans the formula, and it gives up rather than search.

use super::log::Log;
use super::search::{backtrack, decide};
use super::state::State;
use crate::answer::{Answer, Outcome};
use crate::formula::Literal;
use crate::index::Index;
use crate::limits::Limits;
use crate::trusted::{Sink, StopRequest};

/// A large easy formula has the odd unlucky decision. A small one is cheap for any engine.
const CLAUSES_PER_BACKTRACK: usize = 200;
/// A dive without a conflict reads each clause and literal about once. This leaves room to undo
/// everything twice, and keeps a few costly conflicts from taking quadratic time.
const PASSES: usize = 3;

/// Returns `None` if the formula is not easy within the limits. A model gives values to `variable_count` variables.
//@ requires ValidIndex(index) && index.variable_count <= variable_count <= MAX_VARIABLES
//@ ensures result.Some? ==> Answers(result.value.answer, index.clauses.all, variable_count, stop)
pub(crate) fn dive(
    index: &Index,
    variable_count: usize,
    limits: &Limits,
    stop: &StopRequest,
    sink: &Sink,
) -> Option<Outcome> {
    let mut state = State::new(index);
    let mut untried: Vec<Option<Literal>> = Vec::new();
    let mut log = Log::begin(sink);
    let mut cursor: usize = 0;
    let mut backtracks_left = index.clauses.len() / CLAUSES_PER_BACKTRACK;
    let mut work: usize = 0;
    let size = formula_size(index);
    let mut consistent = state.set_initial_units(index);
    //@ NoLevels(index, state.trail);
    //@ invariant Searching(index, state, untried, consistent) && cursor <= |index.clauses.all|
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
            if backtracks_left == 0 || work / PASSES > size {
                return None;
            }
            backtracks_left -= 1;
            work = work.saturating_add(last_level_work(index, &state));
            consistent = backtrack(index, &mut state, &mut untried);
            continue;
        }
        let Some(clause) = next_open_clause(&state.true_counts, cursor) else {
            //@ NoOpenClauseSatisfies(index, state);
            break Answer::Satisfiable(state.model(index, variable_count));
        };
        if limits.are_reached(state.conflicts, log.decisions) {
            return None;
        }
        let skipped = if clause < cursor {
            index.clauses.len() - cursor + clause
        } else {
            clause - cursor
        };
        work = work.saturating_add(skipped + index.clauses.get(clause).len());
        cursor = clause;
        //@ StuckClauseRefutes(index, state.trail, clause);
        let choice = safest_literal(index, &state, clause);
        consistent = false;
        if let Some(literal) = choice {
            log.note_decision(literal, &untried, &state, sink);
            consistent = decide(index, &mut state, &mut untried, literal);
        }
    };
    let outcome = log.finish(answer, &state, sink);
    Some(outcome)
}

/// The number of clauses and literals.
//@ requires ValidIndex(index)
fn formula_size(index: &Index) -> usize {
    index
        .clauses
        .len()
        .saturating_add(index.clauses.literals.len())
}

/// How many counts the last decision level changed.
//@ requires Valid(index, state) && 0 < |state.level_starts| <= MAX_VARIABLES
fn last_level_work(index: &Index, state: &State) -> usize {
    let start = state.level_starts[state.level_starts.len() - 1];
    let mut work: usize = 0;
    for position in start..state.trail.len() {
        let literal = state.trail[position];
        //@ assert literal in state.trail; FewOccurrences(index, literal);
        work = work.saturating_add(index.occurrences[literal.index()].len());
        work = work.saturating_add(index.occurrences[literal.negated().index()].len());
    }
    work
}

/// Goes round from `start`, since backtracking may have reopened clauses before it.
//@ requires start <= |true_counts| <= MAX_CLAUSES
//@ ensures result.Some? ==> result.value < |true_counts| && true_counts[result.value] == 0
//@ ensures result.None? ==> forall i :: 0 <= i < |true_counts| ==> true_counts[i] > 0
fn next_open_clause(true_counts: &[u32], start: usize) -> Option<usize> {
    let count = true_counts.len();
    //@ invariant forall i :: 0 <= i < count && (start <= i < step || i + count < step) ==>
    //@   true_counts[i] > 0
    for step in start..start + count {
        let clause = if step < count { step } else { step - count };
        if true_counts[clause] == 0 {
            return Some(clause);
        }
    }
    None
}

/// The clause's unset literal that most outnumbers its negation in the formula.
//@ requires Valid(index, state) && clause < |index.clauses.all|
//@ ensures result.Some? ==> IsFree(index, state.trail, result.value)
//@ ensures result.None? ==> !HasUnsetLiteral(index.clauses.all[clause], state.trail)
fn safest_literal(index: &Index, state: &State, clause: usize) -> Option<Literal> {
    let mut best: Option<Literal> = None;
    let mut best_score: usize = 0;
    //@ ghost literals := index.clauses.all[clause]
    //@ invariant if best.Some? then IsFree(index, state.trail, best.value)
    //@   else best_score == 0 && forall k :: 0 <= k < #literal ==> !IsUnset(state.trail, literals[k])
    for &literal in index.clauses.get(clause) {
        //@ assert literal in literals; FewOccurrences(index, literal);
        let satisfied = index.occurrences[literal.index()].len();
        let shortened = index.occurrences[literal.negated().index()].len();
        // The first term keeps the difference from going below zero.
        let score = index.clauses.len() + satisfied - shortened;
        if state.is_unset(literal) && score >= best_score {
            best = Some(literal);
            best_score = score;
        }
    }
    best
}

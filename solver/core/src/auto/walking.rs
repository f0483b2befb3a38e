//! A random formula that is too large for the lookahead. Clause learning gets nowhere on it unless it is easy,
//! and local search finds its models.

use crate::answer::Answer;
use crate::cdcl::{Run, Turn};
use crate::formula::Formula;
use crate::numbers::ENDLESS;
use crate::trusted::{Crew, Sink, StopRequest};
use crate::walk::Walker;

/// The walk gets so many times the ticks of clause learning.
const WALKING_FACTOR: u64 = 30;
/// Between two looks at the stop request.
pub(super) const FLIPS_PER_STEP: usize = 4096;

/// Pauses at once if walking is off, and otherwise only at a limit.
//@ requires ValidFormula(formula) && Serves(learner, formula) && IsInCrew(learner, formula, crew)
//@ ensures IsTrueTurn(result, formula, stop) && Serves(learner, formula)
pub(super) fn walk_beside(
    formula: &Formula,
    learner: &mut Run,
    crew: Option<&Crew>,
    stop: &StopRequest,
    sink: &Sink,
) -> Turn {
    let options = learner.solver.options;
    if !options.walk {
        return Turn::Paused;
    }
    let Some(mut walker) = Walker::of(&formula.clauses, formula.variable_count, options.seed, stop)
    else {
        return Turn::Answered(Answer::Stopped);
    };
    let head_start = (formula.clauses.literals.len() as u64).saturating_mul(WALKING_FACTOR);
    //@ invariant Serves(learner, formula)
    for _ in 0..ENDLESS {
        if stop.is_requested() {
            return Turn::Answered(Answer::Stopped);
        }
        let earned = learner
            .solver
            .statistics
            .ticks
            .saturating_mul(WALKING_FACTOR);
        if walker.ticks > earned.saturating_add(head_start) {
            let turn = learner.advance(formula, options.turn_ticks, crew, stop, sink);
            let Turn::Paused = turn else {
                return turn;
            };
            if learner.is_at_limit() {
                break;
            }
        } else if walker.advance(FLIPS_PER_STEP) {
            let model = walker.model(formula.variable_count);
            if formula.clauses.are_satisfied_by(&model) {
                return Turn::Answered(Answer::Satisfiable(model));
            }
            break;
        }
    }
    Turn::Paused
}

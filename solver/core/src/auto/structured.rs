//! A formula that does not look random. The search goes first, so that an easy one pays for no analysis. If
//! that then simplifies the formula, a new search starts on the result.

use super::delay::delay_of;
use super::shape::Shape;
use super::turns::{keep_input, share_time};
use crate::answer::Answer;
use crate::cdcl::{Run, Turn};
use crate::formula::Formula;
use crate::journal::{HELD, RELEASED, announce};
use crate::limits::Limits;
use crate::numbers::ENDLESS;
use crate::options::Options;
use crate::statistics::Statistics;
use crate::structure::{Analysis, Discovery};
use crate::trusted::{Sink, StopRequest};

/// While symmetries are broken, the search gets a tick for so many, which is nearly half of the time.
const STRUCTURE_TICKS_PER_TICK: u64 = 3;

/// Pauses only at a limit.
//@ requires ValidFormula(formula)
//@ ensures IsTrueTurn(result, formula, stop)
pub(crate) fn search_by_shape(
    formula: &Formula,
    options: &Options,
    limits: &Limits,
    stop: &StopRequest,
    sink: &Sink,
    statistics: &mut Statistics,
) -> Turn {
    let mut learner = Run::new(formula, options, limits, sink);
    let shape = Shape::of(formula, stop);
    keep_input(formula, options, sink);
    let mut discovery = Discovery::Nothing;
    let mut analysed = Statistics::new();
    let mut wait: Option<u64> = None;
    if let Shape::Structured = &shape {
        wait = delay_of(formula, options);
    }
    if let Some(delay) = wait {
        announce(sink, HELD, 0, 0);
        discovery = analyse(formula, &mut learner, delay, &mut analysed, stop, sink);
        announce(sink, RELEASED, 0, 0);
    }
    let turn = match discovery {
        Discovery::Nothing => share_time(formula, &shape, &mut learner, stop, sink),
        Discovery::Answered(answer) => Turn::Answered(answer),
        Discovery::Simplified(simpler) => {
            let first = learner.statistics();
            analysed.add(&first);
            let left = limits.less(&first);
            learner = Run::new(&simpler, options, &left, sink);
            keep_input(&simpler, options, sink);
            let last = share_time(&simpler, &Shape::Structured, &mut learner, stop, sink);
            carry_over(last, formula)
        }
    };
    *statistics = learner.statistics();
    statistics.add(&analysed);
    turn
}

//@ requires ValidFormula(formula) && Serves(learner, formula)
//@ ensures IsTrueDiscovery(result, formula, stop) && Serves(learner, formula)
fn analyse(
    formula: &Formula,
    learner: &mut Run,
    delay: u64,
    statistics: &mut Statistics,
    stop: &StopRequest,
    sink: &Sink,
) -> Discovery {
    let options = learner.solver.options;
    let opening = take_turn(formula, learner, delay, stop, sink);
    if let Some(discovery) = opening {
        return discovery;
    }
    let mut analysis = Analysis::new(formula, &options);
    //@ invariant Serves(learner, formula)
    for _ in 0..ENDLESS {
        let before = analysis.ticks();
        let has_more = analysis.advance(formula, stop);
        if !has_more {
            break;
        }
        if analysis.is_breaking() && delay > 0 {
            let ticks = analysis.ticks().saturating_sub(before) / STRUCTURE_TICKS_PER_TICK;
            let beside = take_turn(formula, learner, ticks, stop, sink);
            if let Some(discovery) = beside {
                statistics.structure_ticks = analysis.ticks();
                return discovery;
            }
        }
    }
    let concluded = analysis.conclude(formula, stop, sink);
    *statistics = analysis.statistics();
    concluded
}

/// `None` if the search can go on.
//@ requires ValidFormula(formula) && Serves(learner, formula)
//@ ensures Serves(learner, formula) && (result.Some? ==> IsTrueDiscovery(result.value, formula, stop))
fn take_turn(
    formula: &Formula,
    learner: &mut Run,
    ticks: u64,
    stop: &StopRequest,
    sink: &Sink,
) -> Option<Discovery> {
    if ticks == 0 {
        return None;
    }
    let turn = learner.advance(formula, ticks, stop, sink);
    match turn {
        Turn::Answered(answer) => Some(Discovery::Answered(answer)),
        Turn::GivenUp => Some(Discovery::Nothing),
        Turn::Paused => {
            if learner.is_at_limit() {
                Some(Discovery::Nothing)
            } else {
                None
            }
        }
    }
}

/// What the search of the simplified formula says of the given one.
//@ ghost simpler: Formula
//@ ghost stop: StopRequest
//@ requires ValidFormula(formula) && IsTrueTurn(turn, simpler, stop)
//@ requires HasModel(formula.clauses.all) ==> HasModel(simpler.clauses.all)
//@ ensures IsTrueTurn(result, formula, stop)
fn carry_over(turn: Turn, formula: &Formula) -> Turn {
    let Turn::Answered(Answer::Satisfiable(found)) = &turn else {
        return turn;
    };
    let mut model = found.to_vec();
    model.resize(formula.variable_count, false);
    if formula.clauses.are_satisfied_by(&model) {
        Turn::Answered(Answer::Satisfiable(model))
    } else {
        Turn::GivenUp
    }
}

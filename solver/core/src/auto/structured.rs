//! A formula that does not look random. The search goes first, so that an easy one pays for no analysis. If
//! that then simplifies the formula, a new search starts on the result.

use super::delay::delay_of;
use super::shape::Shape;
use super::shift::Ending;
use super::workers::{search_and_analyse, search_anew};
use crate::answer::Answer;
use crate::cdcl::Turn;
use crate::formula::Formula;
use crate::journal::{DISCARDED, RELEASED, announce};
use crate::limits::Limits;
use crate::options::Options;
use crate::statistics::Statistics;
use crate::structure::Discovery;
use crate::trusted::{Sink, StopRequest};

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
    let shape = Shape::of(formula, stop);
    let mut delay: Option<u64> = None;
    if let Shape::Structured = &shape {
        delay = delay_of(formula, options);
    }
    let shift = search_and_analyse(formula, &shape, delay, options, limits, stop, sink);
    statistics.add(&shift.statistics);
    let discovery = match shift.ending {
        Ending::Searched(turn) => {
            announce(sink, RELEASED, 0, 0);
            return turn;
        }
        Ending::Analysed(analysis) => analysis.conclude(formula, stop, sink),
    };
    let left = limits.less(statistics);
    match discovery {
        Discovery::Answered(answer) => Turn::Answered(answer),
        Discovery::Nothing => {
            statistics.refusals = statistics.refusals.saturating_add(1);
            announce(sink, DISCARDED, 0, 0);
            search_anew(formula, options, &left, stop, sink, statistics)
        }
        Discovery::Simplified(simpler) => {
            let last = search_anew(&simpler, options, &left, stop, sink, statistics);
            carry_over(last, formula)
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

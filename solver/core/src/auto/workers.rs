//! Clause learning on one thread or several. The workers differ in their options, and share their good clauses.

use super::shape::Shape;
use super::shift::{Ending, Shift, work_shift};
use super::turns::keep_input;
use super::variety::varied;
use crate::cdcl::{Run, Turn};
use crate::formula::Formula;
use crate::journal::{CREW, HELD, announce};
use crate::limits::Limits;
use crate::lookahead::explore_side_by_side;
use crate::numbers::narrow;
use crate::options::Options;
use crate::statistics::Statistics;
use crate::trusted::{Crew, Sink, StopRequest, side_by_side};

/// No longer clause is shared.
const LONGEST_SHARED: usize = 40;
/// With more workers, each sends only its best clauses.
const SMALL_CREW: usize = 4;
const LARGE_CREW_GLUE: u64 = 2;

/// Without an analysis. Adds to the statistics.
//@ requires ValidFormula(formula)
//@ ensures IsTrueTurn(result, formula, stop)
pub(crate) fn search_anew(
    formula: &Formula,
    options: &Options,
    limits: &Limits,
    stop: &StopRequest,
    sink: &Sink,
    statistics: &mut Statistics,
) -> Turn {
    let shift = search_and_analyse(
        formula,
        &Shape::Structured,
        None,
        options,
        limits,
        stop,
        sink,
    );
    statistics.add(&shift.statistics);
    match shift.ending {
        Ending::Searched(turn) => turn,
        Ending::Analysed(_) => Turn::GivenUp,
    }
}

/// On as many threads as the options say. The first analyses the formula after the `delay`, if there is one.
//@ requires ValidFormula(formula) && IsShapeOf(shape, formula)
//@ ensures IsTrueEnding(result.ending, formula, stop)
pub(super) fn search_and_analyse(
    formula: &Formula,
    shape: &Shape,
    delay: Option<u64>,
    options: &Options,
    limits: &Limits,
    stop: &StopRequest,
    sink: &Sink,
) -> Shift {
    keep_input(formula, options, sink);
    if delay.is_some() {
        announce(sink, HELD, 0, 0);
    }
    if options.threads <= 1 {
        //@ ghost base := ModelIfAny(formula.clauses.all)
        let mut learner = Run::new(formula, options, limits, sink);
        return work_shift(formula, shape, delay, &mut learner, None, stop, sink);
    }
    let mut statistics = Statistics::new();
    let mut own = *options;
    if let Shape::Random(index) = shape {
        if options.lookahead_share > 0 && sink.wants_proof() {
            // Replaying the tree for the certificate takes a whole core.
            own.threads = options.threads - 1;
        } else if options.lookahead_share > 0 {
            let explored =
                explore_side_by_side(index, formula.variable_count, options, limits, stop, sink);
            statistics = explored.statistics;
            if let Some(answer) = explored.answer {
                let ending = Ending::Searched(Turn::Answered(answer));
                return Shift { ending, statistics };
            }
        }
    }
    let left = limits.less(&statistics);
    let mut shift = learn_side_by_side(formula, shape, delay, &own, &left, stop, sink);
    shift.statistics.add(&statistics);
    shift
}

/// The first to end decides.
//@ requires ValidFormula(formula) && IsShapeOf(shape, formula)
//@ ensures IsTrueEnding(result.ending, formula, stop)
fn learn_side_by_side(
    formula: &Formula,
    shape: &Shape,
    delay: Option<u64>,
    options: &Options,
    limits: &Limits,
    stop: &StopRequest,
    sink: &Sink,
) -> Shift {
    //@ ghost has_base := HasModel(formula.clauses.all)
    //@ ghost base := ModelIfAny(formula.clauses.all)
    let count = options.threads as usize;
    announce(sink, CREW, narrow(count), narrow(formula.variable_count));
    let mut shifts = side_by_side(count, stop, sink, |crew, own_stop, own_sink| {
        work(
            formula, shape, delay, options, limits, crew, own_stop, own_sink,
        )
    });
    let mut statistics = Statistics::new();
    for shift in &shifts {
        statistics.add(&shift.statistics);
    }
    shifts.truncate(1);
    let first = shifts.pop();
    let ending = match first {
        Some(shift) => shift.ending,
        None => Ending::Searched(Turn::GivenUp),
    };
    Shift { ending, statistics }
}

//@ requires ValidFormula(formula) && IsShapeOf(shape, formula) && HasBase(crew) == HasModel(formula.clauses.all)
//@ requires HasBase(crew) ==> Satisfies(BaseOf(crew), formula.clauses.all)
//@ ensures IsTrueEnding(result.ending, formula, stop)
#[allow(clippy::too_many_arguments)]
fn work(
    formula: &Formula,
    shape: &Shape,
    delay: Option<u64>,
    options: &Options,
    limits: &Limits,
    crew: &Crew,
    stop: &StopRequest,
    sink: &Sink,
) -> Shift {
    let number = crew.number();
    let size = crew.size();
    let own = varied(options, number as u64);
    //@ ghost base := BaseOf(crew)
    let mut learner = Run::new(formula, &own, limits, sink);
    let mut glue = options.share_glue;
    if size > SMALL_CREW {
        glue = glue.min(LARGE_CREW_GLUE);
    }
    learner.solver.exports.longest = LONGEST_SHARED;
    learner.solver.exports.highest_glue = glue.min(0xff) as u32;
    let own_delay = if number == 0 { delay } else { None };
    work_shift(
        formula,
        shape,
        own_delay,
        &mut learner,
        Some(crew),
        stop,
        sink,
    )
}

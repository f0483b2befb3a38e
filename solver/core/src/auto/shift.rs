//! What one thread does with a formula: it searches, and after a head start may analyse the structure.

use super::shape::Shape;
use super::turns::share_time;
use crate::cdcl::{Run, Turn};
use crate::formula::Formula;
use crate::journal::{RELEASED, announce};
use crate::numbers::ENDLESS;
use crate::statistics::Statistics;
use crate::structure::Analysis;
use crate::trusted::{Crew, Sink, StopRequest};

/// While symmetries are broken, a lone search gets a tick for so many, which is nearly half of the time.
const STRUCTURE_TICKS_PER_TICK: u64 = 3;

pub(super) struct Shift {
    pub(super) ending: Ending,
    pub(super) statistics: Statistics,
}

#[allow(clippy::large_enum_variant)]
pub(super) enum Ending {
    /// It has paused only at a limit.
    Searched(Turn),
    /// This has found something, which is yet to be concluded.
    Analysed(Analysis),
}

/// With a `delay`, the journal is being held.
//@ requires ValidFormula(formula) && Serves(learner, formula) && IsInCrew(learner, formula, crew) && IsShapeOf(shape, formula)
//@ ensures IsTrueEnding(result.ending, formula, stop)
pub(super) fn work_shift(
    formula: &Formula,
    shape: &Shape,
    delay: Option<u64>,
    learner: &mut Run,
    crew: Option<&Crew>,
    stop: &StopRequest,
    sink: &Sink,
) -> Shift {
    let mut statistics = Statistics::new();
    let mut early: Option<Ending> = None;
    if let Some(ticks) = delay {
        early = analyse(formula, learner, ticks, crew, &mut statistics, stop, sink);
        if early.is_none() {
            announce(sink, RELEASED, 0, 0);
        }
    }
    let ending = match early {
        Some(reached) => reached,
        None => {
            let turn = share_time(formula, shape, learner, crew, stop, sink);
            Ending::Searched(turn)
        }
    };
    let searched = learner.statistics();
    statistics.add(&searched);
    Shift { ending, statistics }
}

/// `None` if the search is to go on as if nothing had happened.
//@ requires ValidFormula(formula) && Serves(learner, formula) && IsInCrew(learner, formula, crew)
//@ ensures Serves(learner, formula) && (result.Some? ==> IsTrueEnding(result.value, formula, stop))
fn analyse(
    formula: &Formula,
    learner: &mut Run,
    delay: u64,
    crew: Option<&Crew>,
    statistics: &mut Statistics,
    stop: &StopRequest,
    sink: &Sink,
) -> Option<Ending> {
    let options = learner.solver.options;
    let opening = take_turn(formula, learner, delay, crew, stop, sink);
    if let Some(turn) = opening {
        return Some(Ending::Searched(turn));
    }
    let mut analysis = Analysis::new(formula, &options);
    //@ invariant Serves(learner, formula)
    for _ in 0..ENDLESS {
        let before = analysis.ticks();
        let has_more = analysis.advance(formula, stop);
        if !has_more {
            break;
        }
        if analysis.is_breaking() && delay > 0 && crew.is_none() {
            let ticks = analysis.ticks().saturating_sub(before) / STRUCTURE_TICKS_PER_TICK;
            let beside = take_turn(formula, learner, ticks, crew, stop, sink);
            if let Some(turn) = beside {
                statistics.structure_ticks = analysis.ticks();
                return Some(Ending::Searched(turn));
            }
        }
    }
    *statistics = analysis.statistics();
    if analysis.is_worthwhile() {
        Some(Ending::Analysed(analysis))
    } else {
        None
    }
}

/// `None` if the search can go on.
//@ requires ValidFormula(formula) && Serves(learner, formula) && IsInCrew(learner, formula, crew)
//@ ensures Serves(learner, formula) && (result.Some? ==> IsTrueTurn(result.value, formula, stop))
fn take_turn(
    formula: &Formula,
    learner: &mut Run,
    ticks: u64,
    crew: Option<&Crew>,
    stop: &StopRequest,
    sink: &Sink,
) -> Option<Turn> {
    if ticks == 0 {
        return None;
    }
    let turn = learner.advance(formula, ticks, crew, stop, sink);
    let Turn::Paused = turn else {
        return Some(turn);
    };
    if learner.is_at_limit() {
        Some(Turn::Paused)
    } else {
        None
    }
}

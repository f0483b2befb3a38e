//! The engine's course: a cheap dive, then the lookahead, and `moms` if its tree is too deep.

use super::{Exploration, Progress};
use crate::answer::{Answer, Outcome};
use crate::dpll::{Rule, dive, search};
use crate::index::Index;
use crate::limits::Limits;
use crate::statistics::Statistics;
use crate::trusted::{Sink, StopRequest};

//@ requires ValidIndex(index) && index.variable_count <= variable_count <= MAX_VARIABLES
//@ ensures AnswersWithin(result, index.clauses.all, variable_count, limits, stop)
pub(crate) fn lookahead(
    index: &Index,
    variable_count: usize,
    seed: u64,
    limits: &Limits,
    stop: &StopRequest,
    sink: &Sink,
) -> Outcome {
    if let Some(outcome) = dive(index, variable_count, limits, stop, sink) {
        return outcome;
    }
    let mut statistics = Statistics::new();
    match Exploration::new(index, variable_count, seed, stop, sink) {
        Err(answer) => return Outcome::new(answer, statistics),
        Ok(begun) => {
            let mut exploration = begun;
            //@ invariant Exploring(index, exploration) && |exploration.units| == variable_count
            //@ decreases StackSteps(exploration.stack)
            loop {
                if limits.are_reached(statistics.conflicts, statistics.decisions)
                    && !exploration.stack.is_empty()
                {
                    return Outcome::new(Answer::Stopped, statistics);
                }
                let progress = exploration.advance(index, stop, sink);
                statistics = exploration.statistics;
                match progress {
                    Progress::Paused => {}
                    Progress::TooDeep => break,
                    Progress::Answered(answer) => return Outcome::new(answer, statistics),
                }
            }
        }
    }
    search_deep(index, variable_count, &statistics, limits, stop, sink)
}

/// Takes over from a lookahead that has `counted` so much.
//@ requires ValidIndex(index) && index.variable_count <= variable_count <= MAX_VARIABLES
//@ ensures AnswersWithin(result, index.clauses.all, variable_count, limits, stop)
pub(crate) fn search_deep(
    index: &Index,
    variable_count: usize,
    counted: &Statistics,
    limits: &Limits,
    stop: &StopRequest,
    sink: &Sink,
) -> Outcome {
    let mut statistics = *counted;
    let left = limits.less(&statistics);
    let deep = search(index, variable_count, Rule::Moms, &left, stop, sink);
    statistics.add(&deep.statistics);
    Outcome::new(deep.answer, statistics)
}

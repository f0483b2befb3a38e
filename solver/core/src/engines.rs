//! The engines, and the call of each.

use crate::answer::{Answer, Outcome};
use crate::auto::{search_anew, search_by_shape};
use crate::cdcl::Turn;
use crate::dpll::{Rule, search};
use crate::formula::Formula;
use crate::index::Index;
use crate::limits::Limits;
use crate::lookahead::{explore_side_by_side, lookahead, search_deep};
use crate::options::Options;
use crate::statistics::Statistics;
use crate::trusted::{Sink, StopRequest};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Engine {
    Paper,
    Moms,
    Lookahead,
    Cdcl,
    Auto,
}

//@ requires ValidFormula(formula)
//@ ensures AnswersWithin(result, formula.clauses.all, formula.variable_count, limits, stop)
pub(crate) fn run(
    formula: &Formula,
    engine: Engine,
    options: &Options,
    limits: &Limits,
    stop: &StopRequest,
    sink: &Sink,
) -> Outcome {
    if engine != Engine::Cdcl && engine != Engine::Auto {
        return run_dpll(formula, engine, options, limits, stop, sink);
    }
    let mut statistics = Statistics::new();
    let turn = run_learning(
        formula,
        engine,
        options,
        limits,
        stop,
        sink,
        &mut statistics,
    );
    if let Turn::Answered(answer) = turn {
        return Outcome::new(answer, statistics);
    }
    if limits.are_reached(statistics.conflicts, statistics.decisions) {
        return Outcome::new(Answer::Stopped, statistics);
    }
    let left = limits.less(&statistics);
    // Clause learning is not proved to find an answer, so completeness rests on this.
    let fallback = run_dpll(formula, Engine::Lookahead, options, &left, stop, sink);
    statistics.add(&fallback.statistics);
    statistics.fallbacks = 1;
    Outcome::new(fallback.answer, statistics)
}

//@ requires ValidFormula(formula)
//@ ensures IsTrueTurn(result, formula, stop)
fn run_learning(
    formula: &Formula,
    engine: Engine,
    options: &Options,
    limits: &Limits,
    stop: &StopRequest,
    sink: &Sink,
    statistics: &mut Statistics,
) -> Turn {
    if engine == Engine::Auto {
        return search_by_shape(formula, options, limits, stop, sink, statistics);
    }
    let mut alone = *options;
    alone.lookahead_share = 0;
    search_anew(formula, &alone, limits, stop, sink, statistics)
}

//@ requires ValidFormula(formula)
//@ ensures AnswersWithin(result, formula.clauses.all, formula.variable_count, limits, stop)
fn run_dpll(
    formula: &Formula,
    engine: Engine,
    options: &Options,
    limits: &Limits,
    stop: &StopRequest,
    sink: &Sink,
) -> Outcome {
    let Ok(index) = Index::new(formula, stop) else {
        return Outcome::stopped();
    };
    if engine == Engine::Lookahead && options.threads > 1 && !sink.wants_proof() {
        let explored =
            explore_side_by_side(&index, formula.variable_count, options, limits, stop, sink);
        if let Some(answer) = explored.answer {
            return Outcome::new(answer, explored.statistics);
        }
        if limits.are_reached(explored.statistics.conflicts, explored.statistics.decisions) {
            return Outcome::new(Answer::Stopped, explored.statistics);
        }
        let counted = explored.statistics;
        return search_deep(&index, formula.variable_count, &counted, limits, stop, sink);
    }
    match engine {
        Engine::Paper => search(
            &index,
            formula.variable_count,
            Rule::Vote,
            limits,
            stop,
            sink,
        ),
        Engine::Moms => search(
            &index,
            formula.variable_count,
            Rule::Moms,
            limits,
            stop,
            sink,
        ),
        _ => lookahead(
            &index,
            formula.variable_count,
            options.seed,
            limits,
            stop,
            sink,
        ),
    }
}

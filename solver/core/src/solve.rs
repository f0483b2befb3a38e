//! The entry point: a formula in, an answer out.

use crate::answer::Outcome;
use crate::engines::{Engine, run};
use crate::formula::Formula;
use crate::options::Options;
use crate::trusted::{Sink, StopRequest};

/// Decides whether the formula has a model.
//@ ensures Answers(result.answer, formula.clauses.all, formula.variable_count, stop)
pub fn solve(
    formula: &Formula,
    engine: Engine,
    options: &Options,
    stop: &StopRequest,
    sink: &Sink,
) -> Outcome {
    run(formula, engine, options, stop, sink)
}

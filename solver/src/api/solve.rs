//! The calls that start a search.

use solver_core::Sink;

use crate::{Engine, Formula, Options, Outcome, StopRequest};

/// Receives the numbers of each progress line.
pub(crate) type Progress = Box<dyn Fn(&[u64])>;

/// Decides whether the formula has a model.
pub fn solve(formula: &Formula, engine: Engine, stop: &StopRequest) -> Outcome {
    solve_with(formula, engine, &Options::default(), stop)
}

/// Like [`solve`], with other options than the defaults.
pub fn solve_with(
    formula: &Formula,
    engine: Engine,
    options: &Options,
    stop: &StopRequest,
) -> Outcome {
    solve_reporting(formula, engine, options, stop, None)
}

pub(crate) fn solve_reporting(
    formula: &Formula,
    engine: Engine,
    options: &Options,
    stop: &StopRequest,
    on_progress: Option<Progress>,
) -> Outcome {
    let sink = Sink {
        on_events: None,
        on_progress,
    };
    solver_core::solve(&formula.core, engine.core(), &options.core, stop, &sink)
}

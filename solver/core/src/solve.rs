//! The entry point: a formula in, an answer out.

use crate::answer::{Answer, Outcome};
use crate::engines::{Engine, run};
use crate::formula::Formula;
use crate::journal::{RENAMED, announce};
use crate::limits::Limits;
use crate::options::Options;
use crate::renaming::Renaming;
use crate::trusted::{Sink, StopRequest};

/// Decides whether the formula has a model.
//@ ensures AnswersWithin(result, formula.clauses.all, formula.variable_count, limits, stop)
pub fn solve(
    formula: &Formula,
    engine: Engine,
    options: &Options,
    limits: &Limits,
    stop: &StopRequest,
    sink: &Sink,
) -> Outcome {
    let Some(renaming) = Renaming::new(formula, stop) else {
        if stop.is_requested() {
            return Outcome::stopped();
        }
        return run(formula, engine, options, limits, stop, sink);
    };
    for &name in &renaming.names {
        announce(sink, RENAMED, name as u32, 0);
    }
    let outcome = run(&renaming.formula, engine, options, limits, stop, sink);
    //@ RenamingKeepsModels(renaming, formula.clauses.all);
    let Answer::Satisfiable(model) = &outcome.answer else {
        return outcome;
    };
    let whole = renaming.restored(model, formula.variable_count);
    //@ MatchingModelsAgree(renaming.formula.clauses.all, formula.clauses.all, renaming.names, whole, model);
    Outcome::new(Answer::Satisfiable(whole), outcome.statistics)
}

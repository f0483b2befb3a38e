//! The engines, and the call of each.

use crate::answer::Outcome;
use crate::dpll::{Rule, search};
use crate::formula::Formula;
use crate::index::Index;
use crate::lookahead::lookahead;
use crate::options::Options;
use crate::trusted::{Sink, StopRequest};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Engine {
    Paper,
    Moms,
    Lookahead,
}

//@ requires ValidFormula(formula)
//@ ensures Answers(result.answer, formula.clauses.all, formula.variable_count, stop)
pub(crate) fn run(
    formula: &Formula,
    engine: Engine,
    options: &Options,
    stop: &StopRequest,
    sink: &Sink,
) -> Outcome {
    let Ok(index) = Index::new(formula, stop) else {
        return Outcome::stopped();
    };
    match engine {
        Engine::Paper => search(&index, formula.variable_count, Rule::Vote, stop, sink),
        Engine::Moms => search(&index, formula.variable_count, Rule::Moms, stop, sink),
        Engine::Lookahead => lookahead(&index, formula.variable_count, options.seed, stop, sink),
    }
}

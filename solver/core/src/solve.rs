//! The entry point: a formula in, an answer out.

use crate::answer::Outcome;
use crate::dpll::{Rule, search};
use crate::formula::Formula;
use crate::index::Index;
use crate::lookahead::lookahead;
use crate::trusted::StopRequest;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Engine {
    Paper,
    Moms,
    Lookahead,
}

/// Decides whether the formula has a model.
//@ ensures Answers(result.answer, formula.clauses.all, formula.variable_count, stop)
pub fn solve(formula: &Formula, engine: Engine, stop: &StopRequest) -> Outcome {
    let index = Index::new(formula);
    match engine {
        Engine::Paper => search(&index, formula.variable_count, Rule::Vote, stop),
        Engine::Moms => search(&index, formula.variable_count, Rule::Moms, stop),
        Engine::Lookahead => lookahead(&index, formula.variable_count, stop),
    }
}

//! The entry point: a formula in, an answer out.

use super::answer::Outcome;
use super::dpll::{Rule, search};
use super::formula::Formula;
use super::index::Index;
use super::lookahead::lookahead;
use crate::trusted::StopRequest;

/// A way to search. All give the same answer, though not the same model.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Engine {
    /// The paper's DPLL with its authors' branching rule: the same search tree.
    Paper,
    /// The paper's DPLL with textbook MOMS.
    Moms,
    /// DPLL with bit-parallel lookahead: by far the fastest on random formulas.
    #[default]
    Lookahead,
}

/// Decides whether the formula has a model.
//@ ensures Answers(result.answer, formula.clauses, formula.variable_count, stop)
pub fn solve(formula: &Formula, engine: Engine, stop: &StopRequest) -> Outcome {
    let index = Index::new(formula);
    match engine {
        Engine::Paper => search(&index, formula.variable_count, Rule::Vote, stop),
        Engine::Moms => search(&index, formula.variable_count, Rule::Moms, stop),
        Engine::Lookahead => lookahead(&index, formula.variable_count, stop),
    }
}

//! The paper's DPLL procedure, with a stack of branches in place of its recursion.

use super::moms::Moms;
use super::shortest::Shortest;
use super::state::State;
use super::vote::vote;
use crate::proved::formula::Formula;
use crate::proved::index::Index;
use crate::proved::literal::Literal;
use crate::proved::solve::{Answer, Outcome};
use crate::trusted::StopRequest;

#[derive(Clone, Copy)]
pub(in crate::proved) enum Rule {
    Vote,
    Moms,
}

pub(in crate::proved) fn search(formula: &Formula, rule: Rule, stop: &StopRequest) -> Outcome {
    let index = Index::new(formula);
    let mut state = State::new(&index);
    let mut shortest = Shortest::new(index.clauses.len());
    let mut moms = Moms::new(index.variable_count);
    // For each decision level, the literal still to be tried there.
    let mut untried: Vec<Option<Literal>> = Vec::new();
    let mut decisions: u64 = 0;
    let mut consistent = state.set_initial_units(&index);
    let answer = loop {
        if stop.is_requested() {
            break Answer::Stopped;
        }
        let mut branch: Option<Literal> = None;
        if consistent {
            shortest.find(&state);
            if shortest.count == 0 {
                break Answer::Satisfiable(state.model(formula.variable_count));
            }
            branch = match rule {
                Rule::Vote => vote(&index, &state, &shortest),
                Rule::Moms => moms.choose(&index, &state, &shortest),
            };
            if let Some(literal) = branch {
                decisions = decisions.saturating_add(1);
                untried.push(Some(literal.negated()));
            }
        } else {
            let Some(second) = untried.pop() else {
                break Answer::Unsatisfiable;
            };
            state.revert_last_decision_level(&index);
            branch = second;
            if branch.is_some() {
                untried.push(None);
            }
        }
        consistent = false;
        if let Some(literal) = branch {
            state.increase_decision_level();
            consistent = state.set_literal(&index, literal);
        }
    };
    Outcome { answer, decisions }
}

//! The branching rule of the paper's authors: a running majority vote among the variables of short
//! clauses. The paper calls it MOMS, but its trees are far larger than those of `moms.rs`.

use super::shortest::Shortest;
use super::state::State;
use crate::proved::index::Index;
use crate::proved::literal::Literal;

/// The literal to try first, or `None` if the listed clauses have no unset variable.
pub(super) fn vote(index: &Index, state: &State, shortest: &Shortest) -> Option<Literal> {
    let mut candidate: Option<Literal> = None;
    let mut votes: u64 = 0;
    for position in 0..shortest.count {
        for &literal in &index.clauses[shortest.clauses[position] as usize] {
            if state.is_unset(literal) {
                let voter = Some(Literal::of(literal.variable(), false));
                if votes == 0 {
                    candidate = voter;
                }
                votes = if candidate == voter {
                    votes.saturating_add(1)
                } else {
                    votes - 1
                };
            }
        }
    }
    candidate
}

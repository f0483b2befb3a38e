//! The branching rule of the paper's authors: a running majority vote among the variables of short
//! clauses. The paper calls it MOMS, but its trees are far larger than those of `moms.rs`.

use super::shortest::Shortest;
use super::state::State;
use crate::proved::index::Index;
use crate::proved::literal::Literal;

/// The literal to try first, or `None` if the listed clauses have no unset variable.
//@ requires Valid(index, state) && ValidShortest(index, state, shortest) && shortest.count > 0
//@ ensures IsValidChoice(index, state.trace, result)
pub(super) fn vote(index: &Index, state: &State, shortest: &Shortest) -> Option<Literal> {
    let mut candidate: Option<Literal> = None;
    let mut votes: u64 = 0;
    //@ invariant if candidate.Some? then IsFree(index, state.trace, candidate.value) else votes == 0
    //@ invariant position > 0 ==> IsValidChoice(index, state.trace, candidate)
    for position in 0..shortest.count {
        //@ ghost literals := index.clauses[shortest.clauses[position]]
        //@ StuckClauseRefutes(index, state.trace, shortest.clauses[position]);
        //@ invariant if candidate.Some? then IsFree(index, state.trace, candidate.value)
        //@   else votes == 0 && forall k :: 0 <= k < #literal ==> !IsUnset(state.trace, literals[k])
        for &literal in &index.clauses[shortest.clauses[position] as usize] {
            //@ assert literal in literals;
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

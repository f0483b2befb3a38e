//! The branching rule of the paper's authors: a running majority vote among the variables of short
//! clauses. The paper calls it MOMS, but its trees are far larger than those of `moms.rs`.

use super::shortest::Shortest;
use super::state::State;
use crate::formula::Literal;
use crate::index::Index;

struct Tally {
    candidate: Option<Literal>,
    votes: u64,
}

/// The literal to try first, or `None` if the listed clauses have no unset variable.
//@ requires Valid(index, state) && ValidShortest(index, state, shortest) && shortest.count > 0
//@ ensures IsValidChoice(index, state.trail, result)
pub(super) fn vote(index: &Index, state: &State, shortest: &Shortest) -> Option<Literal> {
    let mut tally = Tally {
        candidate: None,
        votes: 0,
    };
    //@ invariant ValidTally(index, state.trail, tally)
    //@ invariant position > 0 ==> IsValidChoice(index, state.trail, tally.candidate)
    for position in 0..shortest.count {
        tally.add(index, state, shortest.clauses[position] as usize);
    }
    let mut next = shortest.scanned;
    //@ invariant ValidTally(index, state.trail, tally) && IsValidChoice(index, state.trail, tally.candidate)
    //@ decreases |index.clauses.all| - next
    while next < index.clauses.len() && (tally.votes > 1 || state.has_tautology) {
        if state.is_binary(next) {
            tally.add(index, state, next);
        }
        next += 1;
    }
    let start = deciding_start(index, state, next);
    //@ invariant ValidTally(index, state.trail, tally) && IsValidChoice(index, state.trail, tally.candidate)
    for clause in start..index.clauses.len() {
        if state.is_binary(clause) {
            tally.add(index, state, clause);
        }
    }
    tally.candidate
}

/// Where the clauses start that decide the vote, if it has at most one vote at `from` and only
/// binary clauses on two variables are left.
///
/// Such a clause keeps the number of votes. With none, it elects its first variable. With one, it
/// elects its second, unless the first is the candidate. So if a clause's first variable is not in
/// the clause before it, nothing earlier than these two matters.
//@ requires Valid(index, state)
//@ ensures result <= |index.clauses.all|
fn deciding_start(index: &Index, state: &State, from: usize) -> usize {
    let mut clause = index.clauses.len();
    let mut later_first: Option<usize> = None;
    //@ invariant clause <= |index.clauses.all|
    //@ decreases clause
    while clause > from {
        clause -= 1;
        if !state.is_binary(clause) {
            continue;
        }
        let mut first: Option<usize> = None;
        let mut is_decided = later_first.is_some();
        for &literal in index.clauses.get(clause) {
            //@ assert literal in index.clauses.all[clause];
            if state.is_unset(literal) {
                let variable = Some(literal.variable());
                is_decided &= later_first != variable;
                first = if first.is_some() { first } else { variable };
            }
        }
        if is_decided {
            break;
        }
        later_first = first;
    }
    clause
}

impl Tally {
    /// Each unset variable of an open clause votes.
    //@ requires Valid(index, state) && ValidTally(index, state.trail, self)
    //@ requires clause < |index.clauses.all| && state.true_counts[clause] == 0
    //@ ensures ValidTally(index, state.trail, self) && IsValidChoice(index, state.trail, self.candidate)
    fn add(&mut self, index: &Index, state: &State, clause: usize) {
        //@ ghost literals := index.clauses.all[clause]
        //@ StuckClauseRefutes(index, state.trail, clause);
        //@ invariant ValidTally(index, state.trail, self)
        //@ invariant self.candidate.None? ==> forall k :: 0 <= k < #literal ==> !IsUnset(state.trail, literals[k])
        for &literal in index.clauses.get(clause) {
            //@ assert literal in literals;
            if state.is_unset(literal) {
                let voter = Some(Literal::of(literal.variable(), false));
                if self.votes == 0 {
                    self.candidate = voter;
                }
                self.votes = if self.candidate == voter {
                    self.votes.saturating_add(1)
                } else {
                    self.votes - 1
                };
            }
        }
    }
}

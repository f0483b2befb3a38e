//! Finds the short open clauses, from which both branching rules choose.

use super::state::State;
use crate::index::Index;

/// The open clauses that are as short as every open clause before them, in the formula's order.
/// Propagation leaves none shorter than two, so the list stops at the first binary one: the rest
/// are just the binary clauses from `scanned` on. The last entry is always a shortest clause.
pub(super) struct Shortest {
    /// Has room for every clause; the first `count` entries are meant.
    pub(super) clauses: Vec<u32>,
    pub(super) count: usize,
    /// How many clauses of the formula were looked at.
    pub(super) scanned: usize,
}

impl Shortest {
    //@ requires clause_count <= MAX_CLAUSES
    //@ ensures |result.clauses| == clause_count
    pub(super) fn new(clause_count: usize) -> Shortest {
        Shortest {
            clauses: vec![0; clause_count],
            count: 0,
            scanned: 0,
        }
    }

    /// Writes every clause and keeps some, as a branch here would be mispredicted all the time.
    //@ requires Valid(index, state) && |self.clauses| == |index.clauses.all|
    //@ ensures ValidShortest(index, state, self)
    //@ ensures self.count == 0 ==> forall i :: 0 <= i < |index.clauses.all| ==> state.true_counts[i] > 0
    pub(super) fn find(&mut self, index: &Index, state: &State) {
        let mut count: usize = 0;
        let mut shortest = u32::MAX - 1;
        let mut clause: usize = 0;
        //@ invariant count <= clause && ValidShortest(index, state, Shortest(self.clauses, count, clause))
        //@ invariant shortest < 0xffff_ffff && (count == 0 ==> shortest == 0xffff_fffe)
        //@ invariant count == 0 ==> forall i :: 0 <= i < clause ==> state.true_counts[i] > 0
        //@ decreases |index.clauses.all| - clause
        while clause < index.clauses.len() && shortest > 2 {
            let size = state.size(clause);
            let satisfied = state.true_counts[clause] > 0;
            let rank = if satisfied { u32::MAX } else { size };
            self.clauses[count] = clause as u32;
            count += usize::from(rank <= shortest);
            shortest = shortest.min(rank);
            clause += 1;
        }
        self.count = count;
        self.scanned = clause;
    }
}

//! The paper's data structures, and three of its four operations. `set_literal` is in
//! `propagate.rs`.

use crate::proved::index::Index;
use crate::proved::literal::Literal;

pub(super) struct State {
    /// For each literal, whether it is true. A variable is unset if neither of its two is.
    pub(super) truth: Vec<bool>,
    /// The assignment trace: the true literals, in the order in which they were set.
    pub(super) trace: Vec<Literal>,
    /// Where each decision level starts in the trace.
    pub(super) level_starts: Vec<usize>,
    pub(super) true_counts: Vec<u32>,
    pub(super) false_counts: Vec<u32>,
    /// The clauses' lengths, beside the counts so that a scan touches no clause.
    pub(super) lengths: Vec<u32>,
}

impl State {
    pub(super) fn new(index: &Index) -> State {
        let mut lengths: Vec<u32> = Vec::new();
        for clause in &index.clauses {
            lengths.push(clause.len() as u32);
        }
        State {
            truth: vec![false; 2 * index.variable_count],
            trace: Vec::new(),
            level_starts: Vec::new(),
            true_counts: vec![0; index.clauses.len()],
            false_counts: vec![0; index.clauses.len()],
            lengths,
        }
    }

    /// Both sides are always read: which one is true is too random for a branch to pay.
    pub(super) fn is_unset(&self, literal: Literal) -> bool {
        !(self.truth[literal.index()] | self.truth[literal.negated().index()])
    }

    /// How many of the clause's literals are not false.
    pub(super) fn size(&self, clause: usize) -> u32 {
        self.lengths[clause] - self.false_counts[clause]
    }

    pub(super) fn increase_decision_level(&mut self) {
        self.level_starts.push(self.trace.len());
    }

    /// Makes an unset literal true, without propagation.
    pub(super) fn set_variable(&mut self, index: &Index, literal: Literal) {
        self.truth[literal.index()] = true;
        self.trace.push(literal);
        increment(&mut self.true_counts, &index.occurrences[literal.index()]);
        increment(
            &mut self.false_counts,
            &index.occurrences[literal.negated().index()],
        );
    }

    /// Unsets every variable of the last decision level, and removes the level.
    pub(super) fn revert_last_decision_level(&mut self, index: &Index) {
        let level = self.level_starts.len() - 1;
        let start = self.level_starts[level];
        self.level_starts.truncate(level);
        while self.trace.len() > start {
            self.unset_last_variable(index);
        }
    }

    fn unset_last_variable(&mut self, index: &Index) {
        let last = self.trace.len() - 1;
        let literal = self.trace[last];
        self.trace.truncate(last);
        self.truth[literal.index()] = false;
        decrement(&mut self.true_counts, &index.occurrences[literal.index()]);
        decrement(
            &mut self.false_counts,
            &index.occurrences[literal.negated().index()],
        );
    }

    /// The current assignment, with every unset variable false.
    pub(super) fn model(&self, variable_count: usize) -> Vec<bool> {
        let mut model = vec![false; variable_count];
        for &literal in &self.trace {
            model[literal.variable()] = literal.is_positive();
        }
        model
    }
}

fn increment(counts: &mut [u32], clauses: &[u32]) {
    for &clause in clauses {
        counts[clause as usize] += 1;
    }
}

fn decrement(counts: &mut [u32], clauses: &[u32]) {
    for &clause in clauses {
        counts[clause as usize] -= 1;
    }
}

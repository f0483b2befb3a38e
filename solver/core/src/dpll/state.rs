//! The paper's data structures, and three of its four operations. `set_literal` is in
//! `propagate.rs`.

use crate::formula::Literal;
use crate::index::Index;

pub(crate) struct State {
    /// For each literal, whether it is true. A variable is unset if neither of its two is.
    pub(super) truth: Vec<bool>,
    /// The assignment trace: the true literals, in the order in which they were set.
    pub(super) trail: Vec<Literal>,
    /// Where each decision level starts in the trail.
    pub(super) level_starts: Vec<usize>,
    pub(crate) true_counts: Vec<u32>,
    pub(super) false_counts: Vec<u32>,
    /// The clauses' lengths, beside the counts so that a scan touches no clause.
    pub(super) lengths: Vec<u32>,
    /// Whether some clause holds a variable with both signs.
    pub(super) has_tautology: bool,
    pub(super) units: Units,
    pub(super) assignments: u64,
    pub(super) conflicts: u64,
}

/// What `set_variable` notices while it counts false literals.
pub(super) struct Units {
    /// The queue of propagation: the first `count` entries are clauses that have become unit.
    /// That happens to a clause at most once in a propagation, so one entry always stays spare.
    pub(super) clauses: Vec<u32>,
    pub(super) count: usize,
    /// Whether the variable that was set last made a clause false.
    pub(super) conflict: bool,
}

impl State {
    //@ requires ValidIndex(index)
    //@ ensures Valid(index, result) && result.trail == [] && result.level_starts == []
    pub(crate) fn new(index: &Index) -> State {
        let mut lengths: Vec<u32> = Vec::new();
        //@ invariant |lengths| == clause
        //@ invariant forall i :: 0 <= i < clause ==> lengths[i] == |index.clauses.all[i]|
        for clause in 0..index.clauses.len() {
            lengths.push(index.clauses.get(clause).len() as u32);
        }
        let has_tautology = contains_tautology(index);
        //@ EmptyTrailIsValid(index);
        State {
            truth: vec![false; 2 * index.variable_count],
            trail: Vec::new(),
            level_starts: Vec::new(),
            true_counts: vec![0; index.clauses.len()],
            false_counts: vec![0; index.clauses.len()],
            lengths,
            has_tautology,
            units: Units {
                clauses: vec![0; index.clauses.len() + 1],
                count: 0,
                conflict: false,
            },
            assignments: 0,
            conflicts: 0,
        }
    }

    /// Both sides are always read: which one is true is too random for a branch to pay.
    //@ requires 2 * Variable(literal) + 1 < |self.truth|
    pub(crate) fn is_unset(&self, literal: Literal) -> bool {
        !(self.truth[literal.index()] | self.truth[literal.negated().index()])
    }

    /// How many of the clause's literals are not false.
    //@ requires clause < |self.lengths| == |self.false_counts|
    //@ requires self.false_counts[clause] <= self.lengths[clause]
    pub(super) fn size(&self, clause: usize) -> u32 {
        self.lengths[clause] - self.false_counts[clause]
    }

    /// Whether the clause has no true literal and two that are unset.
    //@ requires clause < |self.true_counts| == |self.false_counts| == |self.lengths|
    //@ requires self.false_counts[clause] <= self.lengths[clause]
    pub(super) fn is_binary(&self, clause: usize) -> bool {
        (self.true_counts[clause] == 0) & (self.size(clause) == 2)
    }

    //@ requires |self.trail| <= MAX_VARIABLES
    //@ ensures self.level_starts == old(self).level_starts + [|old(self).trail|]
    pub(super) fn increase_decision_level(&mut self) {
        self.level_starts.push(self.trail.len());
    }

    /// Makes an unset literal true, without propagation.
    //@ requires Valid(index, self) && IsFree(index, self.trail, literal)
    //@ ensures Valid(index, self) && self.trail == old(self).trail + [literal]
    //@ ensures self.units.conflict ==> !Extensible(index, self.trail)
    pub(super) fn set_variable(&mut self, index: &Index, literal: Literal) {
        //@ BeforeSetting(index, self.trail, literal); CodeTellsLiteral(literal);
        self.truth[literal.index()] = true;
        self.trail.push(literal);
        increment(&mut self.true_counts, &index.occurrences[literal.index()]);
        count_false(
            &mut self.false_counts,
            &mut self.units,
            &self.true_counts,
            &self.lengths,
            &index.occurrences[literal.negated().index()],
        );
        self.assignments = self.assignments.saturating_add(1);
        let conflicts = u64::from(self.units.conflict);
        self.conflicts = self.conflicts.saturating_add(conflicts);
        //@ FullCountRefutes(index, self.trail, self.false_counts, self.lengths);
    }

    /// Unsets every variable of the last decision level, and removes the level.
    //@ requires Valid(index, self) && self.level_starts != []
    //@ requires Last(self.level_starts) <= |self.trail| && |self.level_starts| <= MAX_VARIABLES
    //@ ensures Valid(index, self) && self.level_starts == Init(old(self).level_starts)
    //@ ensures self.trail == old(self).trail[..Last(old(self).level_starts)]
    pub(super) fn revert_last_decision_level(&mut self, index: &Index) {
        let level = self.level_starts.len() - 1;
        let start = self.level_starts[level];
        self.level_starts.truncate(level);
        //@ invariant Valid(index, self) && start <= |self.trail| && self.trail <= old(self).trail
        while self.trail.len() > start {
            self.unset_last_variable(index);
        }
    }

    //@ requires Valid(index, self) && self.trail != []
    //@ ensures Valid(index, self) && self.trail == Init(old(self).trail)
    fn unset_last_variable(&mut self, index: &Index) {
        //@ BeforeUnsetting(index, self.truth, self.trail);
        let last = self.trail.len() - 1;
        let literal = self.trail[last];
        self.trail.truncate(last);
        self.truth[literal.index()] = false;
        decrement(&mut self.true_counts, &index.occurrences[literal.index()]);
        decrement(
            &mut self.false_counts,
            &index.occurrences[literal.negated().index()],
        );
    }

    /// The current assignment, with every unset variable false.
    //@ requires Valid(index, self) && index.variable_count <= variable_count <= MAX_VARIABLES
    //@ ensures |result| == variable_count && Agrees(result, self.trail)
    pub(crate) fn model(&self, index: &Index, variable_count: usize) -> Vec<bool> {
        let mut model: Vec<bool> = Vec::with_capacity(variable_count);
        //@ invariant |model| == variable && forall v :: 0 <= v < variable ==> model[v] == self.truth[2 * v]
        for variable in 0..index.variable_count {
            model.push(self.truth[Literal::of(variable, true).index()]);
        }
        model.resize(variable_count, false);
        //@ TruthGivesModel(index, self, model);
        model
    }
}

//@ requires AscendingBelow(clauses, |counts|)
//@ requires forall i :: 0 <= i < |counts| ==> counts[i] <= 2 * MAX_VARIABLES
//@ ensures Shifted(old(counts), counts, clauses, 1)
fn increment(counts: &mut [u32], clauses: &[u32]) {
    //@ invariant Shifted(old(counts), counts, clauses[..#clause], 1)
    for &clause in clauses {
        //@ PrefixGrows(clauses, #clause); assert clause !in clauses[..#clause];
        counts[clause as usize] += 1;
    }
}

/// Increments the false counts. Writes every clause to the queue and keeps the units, as a branch
/// here would be mispredicted all the time.
//@ requires |counts| == |true_counts| == |lengths| <= MAX_CLAUSES && ValidUnits(units, |counts|)
//@ requires AscendingBelow(clauses, |counts|)
//@ requires forall i :: 0 <= i < |counts| && i in clauses ==> counts[i] < lengths[i]
//@ ensures Shifted(old(counts), counts, clauses, 1) && ValidUnits(units, |counts|)
//@ ensures units.conflict ==> HasFullCount(counts, lengths)
fn count_false(
    counts: &mut [u32],
    units: &mut Units,
    true_counts: &[u32],
    lengths: &[u32],
    clauses: &[u32],
) {
    let mut queued = units.count;
    let mut conflict = false;
    //@ invariant Shifted(old(counts), counts, clauses[..#clause], 1)
    //@ invariant ValidUnits(units, |counts|) && queued <= |counts|
    //@ invariant conflict ==> exists k :: 0 <= k < #clause && old(counts)[clauses[k]] + 1 == lengths[clauses[k]]
    for &clause in clauses {
        //@ PrefixGrows(clauses, #clause); assert clause in clauses && clause !in clauses[..#clause];
        counts[clause as usize] += 1;
        let size = lengths[clause as usize] - counts[clause as usize];
        let is_unit = (true_counts[clause as usize] == 0) & (size == 1);
        units.clauses[queued] = clause;
        queued = (queued + usize::from(is_unit)).min(counts.len());
        conflict |= size == 0;
    }
    //@ assert forall k :: 0 <= k < |clauses| ==> counts[clauses[k]] == old(counts)[clauses[k]] + 1;
    units.count = queued;
    units.conflict = conflict;
}

//@ requires AscendingBelow(clauses, |counts|)
//@ requires forall i :: 0 <= i < |counts| && i in clauses ==> counts[i] > 0
//@ ensures Shifted(old(counts), counts, clauses, -1)
fn decrement(counts: &mut [u32], clauses: &[u32]) {
    //@ invariant Shifted(old(counts), counts, clauses[..#clause], -1)
    for &clause in clauses {
        //@ PrefixGrows(clauses, #clause); assert clause in clauses && clause !in clauses[..#clause];
        counts[clause as usize] -= 1;
    }
}

//@ requires ValidIndex(index)
fn contains_tautology(index: &Index) -> bool {
    let mut last_clause: Vec<Option<usize>> = vec![None; index.variable_count];
    for clause in 0..index.clauses.len() {
        for &literal in index.clauses.get(clause) {
            //@ assert literal in index.clauses.all[clause];
            if last_clause[literal.variable()] == Some(clause) {
                return true;
            }
            last_clause[literal.variable()] = Some(clause);
        }
    }
    false
}

//! Builds the index.

use super::buckets::Buckets;
use crate::answer::Answer;
use crate::formula::{Clauses, Formula, Literal};
use crate::trusted::StopRequest;

pub(crate) struct Index {
    pub(crate) variable_count: usize,
    /// Each in ascending order of DIMACS number, on which the authors' branching rule depends.
    pub(crate) clauses: Clauses,
    /// For each literal, the clauses that hold it, in ascending order.
    pub(crate) occurrences: Vec<Vec<u32>>,
}

impl Index {
    /// Reading the occurrence lists back, literal by literal, sorts all clauses in linear time.
    //@ requires ValidFormula(formula)
    //@ ensures result.Ok? ==> ValidIndex(result.value) && result.value.variable_count <= formula.variable_count
    //@ ensures result.Ok? ==> SameModels(result.value.clauses.all, formula.clauses.all)
    //@ ensures result.Err? ==> result.error.Stopped? && IsEverMade(stop)
    pub(crate) fn new(formula: &Formula, stop: &StopRequest) -> Result<Self, Answer> {
        let variable_count = formula.variables_in_use();
        let given = &formula.clauses;
        let occurrences = occurrence_lists(given, variable_count, stop)?;
        let mut sorted = Buckets::new(given);
        //@ NothingSorted(sorted.all, given.all, variable_count);
        //@ invariant AreBuckets(sorted, given) && AllSortedUpTo(sorted.all, given.all, variable_count, rank, [])
        for rank in 0..2 * variable_count {
            if stop.is_requested() {
                return Err(Answer::Stopped);
            }
            let literal = literal_of_rank(rank, variable_count);
            //@ ghost list := occurrences[literal.code]
            //@ invariant AreBuckets(sorted, given)
            //@ invariant AllSortedUpTo(sorted.all, given.all, variable_count, rank, list[..#clause])
            for &clause in &occurrences[literal.index()] {
                //@ ServesOneMore(sorted.all, given.all, occurrences, variable_count, literal, #clause);
                sorted.push(clause as usize, literal);
            }
            //@ ServedAll(sorted.all, given.all, occurrences, variable_count, literal);
        }
        let index = Self {
            variable_count,
            clauses: sorted.to_clauses(given),
            occurrences,
        };
        //@ SortingKeepsMeaning(index, given.all);
        Ok(index)
    }
}

/// The literals in the order -n, ..., -1, 1, ..., n.
//@ requires rank < 2 * variable_count <= 2 * MAX_VARIABLES
//@ ensures Variable(result) < variable_count && Rank(result, variable_count) == rank
fn literal_of_rank(rank: usize, variable_count: usize) -> Literal {
    if rank < variable_count {
        Literal::of(variable_count - 1 - rank, false)
    } else {
        Literal::of(rank - variable_count, true)
    }
}

//@ requires IsFlat(clauses) && variable_count <= MAX_VARIABLES
//@ requires VariablesBelow(clauses.all, variable_count)
//@ ensures result.Ok? ==> |result.value| == 2 * variable_count
//@ ensures result.Ok? ==> ListsOccurrences(result.value, clauses.all, |clauses.all|)
//@ ensures result.Err? ==> result.error.Stopped? && IsEverMade(stop)
fn occurrence_lists(
    clauses: &Clauses,
    variable_count: usize,
    stop: &StopRequest,
) -> Result<Vec<Vec<u32>>, Answer> {
    let mut lists = empty_lists(clauses, variable_count, stop)?;
    //@ invariant ListsOccurrences(lists, clauses.all, clause)
    for clause in 0..clauses.len() as u32 {
        if stop.is_requested() {
            return Err(Answer::Stopped);
        }
        let literals = clauses.get(clause as usize);
        //@ invariant ListsSoFar(lists, clauses.all, clause, literals[..#literal])
        for &literal in literals {
            //@ assert literal in clauses.all[clause]; PrefixGrows(literals, #literal);
            //@ ListsOneMore(lists, clauses.all, clause, literals[..#literal], literal);
            let list = &lists[literal.index()];
            let is_repeat = !list.is_empty() && list[list.len() - 1] == clause;
            if !is_repeat {
                lists[literal.index()].push(clause);
            }
        }
        //@ assert literals[..|literals|] == literals;
    }
    Ok(lists)
}

/// A list for each literal, with room for its occurrences.
//@ requires IsFlat(clauses) && variable_count <= MAX_VARIABLES
//@ requires VariablesBelow(clauses.all, variable_count)
//@ ensures result.Ok? ==> |result.value| == 2 * variable_count
//@ ensures result.Ok? ==> forall i :: 0 <= i < |result.value| ==> result.value[i] == []
//@ ensures result.Err? ==> result.error.Stopped? && IsEverMade(stop)
fn empty_lists(
    clauses: &Clauses,
    variable_count: usize,
    stop: &StopRequest,
) -> Result<Vec<Vec<u32>>, Answer> {
    let mut counts: Vec<u32> = vec![0; 2 * variable_count];
    for clause in 0..clauses.len() {
        if stop.is_requested() {
            return Err(Answer::Stopped);
        }
        for &literal in clauses.get(clause) {
            //@ assert literal in clauses.all[clause];
            let count = counts[literal.index()];
            counts[literal.index()] = count.saturating_add(1);
        }
    }
    let mut lists: Vec<Vec<u32>> = Vec::with_capacity(counts.len());
    //@ invariant |lists| == #count && forall i :: 0 <= i < #count ==> lists[i] == []
    for &count in &counts {
        if stop.is_requested() {
            return Err(Answer::Stopped);
        }
        lists.push(Vec::with_capacity(count as usize));
    }
    Ok(lists)
}

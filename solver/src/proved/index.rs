//! The formula as the engines read it: sorted clauses without repeats, and occurrence lists.

use super::formula::Formula;
use super::literal::Literal;

pub(super) struct Index {
    pub(super) variable_count: usize,
    /// Each in ascending order of DIMACS number, on which the authors' branching rule depends.
    pub(super) clauses: Vec<Vec<Literal>>,
    /// For each literal, the clauses that hold it, in ascending order.
    pub(super) occurrences: Vec<Vec<u32>>,
}

impl Index {
    /// Reading the occurrence lists back, literal by literal, sorts all clauses in linear time.
    //@ ensures ValidIndex(result) && result.variable_count <= formula.variable_count
    //@ ensures SameModels(result.clauses, formula.clauses)
    pub(super) fn new(formula: &Formula) -> Index {
        let variable_count = formula.variables_in_use();
        let occurrences = occurrence_lists(&formula.clauses, variable_count);
        // Memory that is taken in order is far cheaper to fill out of order, and to give back.
        let mut clauses: Vec<Vec<Literal>> = Vec::with_capacity(formula.clauses.len());
        //@ invariant |clauses| == #clause && forall i :: 0 <= i < #clause ==> clauses[i] == []
        for clause in &formula.clauses {
            clauses.push(Vec::with_capacity(clause.len().min(2 * variable_count)));
        }
        //@ ghost given := formula.clauses
        //@ NothingSorted(clauses, given, variable_count);
        //@ invariant AllSortedUpTo(clauses, given, variable_count, rank, [])
        for rank in 0..2 * variable_count {
            let literal = literal_of_rank(rank, variable_count);
            //@ ghost list := occurrences[literal.code]
            //@ invariant AllSortedUpTo(clauses, given, variable_count, rank, list[..#clause])
            for &clause in &occurrences[literal.index()] {
                //@ ServesOneMore(clauses, given, occurrences, variable_count, literal, #clause);
                clauses[clause as usize].push(literal);
            }
            //@ ServedAll(clauses, given, occurrences, variable_count, literal);
        }
        //@ SortingKeepsMeaning(Index(variable_count, clauses, occurrences), formula.clauses);
        Index {
            variable_count,
            clauses,
            occurrences,
        }
    }

    //@ requires VariablesBelow(self.clauses, |model|)
    //@ ensures result ==> Satisfies(model, self.clauses)
    pub(super) fn is_model(&self, model: &[bool]) -> bool {
        //@ invariant forall i :: 0 <= i < #clause ==> SatisfiesClause(model, self.clauses[i])
        for clause in &self.clauses {
            let mut is_satisfied = false;
            //@ invariant is_satisfied ==> SatisfiesClause(model, clause)
            for &literal in clause {
                //@ assert literal in self.clauses[#clause];
                is_satisfied |= model[literal.variable()] == literal.is_positive();
            }
            if !is_satisfied {
                return false;
            }
        }
        true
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

//@ requires |clauses| <= MAX_CLAUSES && variable_count <= MAX_VARIABLES
//@ requires VariablesBelow(clauses, variable_count)
//@ ensures |result| == 2 * variable_count && ListsOccurrences(result, clauses, |clauses|)
fn occurrence_lists(clauses: &[Vec<Literal>], variable_count: usize) -> Vec<Vec<u32>> {
    let mut lists = empty_lists(clauses, variable_count);
    //@ invariant ListsOccurrences(lists, clauses, clause)
    for clause in 0..clauses.len() as u32 {
        //@ invariant ListsSoFar(lists, clauses, clause, clauses[clause][..#literal])
        for &literal in &clauses[clause as usize] {
            //@ assert literal in clauses[clause]; PrefixGrows(clauses[clause], #literal);
            //@ ListsOneMore(lists, clauses, clause, clauses[clause][..#literal], literal);
            let list = &lists[literal.index()];
            let is_repeat = !list.is_empty() && list[list.len() - 1] == clause;
            if !is_repeat {
                lists[literal.index()].push(clause);
            }
        }
        //@ assert clauses[clause][..|clauses[clause]|] == clauses[clause];
    }
    lists
}

/// A list for each literal, with room for its occurrences.
//@ requires variable_count <= MAX_VARIABLES && VariablesBelow(clauses, variable_count)
//@ ensures |result| == 2 * variable_count && forall i :: 0 <= i < |result| ==> result[i] == []
fn empty_lists(clauses: &[Vec<Literal>], variable_count: usize) -> Vec<Vec<u32>> {
    let mut counts: Vec<u32> = vec![0; 2 * variable_count];
    for clause in clauses {
        for &literal in clause {
            //@ assert literal in clauses[#clause];
            let count = counts[literal.index()];
            counts[literal.index()] = count.saturating_add(1);
        }
    }
    let mut lists: Vec<Vec<u32>> = Vec::with_capacity(counts.len());
    //@ invariant |lists| == #count && forall i :: 0 <= i < #count ==> lists[i] == []
    for &count in &counts {
        lists.push(Vec::with_capacity(count as usize));
    }
    lists
}

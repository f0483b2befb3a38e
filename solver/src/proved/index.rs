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
    pub(super) fn new(formula: &Formula) -> Index {
        let variable_count = formula.variables_in_use();
        let occurrences = occurrence_lists(&formula.clauses, variable_count);
        let mut clauses: Vec<Vec<Literal>> = vec![Vec::new(); formula.clauses.len()];
        for rank in 0..2 * variable_count {
            let literal = literal_of_rank(rank, variable_count);
            for &clause in &occurrences[literal.index()] {
                clauses[clause as usize].push(literal);
            }
        }
        Index {
            variable_count,
            clauses,
            occurrences,
        }
    }
}

/// The literals in the order -n, ..., -1, 1, ..., n.
fn literal_of_rank(rank: usize, variable_count: usize) -> Literal {
    if rank < variable_count {
        Literal::of(variable_count - 1 - rank, false)
    } else {
        Literal::of(rank - variable_count, true)
    }
}

fn occurrence_lists(clauses: &[Vec<Literal>], variable_count: usize) -> Vec<Vec<u32>> {
    let mut lists: Vec<Vec<u32>> = vec![Vec::new(); 2 * variable_count];
    for clause in 0..clauses.len() as u32 {
        for &literal in &clauses[clause as usize] {
            let list = &lists[literal.index()];
            let is_repeat = !list.is_empty() && list[list.len() - 1] == clause;
            if !is_repeat {
                lists[literal.index()].push(clause);
            }
        }
    }
    lists
}

//! Formulas in conjunctive normal form, and the model checker.

use super::literal::{Literal, MAX_VARIABLES};

/// The most clauses that a formula may have.
pub const MAX_CLAUSES: usize = 2_000_000_000;

/// A conjunction of clauses, kept as given: in order, and with any repeats.
//@ invariant self.variable_count <= MAX_VARIABLES && |self.clauses| <= MAX_CLAUSES
//@ invariant VariablesBelow(self.clauses, self.variable_count)
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Formula {
    pub(super) variable_count: usize,
    pub(super) clauses: Vec<Vec<Literal>>,
}

/// Why clauses do not make a formula.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FormulaError {
    TooManyVariables,
    TooManyClauses,
    /// This literal's variable is not below the variable count.
    UndeclaredVariable(Literal),
}

impl Formula {
    //@ ensures result.Ok? ==>
    //@   result.value.variable_count == variable_count && result.value.clauses == clauses
    pub fn new(variable_count: usize, clauses: Vec<Vec<Literal>>) -> Result<Formula, FormulaError> {
        if variable_count > MAX_VARIABLES {
            return Err(FormulaError::TooManyVariables);
        }
        if clauses.len() > MAX_CLAUSES {
            return Err(FormulaError::TooManyClauses);
        }
        //@ invariant VariablesBelow(clauses[..#clause], variable_count)
        for clause in &clauses {
            //@ invariant forall k :: 0 <= k < #literal ==> Variable(clause[k]) < variable_count
            for &literal in clause {
                if literal.variable() >= variable_count {
                    return Err(FormulaError::UndeclaredVariable(literal));
                }
            }
        }
        Ok(Formula {
            variable_count,
            clauses,
        })
    }

    pub fn variable_count(&self) -> usize {
        self.variable_count
    }

    pub fn clauses(&self) -> &[Vec<Literal>] {
        &self.clauses
    }

    /// Whether every clause has a true literal. Variables past the end count as unassigned.
    //@ ensures result <==> PartialSatisfies(assignment, self.clauses)
    pub fn is_satisfied_by(&self, assignment: &[Option<bool>]) -> bool {
        //@ invariant forall i :: 0 <= i < #clause ==> HasTrueLiteral(self.clauses[i], assignment)
        for clause in &self.clauses {
            if !has_true_literal(clause, assignment) {
                return false;
            }
        }
        true
    }

    /// One more than the largest variable in a clause. A header may declare far more, and the
    /// engines should not pay for those.
    //@ ensures result <= self.variable_count && VariablesBelow(self.clauses, result)
    pub(super) fn variables_in_use(&self) -> usize {
        let mut count: usize = 0;
        //@ invariant count <= self.variable_count
        //@ invariant VariablesBelow(self.clauses[..#clause], count)
        for clause in &self.clauses {
            //@ invariant count <= self.variable_count
            //@ invariant VariablesBelow(self.clauses[..#clause], count)
            //@ invariant forall k :: 0 <= k < #literal ==> Variable(clause[k]) < count
            for &literal in clause {
                //@ assert literal in self.clauses[#clause];
                count = count.max(literal.variable() + 1);
            }
        }
        count
    }
}

//@ ensures result <==> HasTrueLiteral(clause, assignment)
fn has_true_literal(clause: &[Literal], assignment: &[Option<bool>]) -> bool {
    //@ invariant !HasTrueLiteral(clause[..#literal], assignment)
    for &literal in clause {
        //@ assert literal in clause; PrefixGrows(clause, #literal);
        let variable = literal.variable();
        if variable < assignment.len() && assignment[variable] == Some(literal.is_positive()) {
            return true;
        }
    }
    //@ assert clause[..|clause|] == clause;
    false
}

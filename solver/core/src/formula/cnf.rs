//! Formulas in conjunctive normal form, and the model checker.

use super::clauses::Clauses;
use super::literal::{Literal, MAX_VARIABLES};

/// The most clauses that a formula may have.
pub const MAX_CLAUSES: usize = 2_000_000_000;

/// The most literals that `Formula::new` takes, in all clauses together.
pub const MAX_LITERALS: usize = 1_000_000_000_000_000;

/// A conjunction of clauses, kept as given: in order, and with any repeats.
//@ maintains ValidFormula(self)
#[derive(Clone, Debug)]
pub struct Formula {
    pub(crate) variable_count: usize,
    pub(crate) clauses: Clauses,
}

/// Why clauses do not make a formula.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FormulaError {
    TooManyVariables,
    TooManyClauses,
    TooManyLiterals,
    /// This literal's variable is not below the variable count.
    UndeclaredVariable(Literal),
}

impl Formula {
    //@ ensures result.Ok? ==>
    //@   result.value.variable_count == variable_count && result.value.clauses.all == clauses
    //@ ensures result.Err? ==> IsAtFault(result.error, variable_count, clauses)
    pub fn new(variable_count: usize, clauses: &[Vec<Literal>]) -> Result<Self, FormulaError> {
        if variable_count > MAX_VARIABLES {
            return Err(FormulaError::TooManyVariables);
        }
        if clauses.len() > MAX_CLAUSES {
            return Err(FormulaError::TooManyClauses);
        }
        let mut flat = Clauses::new();
        //@ invariant IsFlat(flat) && flat.open == [] && flat.all == clauses[..#clause]
        //@ invariant |flat.literals| == LiteralCount(flat.all) <= MAX_LITERALS
        //@ invariant VariablesBelow(flat.all, variable_count)
        for clause in clauses {
            //@ invariant forall k :: 0 <= k < #literal ==> Variable(clause[k]) < variable_count
            for &literal in clause {
                if literal.variable() >= variable_count {
                    //@ assert literal in clauses[#clause];
                    return Err(FormulaError::UndeclaredVariable(literal));
                }
            }
            //@ LiteralCountGrows(clauses, #clause); PrefixGrows(clauses, #clause);
            if clause.len() > MAX_LITERALS - flat.literals.len() {
                return Err(FormulaError::TooManyLiterals);
            }
            flat.push(clause);
        }
        Ok(Self {
            variable_count,
            clauses: flat,
        })
    }

    pub fn variable_count(&self) -> usize {
        self.variable_count
    }

    //@ ensures result == |self.clauses.all|
    pub fn clause_count(&self) -> usize {
        self.clauses.len()
    }

    //@ ensures result == if position < |self.clauses.all| then Some(self.clauses.all[position]) else None
    #[inline]
    pub fn clause(&self, position: usize) -> Option<&[Literal]> {
        if position >= self.clauses.len() {
            return None;
        }
        Some(self.clauses.get(position))
    }

    /// Whether every clause has a true literal. Variables past the end count as unassigned.
    //@ ensures result <==> PartialSatisfies(assignment, self.clauses.all)
    pub fn is_satisfied_by(&self, assignment: &[Option<bool>]) -> bool {
        //@ invariant forall i :: 0 <= i < clause ==> HasTrueLiteral(self.clauses.all[i], assignment)
        for clause in 0..self.clauses.len() {
            if !has_true_literal(self.clauses.get(clause), assignment) {
                return false;
            }
        }
        true
    }

    /// One more than the largest variable in a clause. A header may declare far more, and the
    /// engines should not pay for those.
    //@ ensures result <= self.variable_count && VariablesBelow(self.clauses.all, result)
    pub fn variables_in_use(&self) -> usize {
        let mut count: usize = 0;
        //@ ghost all := self.clauses.all
        //@ invariant count <= self.variable_count && VariablesBelow(all[..clause], count)
        for clause in 0..self.clauses.len() {
            //@ invariant count <= self.variable_count && VariablesBelow(all[..clause], count)
            //@ invariant forall k :: 0 <= k < #literal ==> Variable(all[clause][k]) < count
            for &literal in self.clauses.get(clause) {
                //@ assert literal in all[clause];
                count = count.max(literal.variable() + 1);
            }
        }
        //@ assert all[..|all|] == all;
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

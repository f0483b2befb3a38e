//! The formula under its new numbers, and a model under the old.

use super::numbering::Numbering;
use crate::formula::{Clauses, Formula, Literal};
use crate::trusted::StopRequest;

/// So few unused variables are not worth a copy of the formula.
const FEW_UNUSED: usize = 4096;

pub(crate) struct Renaming {
    pub(crate) formula: Formula,
    /// For each new variable, the old one.
    pub(crate) names: Vec<usize>,
}

impl Renaming {
    /// Returns `None` if about half of the variables or more are in use, or after a stop request.
    //@ requires ValidFormula(formula)
    //@ ensures result.Some? ==> Renames(result.value, formula)
    pub(crate) fn new(formula: &Formula, stop: &StopRequest) -> Option<Renaming> {
        let count = formula.variable_count;
        if count <= FEW_UNUSED {
            return None;
        }
        let numbering = Numbering::new(formula, stop);
        if count <= 2 * numbering.names.len() + FEW_UNUSED {
            return None;
        }
        let mut clauses = Clauses::new();
        //@ ghost all := formula.clauses.all
        //@ invariant IsFlat(clauses) && clauses.open == [] && |clauses.all| == clause
        //@ invariant |clauses.literals| <= formula.clauses.starts.all[clause]
        //@ invariant forall i :: 0 <= i < clause ==> ClauseIsRenamed(clauses.all[i], all[i], numbering.names)
        for clause in 0..formula.clauses.len() {
            //@ ClauseLiesAt(formula.clauses, clause);
            let is_renamed = push_renamed(&mut clauses, formula.clauses.get(clause), &numbering);
            if stop.is_requested() || !is_renamed {
                return None;
            }
        }
        //@ RenamedAreBelow(clauses.all, all, numbering.names);
        Some(Renaming {
            formula: Formula {
                variable_count: numbering.names.len(),
                clauses,
            },
            names: numbering.names,
        })
    }

    /// Variables that are not in use are false.
    //@ requires AreAscendingNames(self.names, count) && count <= MAX_VARIABLES && |model| == |self.names|
    //@ ensures |result| == count && Matches(result, model, self.names)
    pub(crate) fn restored(&self, model: &[bool], count: usize) -> Vec<bool> {
        let mut whole = vec![false; count];
        //@ invariant forall v :: 0 <= v < variable ==> whole[self.names[v]] == model[v]
        for (variable, &name) in self.names.iter().enumerate() {
            whole[name] = model[variable];
        }
        whole
    }
}

/// Returns false if a variable has no number.
//@ ghost count: usize
//@ requires IsFlat(clauses) && clauses.open == [] && |clauses.all| < MAX_CLAUSES
//@ requires |clauses.literals| + |clause| <= usize::MAX
//@ requires ValidNumbering(numbering, count) && |numbering.names| <= MAX_VARIABLES
//@ requires forall literal :: literal in clause ==> Variable(literal) < count
//@ ensures result ==> IsFlat(clauses) && clauses.open == []
//@ ensures result ==> |clauses.literals| == |old(clauses).literals| + |clause|
//@ ensures result ==> clauses.all != [] && clauses.all == old(clauses).all + [Last(clauses.all)]
//@ ensures result ==> ClauseIsRenamed(Last(clauses.all), clause, numbering.names)
fn push_renamed(clauses: &mut Clauses, clause: &[Literal], numbering: &Numbering) -> bool {
    //@ invariant IsFlat(clauses) && clauses.all == old(clauses).all && |clauses.open| == #literal
    //@ invariant |clauses.literals| == |old(clauses).literals| + #literal
    //@ invariant forall k :: 0 <= k < #literal ==> IsRenamed(clauses.open[k], clause[k], numbering.names)
    for &literal in clause {
        //@ assert literal in clause;
        let number = numbering.number(literal.variable());
        if number >= numbering.names.len() || numbering.names[number] != literal.variable() {
            return false;
        }
        clauses.push_literal(Literal::of(number, literal.is_positive()));
    }
    clauses.close();
    true
}

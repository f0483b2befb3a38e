//! Takes stored clauses out as a formula, for a search to go on with.

use super::code::{TRUE, literal_of};
use super::kernel::Kernel;
use crate::formula::{Formula, Literal, MAX_CLAUSES};

impl Kernel {
    /// `None` if a slot is free, or a variable is not below the count.
    //@ requires ValidKernel(self)
    //@ ensures result.Some? ==> ValidFormula(result.value)
    //@ ensures result.Some? && HasModel(self.input) ==> Satisfies(self.model, result.value.clauses.all)
    pub(crate) fn formula_of(&self, slots: &[u32], variable_count: usize) -> Option<Formula> {
        let mut clauses: Vec<Vec<Literal>> = Vec::new();
        let mut codes: Vec<u32> = Vec::new();
        //@ invariant HasModel(self.input) ==> Satisfies(self.model, clauses)
        for &slot in slots {
            if slot as usize >= self.store.slots.len() {
                return None;
            }
            self.store.read(slot as usize, &mut codes);
            //@ ghost model := self.model
            //@ assert CodesBelow(codes, |self.assignment.weights|);
            let literals = literals_of(&codes)?;
            clauses.push(literals);
        }
        if clauses.len() > MAX_CLAUSES {
            return None;
        }
        let Ok(formula) = Formula::new(variable_count, &clauses) else {
            return None;
        };
        Some(formula)
    }
}

//@ ghost model: seq<bool>
//@ requires CodesBelow(codes, 2 * MAX_VARIABLES + 2)
//@ ensures result.Some? && ClauseHolds(model, codes) ==> SatisfiesClause(model, result.value)
fn literals_of(codes: &[u32]) -> Option<Vec<Literal>> {
    let mut literals: Vec<Literal> = Vec::new();
    //@ ConstantsAreFixed(model);
    //@ invariant forall k :: 0 <= k < #code && IsTrue(model, codes[k]) ==> SatisfiesClause(model, literals)
    for &code in codes {
        //@ assert code in codes;
        if code == TRUE {
            return None;
        }
        if code > TRUE {
            let literal = literal_of(code);
            //@ CodeKeepsMeaning(model, literal);
            //@ assert literal in literals + [literal];
            //@ assert forall other :: other in literals ==> other in literals + [literal];
            literals.push(literal);
        }
    }
    Some(literals)
}

//! Clauses, one after another in one vector. Nothing outside this file needs to know where each lies.

use super::literal::Literal;
use super::starts::Starts;

#[derive(Clone, Debug)]
pub(crate) struct Clauses {
    pub(crate) literals: Vec<Literal>,
    /// Where each clause starts, and last where the open one does, which is still being added.
    pub(crate) starts: Starts,
    //@ ghost all: seq<seq<Literal>>
    //@ ghost open: seq<Literal>
}

impl Clauses {
    //@ ensures IsFlat(result) && result.all == [] && result.open == [] && result.literals == []
    pub(crate) fn new() -> Self {
        let empty = Self {
            literals: Vec::new(),
            starts: Starts::new(),
            //@ with all := []
            //@ with open := []
        };
        //@ reveal LiesFlat();
        empty
    }

    //@ requires IsFlat(self)
    //@ ensures result == |self.all|
    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        self.starts.len() - 1
    }

    //@ requires IsFlat(self) && position < |self.all|
    //@ ensures result == self.all[position] && |result| <= |self.literals|
    #[inline(always)]
    pub(crate) fn get(&self, position: usize) -> &[Literal] {
        //@ ClauseLiesAt(self, position);
        &self.literals[self.starts.get(position)..self.starts.get(position + 1)]
    }

    //@ requires IsFlat(self)
    //@ ensures result <==> self.open != []
    pub(crate) fn has_open_clause(&self) -> bool {
        //@ reveal LiesFlat();
        self.starts.get(self.len()) < self.literals.len()
    }

    //@ requires IsFlat(self)
    //@ ensures result ==> Satisfies(model, self.all)
    pub(crate) fn are_satisfied_by(&self, model: &[bool]) -> bool {
        //@ invariant forall i :: 0 <= i < clause ==> SatisfiesClause(model, self.all[i])
        for clause in 0..self.len() {
            let mut is_satisfied = false;
            //@ invariant is_satisfied ==> SatisfiesClause(model, self.all[clause])
            for &literal in self.get(clause) {
                //@ assert literal in self.all[clause];
                let variable = literal.variable();
                is_satisfied |= variable < model.len() && model[variable] == literal.is_positive();
            }
            if !is_satisfied {
                return false;
            }
        }
        true
    }

    /// Adds a literal to the open clause.
    //@ requires IsFlat(self) && |self.literals| < usize::MAX
    //@ ensures IsFlat(self) && self.open == old(self).open + [literal]
    //@ ensures |self.literals| == |old(self).literals| + 1
    #[inline(always)]
    pub(crate) fn push_literal(&mut self, literal: Literal) {
        self.literals.push(literal);
        //@ ghost self.open := self.open + [literal]
        //@ OpenClauseGrows(old(self), self, [literal]);
    }

    //@ requires IsFlat(self) && |self.all| < MAX_CLAUSES
    //@ ensures IsFlat(self) && self.all == old(self).all + [old(self).open] && self.open == []
    #[inline(always)]
    pub(crate) fn close(&mut self) {
        self.starts.push(self.literals.len());
        //@ ghost self.all := self.all + [self.open]
        //@ ghost self.open := []
        //@ OpenClauseCloses(old(self), self);
    }

    //@ requires IsFlat(self) && self.open == [] && |self.all| < MAX_CLAUSES
    //@ requires |self.literals| + |clause| <= usize::MAX
    //@ ensures IsFlat(self) && self.open == [] && self.all == old(self).all + [clause]
    //@ ensures |self.literals| == |old(self).literals| + |clause|
    pub(crate) fn push(&mut self, clause: &[Literal]) {
        self.literals.extend_from_slice(clause);
        //@ ghost self.open := clause
        //@ OpenClauseGrows(old(self), self, clause);
        self.close();
    }

    //@ ensures result == self
    pub(crate) fn copied(&self) -> Clauses {
        let starts = self.starts.copied();
        Clauses {
            literals: self.literals.to_vec(),
            starts,
            //@ with all := self.all
            //@ with open := self.open
        }
    }

    /// Gives back the room for more literals.
    //@ ensures self == old(self)
    pub(crate) fn release(&mut self) {
        self.literals.shrink_to_fit();
    }

    //@ requires IsFlat(self) && self.all != [] && Last(self.all) == []
    //@ ensures IsFlat(self) && self.all == Init(old(self).all)
    pub(crate) fn drop_empty_last(&mut self) {
        self.starts.pop();
        //@ ghost self.all := Init(self.all)
        //@ EmptyClauseGoes(old(self), self);
    }
}

//! Checks each model by what has changed since the last. Every clause is listed under one of its
//! true literals, so flipping a variable puts only the clauses in one list in doubt.

use super::assignment::Assignment;
use crate::formula::{Clauses, Literal};
use crate::limits::is_stopped_at;
use crate::trusted::StopRequest;

#[derive(Clone)]
pub(super) struct Model {
    pub(super) assignment: Assignment,
    /// By literal, the clauses that rest on it.
    supported: Vec<Vec<u32>>,
    /// The clauses that rest on none.
    doubtful: Vec<u32>,
    //@ ghost all: seq<seq<Literal>>
}

impl Model {
    //@ ensures ValidModel(result) && result.all == [] && result.assignment.names == []
    //@ ensures result.assignment.whole == []
    pub(super) fn new() -> Model {
        let assignment = Assignment::new();
        let empty = Model {
            assignment,
            supported: Vec::new(),
            doubtful: Vec::new(),
            //@ with all := []
        };
        //@ reveal AccountsFor();
        empty
    }

    //@ requires ValidModel(self)
    //@ ensures ValidModel(self) && old(self).assignment.names <= self.assignment.names
    //@ ensures ClauseIsRenamed(result, literals, self.assignment.names)
    //@ ensures GrowsToCover(|old(self).assignment.whole|, |self.assignment.whole|, literals)
    //@ ensures old(self).assignment.whole <= self.assignment.whole
    pub(super) fn numbered(&mut self, literals: &[Literal]) -> Vec<Literal> {
        let numbered = self.assignment.numbered(literals);
        let none: Vec<u32> = Vec::new();
        self.supported
            .resize(2 * self.assignment.values.len(), none);
        //@ MoreVariablesKeep(old(self), self);
        numbered
    }

    //@ requires ValidModel(self) && count <= MAX_VARIABLES
    //@ ensures ValidModel(self) && |self.assignment.whole| == Max(|old(self).assignment.whole|, count)
    //@ ensures old(self).assignment.whole <= self.assignment.whole
    pub(super) fn reserve(&mut self, count: usize) {
        self.assignment.reserve(count);
        //@ MoreVariablesKeep(old(self), self);
    }

    //@ ghost clause: seq<Literal>
    //@ requires ValidModel(self) && position == |self.all| < MAX_CLAUSES
    //@ ensures ValidModel(self) && self.all == old(self).all + [clause]
    pub(super) fn add_clause(&mut self, position: usize) {
        self.doubtful.push(position as u32);
        //@ ghost self.all := self.all + [clause]
        //@ NewClauseIsDoubtful(old(self), self, clause);
    }

    #[inline(always)]
    pub(super) fn has(&self, literal: Literal) -> bool {
        is_true(&self.assignment.values, literal)
    }

    /// How many clauses making the literal true would put in doubt.
    #[inline(always)]
    pub(super) fn cost_of(&self, literal: Literal) -> usize {
        let opposite = literal.negated().index();
        if opposite < self.supported.len() {
            self.supported[opposite].len()
        } else {
            0
        }
    }

    /// Does nothing for a variable without a number.
    //@ requires ValidModel(self)
    //@ ensures ValidModel(self) && self.assignment.names == old(self).assignment.names
    //@ ensures Variable(literal) < |self.assignment.values| ==>
    //@   self.assignment.values == old(self).assignment.values[Variable(literal) := IsPositive(literal)]
    #[inline(always)]
    pub(super) fn make_true(&mut self, literal: Literal) {
        if literal.variable() >= self.assignment.values.len() {
            return;
        }
        self.assignment.make_true(literal);
        let opposite = literal.negated().index();
        self.doubtful.extend_from_slice(&self.supported[opposite]);
        self.supported[opposite].clear();
        //@ FlippingKeeps(old(self), self, literal);
    }

    //@ requires ValidModel(self) && |values| == |self.assignment.values|
    //@ ensures ValidModel(self) && self.assignment.names == old(self).assignment.names
    //@ ensures self.assignment.values == values
    pub(super) fn adopt(&mut self, values: &[bool]) {
        //@ invariant ValidModel(self) && self.assignment.names == old(self).assignment.names
        //@ invariant forall v :: 0 <= v < variable ==> self.assignment.values[v] == values[v]
        for (variable, &value) in values.iter().enumerate() {
            if self.assignment.values[variable] != value {
                self.make_true(Literal::of(variable, value));
            }
        }
    }

    /// The position of a clause that has no true literal, if there is one. After a stop request it
    /// may be any that is still in doubt.
    //@ requires ValidModel(self) && IsFlat(clauses) && self.all == clauses.all
    //@ ensures ValidModel(self)
    //@ ensures result.None? ==> Satisfies(self.assignment.values, self.all)
    //@ ensures result.Some? ==> result.value < |self.all|
    pub(super) fn false_clause(&mut self, clauses: &Clauses, stop: &StopRequest) -> Option<usize> {
        //@ invariant ValidModel(self)
        //@ decreases |self.doubtful|
        loop {
            //@ ghost before := self
            let Some(clause) = self.doubtful.pop() else {
                //@ NoDoubtSatisfies(before); assert self.doubtful == before.doubtful;
                return None;
            };
            //@ DoubtfulExists(before);
            let mut found = true_literal(&self.assignment.values, clauses.get(clause as usize));
            if is_stopped_at(self.doubtful.len().saturating_add(1), stop) {
                found = None;
            }
            let Some(literal) = found else {
                self.doubtful.push(clause);
                //@ assert self.doubtful == before.doubtful;
                return Some(clause as usize);
            };
            self.supported[literal.index()].push(clause);
            //@ SupportingKeeps(before, self, literal);
        }
    }
}

#[inline(always)]
fn is_true(values: &[bool], literal: Literal) -> bool {
    literal.variable() < values.len() && values[literal.variable()] == literal.is_positive()
}

//@ ensures result.Some? ==> result.value in clause && is_true(values, result.value)
#[inline(always)]
fn true_literal(values: &[bool], clause: &[Literal]) -> Option<Literal> {
    for &literal in clause {
        if is_true(values, literal) {
            return Some(literal);
        }
    }
    None
}

//! Unit propagation along hints.
//!
//! A false code weighs 0, and any other `OPEN` plus its opposite. So the sum over a clause tells,
//! without a branch on each literal, whether it is a conflict or a unit, and what that makes false.

use super::code::{TRUE, code_of};
use super::refusal::Flaw;
use super::store::{Slot, Store};
use crate::formula::Literal;

/// Above every code.
pub(super) const OPEN: u32 = 0x1000_0000;

/// The least that two codes weigh, if neither is false.
const TWO_OPEN: u64 = 0x2000_0000;

pub(super) struct Assignment {
    /// By code.
    pub(super) weights: Vec<u32>,
    /// Every false code but `FALSE` is among the first `length`. Writing by index, and not with
    /// `push`, keeps the hot loops in registers.
    pub(super) trail: Vec<u32>,
    pub(super) length: usize,
}

impl Assignment {
    //@ ensures ValidAssignment(result)
    pub(super) fn new() -> Self {
        let mut weights: Vec<u32> = vec![0; 2];
        weights[TRUE as usize] = OPEN;
        //@ reveal AreWeights(); reveal ListsFalse();
        Self {
            weights,
            trail: Vec::new(),
            length: 0,
        }
    }

    /// Starts anew with the clause false, and leaves its codes on the trail, each once. True if it
    /// is a tautology.
    //@ ghost model: seq<bool>
    //@ requires ValidAssignment(self) && |clause| <= LONGEST
    //@ ensures ValidAssignment(self) && |self.weights| >= |old(self).weights| && self.length <= |clause|
    //@ ensures HasAllOf(self.trail[..self.length], clause)
    //@ ensures !SatisfiesClause(model, clause) ==> Allows(model, self.weights) && !result
    #[inline(always)]
    pub(super) fn assume_false(&mut self, clause: &[Literal]) -> bool {
        self.clear();
        self.reserve(clause.len());
        let mut is_tautology = false;
        //@ invariant ValidAssignment(self) && |self.weights| >= |old(self).weights|
        //@ invariant self.length <= #literal && |clause| <= |self.trail|
        //@ invariant forall k :: 0 <= k < #literal ==> IsFalse(self.weights, code_of(clause[k]))
        //@ invariant !SatisfiesClause(model, clause) ==> Allows(model, self.weights) && !is_tautology
        for &literal in clause {
            let code = code_of(literal);
            if code as usize >= self.weights.len() {
                self.grow(literal);
            }
            //@ assert literal in clause; CodeKeepsMeaning(model, literal);
            let was_true = self.falsify(code);
            is_tautology |= was_true;
        }
        //@ TrailHasAll(self, clause);
        is_tautology
    }

    /// True if the code was true, which is a conflict.
    //@ ghost model: seq<bool>
    //@ requires ValidAssignment(self) && code < |self.weights| && self.length < |self.trail|
    //@ ensures ValidAssignment(self) && self.length <= old(self).length + 1
    //@ ensures self.weights == old(self).weights[code := 0] && |self.trail| == |old(self).trail|
    //@ ensures Allows(model, old(self).weights) && !IsTrue(model, code) ==>
    //@   Allows(model, self.weights) && !result
    #[inline(always)]
    fn falsify(&mut self, code: u32) -> bool {
        //@ OppositesDiffer(model, code); OneMoreIsFalse(self.weights, self.trail, self.length, code);
        if self.weights[code as usize] != 0 {
            self.weights[code as usize] = 0;
            self.trail[self.length] = code;
            self.length += 1;
        }
        self.weights[(code ^ 1) as usize] == 0
    }

    /// Takes each hint for a unit, until one is a conflict, and returns that one's position.
    //@ ghost model: seq<bool>
    //@ requires ValidAssignment(self) && ValidStore(store) && AllBelow(store.clauses, |self.weights|)
    //@ requires self.length + |hints| <= 4 * LONGEST
    //@ ensures ValidAssignment(self) && |self.weights| == |old(self).weights|
    //@ ensures self.length == old(self).length + |hints|
    //@ ensures self.trail[..old(self).length] == old(self).trail[..old(self).length]
    //@ ensures AllHold(model, store.clauses) && Allows(model, old(self).weights) ==>
    //@   Allows(model, self.weights) && result.Err?
    #[inline(never)]
    pub(super) fn propagate(&mut self, store: &Store, hints: &[u32]) -> Result<usize, Flaw> {
        self.reserve(hints.len());
        let start = self.length;
        self.length += hints.len();
        //@ invariant |self.weights| == |old(self).weights| && AreWeights(self.weights)
        //@ invariant self.length <= |self.trail| <= 4 * LONGEST
        //@ invariant ListsFalse(self.weights, self.trail, start + position)
        //@ invariant self.trail[..start] == old(self).trail[..start]
        //@ invariant AllHold(model, store.clauses) && Allows(model, old(self).weights) ==>
        //@   Allows(model, self.weights)
        for (position, &hint) in hints.iter().enumerate() {
            let slot = hint as usize;
            //@ MoreOfTheTrailLists(self.weights, self.trail, start + position, self.length);
            if slot >= store.slots.len() {
                return Err(Flaw::Absent(position));
            }
            let sum = weigh(&self.weights, store, slot);
            //@ SumTells(model, self.weights, store.clauses[slot], sum);
            if sum < u64::from(OPEN) {
                return Ok(position);
            }
            let code = (sum - u64::from(OPEN)) as usize;
            if code >= self.weights.len() {
                return Err(flaw_of(store.slots[slot], position));
            }
            //@ OneMoreIsFalse(self.weights, self.trail, start + position, code as u32);
            self.weights[code] = 0;
            self.trail[start + position] = code as u32;
        }
        Err(Flaw::NoConflict)
    }

    /// Makes room on the trail.
    //@ requires ValidAssignment(self) && self.length + count <= 4 * LONGEST
    //@ ensures ValidAssignment(self) && self.length + count <= |self.trail|
    //@ ensures self.length == old(self).length && self.trail[..self.length] == old(self).trail[..self.length]
    #[inline(always)]
    fn reserve(&mut self, count: usize) {
        if self.trail.len() < self.length + count {
            self.trail.resize(self.length + count, TRUE);
            //@ TrailGrows(self.weights, old(self).trail, self.trail, self.length);
        }
    }

    //@ ghost model: seq<bool>
    //@ requires ValidAssignment(self)
    //@ ensures ValidAssignment(self) && |self.weights| == |old(self).weights| && self.length == 0
    //@ ensures Allows(model, self.weights)
    #[inline(always)]
    fn clear(&mut self) {
        //@ reveal AreWeights(); reveal ListsFalse();
        //@ invariant |self.weights| == |old(self).weights| && AreWeights(self.weights)
        //@ invariant FalseAreAmong(self.weights, self.trail, #code, self.length)
        for &code in &self.trail[..self.length] {
            //@ assert code == self.trail[#code];
            //@ OneLessIsFalse(self.weights, self.trail, #code, self.length);
            self.weights[code as usize] = OPEN + (code ^ 1);
        }
        //@ ConstantsAreFixed(model);
        self.length = 0;
    }

    /// Adds the variables up to the literal's.
    //@ requires ValidAssignment(self) && code_of(literal) >= |self.weights|
    //@ ensures ValidAssignment(self) && code_of(literal) < |self.weights|
    //@ ensures forall c {:trigger self.weights[c]} {:trigger old(self).weights[c]} :: 0 <= c < |self.weights| ==>
    //@   (self.weights[c] == 0 <==> c < |old(self).weights| && old(self).weights[c] == 0)
    #[cold]
    pub(super) fn grow(&mut self, literal: Literal) {
        let end = code_of(literal) / 2 * 2 + 2;
        //@ reveal AreWeights(); reveal ListsFalse();
        //@ invariant |self.weights| == code && old(self).weights <= self.weights
        //@ invariant forall c :: |old(self).weights| <= c < code ==> self.weights[c] == OPEN + Opposite(c)
        for code in self.weights.len() as u32..end {
            self.weights.push(OPEN + (code ^ 1));
        }
    }
}

//@ requires AreWeights(weights) && ValidStore(store) && slot < |store.clauses|
//@ requires CodesBelow(store.clauses[slot], |weights|)
//@ ensures IsSum(result, weights, store.clauses[slot])
#[inline(always)]
pub(super) fn weigh(weights: &[u32], store: &Store, slot: usize) -> u64 {
    //@ SlotHolds(store, slot);
    match store.slots[slot] {
        Slot::Free => TWO_OPEN,
        Slot::Short(short) => {
            //@ ShortSum(weights, short);
            // Two short chains of additions take less time than one long one.
            let left = weights[short.a as usize] + weights[short.b as usize];
            let right = weights[short.c as usize] + weights[short.d as usize];
            u64::from(left) + u64::from(right + weights[short.e as usize])
        }
        Slot::Long(span) => {
            let clause = &store.arena[span.start..span.end];
            let mut sum: u64 = 0;
            //@ invariant sum <= #code * TWO_OPEN && IsSum(sum, weights, clause[..#code])
            for &code in clause {
                //@ assert code in clause; SumGrows(sum, weights, clause, #code);
                sum += u64::from(weights[code as usize]);
            }
            //@ assert clause[..|clause|] == clause;
            sum
        }
    }
}

#[cold]
pub(super) fn flaw_of(slot: Slot, position: usize) -> Flaw {
    match slot {
        Slot::Free => Flaw::Absent(position),
        _ => Flaw::NotUnit(position),
    }
}

//! Substitution redundancy (SR, by Buss and Thapen): with the new clause false, the image of each
//! clause under a witness follows by propagation. RAT and PR are the cases where it only sets values.

use super::assignment::Assignment;
use super::code::{LONGEST, TRUE, code_of};
use super::image::{is_safe, object_to_image};
use super::occurrences::Occurrences;
use super::refusal::Refusal;
use super::repair::Repair;
use super::store::Store;
use super::substitution::Substitution;
use crate::formula::Literal;

/// Room for checking one step.
pub(super) struct Redundancy {
    pub(super) substitution: Substitution,
    /// The slots whose images are known to follow.
    passed: Vec<u32>,
    /// By slot: where it was last put among those. This finds it with nothing to reset.
    positions: Vec<u32>,
    codes: Vec<u32>,
    supposed: Vec<u32>,
}

impl Redundancy {
    //@ ensures ValidSubstitution(result.substitution)
    pub(super) fn new() -> Self {
        let substitution = Substitution::new();
        Self {
            substitution,
            passed: Vec::new(),
            positions: Vec::new(),
            codes: Vec::new(),
            supposed: Vec::new(),
        }
    }

    /// Takes the step's witness, and gives the assignment the variables of its images.
    //@ ghost model: seq<bool>
    //@ requires ValidSubstitution(self.substitution) && ValidAssignment(assignment)
    //@ ensures ValidSubstitution(self.substitution) && ValidAssignment(assignment)
    //@ ensures |assignment.weights| >= |old(assignment).weights|
    //@ ensures Allows(model, old(assignment).weights) ==> Allows(model, assignment.weights)
    pub(super) fn take_witness(
        &mut self,
        pivot: Literal,
        repair: &Repair,
        assignment: &mut Assignment,
    ) {
        self.substitution.clear();
        self.substitution.set(pivot, TRUE);
        //@ invariant ValidSubstitution(self.substitution) && ValidAssignment(assignment)
        //@ invariant |assignment.weights| >= |old(assignment).weights|
        //@ invariant Allows(model, old(assignment).weights) ==> Allows(model, assignment.weights)
        for &mapping in &repair.witness {
            let mut image = TRUE;
            if let Some(literal) = mapping.image {
                image = code_of(literal);
                if image as usize >= assignment.weights.len() {
                    assignment.grow(literal);
                }
            }
            self.substitution.set(mapping.literal, image);
        }
    }

    /// `None` if the image of each stored clause follows from the weights.
    //@ ghost model: seq<bool>
    //@ requires CanWeigh(weights, store) && MissesNoClause(occurrences, store.clauses)
    //@ requires ValidSubstitution(self.substitution)
    //@ ensures weights == old(weights) && MissesNoClause(occurrences, store.clauses)
    //@ ensures result.None? && AllHold(model, store.clauses) && Allows(model, weights) ==>
    //@   AllImagesHold(model, self.substitution.images, store.clauses)
    pub(super) fn object_to_stored(
        &mut self,
        weights: &mut [u32],
        occurrences: &mut Occurrences,
        store: &Store,
        repair: &Repair,
    ) -> Option<Refusal> {
        self.passed.clear();
        self.positions.resize(store.slots.len(), 0);
        //@ invariant weights == old(weights) && HavePassed(model, self, weights, store.clauses)
        for &group in &repair.groups {
            if group.start > group.end
                || group.end > repair.hints.len()
                || group.end - group.start > LONGEST
            {
                return Some(Refusal::TooLarge);
            }
            if (group.slot as usize) < store.slots.len() {
                let objection = self.pass(
                    weights,
                    store,
                    group.slot,
                    &repair.hints[group.start..group.end],
                );
                if objection.is_some() {
                    return objection;
                }
            }
        }
        let moved = self.substitution.moved.to_vec();
        //@ invariant weights == old(weights) && HavePassed(model, self, weights, store.clauses)
        //@ invariant MissesNoClause(occurrences, store.clauses)
        //@ invariant AllHold(model, store.clauses) && Allows(model, weights) ==> forall k :: 0 <= k < #position ==>
        //@   VariableIsSafe(model, self.substitution.images, store.clauses, moved[k])
        for &position in &moved {
            let even = self.pass_holders(weights, occurrences, store, 2 * position as u32);
            if even.is_some() {
                return even;
            }
            let odd = self.pass_holders(weights, occurrences, store, 2 * position as u32 + 1);
            if odd.is_some() {
                return odd;
            }
        }
        //@ MovedAreAllThatMatter(model, self.substitution, store.clauses);
        None
    }

    /// The same for the new clause.
    //@ ghost model: seq<bool>
    //@ requires CanWeigh(weights, store)
    //@ ensures weights == old(weights)
    //@ ensures result.None? && AllHold(model, store.clauses) && Allows(model, weights) ==>
    //@   exists literal :: literal in clause && IsTrue(model, Image(self.substitution.images, code_of(literal)))
    pub(super) fn object_to_new(
        &mut self,
        weights: &mut [u32],
        store: &Store,
        clause: &[Literal],
        hints: &[u32],
    ) -> Option<Refusal> {
        if hints.len() > LONGEST {
            return Some(Refusal::TooLarge);
        }
        self.codes.clear();
        //@ invariant |self.codes| == #literal && forall k :: 0 <= k < #literal ==> self.codes[k] == code_of(clause[k])
        for &literal in clause {
            self.codes.push(code_of(literal));
        }
        //@ assert forall k {:trigger self.codes[k]} :: 0 <= k < |clause| ==> clause[k] in clause;
        let objection = object_to_image(
            weights,
            &mut self.supposed,
            store,
            &self.substitution,
            &self.codes,
            hints,
        );
        if let Some(flaw) = objection {
            return Some(Refusal::OwnImage(flaw));
        }
        None
    }

    /// Those that had no group must do without hints.
    //@ ghost model: seq<bool>
    //@ requires CanWeigh(weights, store) && MissesNoClause(occurrences, store.clauses) && code > TRUE
    //@ requires HavePassed(model, self, weights, store.clauses)
    //@ ensures weights == old(weights) && MissesNoClause(occurrences, store.clauses)
    //@ ensures HavePassed(model, self, weights, store.clauses)
    //@ ensures result.None? && AllHold(model, store.clauses) && Allows(model, weights) ==>
    //@   CodeIsSafe(model, self.substitution.images, store.clauses, code)
    fn pass_holders(
        &mut self,
        weights: &mut [u32],
        occurrences: &mut Occurrences,
        store: &Store,
        code: u32,
    ) -> Option<Refusal> {
        let is_at_risk = self.substitution.puts_at_risk(code);
        if !is_at_risk {
            return None;
        }
        let holders = occurrences.holders(store, code);
        let no_hints: Vec<u32> = Vec::new();
        //@ invariant weights == old(weights) && HavePassed(model, self, weights, store.clauses)
        //@ invariant AllHold(model, store.clauses) && Allows(model, weights) ==> forall k :: 0 <= k < #slot ==>
        //@   ImageHolds(model, self.substitution.images, store.clauses[holders[k]])
        for &slot in &holders {
            let objection = self.pass(weights, store, slot, &no_hints);
            if objection.is_some() {
                return objection;
            }
        }
        None
    }

    //@ ghost model: seq<bool>
    //@ requires CanWeigh(weights, store) && slot < |store.clauses| && |hints| <= LONGEST
    //@ requires HavePassed(model, self, weights, store.clauses)
    //@ ensures weights == old(weights) && HavePassed(model, self, weights, store.clauses)
    //@ ensures result.None? && AllHold(model, store.clauses) && Allows(model, weights) ==>
    //@   ImageHolds(model, self.substitution.images, store.clauses[slot])
    #[inline(always)]
    fn pass(
        &mut self,
        weights: &mut [u32],
        store: &Store,
        slot: u32,
        hints: &[u32],
    ) -> Option<Refusal> {
        let position = self.positions[slot as usize] as usize;
        if position < self.passed.len() && self.passed[position] == slot {
            return None;
        }
        store.read(slot as usize, &mut self.codes);
        let needs_no_proof = is_safe(&self.substitution, &self.codes);
        if !needs_no_proof {
            let objection = object_to_image(
                weights,
                &mut self.supposed,
                store,
                &self.substitution,
                &self.codes,
                hints,
            );
            if let Some(flaw) = objection {
                return Some(Refusal::Image(slot, flaw));
            }
        }
        if self.passed.len() < store.slots.len() {
            self.positions[slot as usize] = self.passed.len() as u32;
            self.passed.push(slot);
        }
        None
    }
}

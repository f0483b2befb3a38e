//! Shows that a clause's image follows from what is false already, and then takes that proof back.

use super::assignment::{OPEN, flaw_of, weigh};
use super::code::TRUE;
use super::refusal::Flaw;
use super::store::Store;
use super::substitution::Substitution;

/// Whether the image holds wherever the clause does: it has `TRUE`, or is the clause.
//@ ghost model: seq<bool>
//@ ensures result && ClauseHolds(model, clause) ==> ImageHolds(model, substitution.images, clause)
#[inline(always)]
pub(super) fn is_safe(substitution: &Substitution, clause: &[u32]) -> bool {
    //@ ConstantsAreFixed(model);
    let mut is_same = true;
    //@ invariant is_same ==> forall k :: 0 <= k < #code ==> Image(substitution.images, clause[k]) == clause[k]
    for &code in clause {
        //@ assert code in clause;
        let image = substitution.image(code);
        if image == TRUE {
            return true;
        }
        is_same &= image == code;
    }
    is_same
}

/// `None` if the hints lead to a conflict once the image is false. `supposed` is room to work in.
//@ ghost model: seq<bool>
//@ requires AreWeights(weights) && |weights| % 2 == 0
//@ requires ValidStore(store) && AllBelow(store.clauses, |weights|) && |hints| <= LONGEST
//@ ensures weights == old(weights)
//@ ensures result.None? && AllHold(model, store.clauses) && Allows(model, weights) ==>
//@   ImageHolds(model, substitution.images, clause)
#[inline(always)]
pub(super) fn object_to_image(
    weights: &mut [u32],
    supposed: &mut Vec<u32>,
    store: &Store,
    substitution: &Substitution,
    clause: &[u32],
    hints: &[u32],
) -> Option<Flaw> {
    //@ ghost base := weights
    supposed.clear();
    //@ NothingIsSupposed(weights);
    let mut is_refuted = false;
    //@ invariant Supposes(weights, base, supposed) && |weights| == |base|
    //@ invariant Allows(model, base) && !ImageHolds(model, substitution.images, clause) ==>
    //@   Allows(model, weights) && !is_refuted
    for &code in clause {
        let image = substitution.image(code);
        //@ assert code in clause; OppositesDiffer(model, image);
        if (image as usize) < weights.len() {
            suppose(weights, supposed, image);
            is_refuted |= weights[(image ^ 1) as usize] == 0;
        }
    }
    let mut flaw: Option<Flaw> = None;
    if !is_refuted {
        flaw = follow(weights, supposed, store, hints);
    }
    retract(weights, supposed);
    flaw
}

//@ ghost base: seq<u32>
//@ requires Supposes(weights, base, supposed) && code < |weights|
//@ ensures Supposes(weights, base, supposed) && weights == old(weights)[code := 0]
#[inline(always)]
fn suppose(weights: &mut [u32], supposed: &mut Vec<u32>, code: u32) {
    if weights[code as usize] != 0 {
        //@ OneMoreIsSupposed(weights, base, supposed, code);
        weights[code as usize] = 0;
        supposed.push(code);
    }
}

/// Takes each hint for a unit, until one is a conflict.
//@ ghost model: seq<bool>
//@ ghost base: seq<u32>
//@ requires Supposes(weights, base, supposed)
//@ requires ValidStore(store) && AllBelow(store.clauses, |weights|) && |hints| <= LONGEST
//@ ensures Supposes(weights, base, supposed)
//@ ensures AllHold(model, store.clauses) && Allows(model, old(weights)) ==> result.Some?
#[inline(always)]
fn follow(
    weights: &mut [u32],
    supposed: &mut Vec<u32>,
    store: &Store,
    hints: &[u32],
) -> Option<Flaw> {
    //@ invariant Supposes(weights, base, supposed) && |weights| == |old(weights)|
    //@ invariant AllHold(model, store.clauses) && Allows(model, old(weights)) ==> Allows(model, weights)
    for (position, &hint) in hints.iter().enumerate() {
        let slot = hint as usize;
        if slot >= store.slots.len() {
            return Some(Flaw::Absent(position));
        }
        //@ SupposedAreWeights(weights, base, supposed);
        let sum = weigh(weights, store, slot);
        //@ SumTells(model, weights, store.clauses[slot], sum);
        if sum < u64::from(OPEN) {
            return None;
        }
        let code = (sum - u64::from(OPEN)) as usize;
        if code >= weights.len() {
            return Some(flaw_of(store.slots[slot], position));
        }
        suppose(weights, supposed, code as u32);
    }
    Some(Flaw::NoConflict)
}

//@ ghost base: seq<u32>
//@ requires Supposes(weights, base, supposed)
//@ ensures weights == base
#[inline(always)]
fn retract(weights: &mut [u32], supposed: &[u32]) {
    //@ reveal Supposes(); reveal AreWeights();
    //@ invariant |weights| == |base|
    //@ invariant forall c {:trigger weights[c]} :: 0 <= c < |weights| ==>
    //@   weights[c] == base[c] || IsAmong(c, supposed, #code, |supposed|)
    for &code in supposed {
        weights[code as usize] = OPEN + (code ^ 1);
    }
}

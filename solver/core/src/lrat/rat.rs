//! The RAT property: each resolvent on the clause's first literal, the pivot, follows by propagation.

use super::assignment::Assignment;
use super::code::{LONGEST, code_of};
use super::occurrences::Occurrences;
use super::refusal::Refusal;
use super::store::Store;
use crate::formula::Literal;

/// The hints for the resolvent with one stored clause.
#[derive(Clone, Debug)]
pub struct Resolvent {
    /// The slot of a clause that holds the negated pivot.
    pub partner: u32,
    pub hints: Vec<u32>,
}

/// `None` if the clause has the property.
//@ ghost model: seq<bool>
//@ requires CanPropagate(assignment, store) && MissesNoClause(occurrences, store.clauses)
//@ requires 0 < |clause| <= LONGEST && |hints| <= LONGEST && |resolvents| <= usize::MAX
//@ ensures CanPropagate(assignment, store) && MissesNoClause(occurrences, store.clauses)
//@ ensures result.None? ==> CanBeRepaired(model, store.clauses, clause)
#[cold]
pub(super) fn object_to_rat(
    assignment: &mut Assignment,
    occurrences: &mut Occurrences,
    store: &Store,
    clause: &[Literal],
    hints: &[u32],
    resolvents: &[Resolvent],
) -> Option<Refusal> {
    let negated = code_of(clause[0]) ^ 1;
    let partners = occurrences.holders(store, negated);
    //@ invariant CanPropagate(assignment, store)
    //@ invariant AllHold(model, store.clauses) && !SatisfiesClause(model, clause) ==>
    //@   forall k :: 0 <= k < #partner ==> HoldsWithout(model, store.clauses[partners[k]], negated)
    for &partner in &partners {
        let own_hints = hints_for(resolvents, partner);
        if own_hints.len() > LONGEST {
            return Some(Refusal::TooLarge);
        }
        let is_refuted = assume_resolvent_false(assignment, store, clause, hints, partner);
        if !is_refuted {
            let outcome = assignment.propagate(store, &own_hints);
            if let Err(flaw) = outcome {
                return Some(Refusal::Resolvent(partner, flaw));
            }
        }
    }
    //@ PartnersAreAll(model, store.clauses, clause, partners);
    None
}

/// Also follows the hints that all resolvents share. True if that is a conflict already.
//@ ghost model: seq<bool>
//@ requires CanPropagate(assignment, store) && partner < |store.clauses|
//@ requires 0 < |clause| <= LONGEST && |hints| <= LONGEST
//@ ensures CanPropagate(assignment, store) && assignment.length <= 3 * LONGEST
//@ ensures AllHold(model, store.clauses) && !SatisfiesClause(model, clause)
//@   && !HoldsWithout(model, store.clauses[partner], Opposite(code_of(clause[0]))) ==>
//@   Allows(model, assignment.weights) && !result
fn assume_resolvent_false(
    assignment: &mut Assignment,
    store: &Store,
    clause: &[Literal],
    hints: &[u32],
    partner: u32,
) -> bool {
    let negated = code_of(clause[0]) ^ 1;
    let is_tautology = assignment.assume_false(clause);
    let shared = assignment.propagate(store, hints);
    let mut is_refuted = match shared {
        Ok(_) => true,
        Err(_) => is_tautology,
    };
    let codes = store.codes(partner as usize);
    assignment.reserve(codes.len());
    //@ ghost start := assignment.length
    //@ invariant CanPropagate(assignment, store)
    //@ invariant assignment.length <= start + #code && start + |codes| <= |assignment.trail|
    //@ invariant AllHold(model, store.clauses) && !SatisfiesClause(model, clause)
    //@   && !HoldsWithout(model, codes, negated) ==> Allows(model, assignment.weights) && !is_refuted
    for &code in &codes {
        //@ assert code in store.clauses[partner];
        if code != negated {
            let was_true = assignment.falsify(code);
            is_refuted |= was_true;
        }
    }
    is_refuted
}

/// A binary search. If it misses, the resolvent has to do without hints.
//@ requires |resolvents| <= usize::MAX
fn hints_for(resolvents: &[Resolvent], partner: u32) -> Vec<u32> {
    let mut low: usize = 0;
    let mut high = resolvents.len();
    //@ invariant low <= high <= |resolvents|
    //@ decreases high - low
    while low < high {
        let middle = low + (high - low) / 2;
        if resolvents[middle].partner == partner {
            return resolvents[middle].hints.to_vec();
        } else if resolvents[middle].partner < partner {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    Vec::new()
}

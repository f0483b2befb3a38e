//! Says in the proof's own numbers why the kernel refused a step.

use solver_core::{Flaw, Refusal};

use super::addition::{Addition, split_hints};
use super::slots::Slots;
use crate::check::decode::{Number, Step};

pub(super) const NO_CONFLICT: &str = "the hints end without a conflict";

pub(super) fn negative_deletion(number: Number) -> String {
    format!("it deletes {number}, but a clause's number must be positive; the proof is damaged")
}

pub(super) fn refusal(refusal: Refusal, step: &Step, addition: &Addition, slots: &Slots) -> String {
    let (shared, mut groups) = split_hints(&step.clauses);
    let has_witness = !addition.repair.witness.is_empty();
    let (id, found) = match refusal {
        Refusal::Image(partner, found) if has_witness || shared.len() < step.clauses.len() => {
            let entry = slots.entries().find(|it| it.1 == partner);
            (entry.map_or(0, |it| it.0), found)
        }
        Refusal::OwnImage(found) => (step.id, found),
        Refusal::Hints(found) => return does_not_follow(step.id, &flaw(found, shared)),
        _ => return does_not_follow(step.id, &no_conflict(shared.len())),
    };
    let hints = groups.find(|it| it.0.magnitude() == id);
    let cause = hints.map_or(no_conflict(0), |it| flaw(found, it.1));
    let goal = match has_witness {
        true => image(id),
        false => format!("its resolvent on {} with clause {id}", step.literals[0]),
    };
    does_not_follow(step.id, &format!("for {goal}, {cause}"))
}

pub(super) fn image(number: u64) -> String {
    format!("the image of clause {number} under its witness")
}

fn flaw(flaw: Flaw, hints: &[Number]) -> String {
    match flaw {
        Flaw::Absent(at) => absent(hints[at].magnitude()),
        Flaw::NotUnit(at) => not_unit(hints[at].magnitude()),
        Flaw::NoConflict => no_conflict(hints.len()),
    }
}

pub(super) fn does_not_follow(number: u64, cause: &str) -> String {
    format!("clause {number} does not follow: {cause}; check that the proof is for this formula")
}

pub(super) fn absent(hint: u64) -> String {
    format!("hint {hint} was deleted or never added")
}

pub(super) fn not_unit(hint: u64) -> String {
    format!("hint {hint} is neither a unit nor a conflict")
}

pub(super) fn no_conflict(hint_count: usize) -> String {
    if hint_count == 0 {
        "there are no hints"
    } else {
        NO_CONFLICT
    }
    .into()
}

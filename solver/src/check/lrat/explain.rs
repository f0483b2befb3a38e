//! Says in the proof's own numbers why the kernel refused a step.

use solver_core::{Flaw, Refusal};

use super::slots::Slots;
use super::split_hints;
use crate::check::decode::{Number, Step};

const REMEDY: &str = "check that the proof is for this formula";

pub(super) fn negative_deletion(number: Number) -> String {
    format!("it deletes {number}, but a clause's number must be positive; the proof is damaged")
}

pub(super) fn refusal(refusal: Refusal, step: &Step, slots: &Slots) -> String {
    let (shared, mut groups) = split_hints(&step.clauses);
    let cause = match refusal {
        Refusal::Hints(found) => flaw(found, shared),
        Refusal::Resolvent(partner, found) if shared.len() < step.clauses.len() => {
            let id = (slots.entries().find(|it| it.1 == partner)).map_or(0, |it| it.0);
            let hints = groups.find(|it| it.0.magnitude() == id);
            let cause = hints.map_or("there are no hints".into(), |it| flaw(found, it.1));
            let pivot = step.literals[0];
            format!("for its resolvent on {pivot} with clause {id}, {cause}")
        }
        _ => flaw(Flaw::NoConflict, shared),
    };
    format!("clause {} does not follow: {cause}; {REMEDY}", step.id)
}

fn flaw(flaw: Flaw, hints: &[Number]) -> String {
    match flaw {
        Flaw::Absent(at) => format!("hint {} was deleted or never added", hints[at]),
        Flaw::NotUnit(at) => format!("hint {} is neither a unit nor a conflict", hints[at]),
        Flaw::NoConflict if hints.is_empty() => "there are no hints".into(),
        Flaw::NoConflict => "the hints end without a conflict".into(),
    }
}

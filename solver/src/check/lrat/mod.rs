//! Streams the steps of an LRAT proof into the kernel.

mod explain;
mod ids;
mod origins;
mod slots;
pub(super) mod whole;

use solver_core::{Kernel, Literal, Refusal, Resolvent};

use self::slots::Slots;
use super::decode::{Number, Step, Steps};
use super::error::{AbsentDeletions, CheckError, PAST_KERNEL_LIMIT, Place};
use super::progress::{Monitor, Progress};
use super::variables::Variables;
use crate::Formula;

/// Reads up to the empty clause or the end, and returns the warnings.
pub(super) fn feed(
    formula: &Formula,
    mut variables: Variables,
    steps: &mut Steps,
    kernel: &mut Kernel,
    monitor: &mut Monitor,
) -> Result<Vec<String>, CheckError> {
    let mut slots = Slots::of_formula(formula.core.clause_count());
    let mut absent = AbsentDeletions::default();
    let mut step = Step::default();
    let mut addition = Addition::default();
    while steps.read(&mut step)? {
        monitor.step(Progress::Reading {
            steps: steps.count(),
        })?;
        if step.is_deletion {
            delete(&step, steps.place(), &mut absent, |number| {
                slots
                    .remove(number)
                    .map(|slot| kernel.delete(slot))
                    .is_some()
            })?;
            continue;
        }
        // A formula that has the empty clause needs no argument.
        if !kernel.is_refuted() {
            variables.recycle(kernel);
            variables.translate(&step.literals, &mut addition.clause, steps.place())?;
            addition.look_up(&step.clauses, |number| slots.get(number));
            let result = kernel.add(&addition.clause, &addition.hints, &addition.resolvents);
            let added = result.map_err(|refusal| match refusal {
                Refusal::TooLarge => PAST_KERNEL_LIMIT,
                _ => (steps.place()).reject(explain::refusal(refusal, &step, &slots)),
            })?;
            if let Some(replaced) = slots.remove(step.id) {
                kernel.delete(replaced);
            }
            slots.insert(step.id, added.slot);
        }
        if step.literals.is_empty() {
            break;
        }
    }
    Ok(absent.warnings())
}

/// Calls `remove` on each number that the step deletes. That says whether there was such a clause.
#[inline]
fn delete(
    step: &Step,
    place: Place,
    absent: &mut AbsentDeletions,
    mut remove: impl FnMut(u64) -> bool,
) -> Result<(), CheckError> {
    for number in &step.clauses {
        if number.is_negative() {
            return Err(place.reject(explain::negative_deletion(*number)));
        }
        if !remove(number.magnitude()) {
            absent.note(place);
        }
    }
    Ok(())
}

/// A step in the kernel's terms.
#[derive(Default)]
struct Addition {
    clause: Vec<Literal>,
    hints: Vec<u32>,
    resolvents: Vec<Resolvent>,
}

impl Addition {
    #[inline]
    fn look_up(&mut self, numbers: &[Number], slot_of: impl Fn(u64) -> u32) {
        let slot = |number: &Number| slot_of(number.magnitude());
        let mut is_rat = false;
        self.resolvents.clear();
        self.hints.clear();
        self.hints.extend(numbers.iter().map(|number| {
            is_rat |= number.is_negative();
            slot(number)
        }));
        if !is_rat {
            return;
        }
        let (shared, groups) = split_hints(numbers);
        self.hints.truncate(shared.len());
        self.resolvents
            .extend(groups.map(|(partner, hints)| Resolvent {
                partner: slot(&partner),
                hints: hints.iter().map(slot).collect(),
            }));
        self.resolvents.sort_by_key(|it| it.partner);
        self.resolvents.dedup_by_key(|it| it.partner);
    }
}

/// The hints before the first negative number, and each negative number with the hints after it.
fn split_hints(numbers: &[Number]) -> (&[Number], impl Iterator<Item = (Number, &[Number])>) {
    let shared = numbers.iter().take_while(|it| !it.is_negative()).count();
    let groups = numbers[shared..].chunk_by(|_, next| !next.is_negative());
    (&numbers[..shared], groups.map(|it| (it[0], &it[1..])))
}

//! Streams the steps of an LRAT or LSR proof into the kernel.

mod addition;
mod explain;
mod ids;
mod origins;
mod slots;
pub(super) mod whole;

use solver_core::{Kernel, Refusal};

use self::addition::Addition;
use self::slots::Slots;
use super::decode::{Step, Steps};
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
            let has_repeat =
                variables.translate(&step.literals, &mut addition.clause, steps.place())?;
            addition.look_up(&step, |number| slots.get(number));
            if has_repeat {
                addition.take_witness(steps, |slot| kernel.clause(slot as usize))?;
            }
            let result = kernel.add(&addition.clause, &addition.hints, &addition.repair);
            let added = result.map_err(|refusal| match refusal {
                Refusal::TooLarge => PAST_KERNEL_LIMIT,
                _ => (steps.place()).reject(explain::refusal(refusal, &step, &addition, &slots)),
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

//! Runs a derivation through the kernel.

use solver_core::{Kernel, Refusal};

use super::{Derivation, Lemma};
use crate::check::code::literal;
use crate::check::error::{CheckError, PAST_KERNEL_LIMIT, Place};
use crate::check::progress::{Monitor, Progress};

impl Derivation<'_> {
    /// The kernel must hold just the formula. `end` is blamed if it refuses a step.
    pub(in crate::check) fn replay(
        &self,
        kernel: &mut Kernel,
        monitor: &mut Monitor,
        end: Place,
    ) -> Result<(), CheckError> {
        // An unused clause may stand in the way of RAT.
        for (slot, _) in (0..).zip(self.core()).filter(|it| !it.1) {
            kernel.delete(slot);
        }
        let mut slots: Vec<u32> = (0..self.lemmas.id_count() as u32).collect();
        let (mut lemma, mut clause) = (Lemma::default(), Vec::new());
        let total = self.steps.len();
        for (done, (id, last_uses)) in self.steps().enumerate() {
            monitor.step(Progress::CheckingHints { done, total })?;
            self.lemmas.get(id, &mut lemma, |id| slots[id as usize]);
            clause.clear();
            clause.extend(lemma.clause.iter().copied().map(literal));
            let resolvents = lemma.resolvents.as_deref().unwrap_or_default();
            let added = kernel.add(&clause, &lemma.hints, resolvents);
            slots[id as usize] = added.map_err(|it| blame(it, end))?.slot;
            for &id in last_uses {
                kernel.delete(slots[id as usize]);
            }
        }
        Ok(())
    }
}

fn blame(refusal: Refusal, end: Place) -> CheckError {
    match refusal {
        Refusal::TooLarge => PAST_KERNEL_LIMIT,
        _ => end.reject(format!(
            "the kernel refused the hints that were found for this proof ({refusal:?}); that is a \
             bug in the checker, so please report it"
        )),
    }
}

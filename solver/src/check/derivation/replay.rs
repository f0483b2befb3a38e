//! Runs a derivation through the kernel, and drops the hints that turn out to be of no use.

use rustc_hash::FxHashSet;
use solver_core::{Ground, Kernel, Refusal, Repair};

use super::{Derivation, Id, Lemma};
use crate::check::code::{is_tautology, literal};
use crate::check::error::{CheckError, PAST_KERNEL_LIMIT};
use crate::check::progress::{Monitor, Progress};

/// A lemma that the kernel refused.
pub(in crate::check) struct Objection {
    pub(in crate::check) id: Id,
    pub(in crate::check) lemma: Lemma,
    pub(in crate::check) refusal: Refusal,
    /// The clause whose image is at fault, if the lemma lists it.
    pub(in crate::check) partner: Option<Id>,
}

/// Each lemma that the kernel took on another ground than its hints suggest.
pub(in crate::check) struct Surprises(Vec<(Id, Ground)>);

impl Derivation<'_> {
    /// The kernel must hold just the formula.
    pub(in crate::check) fn replay(
        &self,
        kernel: &mut Kernel,
        monitor: &mut Monitor,
        reject: impl Fn(Objection) -> CheckError,
    ) -> Result<Surprises, CheckError> {
        // An unused clause may stand in the way of a witness.
        for (slot, _) in (0..).zip(self.core()).filter(|it| !it.1) {
            kernel.delete(slot);
        }
        let mut slots: Vec<u32> = (0..self.lemmas.id_count() as u32).collect();
        let (mut lemma, mut clause, mut surprises) = (Lemma::default(), Vec::new(), Vec::new());
        let total = self.steps.len();
        let no_repair = Repair::default();
        for (done, (id, last_uses)) in self.steps().enumerate() {
            monitor.step(Progress::CheckingHints { done, total })?;
            self.lemmas.get(id, &mut lemma, |id| slots[id as usize]);
            clause.clear();
            clause.extend(lemma.clause.iter().copied().map(literal));
            let repair = lemma.repair.as_ref();
            let added = match kernel.add(&clause, &lemma.hints, repair.unwrap_or(&no_repair)) {
                Ok(added) => added,
                Err(Refusal::TooLarge) => return Err(PAST_KERNEL_LIMIT),
                Err(refusal) => return Err(reject(self.objection(id, refusal, &slots))),
            };
            let is_as_suggested = match added.ground {
                Ground::Tautology => false,
                Ground::Conflict(position) => position + 1 == lemma.hints.len() && repair.is_none(),
                Ground::Witness => repair.is_some(),
            };
            if !is_as_suggested {
                surprises.push((id, added.ground));
            }
            slots[id as usize] = added.slot;
            for &id in last_uses {
                kernel.delete(slots[id as usize]);
            }
        }
        Ok(Surprises(surprises))
    }

    #[cold]
    fn objection(&self, id: Id, refusal: Refusal, slots: &[u32]) -> Objection {
        let mut lemma = Lemma::default();
        self.lemmas.get(id, &mut lemma, |id| id);
        let mut partners = lemma
            .repair
            .iter()
            .flat_map(|it| &it.groups)
            .map(|it| it.slot);
        let partner = partners
            .find(|&it| matches!(refusal, Refusal::Image(slot, _) if slot == slots[it as usize]));
        Objection {
            id,
            lemma,
            refusal,
            partner,
        }
    }

    /// Drops tautologies and the hints after a conflict, and then what only those needed.
    pub(in crate::check) fn tidy(
        &mut self,
        surprises: Surprises,
        monitor: &Monitor,
    ) -> Result<(), CheckError> {
        let given = (0..).zip(self.formula.core_clauses()).zip(self.core());
        let given = given.filter(|&((_, clause), &is_used)| is_used && is_tautology(clause));
        let mut tautologies = FxHashSet::from_iter(given.map(|it| it.0.0));
        if surprises.0.is_empty() && tautologies.is_empty() {
            return Ok(());
        }
        let mut lemma = Lemma::default();
        for (id, ground) in surprises.0 {
            self.lemmas.get(id, &mut lemma, |id| id);
            match ground {
                Ground::Tautology => _ = tautologies.insert(id),
                Ground::Conflict(position) => {
                    lemma.hints.truncate(position + 1);
                    lemma.repair = None;
                }
                Ground::Witness => lemma.repair = Some(Repair::default()),
            }
            self.lemmas.put(id, &lemma);
        }
        let order = Vec::from_iter(self.steps.iter().map(|it| it.0));
        for &id in if tautologies.is_empty() {
            &[]
        } else {
            &order[..]
        } {
            self.lemmas.get(id, &mut lemma, |id| id);
            if lemma.hints.iter().any(|it| tautologies.contains(it)) {
                lemma.hints.retain(|it| !tautologies.contains(it));
                self.lemmas.put(id, &lemma);
            }
        }
        self.mark(order.into_iter(), monitor)
    }
}

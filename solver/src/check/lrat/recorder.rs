//! Keeps the steps that the kernel took, to trim them later.

use solver_core::{Added, Ground, Resolvent};

use super::Addition;
use crate::Formula;
use crate::check::CheckError;
use crate::check::code::{code, is_tautology};
use crate::check::derivation::{Id, Lemma, Lemmas};

/// No proof needs one, and other checkers refuse them.
const TAUTOLOGY: Id = Id::MAX;

pub(in crate::check) struct Recorder {
    lemmas: Lemmas,
    /// By slot.
    ids: Vec<Id>,
    has_tautology: bool,
    lemma: Lemma,
}

impl Recorder {
    pub(in crate::check) fn new(formula: &Formula) -> Recorder {
        let id = |(clause, id)| if is_tautology(clause) { TAUTOLOGY } else { id };
        let mut ids = Vec::with_capacity(formula.clause_count());
        ids.extend(formula.core_clauses().zip(0..).map(id));
        Recorder {
            lemmas: Lemmas::new(ids.len(), ids.len()),
            has_tautology: ids.contains(&TAUTOLOGY),
            ids,
            lemma: Lemma::default(),
        }
    }

    /// Their ids are in the proof's order.
    pub(in crate::check) fn finish(self) -> Lemmas {
        self.lemmas
    }

    #[inline]
    pub(super) fn record(&mut self, addition: &Addition, added: Added) -> Result<(), CheckError> {
        let id = match added.ground {
            Ground::Tautology => {
                self.has_tautology = true;
                TAUTOLOGY
            }
            Ground::Conflict(position) => self.put(addition, position + 1, None)?,
            Ground::Rat => {
                let resolvents = self.resolvents(addition);
                self.put(addition, addition.hints.len(), Some(resolvents))?
            }
        };
        match self.ids.get_mut(added.slot as usize) {
            Some(entry) => *entry = id,
            None => self.ids.push(id),
        }
        Ok(())
    }

    #[inline]
    fn put(
        &mut self,
        addition: &Addition,
        hint_count: usize,
        resolvents: Option<Vec<Resolvent>>,
    ) -> Result<Id, CheckError> {
        let Lemma { clause, hints, .. } = &mut self.lemma;
        clause.clear();
        clause.extend(addition.clause.iter().copied().map(code));
        hints.clear();
        let slots = addition.hints[..hint_count].iter();
        hints.extend(slots.map(|&slot| self.ids[slot as usize]));
        if self.has_tautology {
            hints.retain(|&id| id != TAUTOLOGY);
        }
        self.lemma.resolvents = resolvents;
        let id = self.lemmas.new_id()?;
        self.lemmas.put(id, &self.lemma);
        Ok(id)
    }

    /// What the kernel did not have to look at may name no clause.
    fn resolvents(&self, addition: &Addition) -> Vec<Resolvent> {
        let id = |&slot: &u32| (self.ids.get(slot as usize).copied()).filter(|&id| id != TAUTOLOGY);
        let renamed = |resolvent: &Resolvent| {
            Some(Resolvent {
                partner: id(&resolvent.partner)?,
                hints: resolvent.hints.iter().filter_map(id).collect(),
            })
        };
        addition.resolvents.iter().filter_map(renamed).collect()
    }
}

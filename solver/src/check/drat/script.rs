//! The core of a DRAT proof with its hints: written backwards, and run forwards through the kernel.

use solver_core::{Kernel, Refusal, Resolvent};

use super::arena::{Arena, Clause, Code, Id, literal};
use crate::check::error::{CheckError, PAST_KERNEL_LIMIT, Place};
use crate::check::progress::{Monitor, Progress};

#[derive(Clone, Copy)]
pub(super) enum Claim {
    Lemma(Clause),
    /// With its pivot.
    Rat(Clause, Code),
    Unit(Code, Id),
    Empty,
}

struct Addition {
    claim: Claim,
    /// Where its part of the script's lists starts.
    hints: usize,
    last_uses: u32,
}

/// Each list is a stack, with the earliest step's part on top.
#[derive(Default)]
pub(super) struct Script {
    pub(super) arena: Arena,
    additions: Vec<Addition>,
    pub(super) hints: Vec<Id>,
    /// Clauses to delete after the step.
    pub(super) last_uses: Vec<Id>,
    /// For each RAT claim, with ids in place of slots.
    pub(super) resolvents: Vec<Vec<Resolvent>>,
    id_count: Id,
}

impl Script {
    pub(super) fn new(clause_count: Id) -> Script {
        Script {
            id_count: clause_count,
            ..Script::default()
        }
    }

    pub(super) fn new_id(&mut self) -> Id {
        self.id_count += 1;
        self.id_count - 1
    }

    /// What is pushed on the lists from now on belongs to this claim.
    pub(super) fn begin(&mut self, claim: Claim) {
        self.additions.push(Addition {
            claim,
            hints: self.hints.len(),
            last_uses: self.last_uses.len() as u32,
        });
    }

    /// Takes the current claim's hints off the list.
    pub(super) fn take_hints(&mut self) -> Vec<Id> {
        (self.hints).split_off(self.additions.last().map_or(0, |it| it.hints))
    }

    /// The kernel must hold just the formula. `end` is blamed if it refuses a step.
    pub(super) fn run(
        mut self,
        formula_clauses: usize,
        kernel: &mut Kernel,
        monitor: &mut Monitor,
        end: Place,
    ) -> Result<(), CheckError> {
        if !self.resolvents.is_empty() {
            let given = self.arena.clauses(self.arena.end()).take(formula_clauses);
            for unused in given.filter(|&clause| !self.arena.is_core(clause)) {
                kernel.delete(self.arena.id(unused));
            }
        }
        let mut slots: Vec<u32> = (0..self.id_count).collect();
        let mut clause = Vec::new();
        let total = self.additions.len();
        for (done, addition) in self.additions.iter().rev().enumerate() {
            monitor.step(Progress::CheckingHints { done, total })?;
            if kernel.is_refuted() {
                break;
            }
            clause.clear();
            let mut resolvents = Vec::new();
            if let Claim::Rat(_, pivot) = addition.claim {
                clause.push(literal(pivot));
                resolvents = self.resolvents.pop().unwrap_or_default();
                for resolvent in &mut resolvents {
                    resolvent.partner = slots[resolvent.partner as usize];
                    to_slots(&mut resolvent.hints, &slots);
                }
                resolvents.sort_by_key(|it| it.partner);
            }
            let (codes, id) = match &addition.claim {
                &Claim::Lemma(it) | &Claim::Rat(it, _) => {
                    (self.arena.literals(it), Some(self.arena.id(it)))
                }
                Claim::Unit(unit, id) => (std::slice::from_ref(unit), Some(*id)),
                Claim::Empty => (&[][..], None),
            };
            clause.extend(codes.iter().copied().map(literal));
            let hints = &mut self.hints[addition.hints..];
            to_slots(hints, &slots);
            let added = (kernel.add(&clause, hints, &resolvents)).map_err(|it| blame(it, end))?;
            if let Some(id) = id {
                slots[id as usize] = added.slot;
            }
            self.hints.truncate(addition.hints);
            for id in self.last_uses.drain(addition.last_uses as usize..) {
                kernel.delete(slots[id as usize]);
            }
        }
        Ok(())
    }
}

fn to_slots(ids: &mut [u32], slots: &[u32]) {
    for id in ids {
        *id = slots[*id as usize];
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

//! Puts a step that adds a clause in the kernel's terms.

use rustc_hash::FxHashSet;
use solver_core::{Literal, Repair};

use crate::check::decode::{Number, Step, Steps};
use crate::check::error::CheckError;
use crate::check::witness::{self, HALF_A_PAIR, Reading};

#[derive(Default)]
pub(super) struct Addition {
    pub(super) clause: Vec<Literal>,
    pub(super) hints: Vec<u32>,
    pub(super) repair: Repair,
}

impl Addition {
    #[inline]
    pub(super) fn look_up(&mut self, step: &Step, slot_of: impl Fn(u64) -> u32) {
        let slot = |number: &Number| slot_of(number.magnitude());
        let mut has_groups = false;
        self.repair.groups.clear();
        self.repair.own_hints.clear();
        self.repair.witness.clear();
        self.hints.clear();
        self.hints.extend(step.clauses.iter().map(|number| {
            has_groups |= number.is_negative();
            slot(number)
        }));
        if has_groups {
            self.split_off_groups(step);
        }
    }

    fn split_off_groups(&mut self, step: &Step) {
        let (shared, groups) = split_hints(&step.clauses);
        self.repair.hints.clear();
        let mut slots = &self.hints[shared.len()..];
        for (partner, hints) in groups {
            let (group, later) = slots.split_at(1 + hints.len());
            witness::add_group(&mut self.repair, group[0], group[1..].iter().copied());
            if partner.magnitude() == step.id {
                self.repair.own_hints = group[1..].to_vec();
            }
            slots = later;
        }
        self.hints.truncate(shared.len());
    }

    /// Moves the witness, if there is one, from the clause's end to the repair.
    #[inline]
    pub(super) fn take_witness(
        &mut self,
        steps: &mut Steps,
        clause_in: impl Fn(u32) -> Vec<Literal>,
    ) -> Result<(), CheckError> {
        match witness::start(&self.clause) {
            Some(start) if steps.reading != Reading::Sets => {
                self.split_at(start, steps, &clause_in)
            }
            _ => Ok(()),
        }
    }

    #[cold]
    fn split_at(
        &mut self,
        start: usize,
        steps: &mut Steps,
        clause_in: &dyn Fn(u32) -> Vec<Literal>,
    ) -> Result<(), CheckError> {
        let is_undecided = steps.reading == Reading::Undecided;
        let Some(witness) = witness::parse(&self.clause[start..]) else {
            return is_undecided
                .then_some(())
                .ok_or_else(|| steps.place().reject(HALF_A_PAIR));
        };
        if is_undecided && self.repair.groups.is_empty() {
            let is_implied = |clause| is_implied(clause, &self.hints, clause_in);
            if is_implied(&self.clause[..]) && !is_implied(&self.clause[..start]) {
                return Ok(());
            }
        } else if !witness.is_empty() {
            steps.reading = Reading::Witnesses;
        }
        self.clause.truncate(start);
        self.repair.witness = witness;
        Ok(())
    }
}

/// Whether the hints lead to a conflict.
fn is_implied(clause: &[Literal], hints: &[u32], clause_in: &dyn Fn(u32) -> Vec<Literal>) -> bool {
    let mut falsified = FxHashSet::from_iter(clause.iter().map(|it| it.index()));
    hints.iter().any(|&hint| {
        let open = (clause_in(hint).into_iter()).find(|it| !falsified.contains(&it.index()));
        falsified.extend(open.map(|it| it.negated().index()));
        open.is_none()
    })
}

/// The hints before the first negative number, and each negative number with the hints after it.
pub(super) fn split_hints(
    numbers: &[Number],
) -> (&[Number], impl Iterator<Item = (Number, &[Number])>) {
    let shared = numbers.iter().take_while(|it| !it.is_negative()).count();
    let groups = numbers[shared..].chunk_by(|_, next| !next.is_negative());
    (&numbers[..shared], groups.map(|it| (it[0], &it[1..])))
}

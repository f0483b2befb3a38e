//! Finds the hints for a lemma with a witness.
//!
//! Only core clauses need an image that follows, as the kernel will have dropped the others. What
//! propagation derives from the lemma's negation is derived once, in hints that all images share.

use std::cmp::Reverse;
use std::mem;

use rustc_hash::{FxHashMap, FxHashSet};
use solver_core::{Mapping, Repair};

use super::arena::{Arena, Clause};
use super::backward::{BackwardPass, UNUSED};
use super::hash::hash;
use super::substitution::Substitution;
use super::trail::NO_REASON;
use crate::check::code::{Code, variable};
use crate::check::derivation::Id;
use crate::check::progress::Monitor;
use crate::check::{CheckError, witness};

/// Empty until a lemma needs its witness.
#[derive(Default)]
pub(super) struct Repairer {
    substitution: Substitution,
    /// By hash: the earliest live clause. Under a symmetry, each image is one of these.
    copies: FxHashMap<u64, Clause>,
    /// By id: the last lemma for which the clause was put among the partners.
    listed_for: Vec<Clause>,
}

impl Repairer {
    /// The clause is live from now on, going backwards.
    #[inline]
    pub(super) fn revive(&mut self, clause: Clause, arena: &Arena) {
        if !self.listed_for.is_empty() {
            let copy = self
                .copies
                .entry(hash(arena.literals(clause)))
                .or_insert(clause);
            *copy = clause.min(*copy);
        }
    }
}

/// One lemma's work.
#[derive(Default)]
struct Task {
    repair: Repair,
    /// The core clauses whose images have yet to be derived.
    partners: Vec<Clause>,
    /// The variables whose values the shared hints give, or the lemma's negation does.
    explained: FxHashSet<usize>,
    /// Each shared hint, with the literal that it makes true.
    shared: Vec<(Code, Id)>,
    /// The trail's length without the lemma's negation.
    root: usize,
}

impl BackwardPass {
    /// The lemma must not follow by propagation. Returns the first image that does not either.
    pub(super) fn justify_by_witness(
        &mut self,
        lemma: Clause,
        pivot: Code,
        witness: Vec<Mapping>,
        monitor: &Monitor,
    ) -> Result<Option<Vec<Code>>, CheckError> {
        self.prepare_repairer();
        (self.repairer.substitution).set(pivot, &witness, self.unit_ids.len());
        self.derive_units_at_risk()?;
        let mut literals = self.propagator.arena.literals(lemma).to_vec();
        literals.sort_by_key(|&it| it != pivot);
        let mut task = Task {
            partners: self.partners(lemma),
            explained: literals.iter().copied().map(variable).collect(),
            root: self.propagator.trail.root(),
            ..Task::default()
        };
        self.propagator.suppose_false(&literals);

        let (mut image, mut hints) = (Vec::new(), Vec::new());
        if self.repairer.substitution.apply(&literals, &mut image) {
            if !self.derive(&image, &mut hints, &mut task)? {
                return Ok(Some(literals));
            }
            task.repair.own_hints.clone_from(&hints);
        }
        while let Some(partner) = task.partners.pop() {
            let arena = &self.propagator.arena;
            if (self.repairer.substitution).changes(arena.literals(partner), &mut image) {
                monitor.heed_stop()?;
                let id = arena.id(partner);
                if !self.derive(&image, &mut hints, &mut task)? {
                    return Ok(Some(self.propagator.arena.literals(partner).to_vec()));
                }
                witness::add_group(&mut task.repair, id, hints.iter().copied());
            }
        }

        let trail = &mut self.propagator.trail;
        task.shared.sort_unstable_by_key(|it| trail.rank(it.0 ^ 1));
        while trail.root() > task.root {
            trail.shrink_root();
        }
        task.repair.groups.sort_unstable_by_key(|it| it.slot);
        task.repair.witness = witness;
        self.lemma.clause = literals;
        self.lemma.hints = task.shared.into_iter().map(|it| it.1).collect();
        self.lemma.repair = Some(task.repair);
        self.keep(self.propagator.arena.id(lemma));
        Ok(None)
    }

    fn prepare_repairer(&mut self) {
        let arena = &self.propagator.arena;
        if self.repairer.listed_for.is_empty() {
            self.repairer.listed_for = vec![Clause::MAX; arena.count() as usize];
            for clause in arena
                .clauses(self.propagator.end)
                .filter(|&it| !arena.is_deleted(it))
            {
                self.repairer.revive(clause, arena);
            }
        }
    }

    /// A unit that only propagation gives is no clause of the proof, so its image need not follow. It is
    /// derived after this lemma, and again before it if it is needed there.
    fn derive_units_at_risk(&mut self) -> Result<(), CheckError> {
        let trail = &self.propagator.trail;
        let at_risk = self.repairer.substitution.literals_at_risk();
        let mut units = Vec::from_iter(at_risk.filter(|&it| trail.is_true(it)));
        units.sort_unstable_by_key(|&it| Reverse(trail.rank(it ^ 1)));
        for unit in units {
            if self.unit_ids[variable(unit)] != UNUSED {
                self.derive_from_units(self.propagator.trail.reason(unit), Some(unit))?;
                self.unit_ids[variable(unit)] = UNUSED;
            }
        }
        Ok(())
    }

    fn partners(&mut self, lemma: Clause) -> Vec<Clause> {
        let mut partners = Vec::new();
        for literal in Vec::from_iter(self.repairer.substitution.literals_at_risk()) {
            self.update_occurrences(literal);
            let is_new = |&clause: &Clause| {
                let id = self.propagator.arena.id(clause) as usize;
                mem::replace(&mut self.repairer.listed_for[id], lemma) != lemma
            };
            partners.extend(
                self.occurrences[literal as usize]
                    .iter()
                    .copied()
                    .filter(is_new),
            );
        }
        partners
    }

    /// Overwrites `hints`. False if the image does not follow.
    #[inline]
    fn derive(
        &mut self,
        image: &[Code],
        hints: &mut Vec<Id>,
        task: &mut Task,
    ) -> Result<bool, CheckError> {
        hints.clear();
        if let Some(&literal) = image.iter().find(|&&it| self.propagator.trail.is_true(it)) {
            return self.explain(literal, task).map(|()| true);
        }
        let copy = self.repairer.copies.get(&hash(image));
        if let Some(&copy) = copy.filter(|&&it| it < self.propagator.end) {
            hints.push(self.use_clause(copy, task));
            return Ok(true);
        }
        if !self.analyser.is_implied(image, &mut self.propagator) {
            return Ok(false);
        }
        let argument = mem::take(&mut self.analyser.argument);
        for &unit in &argument.units {
            self.explain(unit, task)?;
        }
        hints.extend(argument.clauses.iter().map(|&it| self.use_clause(it, task)));
        self.analyser.argument = argument;
        Ok(true)
    }

    /// Has the shared hints make a literal of the trail true.
    fn explain(&mut self, literal: Code, task: &mut Task) -> Result<(), CheckError> {
        if task.explained.contains(&variable(literal)) {
            return Ok(());
        }
        let mut open = vec![literal];
        while let Some(unit) = open.pop() {
            let trail = &self.propagator.trail;
            let reason = trail.reason(unit);
            if !task.explained.insert(variable(unit)) || reason == NO_REASON {
                continue;
            }
            let is_root = (trail.rank(unit ^ 1) as usize) < task.root;
            let hint = if is_root && !self.repairer.substitution.puts_at_risk(unit) {
                self.unit_id(unit)?
            } else {
                let others = self.propagator.arena.literals(reason).iter();
                open.extend(others.filter(|&&it| it != unit).map(|it| it ^ 1));
                self.use_clause(reason, task)
            };
            task.shared.push((unit, hint));
        }
        Ok(())
    }

    #[inline]
    fn use_clause(&mut self, clause: Clause, task: &mut Task) -> Id {
        if !self.propagator.arena.is_core(clause) {
            self.add_to_core(clause);
            task.partners.push(clause);
        }
        self.propagator.arena.id(clause)
    }
}

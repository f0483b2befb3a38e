//! Undoes the proof from its conflict, and finds hints for each lemma that a later one has used.

use std::mem;

use solver_core::Repair;

use super::analysis::{Analyser, Argument};
use super::arena::Clause;
use super::forward::{Claim, History};
use super::propagation::Propagator;
use super::repair::Repairer;
use crate::check::code::{Code, variable};
use crate::check::derivation::{Id, Lemma, Lemmas};
use crate::check::progress::{Monitor, Progress};
use crate::check::variables::Variables;
use crate::check::{CheckError, witness};

pub(super) const UNUSED: Id = Id::MAX;

/// A learned clause mostly rests on those just before it. Where most lemmas are in the core anyway,
/// trying this many of them with the core spares a search through all other clauses.
const LIKELY_LEMMAS: usize = 16;
/// About how many lemmas that share is taken over.
const SHARE_SPAN: f32 = 256.0;

/// Also gives the lemmas' ids, the last first.
pub(super) fn find_hints(
    history: History,
    clause_count: usize,
    variables: &Variables,
    monitor: &mut Monitor,
) -> Result<(Lemmas, Vec<Id>), CheckError> {
    let History {
        propagator,
        lemmas,
        mut deleted,
        mut witnesses,
        conflict,
    } = history;
    let mut pass = BackwardPass::new(propagator, clause_count);
    if let Some(conflict) = conflict {
        pass.derive_from_units(conflict, None)?;
    }
    let mut core_share = 0.0;
    let total = lemmas.len();
    for (done, lemma) in lemmas.iter().rev().enumerate() {
        monitor.step(Progress::FindingHints { done, total })?;
        pass.retract_units(lemma.trail_length as usize)?;
        pass.propagator.end = lemma.clause;
        if done == 0 {
            pass.propagator.rewatch_live_clauses();
        }
        let is_core = pass.propagator.arena.is_core(lemma.clause);
        let earlier = &lemmas[..total - done - 1];
        core_share += (f32::from(is_core) - core_share) / SHARE_SPAN;
        if is_core && core_share >= 0.5 {
            for lemma in earlier.iter().rev().take(LIKELY_LEMMAS) {
                pass.propagator.prefer(lemma.clause);
            }
        }
        if is_core && !pass.justify_by_propagation(lemma)? {
            let fault = match witnesses.remove(&lemma.clause) {
                Some(witness) => (pass.justify_by_witness(lemma.clause, lemma.pivot, witness, monitor)?)
                    .map(|it| {
                        let clause = variables.spell(&it);
                        format!("under its witness, the image of `{clause}` does not follow by unit propagation")
                    }),
                None => (!pass.justify_by_any_pivot(lemma, monitor)?)
                    .then(|| "the clause follows neither by unit propagation nor by RAT".into()),
            };
            if let Some(fault) = fault {
                return Err(
                    (lemma.place).reject(fault + "; check that the proof is for this formula")
                );
            }
        }
        for clause in deleted.drain(earlier.last().map_or(0, |it| it.deletions as usize)..) {
            pass.propagator.arena.toggle_deleted(clause);
            pass.propagator.attach(clause);
            pass.repairer.revive(clause, &pass.propagator.arena);
        }
    }
    pass.retract_units(0)?;
    Ok((pass.found, pass.order))
}

pub(super) struct BackwardPass {
    pub(super) propagator: Propagator,
    pub(super) analyser: Analyser,
    found: Lemmas,
    order: Vec<Id>,
    /// By variable. Each literal that holds without assumptions is derived once, as a unit clause.
    pub(super) unit_ids: Vec<Id>,
    /// By literal: the core clauses that hold it. Empty until a lemma needs a witness.
    pub(super) occurrences: Vec<Vec<Clause>>,
    pub(super) repairer: Repairer,
    /// The one at hand.
    pub(super) lemma: Lemma,
}

impl BackwardPass {
    fn new(propagator: Propagator, clause_count: usize) -> BackwardPass {
        let variable_count = propagator.trail.variable_count();
        BackwardPass {
            analyser: Analyser::new(variable_count),
            found: Lemmas::new(clause_count, propagator.arena.count() as usize),
            order: Vec::new(),
            unit_ids: vec![UNUSED; variable_count],
            occurrences: Vec::new(),
            repairer: Repairer::default(),
            lemma: Lemma::default(),
            propagator,
        }
    }

    fn retract_units(&mut self, trail_length: usize) -> Result<(), CheckError> {
        while let [.., unit] = self.propagator.trail.literals()[trail_length..] {
            if self.unit_ids[variable(unit)] != UNUSED {
                self.derive_from_units(self.propagator.trail.reason(unit), Some(unit))?;
            }
            self.propagator.trail.shrink_root();
        }
        Ok(())
    }

    /// Derives `unit`, or else the empty clause, from a clause whose other literals are false.
    pub(super) fn derive_from_units(
        &mut self,
        clause: Clause,
        unit: Option<Code>,
    ) -> Result<(), CheckError> {
        let literals = self.propagator.arena.literals(clause);
        if unit.is_some() && literals.len() == 1 {
            self.take_into_core(clause);
            return Ok(());
        }
        let argument = &mut self.analyser.argument;
        argument.units.clear();
        let others = literals.iter().filter(|&&it| Some(it) != unit);
        argument.units.extend(others.map(|literal| literal ^ 1));
        argument.clauses.clear();
        argument.clauses.push(clause);
        self.lemma.clause.clear();
        self.lemma.clause.extend(unit);
        let id = match unit {
            Some(unit) => self.unit_ids[variable(unit)],
            None => self.found.new_id()?,
        };
        self.keep_implied(id)
    }

    fn justify_by_propagation(&mut self, claim: &Claim) -> Result<bool, CheckError> {
        let arena = &self.propagator.arena;
        let id = arena.id(claim.clause);
        self.lemma.clause.clear();
        (self.lemma.clause).extend_from_slice(arena.literals(claim.clause));
        if (self.analyser).is_implied(&self.lemma.clause, &mut self.propagator) {
            return self.keep_implied(id).map(|()| true);
        }
        Ok(false)
    }

    /// The claim is the lemma at hand.
    fn justify_by_any_pivot(
        &mut self,
        claim: &Claim,
        monitor: &Monitor,
    ) -> Result<bool, CheckError> {
        let id = self.propagator.arena.id(claim.clause);
        let written_first = self.lemma.clause.iter().position(|&it| it == claim.pivot);
        self.lemma.clause.swap(0, written_first.unwrap_or(0));
        for pivot in 0..self.lemma.clause.len() {
            self.lemma.clause.swap(0, pivot);
            if self.justify_by_rat(id, monitor)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Keeps the lemma at hand, with the analyser's argument.
    fn keep_implied(&mut self, id: Id) -> Result<(), CheckError> {
        let argument = mem::take(&mut self.analyser.argument);
        let mut hints = mem::take(&mut self.lemma.hints);
        self.hint(&argument, &mut hints)?;
        (self.analyser.argument, self.lemma.hints) = (argument, hints);
        self.lemma.repair = None;
        self.keep(id);
        Ok(())
    }

    pub(super) fn keep(&mut self, id: Id) {
        self.found.put(id, &self.lemma);
        self.order.push(id);
    }

    /// The pivot is the first literal of the lemma at hand. Only core clauses count as partners: the
    /// kernel will have dropped the others by then.
    fn justify_by_rat(&mut self, id: Id, monitor: &Monitor) -> Result<bool, CheckError> {
        let pivot = self.lemma.clause[0];
        // The kernel may hold the unit clause that says so, and no hints would get past that.
        if self.propagator.trail.is_false(pivot) {
            return Ok(false);
        }
        let mut arguments = Vec::new();
        self.update_occurrences(pivot ^ 1);
        for partner in self.occurrences[pivot as usize ^ 1].clone() {
            monitor.heed_stop()?;
            let others = self.propagator.arena.literals(partner).iter();
            let mut resolvent = self.lemma.clause.clone();
            resolvent.extend(others.filter(|&&it| it != pivot ^ 1));
            if !self.analyser.is_implied(&resolvent, &mut self.propagator) {
                return Ok(false);
            }
            arguments.push((partner, self.analyser.argument.clone()));
        }
        arguments.sort_unstable_by_key(|it| it.0);
        let mut repair = Repair::default();
        for (partner, argument) in arguments {
            let mut hints = Vec::new();
            self.hint(&argument, &mut hints)?;
            witness::add_group(&mut repair, self.propagator.arena.id(partner), hints);
        }
        self.lemma.hints.clear();
        self.lemma.repair = Some(repair);
        self.keep(id);
        Ok(true)
    }

    pub(super) fn update_occurrences(&mut self, literal: Code) {
        let Propagator { arena, end, .. } = &self.propagator;
        if self.occurrences.is_empty() {
            self.occurrences = vec![Vec::new(); 2 * self.unit_ids.len()];
            for clause in arena.clauses(*end).filter(|&it| arena.is_core(it)) {
                list(&mut self.occurrences, clause, arena.literals(clause));
            }
        }
        self.occurrences[literal as usize].retain(|clause| clause < end);
    }

    /// Overwrites `hints` with the argument, and takes its clauses into the core.
    fn hint(&mut self, argument: &Argument, hints: &mut Vec<Id>) -> Result<(), CheckError> {
        hints.clear();
        for &unit in &argument.units {
            hints.push(self.unit_id(unit)?);
        }
        for &clause in &argument.clauses {
            hints.push(self.propagator.arena.id(clause));
            self.take_into_core(clause);
        }
        Ok(())
    }

    #[inline]
    pub(super) fn unit_id(&mut self, unit: Code) -> Result<Id, CheckError> {
        if self.unit_ids[variable(unit)] == UNUSED {
            self.unit_ids[variable(unit)] = self.new_unit_id(unit)?;
        }
        Ok(self.unit_ids[variable(unit)])
    }

    /// A unit that is its own reason need not be derived again.
    fn new_unit_id(&mut self, unit: Code) -> Result<Id, CheckError> {
        let Propagator { arena, trail, .. } = &self.propagator;
        match arena.literals(trail.reason(unit)) {
            [_] => Ok(arena.id(trail.reason(unit))),
            _ => self.found.new_id(),
        }
    }

    #[inline(always)]
    fn take_into_core(&mut self, clause: Clause) {
        if !self.propagator.arena.is_core(clause) {
            self.add_to_core(clause);
        }
    }

    #[cold]
    pub(super) fn add_to_core(&mut self, clause: Clause) {
        self.propagator.add_to_core(clause);
        if !self.occurrences.is_empty() {
            let literals = self.propagator.arena.literals(clause);
            list(&mut self.occurrences, clause, literals);
        }
    }
}

fn list(occurrences: &mut [Vec<Clause>], clause: Clause, literals: &[Code]) {
    for &literal in literals {
        occurrences[literal as usize].push(clause);
    }
}

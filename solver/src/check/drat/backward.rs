//! Undoes the proof from its conflict, and finds hints for each lemma that a later one has used.

use std::mem;

use solver_core::Resolvent;

use super::analysis::{Analyser, Argument};
use super::arena::{Clause, Code, Id, variable};
use super::forward::{History, Lemma};
use super::propagation::Propagator;
use super::script::{Claim, Script};
use crate::check::CheckError;
use crate::check::progress::{Monitor, Progress};

const UNUSED: Id = Id::MAX;

pub(super) fn find_hints(history: History, monitor: &mut Monitor) -> Result<Script, CheckError> {
    let History {
        propagator,
        lemmas,
        mut deleted,
        conflict,
    } = history;
    let mut pass = BackwardPass::new(propagator);
    if let Some(conflict) = conflict {
        pass.derive_from_units(conflict, None);
    }
    let total = lemmas.len();
    for (done, lemma) in lemmas.iter().rev().enumerate() {
        monitor.step(Progress::FindingHints { done, total })?;
        pass.retract_units(lemma.trail_length as usize);
        pass.propagator.end = lemma.clause;
        if done == 0 {
            pass.propagator.rewatch_live_clauses();
        }
        if pass.propagator.arena.is_core(lemma.clause) && !pass.justify(lemma, monitor)? {
            return Err(lemma.place.reject(
                "the clause follows neither by unit propagation nor by RAT; check that the proof \
                 is for this formula",
            ));
        }
        let earlier = lemmas[..total - done - 1].last();
        for clause in deleted.drain(earlier.map_or(0, |it| it.deletions as usize)..) {
            pass.propagator.arena.toggle_deleted(clause);
            pass.propagator.attach(clause);
        }
    }
    pass.retract_units(0);
    pass.script.arena = pass.propagator.arena;
    Ok(pass.script)
}

struct BackwardPass {
    propagator: Propagator,
    analyser: Analyser,
    script: Script,
    /// By variable. Each literal that holds without assumptions is derived once, as a unit clause.
    unit_ids: Vec<Id>,
    /// By literal: the core clauses that hold it. Empty until a lemma needs RAT.
    occurrences: Vec<Vec<Clause>>,
    literals: Vec<Code>,
}

impl BackwardPass {
    fn new(propagator: Propagator) -> BackwardPass {
        let variable_count = propagator.trail.variable_count();
        BackwardPass {
            analyser: Analyser::new(variable_count),
            script: Script::new(propagator.arena.count()),
            unit_ids: vec![UNUSED; variable_count],
            occurrences: Vec::new(),
            literals: Vec::new(),
            propagator,
        }
    }

    fn retract_units(&mut self, trail_length: usize) {
        while let [.., unit] = self.propagator.trail.literals()[trail_length..] {
            if self.unit_ids[variable(unit)] != UNUSED {
                self.derive_from_units(self.propagator.trail.reason(unit), Some(unit));
            }
            self.propagator.trail.shrink_root();
        }
    }

    /// Derives `unit`, or else the empty clause, from a clause whose other literals are false.
    fn derive_from_units(&mut self, clause: Clause, unit: Option<Code>) {
        let others =
            (self.propagator.arena.literals(clause).iter()).filter(|&&it| Some(it) != unit);
        let argument = Argument {
            units: others.map(|literal| literal ^ 1).collect(),
            clauses: vec![clause],
        };
        self.script.begin(match unit {
            Some(unit) => Claim::Unit(unit, self.unit_ids[variable(unit)]),
            None => Claim::Empty,
        });
        self.record(&argument);
    }

    fn justify(&mut self, lemma: &Lemma, monitor: &Monitor) -> Result<bool, CheckError> {
        self.literals.clear();
        (self.literals).extend_from_slice(self.propagator.arena.literals(lemma.clause));
        if (self.analyser).is_implied(&self.literals, &mut self.propagator) {
            self.script.begin(Claim::Lemma(lemma.clause));
            let argument = mem::take(&mut self.analyser.argument);
            self.record(&argument);
            self.analyser.argument = argument;
            return Ok(true);
        }
        let mut others = self.literals.clone();
        others.retain(|&literal| literal != lemma.pivot);
        for pivot in [lemma.pivot].into_iter().chain(others) {
            if self.justify_by_rat(lemma.clause, pivot, monitor)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Only core clauses count as partners: the kernel will have dropped the others by then.
    fn justify_by_rat(
        &mut self,
        lemma: Clause,
        pivot: Code,
        monitor: &Monitor,
    ) -> Result<bool, CheckError> {
        // The kernel may hold the unit clause that says so, and no hints would get past that.
        if self.propagator.trail.is_false(pivot) {
            return Ok(false);
        }
        let mut arguments = Vec::new();
        for partner in self.core_clauses_with(pivot ^ 1) {
            monitor.heed_stop()?;
            let arena = &self.propagator.arena;
            let mut resolvent = arena.literals(lemma).to_vec();
            resolvent.extend(
                arena
                    .literals(partner)
                    .iter()
                    .filter(|&&it| it != pivot ^ 1),
            );
            if !self.analyser.is_implied(&resolvent, &mut self.propagator) {
                return Ok(false);
            }
            arguments.push((partner, self.analyser.argument.clone()));
        }
        self.script.begin(Claim::Rat(lemma, pivot));
        let mut resolvents = Vec::new();
        for (partner, argument) in arguments {
            self.record(&argument);
            resolvents.push(Resolvent {
                partner: self.propagator.arena.id(partner),
                hints: self.script.take_hints(),
            });
        }
        self.script.resolvents.push(resolvents);
        Ok(true)
    }

    fn core_clauses_with(&mut self, literal: Code) -> Vec<Clause> {
        let Propagator { arena, end, .. } = &self.propagator;
        if self.occurrences.is_empty() {
            self.occurrences = vec![Vec::new(); 2 * self.unit_ids.len()];
            for clause in arena.clauses(*end).filter(|&it| arena.is_core(it)) {
                list(&mut self.occurrences, clause, arena.literals(clause));
            }
        }
        let clauses = &mut self.occurrences[literal as usize];
        clauses.retain(|clause| clause < end);
        clauses.clone()
    }

    /// Writes the argument as hints, and takes its clauses into the core.
    fn record(&mut self, argument: &Argument) {
        for &unit in &argument.units {
            let id = &mut self.unit_ids[variable(unit)];
            if *id == UNUSED {
                *id = self.script.new_id();
            }
            self.script.hints.push(*id);
        }
        for &clause in argument.clauses.iter().rev() {
            let id = self.propagator.arena.id(clause);
            self.script.hints.push(id);
            if !self.propagator.arena.is_core(clause) {
                self.propagator.add_to_core(clause);
                self.script.last_uses.push(id);
                if !self.occurrences.is_empty() {
                    let literals = self.propagator.arena.literals(clause);
                    list(&mut self.occurrences, clause, literals);
                }
            }
        }
    }
}

fn list(occurrences: &mut [Vec<Clause>], clause: Clause, literals: &[Code]) {
    for &literal in literals {
        occurrences[literal as usize].push(clause);
    }
}

//! Reads a DRAT proof, taking its lemmas on trust, until propagation gives a conflict.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;
use solver_core::Literal;

use super::arena::Clause;
use super::propagation::{Propagator, State};
use crate::Formula;
use crate::check::code::Code;
use crate::check::decode::{Step, Steps};
use crate::check::error::{AbsentDeletions, CheckError, Place};
use crate::check::progress::{Monitor, Progress};
use crate::check::variables::Variables;

const NO_COPY: Clause = Clause::MAX;

/// What it takes to undo the proof, step by step.
#[derive(Default)]
pub(super) struct History {
    pub(super) propagator: Propagator,
    pub(super) lemmas: Vec<Claim>,
    pub(super) deleted: Vec<Clause>,
    pub(super) conflict: Option<Clause>,
}

/// A lemma that is taken on trust for now.
pub(super) struct Claim {
    pub(super) clause: Clause,
    /// The first literal as written.
    pub(super) pivot: Code,
    /// The lengths of the trail and of `deleted` before the lemma.
    pub(super) trail_length: u32,
    pub(super) deletions: u32,
    pub(super) place: Place,
}

/// Reads up to the empty clause or the end, and also gives the warnings.
pub(super) fn read(
    formula: &Formula,
    variables: &mut Variables,
    steps: &mut Steps,
    monitor: &mut Monitor,
) -> Result<(History, Vec<String>), CheckError> {
    let mut pass = ForwardPass::default();
    for clause in formula.core_clauses() {
        pass.take_literals(
            clause.iter().map(|&it| variables.renumbered(it)),
            variables.count(),
        );
        pass.add()?;
    }
    let mut absent = AbsentDeletions::default();
    let mut step = Step::default();
    let mut clause = Vec::new();
    while steps.read(&mut step)? {
        monitor.step(Progress::Reading {
            steps: steps.count(),
        })?;
        let has_conflict = pass.history.conflict.is_some();
        if !step.is_deletion && step.literals.is_empty() {
            if has_conflict {
                break;
            }
            return Err(steps.place().reject(
                "the empty clause does not follow by unit propagation; check that the proof is \
                 for this formula",
            ));
        }
        if has_conflict {
            continue;
        }
        variables.translate(&step.literals, &mut clause, steps.place())?;
        pass.take_literals(clause.iter().copied(), variables.count());
        if !step.is_deletion {
            pass.add_lemma(steps.place())?;
        } else if !pass.delete() {
            absent.note(steps.place());
        }
    }
    Ok((pass.history, absent.warnings()))
}

#[derive(Default)]
struct ForwardPass {
    history: History,
    /// The clause at hand, without repeats, and a hash that does not depend on their order.
    literals: Vec<Code>,
    hash: u64,
    is_taken: Vec<bool>,
    /// The latest live clause with each hash. A collision could only get a good proof rejected, and
    /// with 64 bits it is not worth a comparison.
    latest: FxHashMap<u64, Clause>,
    /// By id: the live clause that had the same hash before.
    earlier_copies: Vec<Clause>,
}

impl ForwardPass {
    fn take_literals(&mut self, clause: impl Iterator<Item = Literal>, variable_count: usize) {
        self.history.propagator.make_room(variable_count);
        self.is_taken.resize(2 * variable_count, false);
        self.literals.clear();
        self.hash = 0;
        for literal in clause {
            if !std::mem::replace(&mut self.is_taken[literal.index()], true) {
                self.literals.push(literal.index() as Code);
                self.hash = self.hash.wrapping_add(scramble(literal.index() as u64));
            }
        }
        for &literal in &self.literals {
            self.is_taken[literal as usize] = false;
        }
    }

    fn add_lemma(&mut self, place: Place) -> Result<(), CheckError> {
        let history = &mut self.history;
        history.lemmas.push(Claim {
            clause: history.propagator.arena.end(),
            pivot: self.literals[0],
            trail_length: history.propagator.trail.root() as u32,
            deletions: history.deleted.len() as u32,
            place,
        });
        self.add()
    }

    fn add(&mut self) -> Result<(), CheckError> {
        let propagator = &mut self.history.propagator;
        let clause = propagator.arena.push(&self.literals)?;
        propagator.end = propagator.arena.end();
        (self.earlier_copies).push(self.latest.insert(self.hash, clause).unwrap_or(NO_COPY));
        if self.history.conflict.is_some() {
            return Ok(());
        }
        match propagator.attach(clause) {
            State::Conflict => self.history.conflict = Some(clause),
            State::Unit(literal) => {
                propagator.trail.assign(literal, clause);
                self.history.conflict = propagator.propagate();
                propagator.trail.extend_root();
            }
            State::Other => {}
        }
        Ok(())
    }

    /// False if there is no such clause. Units and reasons stay, so that the trail only grows.
    fn delete(&mut self) -> bool {
        let Entry::Occupied(mut entry) = self.latest.entry(self.hash) else {
            return false;
        };
        let clause = *entry.get();
        let propagator = &mut self.history.propagator;
        let is_implied =
            |&it: &Code| propagator.trail.is_true(it) && propagator.trail.reason(it) == clause;
        if self.literals.len() == 1 || self.literals.iter().any(is_implied) {
            return true;
        }
        match self.earlier_copies[propagator.arena.id(clause) as usize] {
            NO_COPY => entry.remove(),
            copy => entry.insert(copy),
        };
        propagator.arena.toggle_deleted(clause);
        self.history.deleted.push(clause);
        true
    }
}

/// The finaliser of Steele, Lea and Flood's SplitMix64.
fn scramble(value: u64) -> u64 {
    let mut bits = value.wrapping_add(0x9e37_79b9_7f4a_7c15);
    bits = (bits ^ bits >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    bits = (bits ^ bits >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    bits ^ bits >> 31
}

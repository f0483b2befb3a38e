//! Reads a DRAT or DSR proof, taking its lemmas on trust, until propagation gives a conflict.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;
use solver_core::{Literal, Mapping};

use super::arena::Clause;
use super::hash::hash;
use super::propagation::{Propagator, State};
use super::substitution::Substitution;
use crate::Formula;
use crate::check::code::{Code, code, is_tautology};
use crate::check::decode::{Step, Steps};
use crate::check::error::{AbsentDeletions, CheckError, Place};
use crate::check::progress::{Monitor, Progress};
use crate::check::variables::Variables;
use crate::check::witness::{self, HALF_A_PAIR, Reading};

const NO_COPY: Clause = Clause::MAX;

/// A witness under which this many images follow is no accident.
const IMAGES_TRIED: usize = 256;

/// What it takes to undo the proof, step by step.
#[derive(Default)]
pub(super) struct History {
    pub(super) propagator: Propagator,
    pub(super) lemmas: Vec<Claim>,
    pub(super) deleted: Vec<Clause>,
    pub(super) witnesses: FxHashMap<Clause, Vec<Mapping>>,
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
        if let Some(start) = witness::start(&clause)
            && !step.is_deletion
        {
            pass.history.propagator.make_room(variables.count());
            pass.take_witness(&mut clause, start, steps)?;
        }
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
    /// The clause at hand, without repeats, and its hash.
    literals: Vec<Code>,
    hash: u64,
    is_taken: Vec<bool>,
    /// The latest live clause with each hash.
    latest: FxHashMap<u64, Clause>,
    /// By id: the live clause that had the same hash before.
    earlier_copies: Vec<Clause>,
}

impl ForwardPass {
    fn take_literals(&mut self, clause: impl Iterator<Item = Literal>, variable_count: usize) {
        self.history.propagator.make_room(variable_count);
        self.is_taken.resize(2 * variable_count, false);
        self.literals.clear();
        for literal in clause {
            if !std::mem::replace(&mut self.is_taken[literal.index()], true) {
                self.literals.push(literal.index() as Code);
            }
        }
        for &literal in &self.literals {
            self.is_taken[literal as usize] = false;
        }
        self.hash = hash(&self.literals);
    }

    /// Takes the literals from `start` on as the next lemma's witness, unless they are just more of
    /// the clause. The first lemma that needs its witness decides that for the whole proof.
    #[cold]
    fn take_witness(
        &mut self,
        clause: &mut Vec<Literal>,
        start: usize,
        steps: &mut Steps,
    ) -> Result<(), CheckError> {
        let witness = match (witness::parse(&clause[start..]), steps.reading) {
            (None, Reading::Witnesses) => return Err(steps.place().reject(HALF_A_PAIR)),
            (None, _) | (_, Reading::Sets) => return Ok(()),
            (Some(witness), _) => witness,
        };
        let propagator = &mut self.history.propagator;
        if steps.reading == Reading::Undecided && !witness.is_empty() {
            let lemma = Vec::from_iter(clause[..start].iter().copied().map(code));
            steps.reading = reading_shown_by(&lemma, &witness, propagator);
            // A step that holds both ways decides nothing.
            if steps.reading == Reading::Witnesses
                && witness.iter().all(|it| it.image.is_none())
                && !is_tautology(clause)
            {
                if propagator.refutes(&Vec::from_iter(clause.iter().copied().map(code))) {
                    steps.reading = Reading::Undecided;
                }
                propagator.trail.backtrack();
            }
            if steps.reading == Reading::Sets {
                steps.note_dropped_witness();
                return Ok(());
            }
        }
        clause.truncate(start);
        if !witness.is_empty() {
            self.history
                .witnesses
                .insert(propagator.arena.end(), witness);
        }
        Ok(())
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

fn reading_shown_by(lemma: &[Code], witness: &[Mapping], propagator: &mut Propagator) -> Reading {
    let follows = |image: &[Code], propagator: &mut Propagator| {
        let is_refuted = propagator.refutes(&[lemma, image].concat());
        propagator.trail.backtrack();
        is_refuted
    };
    if follows(&[], propagator) {
        return Reading::Undecided;
    }
    let mut substitution = Substitution::default();
    substitution.set(lemma[0], witness, propagator.trail.variable_count());
    let (arena, mut image) = (&propagator.arena, Vec::new());
    let own = substitution.apply(lemma, &mut image).then(|| image.clone());
    let live = arena
        .clauses(arena.end())
        .filter(|&it| !arena.is_deleted(it));
    let mut images = Vec::from_iter(own);
    for clause in live {
        if images.len() < IMAGES_TRIED && substitution.changes(arena.literals(clause), &mut image) {
            images.push(image.clone());
        }
    }
    match images.iter().all(|it| follows(it, propagator)) {
        true => Reading::Witnesses,
        false => Reading::Sets,
    }
}

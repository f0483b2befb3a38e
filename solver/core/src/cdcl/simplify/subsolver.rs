//! Asks an environment's solver whether some literals can hold together, and has the whole formula
//! derive what that solver learned on the way.

use super::environment::Environment;
use crate::cdcl::base::{Lit, Random};
use crate::cdcl::search::Progress;
use crate::cdcl::solver::Solver;
use crate::cdcl::store::{ClauseRef, Header};
use crate::formula::Literal;
use crate::numbers::ENDLESS;
use crate::trusted::StopRequest;

const MOST_CONFLICTS: u64 = 100;

/// Clauses in the whole formula's literals, each of which follows by propagation after those before it.
pub(super) struct Lemmas {
    literals: Vec<Lit>,
    sizes: Vec<usize>,
    /// Those that have been derived, and are dropped in the end.
    derived: Vec<ClauseRef>,
}

impl Lemmas {
    pub(crate) fn new() -> Lemmas {
        Lemmas {
            literals: Vec::new(),
            sizes: Vec::new(),
            derived: Vec::new(),
        }
    }
}

impl Environment {
    /// Decides at random, so that its models tell many variables apart.
    pub(super) fn solve_assuming(
        &mut self,
        assumed: &[Literal],
        lemmas: &mut Lemmas,
        random: &mut Random,
        stop: &StopRequest,
    ) -> Progress {
        self.solver.backtrack(0);
        self.solver.set_assumptions(assumed);
        let limit = self.solver.conflicts_from_now(MOST_CONFLICTS);
        for _ in 0..ENDLESS {
            if self.solver.store.is_refuted || self.solver.assumptions.are_refuted {
                self.solver.store.abandon();
                return Progress::Contradicted;
            }
            if self.solver.has_failed || self.solver.statistics.conflicts > limit {
                break;
            }
            let known = self.solver.store.end();
            let fixed = self.solver.trail.end_of(0);
            let had_conflict = self.solver.propagate_and_learn(stop);
            if had_conflict {
                self.note_lemmas(known, fixed, lemmas);
            } else if !self.solver.trail.is_propagated() {
                break;
            } else if self.solver.must_assume() {
                self.solver.assume(false, stop);
            } else if self.solver.trail.literals.len() >= self.literals.len() {
                return Progress::Assigned;
            } else {
                let variable = self.solver.next_variable();
                let coin = random.below(2);
                self.solver
                    .trail
                    .decide(Lit::positive(variable).negated_if(coin == 0));
            }
        }
        Progress::Paused
    }

    /// Those from the reference `known` on, and the units from the place `fixed` on.
    fn note_lemmas(&self, known: ClauseRef, fixed: usize, lemmas: &mut Lemmas) {
        let mut clause = known;
        //@ decreases u32::MAX - clause.start
        while clause.is_before(self.solver.store.end()) {
            for &literal in self.solver.store.literals(clause) {
                lemmas.literals.push(self.outer(literal));
            }
            lemmas.sizes.push(self.solver.store.size(clause));
            clause = self.solver.store.after(clause);
        }
        for position in fixed..self.solver.trail.end_of(0) {
            lemmas
                .literals
                .push(self.outer(self.solver.trail.at(position)));
            lemmas.sizes.push(1);
        }
    }
}

impl Solver {
    pub(super) fn derive_lemmas(&mut self, lemmas: &mut Lemmas, stop: &StopRequest) {
        let mut start: usize = 0;
        for &size in &lemmas.sizes {
            let end = start.saturating_add(size);
            if end > lemmas.literals.len() || self.store.is_refuted {
                break;
            }
            let clause =
                self.derive_by_propagation(&lemmas.literals[start..end], Header::learned(2), stop);
            lemmas.derived.push(clause);
            start = end;
        }
        lemmas.literals.clear();
        lemmas.sizes.clear();
    }

    pub(super) fn drop_lemmas(&mut self, lemmas: &Lemmas) {
        for &clause in &lemmas.derived {
            if clause.is_some() && self.store.size(clause) > 2 {
                self.discard(clause);
            }
        }
    }
}

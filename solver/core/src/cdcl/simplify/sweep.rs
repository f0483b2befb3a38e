//! SAT sweeping (Biere, Fazekas, Fleury and Froleyks): variables that agree in all models of a small
//! part of the formula are equal, whatever gates make them so.
//!
//! Each equality is left as two binary clauses, for `substitute`.

use super::environment::{Environment, Graph};
use super::subsolver::Lemmas;
use crate::cdcl::base::{Bytes, Lit, Longs};
use crate::cdcl::search::Progress;
use crate::cdcl::solver::Solver;
use crate::cdcl::state::TRUE;
use crate::cdcl::store::Header;
use crate::formula::{Literal, MAX_VARIABLES};
use crate::numbers::{ENDLESS, add, count, quotient};
use crate::trusted::{Sink, StopRequest};

/// What each find earns, so that a sweep which is collapsing a miter goes on.
const TICKS_PER_FIND: u64 = 100_000;
/// So many variables at an environment's centre need none of their own.
const CENTRE: usize = 8;
/// A prime, small enough for a signature to be tripled.
const MODULUS: u64 = 0x1fff_ffff_ffff_ffff;

/// The search of one environment.
struct Sweep {
    environment: Environment,
    lemmas: Lemmas,
    /// Each variable's literal in the first model.
    first: Vec<Literal>,
    /// By variable, a hash of the models in which that literal was false.
    signatures: Longs,
}

impl Sweep {
    fn note_model(&mut self) {
        let is_first = self.first.is_empty();
        for variable in 0..self.environment.literals.len().min(MAX_VARIABLES) {
            let is_true = self.environment.solver.trail.value(Lit::positive(variable)) == TRUE;
            if is_first {
                self.first.push(Literal::of(variable, is_true));
            } else if variable < self.first.len() {
                let differs = u64::from(is_true != self.first[variable].is_positive());
                let earlier = self.signatures.get(variable) % MODULUS;
                self.signatures.set(variable, 3 * earlier + differs);
            }
        }
    }

    fn outer(&self, literal: Literal) -> Lit {
        self.environment.outer(Lit { code: literal.code })
    }
}

impl Solver {
    /// Goes round the variables, from where the last time ended. True if it has found anything.
    pub(super) fn sweep(&mut self, budget: u64, stop: &StopRequest, sink: &Sink) -> bool {
        let earned = quotient(budget, self.schedule.vain_sweeps.saturating_add(1));
        if earned < self.store.words() {
            return false;
        }
        let known = self.statistics.swept;
        let limit = self.ticks_from_now(earned);
        let Some(mut graph) = self.graph(stop) else {
            return false;
        };
        let mut is_done = Bytes::new(self.variables.count);
        let mut waiting: Vec<Lit> = Vec::new();
        let mut left = self.variables.count;
        for _ in 0..ENDLESS {
            let bonus = self
                .statistics
                .swept
                .saturating_sub(known)
                .saturating_mul(TICKS_PER_FIND);
            if self.must_end(limit.saturating_add(bonus), stop) {
                break;
            }
            self.store.drain_journal(sink);
            if waiting.is_empty() && left > 0 {
                left -= 1;
                let next = self.schedule.next_sweep.saturating_add(1);
                self.schedule.next_sweep = if next < self.variables.count { next } else { 0 };
                waiting.push(Lit::positive(self.schedule.next_sweep));
            }
            let Some(next) = waiting.pop() else {
                break;
            };
            let centre = graph.leader(next);
            if is_done.get(centre.variable()) == 0 && self.is_free(centre.variable()) {
                self.sweep_around(centre, &mut graph, &mut is_done, &mut waiting, stop);
            }
        }
        let has_found = self.statistics.swept > known;
        self.schedule.vain_sweeps = if has_found {
            self.schedule.vain_sweeps / 2
        } else {
            self.schedule.vain_sweeps.saturating_add(1)
        };
        has_found
    }

    /// A variable that has gained clauses by a merger waits for another turn.
    fn sweep_around(
        &mut self,
        centre: Lit,
        graph: &mut Graph,
        is_done: &mut Bytes,
        waiting: &mut Vec<Lit>,
        stop: &StopRequest,
    ) {
        let environment = self.environment(graph, centre);
        for position in 0..environment.literals.len().min(CENTRE) {
            is_done.set(environment.literals[position].variable(), 1);
        }
        let signatures = Longs::new(environment.literals.len());
        let mut sweep = Sweep {
            environment,
            lemmas: Lemmas::new(),
            first: Vec::new(),
            signatures,
        };
        let mut pair: Vec<Literal> = Vec::new();
        self.is_impossible(&mut sweep, &pair, stop);
        let literals = sweep.first.to_vec();
        for position in 0..literals.len() {
            let literal = literals[position];
            let kept = sweep.outer(literal);
            if sweep.signatures.get(position) == 0 {
                pair.clear();
                pair.push(literal.negated());
                let is_fixed = self.is_impossible(&mut sweep, &pair, stop);
                if is_fixed {
                    self.derive_negation(&mut sweep, &pair, stop);
                    count(&mut self.statistics.swept);
                }
            }
            for later in position + 1..literals.len() {
                if sweep.signatures.get(later) != sweep.signatures.get(position) {
                    continue;
                }
                let other = sweep.outer(literals[later]);
                let are_open = self.are_open(graph, kept, other);
                if !are_open {
                    continue;
                }
                let are_equal = self.derive_equality(&mut sweep, literal, literals[later], stop);
                if are_equal {
                    count(&mut self.statistics.swept);
                    graph.unite(kept, other);
                    is_done.set(kept.variable(), 0);
                    waiting.push(kept);
                }
            }
        }
        self.drop_lemmas(&sweep.lemmas);
        self.statistics.ticks = self.ticks_from_now(sweep.environment.solver.statistics.ticks);
    }

    /// Whether both are leaders without a value.
    fn are_open(&self, graph: &Graph, one: Lit, other: Lit) -> bool {
        let first = graph.leader(one);
        let second = graph.leader(other);
        first == one
            && second == other
            && self.is_free(one.variable())
            && self.is_free(other.variable())
    }

    fn derive_equality(
        &mut self,
        sweep: &mut Sweep,
        one: Literal,
        other: Literal,
        stop: &StopRequest,
    ) -> bool {
        let mut only_one = vec![one; 2];
        only_one[1] = other.negated();
        let mut only_other = vec![other; 2];
        only_other[1] = one.negated();
        let mut are_equal = self.is_impossible(sweep, &only_one, stop);
        if are_equal {
            are_equal = self.is_impossible(sweep, &only_other, stop);
        }
        if are_equal {
            self.derive_negation(sweep, &only_one, stop);
            self.derive_negation(sweep, &only_other, stop);
        }
        are_equal
    }

    fn is_impossible(
        &mut self,
        sweep: &mut Sweep,
        assumed: &[Literal],
        stop: &StopRequest,
    ) -> bool {
        let progress =
            sweep
                .environment
                .solve_assuming(assumed, &mut sweep.lemmas, &mut self.random, stop);
        add(&mut self.statistics.ticks, sweep.environment.literals.len());
        if progress == Progress::Assigned {
            sweep.note_model();
        }
        progress == Progress::Contradicted
    }

    fn derive_negation(&mut self, sweep: &mut Sweep, impossible: &[Literal], stop: &StopRequest) {
        self.derive_lemmas(&mut sweep.lemmas, stop);
        let mut clause: Vec<Lit> = Vec::new();
        for &literal in impossible {
            clause.push(sweep.outer(literal).negated());
        }
        if !self.store.is_refuted {
            self.derive_by_propagation(&clause, Header::irredundant(), stop);
        }
    }
}

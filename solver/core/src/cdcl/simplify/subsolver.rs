//! The sub-solver's search, which asks whether a literal is fixed in its environment, or two are equal.
//! It has its own order and phases, and leaves those of the main search alone.

use super::environment::Subsolver;
use super::equivalences::Links;
use crate::base::{Keyed, Lit, Random, sort};
use crate::cdcl::solver::Solver;
use crate::cdcl::state::{FALSE, NO_VARIABLE, TRUE, UNSET, phase_of};
use crate::cdcl::store::{ClauseRef, Conclusion, Header};
use crate::numbers::{ENDLESS, add, count, narrow};
use crate::trusted::StopRequest;

const CONFLICTS_PER_RESTART: u64 = 32;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Verdict {
    /// The trail has a model of the environment in which the claim is false.
    Model,
    /// Nothing is left to ask: the claim is derived, or a unit or the empty clause instead.
    Derived,
    /// The ticks ran out, or a stop was requested.
    Unknown,
}

/// At most two literals of different variables, to be made true.
#[derive(Clone, Copy)]
pub(super) struct Query {
    pub(super) first: Option<Lit>,
    pub(super) second: Option<Lit>,
    /// In ticks.
    pub(super) limit: u64,
}

impl Solver {
    /// Tries to derive the member as a unit.
    pub(super) fn prove_unit(
        &mut self,
        subsolver: &mut Subsolver,
        literal: Lit,
        limit: u64,
        stop: &StopRequest,
    ) -> Verdict {
        let query = Query {
            first: Some(literal.negated()),
            second: None,
            limit,
        };
        let mut clause = ClauseRef::none();
        self.refute(subsolver, query, &mut clause, stop)
    }

    /// Tries to derive that two leaders among the members are equal, and then unites them.
    pub(super) fn prove_equal(
        &mut self,
        subsolver: &mut Subsolver,
        follower: Lit,
        leader: Lit,
        limit: u64,
        stop: &StopRequest,
    ) -> Verdict {
        let mut forward = ClauseRef::none();
        let mut backward = ClauseRef::none();
        let mut query = Query {
            first: Some(follower),
            second: Some(leader.negated()),
            limit,
        };
        let mut verdict = self.refute(subsolver, query, &mut forward, stop);
        if verdict == Verdict::Derived {
            query.first = Some(leader);
            query.second = Some(follower.negated());
            verdict = self.refute(subsolver, query, &mut backward, stop);
        }
        if forward.is_some() && backward.is_some() {
            self.make_irredundant(forward);
            self.make_irredundant(backward);
            subsolver
                .equivalences
                .unite(follower, leader, Links { forward, backward });
        } else if forward.is_some() || backward.is_some() {
            subsolver.lemmas.push(forward.or_earlier(backward));
        }
        verdict
    }

    fn make_irredundant(&mut self, clause: ClauseRef) {
        self.store.set_header(clause, Header::irredundant());
        self.variables.note_gain(self.store.literals(clause));
    }

    /// If both literals have a part in a refutation, `negation` becomes the learned clause that says so.
    pub(super) fn refute(
        &mut self,
        subsolver: &mut Subsolver,
        query: Query,
        negation: &mut ClauseRef,
        stop: &StopRequest,
    ) -> Verdict {
        self.undo(subsolver, 0);
        subsolver.enqueue();
        let mut conflicts: u64 = 0;
        for _ in 0..ENDLESS {
            if self.store.is_refuted {
                return Verdict::Derived;
            }
            let conflict = self.propagate(stop);
            if self.trail.level() == 0 {
                self.fix_units(conflict);
            } else if conflict.is_some() {
                self.learn_lemma(subsolver, conflict);
                count(&mut conflicts);
                if conflicts % CONFLICTS_PER_RESTART == 0 {
                    self.undo(subsolver, 0);
                }
            }
            if self.has_failed || (conflict.is_none() && !self.trail.is_propagated()) {
                break;
            }
            if conflict.is_some() {
                continue;
            }
            let level = self.trail.level();
            let assumed = if level == 0 {
                query.first
            } else if level == 1 {
                query.second
            } else {
                None
            };
            if let Some(literal) = assumed {
                if self.trail.value(literal) == FALSE {
                    *negation = self.derive_negation(literal, stop);
                    return Verdict::Derived;
                }
                self.trail.open_level();
                if self.trail.value(literal) == UNSET {
                    self.trail.assign(literal, ClauseRef::none());
                }
            } else if self.statistics.ticks > query.limit {
                break;
            } else if !self.decide_member(subsolver) {
                return Verdict::Model;
            }
        }
        Verdict::Unknown
    }

    /// For an assumption that the one before it, or none, has made false. Leaves no decision.
    fn derive_negation(&mut self, literal: Lit, stop: &StopRequest) -> ClauseRef {
        let assigned = self.trail.assigned(literal);
        let mut clause = ClauseRef::none();
        if assigned.level > 0 {
            self.resolve_to_decisions(assigned.reason);
            clause = self.keep(Header::learned(1));
            self.watches.add(&self.store, clause);
        }
        self.trail.retract(0);
        self.settle(stop);
        clause
    }

    /// False if all have values.
    fn decide_member(&mut self, subsolver: &mut Subsolver) -> bool {
        let mut variable = subsolver.queue.cursor;
        for _ in 0..ENDLESS {
            if variable == NO_VARIABLE || subsolver.is_member.get(variable as usize) == 0 {
                break;
            }
            if self.trail.is_unset(variable as usize) {
                subsolver.queue.point_at(variable);
                let is_negative = subsolver.phases.get(variable as usize) != TRUE;
                self.trail
                    .decide(Lit::positive(variable as usize).negated_if(is_negative));
                return true;
            }
            variable = subsolver.queue.link(variable).previous;
        }
        false
    }

    fn learn_lemma(&mut self, subsolver: &mut Subsolver, conflict: ClauseRef) {
        self.resolve_to_first_uip(conflict, false);
        self.analysis.bumped.clear();
        for &literal in &self.store.seen {
            let item = narrow(literal.variable());
            self.analysis.bumped.push(Keyed {
                key: subsolver.queue.link(item).stamp,
                item,
            });
        }
        add(
            &mut self.statistics.ticks,
            self.store.seen.len().saturating_mul(4),
        );
        sort(&mut self.analysis.bumped);
        for entry in &self.analysis.bumped {
            subsolver.queue.bump(entry.item);
        }
        self.shorten_resolvent();
        self.analysis.clear();
        let conclusion = self.store.conclude(Header::learned(2));
        match conclusion {
            Conclusion::Clause(lemma) => {
                self.move_latest_to(lemma, 0);
                let level = self.move_latest_to(lemma, 1);
                self.undo(subsolver, level);
                self.watches.add(&self.store, lemma);
                self.trail.assign(self.store.literal(lemma, 0), lemma);
                subsolver.lemmas.push(lemma);
            }
            Conclusion::Unit(unit) => {
                self.undo(subsolver, 0);
                self.assign_unit(unit);
            }
            Conclusion::Refuted => {}
            Conclusion::Refused => self.has_failed = true,
        }
    }

    fn undo(&mut self, subsolver: &mut Subsolver, level: u32) {
        for position in self.trail.end_of(level)..self.trail.literals.len() {
            let literal = self.trail.literals[position];
            subsolver.phases.set(literal.variable(), phase_of(literal));
            subsolver.queue.note_unset(narrow(literal.variable()));
        }
        self.trail.retract(level);
    }
}

impl Subsolver {
    pub(super) fn shuffle_phases(&mut self, random: &mut Random) {
        for &member in &self.members {
            let coin = random.below(2);
            self.phases
                .set(member.variable(), if coin == 0 { TRUE } else { FALSE });
        }
    }

    /// If there are new members, all are decided in the order in which they came.
    fn enqueue(&mut self) {
        if self.queued < self.members.len() {
            for position in (0..self.members.len()).rev() {
                self.queue.bump(narrow(self.members[position].variable()));
            }
            self.queued = self.members.len();
        }
        self.queue.rewind();
    }
}

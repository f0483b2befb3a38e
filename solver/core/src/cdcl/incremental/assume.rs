//! Assumptions. They all lie on level 1, as Hickey and Bacchus proposed, so that they add just one
//! to a clause's glue, and a restart need not undo them.

use crate::base::{Lit, Numbers};
use crate::cdcl::solver::Solver;
use crate::cdcl::state::{FALSE, UNSET};
use crate::cdcl::store::ClauseRef;
use crate::formula::Literal;
use crate::numbers::narrow;
use crate::trusted::StopRequest;

#[derive(Clone)]
pub(crate) struct Assumptions {
    pub(super) literals: Vec<Lit>,
    /// By literal, where it was last among them.
    places: Numbers,
    /// How many hold on their level, if that is open.
    held: usize,
    /// The store's resolvent is a clause of their negations.
    pub(crate) are_refuted: bool,
}

impl Assumptions {
    pub(crate) fn new() -> Assumptions {
        Assumptions {
            literals: Vec::new(),
            places: Numbers::new(0),
            held: 0,
            are_refuted: false,
        }
    }

    fn equal(&self, assumed: &[Literal]) -> bool {
        if assumed.len() != self.literals.len() {
            return false;
        }
        for position in 0..assumed.len() {
            if assumed[position].code != self.literals[position].code {
                return false;
            }
        }
        true
    }

    /// Any number, if the literal is none of them.
    pub(super) fn place_of(&self, literal: Lit) -> usize {
        self.places.get(literal.index()) as usize
    }

    /// The level to which a restart goes back.
    #[inline(always)]
    pub(crate) fn level(&self) -> u32 {
        u32::from(!self.literals.is_empty())
    }
}

impl Solver {
    /// Makes these the assumptions of the next search. If they are those of the last, it says so, and
    /// that trail stays.
    pub(crate) fn set_assumptions(&mut self, assumed: &[Literal]) -> bool {
        let are_same = self.assumptions.equal(assumed);
        if are_same && !self.assumptions.are_refuted {
            return true;
        }
        self.backtrack(0);
        self.assumptions.literals.clear();
        self.assumptions.are_refuted = false;
        self.assumptions
            .places
            .resize(self.variables.count.saturating_mul(2));
        for place in 0..assumed.len() {
            let literal = assumed[place];
            self.assumptions.literals.push(Lit { code: literal.code });
            self.assumptions.places.set(literal.index(), narrow(place));
            self.restore(literal.variable());
            self.variables.protect(literal.variable());
        }
        are_same
    }

    #[inline(always)]
    pub(crate) fn must_assume(&self) -> bool {
        self.trail.level() < self.assumptions.level()
            || self.assumptions.held < self.assumptions.literals.len()
    }

    /// Each is propagated before the next, so that one which the earlier ones imply does not fail. The
    /// first to become false fails, as in CaDiCaL, since that tends to rest on the fewest others.
    ///
    /// If it `learns`, one that leads to a conflict is left as a decision, for the search to analyse.
    pub(crate) fn assume(&mut self, learns: bool, stop: &StopRequest) {
        self.backtrack(1);
        let literals = std::mem::take(&mut self.assumptions.literals);
        if self.trail.level() == 0 {
            self.trail.open_level();
            self.assumptions.held = 0;
            for &literal in &literals {
                if self.trail.value(literal) == FALSE {
                    self.refute_assumption(literal);
                    break;
                }
            }
        }
        for place in self.assumptions.held..literals.len() {
            if self.assumptions.are_refuted || !self.trail.is_propagated() {
                break;
            }
            let literal = literals[place];
            self.assumptions.held = place + 1;
            if self.trail.value(literal) == FALSE {
                self.refute_assumption(literal);
            } else if self.trail.value(literal) == UNSET {
                let start = self.trail.literals.len();
                self.trail.assign(literal, ClauseRef::none());
                let conflict = self.propagate(stop);
                let found = self.first_false(&literals, start);
                if let Some(failed) = found {
                    self.refute_assumption(failed);
                } else if conflict.is_some() && learns {
                    self.trail.shorten(start);
                    self.trail.decide(literal);
                    self.assumptions.held = place;
                } else if conflict.is_some() {
                    self.refute_assumptions(conflict);
                }
            }
        }
        self.assumptions.literals = literals;
    }

    /// The first of the literals that the trail has made false from a place on.
    #[inline(always)]
    fn first_false(&self, literals: &[Lit], start: usize) -> Option<Lit> {
        for position in start..self.trail.literals.len() {
            let literal = self.trail.literals[position].negated();
            let place = self.assumptions.place_of(literal);
            if place < literals.len() && literals[place] == literal {
                return Some(literal);
            }
        }
        None
    }

    /// For one that is false.
    #[cold]
    fn refute_assumption(&mut self, literal: Lit) {
        self.store.begin_with_both(literal, &self.trail);
        self.resolve_implied();
        self.assumptions.are_refuted = true;
    }

    /// For a conflict on their level.
    #[cold]
    pub(crate) fn refute_assumptions(&mut self, conflict: ClauseRef) {
        self.resolve_to_decisions(conflict);
        self.assumptions.are_refuted = true;
    }

    /// After they were refuted: says of each whether it had a part in that.
    //@ requires |assumed| <= 2 * MAX_VARIABLES
    //@ ensures result.Some? ==> MarksFailed(self.store.given, assumed, result.value)
    pub(crate) fn failed_assumptions(&mut self, assumed: &[Literal]) -> Option<Vec<bool>> {
        let taken = self.store.take_resolvent();
        self.backtrack(0);
        let Some(resolvent) = taken else {
            return None;
        };
        let mut is_failed = vec![false; assumed.len()];
        //@ invariant forall k :: 0 <= k < #literal ==> NegatesFailed(resolvent[k], assumed, is_failed)
        for &literal in &resolvent {
            let place = self.assumptions.place_of(literal.negated());
            if place >= assumed.len() || assumed[place].code != literal.negated().code {
                return None;
            }
            //@ OneMoreHasFailed(resolvent, #literal, assumed, is_failed, place);
            is_failed[place] = true;
        }
        //@ ResolventNamesFailed(self.store.given, resolvent, assumed, is_failed);
        Some(is_failed)
    }
}

//! Bounded variable elimination (Eén and Biere): replaces a variable's clauses by their resolvents,
//! where these are hardly more. The bound grows each time that nothing more fits under it.

use super::occurrences::Occurrences;
use super::resolvents::{LONGEST_RESOLVENT, Pair};
use crate::base::{Heap, Lit};
use crate::cdcl::solver::Solver;
use crate::cdcl::store::{ClauseRef, Header};
use crate::limits::is_stopped_at;
use crate::numbers::{ENDLESS, add, count, stretched};
use crate::trusted::{Sink, StopRequest};

/// Of subsumption and then elimination, as each makes work for the other.
const ROUNDS: usize = 2;
const MOST_OCCURRENCES: usize = 2000;
/// A pure literal has no resolvents, but its clauses all go in one step, which heeds no stop request.
const MOST_PURE_OCCURRENCES: usize = 50_000;
/// Whatever the search has done, there is time for this many ticks a word of the store.
const TICKS_PER_WORD: u64 = 8;

struct Round {
    occurrences: Occurrences,
    /// The variables to try, the one with the fewest pairs of clauses on top.
    candidates: Heap,
    /// How many of the trail's units have been applied to the clauses.
    applied: usize,
}

impl Round {
    fn rank(&mut self, variable: usize) {
        let positive = u64::from(self.occurrences.counts.get(Lit::positive(variable).index()));
        let negative = u64::from(
            self.occurrences
                .counts
                .get(Lit::positive(variable).negated().index()),
        );
        let pairs = positive
            .saturating_mul(negative)
            .saturating_add(positive + negative);
        self.candidates.set_score(variable, u64::MAX - pairs);
    }
}

impl Solver {
    pub(crate) fn eliminate(&mut self, stop: &StopRequest, sink: &Sink) {
        self.backtrack(0);
        count(&mut self.statistics.eliminations);
        let earned = self.effort(self.schedule.eliminated_at, self.options.eliminate_effort);
        let budget = earned.saturating_add(TICKS_PER_WORD * self.store.words());
        self.schedule.eliminated_at = self.schedule.search_ticks;
        self.watches.free();
        let mut is_complete = false;
        for _ in 0..ROUNDS {
            if self.must_end(u64::MAX, stop) || is_complete {
                break;
            }
            self.tidy_all(stop, sink);
            if self.options.forward {
                self.subsume(budget, stop, sink);
            }
            is_complete = self.eliminate_round(budget, stop, sink);
        }
        self.reconnect(stop, sink);
        if is_complete
            && !self.schedule.is_recalled
            && self.schedule.growth < self.options.eliminate_bound
        {
            self.schedule.growth = self
                .schedule
                .growth
                .saturating_mul(2)
                .max(1)
                .min(self.options.eliminate_bound);
            for variable in 0..self.variables.count {
                self.variables.is_tried.set(variable, 0);
            }
        }
        let interval = stretched(
            self.options.eliminate_interval,
            self.statistics.eliminations,
            2,
        );
        self.schedule.eliminate = self.conflicts_from_now(interval.max(1));
        self.postpone_simplifying();
    }

    /// True if all candidates were tried, and next to none could go.
    fn eliminate_round(&mut self, budget: u64, stop: &StopRequest, sink: &Sink) -> bool {
        let Some(occurrences) = self.occurrences(stop) else {
            return false;
        };
        let mut round = Round {
            occurrences,
            candidates: Heap::new(self.variables.count),
            applied: self.variables.fixed_count,
        };
        for variable in 0..self.variables.count {
            if is_stopped_at(variable, stop) {
                return false;
            }
            if self.is_removable(variable) && self.variables.is_tried.get(variable) == 0 {
                round.rank(variable);
                round.candidates.push(variable);
            }
        }
        let limit = self.ticks_from_now(budget);
        let before = self.variables.removed_count;
        let mut pairs: Vec<Pair> = Vec::new();
        for _ in 0..ENDLESS {
            self.store.drain_journal(sink);
            self.apply_units(&mut round, stop);
            if self.must_end(limit, stop) {
                break;
            }
            let Some(variable) = round.candidates.top() else {
                return self.variables.removed_count.saturating_sub(before)
                    <= self.variables.active_count() / 200;
            };
            round.candidates.pop();
            self.variables.is_tried.set(variable, 1);
            if self.is_removable(variable) {
                self.try_to_eliminate(&mut round, Lit::positive(variable), &mut pairs);
            }
        }
        false
    }

    fn try_to_eliminate(&mut self, round: &mut Round, pivot: Lit, pairs: &mut Vec<Pair>) {
        let positives = round.occurrences.counts.get(pivot.index()) as usize;
        let negatives = round.occurrences.counts.get(pivot.negated().index()) as usize;
        let is_pure = positives == 0 || negatives == 0;
        if positives + negatives
            > (if is_pure {
                MOST_PURE_OCCURRENCES
            } else {
                MOST_OCCURRENCES
            })
        {
            return;
        }
        self.flush(&mut round.occurrences, pivot);
        self.flush(&mut round.occurrences, pivot.negated());
        let most = (positives + negatives).saturating_add(self.schedule.growth as usize);
        if !self.plan_resolvents(&round.occurrences, pivot, most, pairs) {
            return;
        }
        self.variables
            .remove(pivot.variable(), self.store.extension.len());
        count(&mut self.statistics.eliminated);
        for turn in 0..2usize {
            let literal = pivot.negated_if(turn == 1);
            let clauses = round.occurrences.lists.take(literal.index());
            for &clause in &clauses {
                // A model needs those of the positive literal, and only restoring the others.
                if literal == pivot || !self.schedule.is_one_shot {
                    self.store.weaken(clause, literal);
                }
                self.dismiss(round, clause);
            }
        }
        // Garbage can still be resolved, and leaves its places in the lists to the resolvents.
        for &pair in pairs.iter() {
            if !self.store.is_refuted {
                self.resolve_pair(pair.positive, pivot, pair.negative);
                let resolvent = self.keep(Header::irredundant());
                self.enlist(round, resolvent);
            }
        }
    }

    fn enlist(&mut self, round: &mut Round, clause: ClauseRef) {
        if clause.is_some() {
            self.connect(&mut round.occurrences, clause);
            for &literal in self.store.literals(clause) {
                round.rank(literal.variable());
            }
            add(&mut self.statistics.ticks, self.store.size(clause));
        }
    }

    /// The clause's variables become candidates again.
    fn dismiss(&mut self, round: &mut Round, clause: ClauseRef) {
        self.discard(clause);
        add(&mut self.statistics.ticks, self.store.size(clause));
        for &literal in self.store.literals(clause) {
            round.occurrences.uncount(literal);
            if self.is_removable(literal.variable()) {
                round.rank(literal.variable());
                round.candidates.push(literal.variable());
            }
        }
    }

    /// Propagates without watches.
    fn apply_units(&mut self, round: &mut Round, stop: &StopRequest) {
        //@ decreases usize::MAX - round.applied
        while round.applied < self.trail.literals.len() && !self.store.is_refuted {
            if is_stopped_at(round.applied, stop) {
                return;
            }
            let unit = self.trail.literals[round.applied];
            round.applied += 1;
            for turn in 0..2usize {
                let clauses = round
                    .occurrences
                    .lists
                    .take(unit.negated_if(turn == 1).index());
                for step in 0..clauses.len() {
                    if is_stopped_at(step + 1, stop) {
                        return;
                    }
                    let clause = clauses[step];
                    self.apply_unit_to(round, clause, turn == 0);
                }
            }
        }
    }

    /// A long clause keeps its false literals for now, or it would be copied for each.
    fn apply_unit_to(&mut self, round: &mut Round, clause: ClauseRef, is_satisfied: bool) {
        let waits = !is_satisfied && self.store.size(clause) > LONGEST_RESOLVENT;
        if waits || !self.is_irredundant(clause) || self.store.is_refuted {
            return;
        }
        if !self.is_obsolete(self.store.literals(clause)) {
            let shorter = self.strip(clause);
            self.enlist(round, shorter);
        }
        self.dismiss(round, clause);
    }
}

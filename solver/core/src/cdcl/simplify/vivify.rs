//! Vivification: makes a clause's literals false one by one. A conflict, or a literal that becomes
//! true or false by itself, shows that a part of the clause will do, or that it is not needed.

use super::vivify_order::sort_by_rank;
use crate::base::{Keyed, Lit};
use crate::cdcl::solver::Solver;
use crate::cdcl::state::{FALSE, TRUE};
use crate::cdcl::store::{ClauseRef, Conclusion, Role};
use crate::limits::is_stopped_at;
use crate::numbers::{add, count, narrow};
use crate::trusted::{Sink, StopRequest};

/// The three tiers of learned clauses, and then the irredundant ones.
const GROUPS: usize = 4;

/// What is left over goes to the next group.
fn tenths_up_to(group: usize) -> u64 {
    if group == 0 {
        3
    } else if group == 1 {
        6
    } else if group == 2 {
        7
    } else {
        10
    }
}

impl Solver {
    pub(super) fn vivify(&mut self, budget: u64, stop: &StopRequest, sink: &Sink) {
        let start = self.statistics.ticks;
        for group in 0..GROUPS {
            if self.must_end(u64::MAX, stop) {
                return;
            }
            let share = budget.saturating_mul(tenths_up_to(group)) / 10;
            let clauses = self.vivification_candidates(group, share, stop);
            let limit = start
                .saturating_add(share)
                .max(self.ticks_from_now(budget / 20));
            self.vivify_all(&clauses, limit, stop, sink);
        }
    }

    /// The group's clauses that have not had their turn, or all once each has. Far more than the
    /// budget can serve would only cost sorting.
    fn vivification_candidates(
        &mut self,
        group: usize,
        budget: u64,
        stop: &StopRequest,
    ) -> Vec<ClauseRef> {
        let limits = self.tiers.limits();
        let mut members: Vec<ClauseRef> = Vec::new();
        let mut pending: Vec<ClauseRef> = Vec::new();
        let clauses = self.store.live_clauses(stop);
        for step in 0..clauses.len() {
            if is_stopped_at(step, stop) {
                break;
            }
            let clause = clauses[step];
            let header = self.store.header(clause);
            let tier =
                usize::from(header.glue > limits.first) + usize::from(header.glue > limits.second);
            if self.store.size(clause) > 2
                && group == (if header.is_learned { tier } else { GROUPS - 1 })
            {
                members.push(clause);
                if header.is_pending {
                    pending.push(clause);
                }
            }
        }
        if pending.len() <= members.len() / 4 {
            for step in 0..members.len() {
                if is_stopped_at(step, stop) {
                    break;
                }
                let clause = members[step];
                self.set_pending(clause, true);
            }
            pending = members;
        }
        pending.truncate((budget / 32 + 100) as usize);
        pending
    }

    fn set_pending(&mut self, clause: ClauseRef, is_pending: bool) {
        let mut header = self.store.header(clause);
        header.is_pending = is_pending;
        self.store.set_header(clause, header);
    }

    fn vivify_all(&mut self, clauses: &[ClauseRef], limit: u64, stop: &StopRequest, sink: &Sink) {
        let Some(ranks) = self.literal_ranks(clauses, stop) else {
            return;
        };
        let order = self.vivification_order(clauses, &ranks, stop);
        let mut sorted: Vec<Keyed> = Vec::new();
        for position in (0..order.len()).rev() {
            if self.must_end(limit, stop) {
                break;
            }
            self.store.drain_journal(sink);
            let clause = ClauseRef {
                start: order[position].item,
            };
            self.set_pending(clause, false);
            sort_by_rank(&mut sorted, self.store.literals(clause), &ranks);
            add(&mut self.statistics.ticks, 1 + sorted.len() / 4);
            self.vivify_clause(clause, &sorted, stop);
        }
        self.trail.retract(0);
    }

    fn vivify_clause(&mut self, clause: ClauseRef, sorted: &[Keyed], stop: &StopRequest) {
        for entry in sorted {
            let literal = Lit { code: entry.item };
            let assigned = self.trail.assigned(literal);
            if self.trail.value(literal) == TRUE && assigned.level == 0 {
                self.discard(clause);
                return;
            }
            // The clause must not vouch for itself.
            if self.trail.value(literal) == TRUE && assigned.reason == clause {
                self.trail.retract(assigned.level - 1);
            }
        }
        let witness = self.falsify(clause, sorted, stop);
        let remaining = self.resolve_to_decisions(witness);
        if remaining < sorted.len() {
            self.keep_vivified(clause, stop);
            return;
        }
        let is_implied = self.is_obsolete(self.store.literals(clause));
        let is_needless = self.follows_from_irredundant(witness);
        self.store.abandon();
        if witness == clause {
            self.instantiate(clause, sorted.len(), stop);
            return;
        }
        let is_learned = self.store.header(clause).is_learned;
        if (is_learned && is_implied) || (!is_learned && is_needless) {
            count(&mut self.statistics.vivified);
            self.discard(clause);
        }
        self.trail.retract(self.trail.level().saturating_sub(1));
    }

    /// Returns a clause that is false, or the reason of a literal that has become true.
    fn falsify(&mut self, clause: ClauseRef, sorted: &[Keyed], stop: &StopRequest) -> ClauseRef {
        let mut level: u32 = 0;
        for entry in sorted {
            let literal = Lit { code: entry.item };
            if self.trail.value(literal) == FALSE && self.trail.assigned(literal).level <= level {
                continue;
            }
            if level >= self.trail.level() || self.trail.decision_above(level) != literal.negated()
            {
                self.trail.retract(level);
                if self.trail.value(literal) == TRUE {
                    return self.trail.assigned(literal).reason;
                }
                self.trail.decide(literal.negated());
                let conflict = self.propagate_without(clause, stop);
                if conflict.is_some() {
                    return conflict;
                }
            }
            level = level.saturating_add(1);
        }
        self.trail.retract(level);
        clause
    }

    /// Whether the resolvent was derived from irredundant clauses alone.
    fn follows_from_irredundant(&self, witness: ClauseRef) -> bool {
        for &literal in &self.store.seen {
            if self.store.role(literal) == Role::Resolved
                && !self.is_irredundant(self.trail.assigned(literal).reason)
            {
                return false;
            }
        }
        self.is_irredundant(witness)
    }

    pub(super) fn is_irredundant(&self, clause: ClauseRef) -> bool {
        !self.store.header(clause).is_learned && !self.store.header(clause).is_garbage
    }

    /// All literals are decisions. If the last one, made true, gives a conflict, it can go.
    fn instantiate(&mut self, clause: ClauseRef, size: usize, stop: &StopRequest) {
        let level = self.trail.level().saturating_sub(1);
        let last = self.trail.decision_above(level).negated();
        self.trail.retract(level);
        self.trail.open_level();
        self.trail.assign(last, clause);
        let conflict = self.propagate(stop);
        if conflict.is_some() {
            let remaining = self.resolve_to_decisions(conflict);
            if remaining < size {
                self.keep_vivified(clause, stop);
                return;
            }
            self.store.abandon();
        }
        self.trail.retract(level);
    }

    fn keep_vivified(&mut self, clause: ClauseRef, stop: &StopRequest) {
        count(&mut self.statistics.vivified);
        let shorter = self.replace(clause);
        if shorter.is_some() {
            let mut header = self.store.header(shorter);
            header.glue = header
                .glue
                .min(narrow(self.store.size(shorter).saturating_sub(1)));
            self.store.set_header(shorter, header);
            self.watches.add(&self.store, shorter);
            if header.is_learned && self.schedule.is_one_shot {
                self.offer(Conclusion::Clause(shorter));
            }
        }
        self.settle(stop);
    }
}

//! Moves the variables of a conflict up in the mode's order.

use crate::base::{Keyed, Lit, sort};
use crate::cdcl::solver::Solver;
use crate::cdcl::store::Role;
use crate::numbers::narrow;

/// With more decisions a conflict than this, bumping reasons only blurs the order.
const MOST_DECISION_RATE: u64 = 10;
/// So does adding more than this many times the conflict's own variables.
const MOST_REASON_GROWTH: usize = 10;
/// Under assumptions, a longer reason is mostly made of them.
const LONGEST_REASON: usize = 30;

impl Solver {
    /// The first `analyzed` literals that the store has seen were met on the way to the first UIP.
    pub(crate) fn bump(&mut self, analyzed: usize) {
        self.analysis.bumped.clear();
        for next in 0..self.store.seen.len() {
            let literal = self.store.seen[next];
            if self.is_assumed(literal) {
                continue;
            }
            if next < analyzed || self.store.role(literal) == Role::Open {
                self.analysis.bumped.push(self.bump_entry(literal));
            }
        }
        if self.options.bump_reasons
            && self.restarts.decision_rate.rounded_down() < MOST_DECISION_RATE
        {
            self.list_reason_side();
        }
        if self.is_stable {
            for entry in &self.analysis.bumped {
                self.activity.bump(entry.item as usize);
            }
            self.activity.decay(self.schedule.is_opening);
        } else {
            // They keep their order among themselves.
            sort(&mut self.analysis.bumped);
            for entry in &self.analysis.bumped {
                self.queue.bump(entry.item);
            }
        }
    }

    /// The search never decides such a variable.
    #[inline(always)]
    fn is_assumed(&self, literal: Lit) -> bool {
        self.assumptions.level() > 0
            && self.trail.assigned(literal).level == 1
            && self.trail.assigned(literal).reason.is_none()
    }

    #[inline(always)]
    fn bump_entry(&self, literal: Lit) -> Keyed {
        let item = narrow(literal.variable());
        let key: u32 = if self.is_stable {
            0
        } else {
            self.queue.link(item).stamp
        };
        Keyed { key, item }
    }

    /// Adds the variables in the reasons of the learned clause's literals, as in MapleSAT.
    fn list_reason_side(&mut self) {
        let own = self.analysis.bumped.len();
        for entry in &self.analysis.bumped {
            self.flags.insert(entry.item as usize);
        }
        for &literal in &self.store.seen {
            if self.store.role(literal) != Role::Open
                || self.trail.assigned(literal).reason.is_none()
            {
                continue;
            }
            let reason = self.store.literals(self.trail.assigned(literal).reason);
            if self.assumptions.level() > 0 && reason.len() > LONGEST_REASON {
                continue;
            }
            for &other in reason {
                if !self.flags.has(other.variable())
                    && self.store.role(other) != Role::Fixed
                    && !self.is_assumed(other)
                {
                    self.flags.insert(other.variable());
                    let entry = self.bump_entry(other);
                    self.analysis.bumped.push(entry);
                }
            }
            if self.analysis.bumped.len() / MOST_REASON_GROWTH > own {
                self.analysis.bumped.truncate(own);
                break;
            }
        }
        self.flags.clear();
    }
}

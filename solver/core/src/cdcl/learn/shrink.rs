//! Shrinking (Fleury and Biere): replaces all literals of a level by that level's UIP, where this
//! adds no literal below.

use crate::base::{Keyed, Lit, sort};
use crate::cdcl::solver::Solver;
use crate::cdcl::store::Role;
use crate::numbers::add;

/// The steps that a conflict earns. Most formulas need far fewer, but long chains of implications, as in
/// planning, would take most of the time.
const STEPS_PER_CONFLICT: usize = 500;
const STEPS_PER_LITERAL: usize = 6;
const MOST_SAVED_STEPS: usize = 1_000_000;

impl Solver {
    /// Goes through the levels from the top, and minimises those that do not shrink.
    pub(crate) fn shorten_resolvent(&mut self) {
        if !self.options.minimize {
            return;
        }
        let size = self
            .analysis
            .lower
            .len()
            .saturating_add(self.analysis.implied.len());
        let steps = (self.analysis.steps.min(MOST_SAVED_STEPS) + STEPS_PER_CONFLICT)
            .saturating_add(size.saturating_mul(STEPS_PER_LITERAL));
        self.analysis.steps = steps;
        if self
            .analysis
            .lower
            .len()
            .saturating_add(usize::from(self.analysis.assumed_count > 0))
            > self.analysis.levels.len()
        {
            self.shorten_levels();
        }
        let implied = std::mem::take(&mut self.analysis.implied);
        for &literal in &implied {
            let is_dropped = self.try_to_drop(literal);
            add(&mut self.statistics.minimized, usize::from(is_dropped));
        }
        self.analysis.implied = implied;
        add(
            &mut self.statistics.ticks,
            steps.saturating_sub(self.analysis.steps),
        );
    }

    fn shorten_levels(&mut self) {
        let mut lower = std::mem::take(&mut self.analysis.lower);
        sort(&mut lower);
        if !self.trail.is_in_order() {
            for entry in &mut lower {
                entry.key = self.trail.assigned(Lit { code: entry.item }).level;
            }
            sort(&mut lower);
        }
        let mut end = lower.len();
        //@ invariant #start <= end <= |lower|
        for start in (0..lower.len()).rev() {
            if start == 0 || self.level_of(lower[start - 1]) != self.level_of(lower[start]) {
                if end - start > 1 {
                    self.shorten_level(&lower[start..end]);
                }
                end = start;
            }
        }
        self.analysis.lower = lower;
    }

    #[inline(always)]
    fn level_of(&self, entry: Keyed) -> u32 {
        self.trail.assigned(Lit { code: entry.item }).level
    }

    //@ requires entries != []
    fn shorten_level(&mut self, entries: &[Keyed]) {
        if self.options.shrink > 0 {
            let shrinks = self.find_level_uip(entries);
            self.flags.clear();
            if shrinks {
                for &literal in &self.analysis.block {
                    self.store
                        .resolve(literal, self.trail.assigned(literal).reason, &self.trail);
                }
                add(&mut self.statistics.shrunk, entries.len() - 1);
                return;
            }
        }
        for entry in entries {
            let is_dropped = self.try_to_drop(Lit { code: entry.item });
            add(&mut self.statistics.minimized, usize::from(is_dropped));
        }
    }

    /// Lists in `block` what has to be resolved to get there. The level's literals are flagged.
    //@ requires entries != []
    fn find_level_uip(&mut self, entries: &[Keyed]) -> bool {
        self.analysis.block.clear();
        for entry in entries {
            self.flags.insert(entry.item as usize);
        }
        let latest = self.trail.assigned(Lit {
            code: entries[entries.len() - 1].item,
        });
        let mut open = entries.len();
        for position in (0..latest.position as usize + 1).rev() {
            let literal = self.trail.at(position).negated();
            if !self.flags.has(literal.index()) {
                continue;
            }
            let reason = self.trail.assigned(literal).reason;
            if open <= 1 || reason.is_none() {
                return open == 1;
            }
            if self.analysis.steps == 0 || (self.options.shrink == 1 && self.store.size(reason) > 2)
            {
                return false;
            }
            self.analysis.steps -= 1;
            open -= 1;
            self.analysis.block.push(literal);
            for next in 0..self.store.size(reason) {
                let other = self.store.literal(reason, next);
                if other == literal.negated()
                    || self.flags.has(other.index())
                    || self.store.role(other) != Role::Absent
                {
                    continue;
                }
                if self.trail.assigned(other).level == latest.level {
                    self.flags.insert(other.index());
                    open = open.saturating_add(1);
                    continue;
                }
                if self.options.shrink < 3 {
                    return false;
                }
                if !self.try_to_drop(other) {
                    return false;
                }
            }
        }
        false
    }
}

//! Shrinking (Fleury and Biere): replaces all literals of a level by that level's UIP, where this
//! adds no literal below.

use crate::base::{Keyed, Lit, sort};
use crate::cdcl::solver::Solver;
use crate::cdcl::store::Role;
use crate::numbers::add;

impl Solver {
    /// Goes through the levels from the top, and minimises those that do not shrink.
    pub(crate) fn shorten_resolvent(&mut self) {
        if !self.options.minimize {
            return;
        }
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
            if self.options.shrink == 1 && self.store.size(reason) > 2 {
                return false;
            }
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

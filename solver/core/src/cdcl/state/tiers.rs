//! Ranks learned clauses by glue. The tiers' limits follow the glue of the clauses that get used.

use crate::base::{Longs, Numbers};
use crate::cdcl::solver::Solver;
use crate::cdcl::store::{ClauseRef, Header};

/// Higher glue is counted as this, less one.
const GLUES: usize = 128;
/// The percentages of all uses that fall to the first tier, and to the first two.
const FIRST_SHARE: u64 = 50;
const SECOND_SHARE: u64 = 90;

/// The highest glue in each of the two tiers that are kept while they are used.
#[derive(Clone, Copy)]
pub(crate) struct GlueLimits {
    pub(crate) first: u32,
    pub(crate) second: u32,
}

#[derive(Clone)]
pub(crate) struct Tiers {
    /// By glue. Only focused mode counts, as stable mode's limits would keep too few of its clauses.
    uses: Longs,
    /// By level, the last count of glue in which it was met.
    stamps: Numbers,
    stamp: u32,
    /// The uses are a sub-solver's, and do not count.
    pub(crate) is_paused: bool,
}

impl Tiers {
    pub(crate) fn new() -> Tiers {
        Tiers {
            uses: Longs::new(GLUES),
            stamps: Numbers::new(LEVEL_SLOTS),
            stamp: 0,
            is_paused: false,
        }
    }

    pub(crate) fn limits(&self) -> GlueLimits {
        let first = self.glue_with_share(FIRST_SHARE).max(1);
        GlueLimits {
            first,
            second: self.glue_with_share(SECOND_SHARE).max(first),
        }
    }

    fn glue_with_share(&self, percent: u64) -> u32 {
        let mut total: u64 = 0;
        for glue in 0..GLUES {
            total = total.saturating_add(self.uses.get(glue));
        }
        let mut wanted = total.saturating_mul(percent) / 100;
        for glue in 0..GLUES {
            wanted = wanted.saturating_sub(self.uses.get(glue));
            if wanted == 0 {
                return glue as u32;
            }
        }
        GLUES as u32
    }
}

/// Levels that lie a multiple of this apart count as one, which is rare and harmless.
const LEVEL_SLOTS: usize = 4096;

impl Solver {
    /// A learned clause that takes part in a conflict is fresh again, and its glue may have fallen.
    #[inline(always)]
    pub(crate) fn note_use(&mut self, clause: ClauseRef) {
        let header = self.store.header(clause);
        if !header.is_learned || self.store.size(clause) == 2 || self.tiers.is_paused {
            return;
        }
        let glue = self.glue_up_to(clause, header.glue);
        let mut fresh = Header::learned(glue);
        fresh.is_garbage = header.is_garbage;
        fresh.is_pending = header.is_pending;
        fresh.searched = header.searched;
        self.store.set_header(clause, fresh);
        if !self.seeks_model() || self.options.stable == 2 {
            let slot = (glue as usize).min(GLUES - 1);
            self.tiers
                .uses
                .set(slot, self.tiers.uses.get(slot).saturating_add(1));
        }
    }

    #[inline(always)]
    fn glue_up_to(&mut self, clause: ClauseRef, limit: u32) -> u32 {
        if limit <= 1 {
            return limit;
        }
        let stamp = self.tiers.stamp % 0xffff_ffff + 1;
        self.tiers.stamp = stamp;
        let mut levels: u32 = 0;
        //@ invariant levels <= limit
        for &literal in self.store.literals(clause) {
            let slot = self.trail.assigned(literal).level as usize % LEVEL_SLOTS;
            if self.tiers.stamps.get(slot) != stamp {
                if levels == limit {
                    return limit;
                }
                self.tiers.stamps.set(slot, stamp);
                levels += 1;
            }
        }
        levels.saturating_sub(1)
    }
}

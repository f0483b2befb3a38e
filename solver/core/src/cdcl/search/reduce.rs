//! Forgets the learned clauses that are least likely to be of use.

use crate::base::{Keyed, sort};
use crate::cdcl::solver::Solver;
use crate::cdcl::store::ClauseRef;
use crate::limits::is_stopped_at;
use crate::numbers::{add, count, log10_in_hundredths, quotient, square_root};
use crate::trusted::{Sink, StopRequest};

/// The share of the candidates that goes, in thousandths. It rises from the first to the second.
const EARLY_SHARE: u64 = 500;
const LATE_SHARE: u64 = 900;
/// For how many reductions an unused clause of each tier stays.
const FIRST_TIER_LIFE: u32 = 31;
const SECOND_TIER_LIFE: u32 = 2;
/// So many literals of the assumptions' level cost as much as one more clause.
const ASSUMED_PER_CONFLICT: u64 = 30;

impl Solver {
    pub(crate) fn reduce(&mut self, stop: &StopRequest, sink: &Sink) {
        count(&mut self.statistics.reductions);
        let mut candidates = self.age_clauses(stop);
        sort(&mut candidates);
        let rounds = self.statistics.reductions;
        let slack = quotient(
            (LATE_SHARE - EARLY_SHARE) * 100,
            log10_in_hundredths(rounds.saturating_add(9)),
        );
        let share = LATE_SHARE.saturating_sub(slack);
        let dropped = ((candidates.len() as u64).saturating_mul(share) / 1000) as usize;
        for position in candidates.len().saturating_sub(dropped)..candidates.len() {
            self.discard(ClauseRef {
                start: candidates[position].item,
            });
        }
        add(&mut self.statistics.forgotten, dropped);
        self.collect(stop, sink);
        let interval = self
            .options
            .reduce_interval
            .saturating_mul(square_root(rounds.saturating_mul(100)))
            / 10;
        self.schedule.reduce = self.conflicts_from_now(interval.max(1));
    }

    /// Assumptions make a learned clause long, and leave its glue low.
    #[inline(always)]
    pub(crate) fn hasten_reduction(&mut self, assumed_count: usize) {
        let conflicts = assumed_count as u64 / ASSUMED_PER_CONFLICT;
        self.schedule.reduce = self.schedule.reduce.saturating_sub(conflicts);
    }

    /// Returns the learned clauses that their tier does not protect, keyed by glue and then size.
    fn age_clauses(&mut self, stop: &StopRequest) -> Vec<Keyed> {
        let limits = self.tiers.limits();
        let mut candidates: Vec<Keyed> = Vec::new();
        let clauses = self
            .store
            .live_clauses_from(self.store.first_reducible(), stop);
        let mut first = self.store.end();
        // Newest first, so that of equal clauses the older ones go.
        for position in (0..clauses.len()).rev() {
            if is_stopped_at(position, stop) {
                break;
            }
            let clause = clauses[position];
            let mut header = self.store.header(clause);
            let size = self.store.size(clause);
            if !header.is_learned || size == 2 {
                continue;
            }
            first = clause;
            let is_protected = (header.glue <= limits.first
                && header.is_used_within(FIRST_TIER_LIFE))
                || (header.glue <= limits.second && header.is_used_within(SECOND_TIER_LIFE));
            header.used = header.used.saturating_sub(1);
            self.store.set_header(clause, header);
            let forced = self.forced_by(clause);
            if !is_protected && forced.is_none() {
                let key = header.glue.min(255) * 0x1_0000 + size.min(0xffff) as u32;
                candidates.push(Keyed {
                    key,
                    item: clause.start,
                });
            }
        }
        if !stop.is_requested() {
            self.store.set_first_reducible(first);
        }
        candidates
    }
}

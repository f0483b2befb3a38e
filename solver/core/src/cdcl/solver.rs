//! The engine's state. Each technique adds its methods in a file of its own.

use crate::base::{Flags, Numbers, Random};
use crate::cdcl::incremental::{Assumptions, Exports};
use crate::cdcl::learn::Analysis;
use crate::cdcl::search::Restarts;
use crate::cdcl::state::{Activity, Phases, Queue, Schedule, Tiers, Trail, Variables, Watches};
use crate::cdcl::store::Store;
use crate::formula::MAX_VARIABLES;
use crate::limits::Limits;
use crate::options::Options;
use crate::statistics::Statistics;
use crate::trusted::StopRequest;

//@ tracks store trail
#[derive(Clone)]
pub(crate) struct Solver {
    pub(crate) options: Options,
    /// For `statistics`.
    pub(crate) limits: Limits,
    pub(crate) statistics: Statistics,
    pub(crate) store: Store,
    pub(crate) exports: Exports,
    pub(super) trail: Trail,
    pub(super) watches: Watches,
    pub(super) variables: Variables,
    pub(super) assumptions: Assumptions,
    pub(super) queue: Queue,
    pub(super) activity: Activity,
    pub(super) phases: Phases,
    pub(super) analysis: Analysis,
    pub(super) tiers: Tiers,
    pub(super) restarts: Restarts,
    pub(super) schedule: Schedule,
    pub(super) random: Random,
    /// A set of literals for any technique to use, and to leave empty.
    pub(super) flags: Flags,
    /// Stable mode follows `activity` and restarts seldom. Focused mode follows `queue`.
    pub(super) is_stable: bool,
    /// A conflict taught nothing, so the search cannot go on.
    pub(super) has_failed: bool,
}

impl Solver {
    //@ ghost given: seq<seq<Literal>>
    //@ ensures result.store.given == given
    pub(crate) fn new(options: &Options, keeps_journal: bool) -> Solver {
        Solver {
            options: *options,
            limits: Limits::none(),
            statistics: Statistics::new(),
            store: Store::new(keeps_journal),
            exports: Exports::new(),
            trail: Trail::new(),
            watches: Watches::new(),
            variables: Variables::new(),
            assumptions: Assumptions::new(),
            queue: Queue::new(),
            activity: Activity::new(),
            phases: Phases::new(),
            analysis: Analysis::new(),
            tiers: Tiers::new(),
            restarts: Restarts::new(),
            schedule: Schedule::new(options),
            random: Random::new(options.seed),
            flags: Flags::new(0),
            is_stable: options.stable == 2,
            has_failed: false,
        }
    }

    /// Adds variables until there are so many.
    pub(super) fn grow(&mut self, variable_count: usize) {
        let count = variable_count.min(MAX_VARIABLES);
        if count <= self.variables.count {
            return;
        }
        self.store.grow(count);
        self.trail.grow(count);
        self.watches.grow(count);
        self.grow_heuristics(count);
        self.variables.grow(count);
        if self.is_stable {
            self.activity.grow(count);
        }
    }

    pub(super) fn grow_heuristics(&mut self, count: usize) {
        self.phases.grow(count);
        self.analysis.grow(count);
        self.flags.resize(count.saturating_mul(2));
    }

    /// None after a stop request, as filling millions of entries would delay it.
    pub(super) fn table_by_literal(&self, stop: &StopRequest) -> Option<Numbers> {
        if stop.is_requested() {
            return None;
        }
        Some(Numbers::new(self.variables.count.saturating_mul(2)))
    }

    /// Whether decisions aim at the longest trail without a conflict.
    #[inline(always)]
    pub(super) fn seeks_model(&self) -> bool {
        self.is_stable && !self.schedule.is_opening
    }

    /// Whether the variable is neither assigned nor removed.
    #[inline(always)]
    pub(super) fn is_free(&self, variable: usize) -> bool {
        self.trail.is_unset(variable) && !self.variables.is_removed(variable)
    }

    #[inline(always)]
    pub(super) fn is_removable(&self, variable: usize) -> bool {
        self.is_free(variable) && !self.variables.is_protected(variable)
    }

    pub(crate) fn statistics(&self) -> Statistics {
        let mut statistics = self.statistics;
        statistics.refusals = self.store.refusals;
        statistics
    }
}

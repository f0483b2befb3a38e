//! When each technique is next due, and how much work it may do. All is counted, nothing timed.

use crate::cdcl::solver::Solver;
use crate::options::Options;
use crate::trusted::StopRequest;

/// Each round of simplifying makes the wait for the next longer by this many times the first.
const SLOWING: u64 = 12;

#[derive(Clone)]
pub(crate) struct Schedule {
    pub(crate) has_begun: bool,
    /// In conflicts.
    pub(crate) reduce: u64,
    pub(crate) rephase: u64,
    pub(crate) probe: u64,
    pub(crate) eliminate: u64,
    pub(crate) reorder: u64,
    pub(crate) randec: u64,
    pub(crate) randec_end: u64,
    /// In search ticks. Where conflicts come slowly, simplifying does not wait for them.
    pub(crate) simplify: u64,
    /// The conflicts when that was set. It waits for one more, or it could keep the search from any.
    pub(crate) simplified_at: u64,
    /// In search ticks while the mode is stable and this is no opening, and otherwise in conflicts.
    pub(crate) switch: u64,
    pub(crate) is_opening: bool,
    /// How often the mode had switched when the current call began.
    pub(crate) earlier_switches: u64,
    /// In ticks: when propagation next looks at the stop request.
    pub(crate) poll: u64,
    /// The work of the search alone, of which each technique gets a share.
    pub(crate) search_ticks: u64,
    /// What that was when each last ran.
    pub(crate) switched_at: u64,
    pub(crate) walked_at: u64,
    pub(crate) probed_at: u64,
    pub(crate) eliminated_at: u64,
    /// How many more clauses an elimination may add than it removes.
    pub(crate) growth: u64,
    /// Clauses have come after a search. More are then likely, and growing seldom pays.
    pub(crate) is_recalled: bool,
    /// How many have come since such clauses were last subsumed, and the count of ticks then.
    pub(crate) added: u64,
    pub(crate) subsumed_at: u64,
    /// The ticks that congruence closure has earned and not used.
    pub(crate) congruence_credit: u64,
    /// How many gates it has last found.
    pub(crate) gate_count: usize,
    /// The search is of one formula. So it may add variables, for which it pauses, and restores none.
    pub(crate) is_one_shot: bool,
    pub(crate) is_factoring_due: bool,
    /// The ticks that factoring has earned and not used, and how many times in a row it has found nothing.
    pub(crate) factor_credit: u64,
    pub(crate) vain_factorings: u64,
    /// The variable with which sweeping goes on, and how many times in a row it has found nothing.
    pub(crate) next_sweep: usize,
    pub(crate) vain_sweeps: u64,
    /// How many variables its environments have grown to.
    pub(crate) sweep_size: usize,
    /// At so many ticks of the search, preprocessing ends with fraiging.
    pub(crate) fraig: u64,
    /// The literal with which probing goes on.
    pub(crate) next_probe: usize,
}

impl Schedule {
    pub(crate) fn new(options: &Options) -> Schedule {
        Schedule {
            has_begun: false,
            reduce: options.reduce_init,
            rephase: options.rephase_init,
            probe: options.probe_init,
            eliminate: options.eliminate_init,
            reorder: options.reorder_init,
            randec: options.randec_init,
            randec_end: 0,
            simplify: 0,
            simplified_at: 0,
            switch: options.mode_init,
            is_opening: false,
            earlier_switches: 0,
            poll: 0,
            search_ticks: 0,
            switched_at: 0,
            walked_at: 0,
            probed_at: 0,
            eliminated_at: 0,
            growth: 0,
            added: 0,
            subsumed_at: 0,
            is_recalled: false,
            congruence_credit: 0,
            gate_count: 0,
            is_one_shot: false,
            is_factoring_due: false,
            factor_credit: 0,
            vain_factorings: 0,
            next_sweep: 0,
            vain_sweeps: 0,
            sweep_size: 0,
            fraig: u64::MAX,
            next_probe: 0,
        }
    }

    /// What is still due at its first time follows the new options.
    pub(crate) fn adjust(&mut self, former: &Options, options: &Options) {
        move_first(&mut self.reduce, former.reduce_init, options.reduce_init);
        move_first(&mut self.rephase, former.rephase_init, options.rephase_init);
        move_first(&mut self.probe, former.probe_init, options.probe_init);
        move_first(
            &mut self.eliminate,
            former.eliminate_init,
            options.eliminate_init,
        );
        move_first(&mut self.reorder, former.reorder_init, options.reorder_init);
        move_first(&mut self.randec, former.randec_init, options.randec_init);
    }
}

fn move_first(due: &mut u64, former: u64, first: u64) {
    if *due == former {
        *due = first;
    }
}

impl Solver {
    /// So many thousandths of the search ticks since `since`.
    pub(crate) fn effort(&self, since: u64, thousandths: u64) -> u64 {
        let searched = self.schedule.search_ticks.saturating_sub(since);
        searched
            .max(self.options.least_ticks())
            .saturating_mul(thousandths)
            / 1000
    }

    /// Simplifying reads all clauses several times, so the search has to earn that.
    pub(crate) fn postpone_simplifying(&mut self) {
        let size = self
            .store
            .words()
            .saturating_mul(self.options.simplify_ticks);
        let rounds = self.statistics.eliminations;
        let wait = size
            .saturating_add(self.options.least_ticks() / 4)
            .saturating_mul(rounds.saturating_mul(SLOWING).max(1));
        self.schedule.simplify = self.schedule.search_ticks.saturating_add(wait);
        self.schedule.simplified_at = self.statistics.conflicts;
    }

    pub(crate) fn ticks_from_now(&self, ticks: u64) -> u64 {
        self.statistics.ticks.saturating_add(ticks)
    }

    pub(crate) fn conflicts_from_now(&self, conflicts: u64) -> u64 {
        self.statistics.conflicts.saturating_add(conflicts)
    }

    /// Whether a technique that may work until `limit` ticks has to end.
    #[inline(always)]
    pub(crate) fn must_end(&self, limit: u64, stop: &StopRequest) -> bool {
        stop.is_requested() || self.statistics.ticks > limit || self.store.is_refuted
    }
}

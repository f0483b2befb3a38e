//! What a caller may tune. The facade has each one's name, default, range and help.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Options {
    pub seed: u64,
    pub threads: u64,
    pub share_glue: u64,
    pub lookahead_share: u64,
    pub turn_ticks: u64,
    pub parity: bool,
    pub counting: bool,
    pub symmetry: bool,
    pub structure_delay: u64,
    pub structure_ticks: u64,
    pub phase: bool,
    pub force_phase: bool,
    pub phase_saving: bool,
    pub target: u64,
    pub lucky: bool,
    pub stable: u64,
    pub mode_init: u64,
    pub mode_interval: u64,
    pub restart: bool,
    pub restart_interval: u64,
    pub restart_margin: u64,
    pub reuse_trail: bool,
    pub reluctant: bool,
    pub reluctant_interval: u64,
    pub reduce: bool,
    pub reduce_init: u64,
    pub reduce_interval: u64,
    pub minimize: bool,
    pub shrink: u64,
    pub otfs: bool,
    pub eager_subsume: u64,
    pub bump_reasons: bool,
    pub chrono: bool,
    pub chrono_levels: u64,
    pub rephase: bool,
    pub rephase_init: u64,
    pub rephase_interval: u64,
    pub walk: bool,
    pub walk_effort: u64,
    pub reorder: bool,
    pub reorder_init: u64,
    pub reorder_interval: u64,
    pub randec: bool,
    pub randec_init: u64,
    pub randec_interval: u64,
    pub simplify: bool,
    pub preprocess: bool,
    pub probe: bool,
    pub probe_init: u64,
    pub probe_interval: u64,
    pub congruence: bool,
    pub congruence_effort: u64,
    pub fraig: bool,
    pub fraig_ticks: u64,
    pub sweep: bool,
    pub sweep_effort: u64,
    pub substitute: bool,
    pub failed: bool,
    pub failed_effort: u64,
    pub vivify: bool,
    pub vivify_effort: u64,
    pub factor: u64,
    pub factor_structural: bool,
    pub factor_effort: u64,
    pub eliminate: bool,
    pub eliminate_init: u64,
    pub eliminate_interval: u64,
    pub eliminate_effort: u64,
    pub eliminate_bound: u64,
    pub extract: bool,
    pub forward: bool,
    pub simplify_ticks: u64,
    pub min_effort: u64,
    pub opening: u64,
    pub lookahead: bool,
    pub shrink_core: bool,
    pub repair: bool,
    pub repair_conflicts: u64,
    /// Though `factor` is 0, a refutation by parity or counting may add variables, after a longer search.
    pub defines_late: bool,
    /// With debug assertions, checks the trail and all watches before each decision.
    pub check: bool,
}

impl Options {
    /// Whether a refutation may add variables.
    pub(crate) fn may_define(&self) -> bool {
        self.factor > 0 || self.defines_late
    }

    /// The least search ticks of which an effort is a share.
    pub(crate) fn least_ticks(&self) -> u64 {
        self.min_effort.saturating_mul(1_000_000)
    }
}

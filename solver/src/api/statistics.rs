//! The names of what a search counts.

use crate::Statistics;

/// The columns of a progress line, in the order of the numbers that the core reports. An engine may
/// leave off the last ones.
pub(crate) const COLUMNS: &[&str] = &["conflicts", "decisions", "propagations"];

/// Each counter, under the name that `--stats` gives it.
pub(crate) fn counters(statistics: &Statistics) -> Vec<(&'static str, u64)> {
    vec![
        ("conflicts", statistics.conflicts),
        ("decisions", statistics.decisions),
        ("propagations", statistics.propagations),
        ("fallbacks", statistics.fallbacks),
    ]
}

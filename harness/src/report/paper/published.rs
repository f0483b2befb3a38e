//! Table 1 of the paper, as published.

use crate::records::Origin;
use crate::summary::SetSummary;

pub const CAVEAT: &str =
    "Published figures are from another machine, a Core i7-9700K: compare ratios, not times.";
pub const SOLVERS: [&str; 4] = ["Dafny", "C#", "C++", "MiniSat 2.2.0"];

/// Average, standard deviation and sum in CPU seconds, for each of `SOLVERS`.
#[rustfmt::skip]
const TABLE: [(&str, [[f64; 3]; 4]); 8] = [
    ("uf100", [[0.07, 0.02, 72.72], [0.05, 0.02, 55.75], [0.02, 0.01, 21.73], [0.00, 0.00, 2.70]]),
    ("uuf100", [[0.13, 0.03, 130.58], [0.11, 0.03, 111.65], [0.04, 0.01, 49.94], [0.00, 0.00, 4.03]]),
    ("uf150", [[1.29, 1.30, 129.24], [1.22, 1.26, 122.22], [0.63, 0.66, 63.54], [0.00, 0.00, 0.84]]),
    ("uuf150", [[3.48, 1.56, 348.44], [3.34, 1.51, 334.52], [1.76, 0.79, 176.18], [0.01, 0.00, 1.87]]),
    ("uf175", [[6.90, 6.90, 690.60], [6.88, 6.87, 688.59], [3.50, 3.50, 350.75], [0.02, 0.02, 2.58]]),
    ("uuf175", [[21.66, 10.60, 2166.94], [21.80, 10.67, 2180.41], [10.77, 5.25, 1077.03], [0.05, 0.02, 5.13]]),
    ("uf200", [[43.22, 39.99, 4322.50], [47.07, 43.69, 4707.89], [21.92, 20.35, 2192.21], [0.06, 0.05, 6.48]]),
    ("uuf200", [[110.64, 48.33, 10953.40], [120.07, 52.64, 11887.17], [55.98, 22.55, 5542.17], [0.18, 0.08, 17.82]]),
];

/// The paper's solvers and their avg, sd and sum; none unless we ran the very same instances.
pub fn rows(set: &SetSummary) -> Vec<(&'static str, [String; 3])> {
    let is_cpu_time = set
        .solvers
        .iter()
        .flat_map(|solver| &solver.outcomes)
        .take(1)
        .all(|outcome| !outcome.limits.ranks_by_wall_time());
    let solvers = times(set).filter(|_| set.is_complete() && is_cpu_time);
    let shown = solvers.into_iter().flatten().map(|times| times.map(show));
    SOLVERS.into_iter().zip(shown).collect()
}

/// The set's row, over all its instances. A stand-in has none.
pub(super) fn times(set: &SetSummary) -> Option<[[f64; 3]; 4]> {
    let row = TABLE.iter().find(|(name, _)| *name == set.record.name)?;
    (set.record.origin == Origin::Satlib).then_some(row.1)
}

/// From the easiest to the hardest.
pub fn sets() -> impl Iterator<Item = &'static str> {
    TABLE.iter().map(|&(name, _)| name)
}

/// The place among [`sets`] of a set or of its stand-in.
pub fn position(set: &str) -> Option<usize> {
    sets().position(|name| name == set.trim_end_matches("-generated"))
}

/// The paper cuts its figures off at two decimals, so its 0.00 is anything below 0.01.
pub(super) fn show(seconds: f64) -> String {
    if seconds == 0.0 {
        "<0.01".into()
    } else {
        format!("{seconds:.2}")
    }
}

//! A solver's figures over the instances of a set.

use itertools::Itertools;

/// Seconds. A figure is absent where there are too few instances to define it.
///
/// An unsolved instance counts as the time limit: leaving it out, or taking its own time, would
/// reward a solver for failing.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Times {
    pub average: Option<f64>,
    pub deviation: Option<f64>,
    pub sum: Option<f64>,
    pub median: Option<f64>,
    /// The average with each unsolved instance counted as twice the time limit.
    pub par2: Option<f64>,
}

impl Times {
    /// From each instance's time, which is absent if it is unsolved.
    pub(super) fn of(times: impl Iterator<Item = Option<f64>> + Clone, limit_s: f64) -> Self {
        let penalty = times.clone().filter(Option::is_none).count() as f64 * limit_s;
        let mut seconds: Vec<_> = times.map(|time| time.unwrap_or(limit_s)).collect();
        seconds.sort_by(f64::total_cmp);
        let count = seconds.len() as f64;
        let sum: f64 = seconds.iter().sum();
        // Measuring from one of the times gives equal times a deviation of exactly zero.
        let offsets = || seconds.iter().map(|time| time - seconds[0]);
        let mean_offset = offsets().sum::<f64>() / count;
        let squares: f64 = offsets().map(|offset| (offset - mean_offset).powi(2)).sum();
        Self {
            average: (count > 0.0).then(|| sum / count),
            deviation: (count > 1.0).then(|| (squares / (count - 1.0)).sqrt()),
            sum: (count > 0.0).then_some(sum),
            median: median(seconds.iter().copied()),
            par2: (count > 0.0).then(|| (sum + penalty) / count),
        }
    }

    /// In the order of the paper's columns: avg, sd, sum.
    pub fn columns(self) -> [Option<f64>; 3] {
        [self.average, self.deviation, self.sum]
    }
}

pub(super) fn median(values: impl IntoIterator<Item = f64>) -> Option<f64> {
    let sorted = Vec::from_iter(values.into_iter().sorted_by(f64::total_cmp));
    let upper = *sorted.get(sorted.len() / 2)?;
    Some(upper.midpoint(sorted[(sorted.len() - 1) / 2]))
}

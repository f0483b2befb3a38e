//! How many times as long some runs take as others, with a 95% confidence interval.
//!
//! Times are compared as logarithms, in which twice and half as long are equally far from equal
//! and no hard instance outweighs the rest.

use distrs::StudentsT;

/// Leaves 2.5% on each side.
const UPPER_QUANTILE: f64 = 0.975;
/// Less than any process takes to start. A coarse clock may say zero, which has no logarithm.
const SHORTEST_TIME_S: f64 = 1e-4;

/// New time over old time: above 1 is slower.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Ratio {
    pub estimate: f64,
    /// Absent if there are too few times to tell noise from change.
    pub interval: Option<[f64; 2]>,
}

impl Ratio {
    /// The geometric mean over one or more instances' old and new times, with Student's interval.
    pub fn paired(times: &[[f64; 2]]) -> Self {
        let changes = times.iter().map(|&[old, new]| log(new) - log(old));
        Self::of_logarithms(changes.collect())
    }

    /// The same from the logarithm of each instance's ratio.
    pub fn of_logarithms(changes: Vec<f64>) -> Self {
        let changes = Sample::of(changes);
        Self::around(changes.mean, changes.variance_of_mean, changes.freedom)
    }

    /// The ratio of geometric means of one instance's repeats, with Welch's interval.
    pub fn of_repeats(old: &[f64], new: &[f64]) -> Self {
        let samples = [old, new].map(|times| Sample::of(times.iter().copied().map(log).collect()));
        let [old, new] = &samples;
        let variance = old.variance_of_mean + new.variance_of_mean;
        let share = |sample: &Sample| sample.variance_of_mean.powi(2) / sample.freedom;
        // Rounded down, as in printed tables, and never below that of the smaller sample.
        let freedom = (variance.powi(2) / (share(old) + share(new))).floor();
        let freedom = freedom.max(old.freedom.min(new.freedom));
        Self::around(new.mean - old.mean, variance, freedom)
    }

    fn around(mean: f64, variance: f64, freedom: f64) -> Self {
        let interval = (freedom >= 1.0).then(|| {
            let margin = StudentsT::ppf(UPPER_QUANTILE, freedom) * variance.sqrt();
            [mean - margin, mean + margin].map(f64::exp)
        });
        Self {
            estimate: mean.exp(),
            interval,
        }
    }

    /// Whether the whole interval lies above `factor`.
    pub fn is_above(self, factor: f64) -> bool {
        self.interval.is_some_and(|[low, _]| low > factor)
    }

    pub fn is_below(self, factor: f64) -> bool {
        self.interval.is_some_and(|[_, high]| high < factor)
    }
}

pub(super) fn log(seconds: f64) -> f64 {
    seconds.max(SHORTEST_TIME_S).ln()
}

struct Sample {
    mean: f64,
    /// Not a number if there is no degree of freedom.
    variance_of_mean: f64,
    freedom: f64,
}

impl Sample {
    fn of(values: Vec<f64>) -> Self {
        let count = values.len() as f64;
        let mean = values.iter().sum::<f64>() / count;
        let squares: f64 = values.iter().map(|value| (value - mean).powi(2)).sum();
        Self {
            mean,
            variance_of_mean: squares / (count - 1.0) / count,
            freedom: count - 1.0,
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::{Rng, SeedableRng};
    use rand_chacha::ChaCha8Rng;

    use super::*;

    fn assert_logs(ratio: Ratio, mean: f64, margin: f64) {
        let [low, high] = ratio.interval.unwrap();
        for (found, expected) in [(ratio.estimate, 0.0), (low, -margin), (high, margin)] {
            assert!((found.ln() - mean - expected).abs() < 1e-3, "{ratio:?}");
        }
    }

    #[test]
    fn intervals_agree_with_the_table_of_students_t() {
        let times = [1.0, 2.0, 3.0].map(f64::exp);
        let paired = Ratio::paired(&times.map(|time| [5.0, 5.0 * time]));
        assert_logs(paired, 2.0, 4.3027 / 3f64.sqrt());
        // Variances of the means 1/3 and 4/3 give 2.94 degrees of freedom.
        let welch = Ratio::of_repeats(&times, &times.map(|time| time * time));
        assert_logs(welch, 2.0, 4.3027 * (5f64 / 3.0).sqrt());
    }

    #[test]
    fn single_times_give_no_interval() {
        for ratio in [
            Ratio::paired(&[[1.0, 9.0]]),
            Ratio::of_repeats(&[1.0], &[9.0, 9.0]),
        ] {
            assert!((ratio.estimate - 9.0).abs() < 1e-9);
            assert!(ratio.interval.is_none() && !ratio.is_above(1.0));
        }
    }

    #[test]
    fn equal_times_and_zeros_are_no_change() {
        assert_logs(Ratio::paired(&[[0.0, 0.0], [2.0, 2.0]]), 0.0, 0.0);
        assert_logs(Ratio::of_repeats(&[0.0, 0.0], &[0.0, 0.0]), 0.0, 0.0);
    }

    #[test]
    fn the_interval_holds_the_true_ratio_95_times_in_100() {
        let mut random = ChaCha8Rng::seed_from_u64(1);
        // Like a machine's noise, this only ever adds time, and now and then a lot.
        let mut noisy = |time: f64| time * (1.0 - 0.1 * (1.0 - random.random::<f64>()).ln());
        for count in [2, 5, 30] {
            let holds = (0..2000).filter(|_| {
                let times = (1..=count).map(|size| f64::from(size).powi(3));
                let times: Vec<_> = times.map(|time| [noisy(time), noisy(1.5 * time)]).collect();
                let ratio = Ratio::paired(&times);
                !ratio.is_above(1.5) && !ratio.is_below(1.5)
            });
            let holds = holds.count();
            assert!((1870..=1950).contains(&holds), "{holds} for {count}");
        }
    }
}

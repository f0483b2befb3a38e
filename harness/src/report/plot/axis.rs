//! Axes: their range, their ticks, and where a value falls on them.

use crate::report::Scale;

/// The resolution of measured CPU time, and so the bottom of any time axis.
const SHORTEST_TIME_S: f64 = 1e-6;
const MOST_COUNT_TICKS: usize = 6;
/// How much of an axis with a border is left for measured times.
const BEFORE_BORDER: f64 = 0.92;
pub const UNSOLVED_LABEL: &str = "unsolved";

pub struct Axis {
    pub title: String,
    pub ticks: Vec<Tick>,
    /// The values at which it starts and ends, leaving any border aside.
    pub ends: [f64; 2],
    pub is_logarithmic: bool,
    /// Whether there is a place past the last tick for infinite, that is unsolved, values.
    pub has_border: bool,
}

pub struct Tick {
    pub value: f64,
    /// A minor tick has none.
    pub label: Option<String>,
}

impl Tick {
    fn at(value: f64) -> Tick {
        let label = Some(label(value));
        Tick { value, label }
    }
}

impl Axis {
    /// From its first tick to its last.
    fn new(title: String, ticks: Vec<Tick>) -> Self {
        Self {
            title,
            ends: [ticks[0].value, ticks[ticks.len() - 1].value],
            ticks,
            is_logarithmic: false,
            has_border: false,
        }
    }

    /// A linear axis for the positions 1 to `count`.
    pub fn positions(title: String, count: usize) -> Self {
        let step = round_step(count as f64 / MOST_COUNT_TICKS as f64, 1.0).value() as usize;
        let ticks = (1..=count.max(1)).filter(|position| *position == 1 || position % step == 0);
        Self {
            ends: [0.5, count as f64 + 0.5],
            ..Self::new(title, ticks.map(|it| Tick::at(it as f64)).collect())
        }
    }

    /// A linear axis from 0 to `most`.
    pub fn counts(title: String, most: usize) -> Self {
        let mut axis = Self::linear(title, &[0.0, most as f64], 1.0);
        axis.ends[1] = most.max(1) as f64;
        axis.ticks.retain(|tick| tick.value <= axis.ends[1]);
        axis
    }

    /// An axis for these times, or for the decade below the limit if there are none.
    pub fn time(subject: &str, mut times: Vec<f64>, limit_s: f64, scale: Scale) -> Self {
        if times.is_empty() {
            times = vec![limit_s / 10.0, limit_s];
        }
        match scale {
            Scale::Log => Self::logarithmic(format!("{subject} (s, log scale)"), &times),
            Scale::Linear => {
                Self::linear(format!("{subject} (s)"), &[times, vec![0.0]].concat(), 0.0)
            }
        }
    }

    /// A linear axis with round ends that takes in `values`. Its ticks are at least `least_step` apart.
    pub fn linear(title: String, values: &[f64], least_step: f64) -> Self {
        let [least, most] =
            [f64::min, f64::max].map(|pick| values.iter().copied().reduce(pick).unwrap_or(0.0));
        let step = round_step((most - least) / (MOST_COUNT_TICKS - 1) as f64, least_step);
        let first = (least / step.value()).floor() as i64;
        let count = ((most / step.value()).ceil() as i64).saturating_sub(first);
        let tick = |index| {
            Tick::at(Step(first.saturating_add(index).saturating_mul(step.0), step.1).value())
        };
        let indices = 0..=count.clamp(1, 2 * MOST_COUNT_TICKS as i64);
        Self::new(title, indices.map(tick).collect())
    }

    /// A logarithmic axis for `times`, with round ends at least a factor of ten apart.
    /// Times of zero sit on the lowest tick, which then says so.
    pub fn logarithmic(title: String, times: &[f64]) -> Self {
        let measurable = times.iter().copied().filter(|&it| it >= SHORTEST_TIME_S);
        let has_zero = measurable.clone().count() < times.len();
        let shortest = measurable.clone().reduce(f64::min).unwrap_or(0.001);
        let longest = measurable.fold(shortest, f64::max);

        let steps = Vec::from_iter(steps(-8..=18));
        let is_narrow = longest / shortest <= 100.0;
        let is_labelled = |step: &Step| step.0 == 1 || (is_narrow && step.is_round());
        let first = steps.iter().rposition(|step| match has_zero {
            true => is_labelled(step) && step.value() * 2.0 <= shortest,
            false => step.is_round() && step.value() <= shortest,
        });
        let steps = &steps[first.unwrap_or(0).min(steps.len() - 10)..];
        let last =
            (9..steps.len()).find(|&at| steps[at].is_round() && steps[at].value() >= longest);

        let tick = |step: &Step| Tick {
            value: step.value(),
            label: is_labelled(step).then(|| label(step.value())),
        };
        let mut ticks = Vec::from_iter(steps[..=last.unwrap_or(steps.len() - 1)].iter().map(tick));
        if has_zero {
            ticks[0].label = Some(format!("≤{}", label(ticks[0].value)));
        }
        Self {
            is_logarithmic: true,
            ..Self::new(title, ticks)
        }
    }

    /// How far along the axis `value` lies, from 0 to 1.
    pub fn fraction(&self, value: f64) -> f64 {
        if value == f64::INFINITY {
            return 1.0;
        }
        let [low, high] = self.ends;
        let scale = |it: f64| if self.is_logarithmic { it.ln() } else { it };
        let [low, value, high] = [low, value.max(low).min(high), high].map(scale);
        let share = if self.has_border { BEFORE_BORDER } else { 1.0 };
        share * (value - low) / (high - low)
    }
}

/// Digits, and the power of ten that multiplies them.
struct Step(i64, i32);

impl Step {
    fn is_round(&self) -> bool {
        matches!(self.0, 1 | 2 | 5)
    }

    /// The float that prints as the short decimal.
    fn value(&self) -> f64 {
        format!("{}e{}", self.0, self.1).parse().unwrap_or(0.0)
    }
}

fn steps(powers: impl Iterator<Item = i32>) -> impl Iterator<Item = Step> {
    powers.flat_map(|power| (1..=9).map(move |digit| Step(digit, power)))
}

/// The smallest of 1, 2, 5, 10, 20 and so on that is at least both of these.
fn round_step(wanted: f64, least: f64) -> Step {
    let wanted = wanted.max(least).max(SHORTEST_TIME_S);
    let mut steps = steps(-6..=f64::MAX_10_EXP).filter(Step::is_round);
    (steps.find(|step| step.value() >= wanted)).unwrap_or(Step(1, f64::MAX_10_EXP))
}

/// `0.01`, `2000`, `50k`, `1M`.
fn label(value: f64) -> String {
    let multiples = [
        (1e15, 1e15, "P"),
        (1e12, 1e12, "T"),
        (1e9, 1e9, "G"),
        (1e6, 1e6, "M"),
        (1e4, 1e3, "k"),
    ];
    match multiples.iter().find(|(least, ..)| value.abs() >= *least) {
        _ if value.abs() >= 1e19 => format!("{value:.1e}"),
        Some((_, factor, letter)) => format!("{}{letter}", value / factor),
        // Adding zero turns -0 into 0.
        None => (value + 0.0).to_string(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(axis: Axis) -> String {
        Vec::from_iter(axis.ticks.into_iter().filter_map(|tick| tick.label)).join(" ")
    }

    #[test]
    fn time_labels_are_round() {
        for (times, expected) in [
            (&[0.003, 130.0][..], "0.01 0.1 1 10 100"),
            (&[0.0012, 0.03], "0.001 0.002 0.005 0.01 0.02 0.05"),
            (&[1.0], "1 2 5 10"),
            (&[0.0], "≤0.0005 0.001 0.002 0.005"),
            (&[0.0, 0.001, 3.0], "≤0.0001 0.001 0.01 0.1 1"),
        ] {
            assert_eq!(labels(Axis::logarithmic(String::new(), times)), expected);
        }
    }

    #[test]
    fn linear_labels_are_round_and_take_in_every_value() {
        for (values, least_step, expected) in [
            (&[0.0, 5000.0][..], 0.0, "0 1000 2000 3000 4000 5000"),
            (&[0.0, 0.33], 0.0, "0 0.1 0.2 0.3 0.4"),
            (&[0.0, 2.0], 1.0, "0 1 2"),
            (&[0.0], 1.0, "0 1"),
            (&[-30_000.0, 45_000.0], 0.0, "-40k -20k 0 20k 40k 60k"),
        ] {
            assert_eq!(
                labels(Axis::linear(String::new(), values, least_step)),
                expected
            );
        }
    }

    #[test]
    fn position_labels_are_whole_numbers() {
        for (count, expected) in [(1, "1"), (3, "1 2 3"), (25, "1 5 10 15 20 25")] {
            assert_eq!(labels(Axis::positions(String::new(), count)), expected);
        }
    }

    #[test]
    fn times_are_placed_logarithmically() {
        let axis = Axis::logarithmic(String::new(), &[0.1, 1000.0]);
        for (time, expected) in [(0.0, 0.0), (0.1, 0.0), (1.0, 0.25), (1000.0, 1.0)] {
            assert!((axis.fraction(time) - expected).abs() < 1e-12, "{time}");
        }
    }
}

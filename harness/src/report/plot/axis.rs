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
    low: f64,
    high: f64,
    pub is_logarithmic: bool,
    /// Whether there is a place past the last tick for infinite, that is unsolved, values.
    pub has_border: bool,
}

pub struct Tick {
    pub value: f64,
    /// A minor tick has none.
    pub label: Option<String>,
}

impl Axis {
    /// A linear axis for the positions 1 to `count`.
    pub fn positions(title: String, count: usize) -> Self {
        let mut steps = (0..).flat_map(|power| [1, 2, 5].map(|digit| digit * 10_usize.pow(power)));
        let step = steps
            .find(|step| count <= step * MOST_COUNT_TICKS)
            .unwrap_or(count);
        let ticks = (1..=count)
            .filter(|position| *position == 1 || position % step == 0)
            .map(|position| Tick {
                value: position as f64,
                label: Some(position.to_string()),
            })
            .collect();
        Self {
            title,
            ticks,
            low: 0.5,
            high: count as f64 + 0.5,
            is_logarithmic: false,
            has_border: false,
        }
    }

    /// A linear axis from 0 to `most`.
    pub fn counts(title: String, most: usize) -> Self {
        let mut axis = Self::linear(title, &[0.0, most as f64], 1.0);
        axis.high = most.max(1) as f64;
        axis.ticks.retain(|tick| tick.value <= axis.high);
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
        let wanted = ((most - least) / (MOST_COUNT_TICKS - 1) as f64)
            .max(least_step)
            .max(SHORTEST_TIME_S);
        let power = wanted.log10().floor() as i32;
        let steps = [1, 2, 5, 10].map(|digit| Step { digit, power });
        let step = steps
            .iter()
            .find(|step| step.value() >= wanted)
            .unwrap_or(&steps[3]);
        let first = (least / step.value()).floor();
        let count =
            ((most / step.value()).ceil() - first).clamp(1.0, 2.0 * MOST_COUNT_TICKS as f64) as i32;
        let tick = |index: i32| {
            let value = scaled((first + f64::from(index)) * f64::from(step.digit), power);
            Tick {
                value,
                label: Some(label(value)),
            }
        };
        let ticks: Vec<_> = (0..=count).map(tick).collect();
        Self {
            title,
            low: ticks[0].value,
            high: ticks[ticks.len() - 1].value,
            ticks,
            is_logarithmic: false,
            has_border: false,
        }
    }

    pub fn with_border(mut self) -> Self {
        self.has_border = true;
        self.ticks.push(Tick {
            value: f64::INFINITY,
            label: Some(UNSOLVED_LABEL.into()),
        });
        self
    }

    /// The values at which it starts and ends, leaving any border aside.
    pub fn ends(&self) -> [f64; 2] {
        [self.low, self.high]
    }

    /// A logarithmic axis for `times`, with round ends at least a factor of ten apart.
    /// Times of zero sit on the lowest tick, which then says so.
    pub fn logarithmic(title: String, times: &[f64]) -> Self {
        let measurable = || {
            times
                .iter()
                .copied()
                .filter(|&time| time >= SHORTEST_TIME_S)
        };
        let has_zero = measurable().count() < times.len();
        let shortest = measurable().reduce(f64::min).unwrap_or(0.001);
        let longest = measurable().fold(shortest, f64::max);

        let steps: Vec<Step> = (-8..=18)
            .flat_map(|power| (1..=9).map(move |digit| Step { digit, power }))
            .collect();
        let is_narrow = longest / shortest <= 100.0;
        let is_labelled = |step: &Step| step.digit == 1 || (is_narrow && step.is_round());
        let room_for_zero = if has_zero { 2.0 } else { 1.0 };
        let first = steps.iter().rposition(|step| {
            step.is_round()
                && (!has_zero || is_labelled(step))
                && step.value() * room_for_zero <= shortest
        });
        let first = first.unwrap_or(0);
        let a_decade_up = (first + 9).min(steps.len() - 1);
        let last = (a_decade_up..steps.len())
            .find(|&index| steps[index].is_round() && steps[index].value() >= longest);
        let last = last.unwrap_or(steps.len() - 1);

        let tick = |step: &Step| Tick {
            value: step.value(),
            label: is_labelled(step).then(|| label(step.value())),
        };
        let mut ticks: Vec<_> = steps[first..=last].iter().map(tick).collect();
        let (low, high) = (steps[first].value(), steps[last].value());
        if has_zero {
            ticks[0].label = Some(format!("≤{}", label(low)));
        }
        Self {
            title,
            ticks,
            low,
            high,
            is_logarithmic: true,
            has_border: false,
        }
    }

    /// How far along the axis `value` lies, from 0 to 1.
    pub fn fraction(&self, value: f64) -> f64 {
        let scale = |value: f64| {
            if self.is_logarithmic {
                value.ln()
            } else {
                value
            }
        };
        if value == f64::INFINITY {
            return 1.0;
        }
        let value = value.max(self.low).min(self.high);
        let share = if self.has_border { BEFORE_BORDER } else { 1.0 };
        share * (scale(value) - scale(self.low)) / (scale(self.high) - scale(self.low))
    }
}

/// A digit times a power of ten.
struct Step {
    digit: i32,
    power: i32,
}

impl Step {
    fn is_round(&self) -> bool {
        matches!(self.digit, 1 | 2 | 5)
    }

    fn value(&self) -> f64 {
        scaled(self.digit.into(), self.power)
    }
}

/// Dividing by an exact power gives the float that prints as the short decimal.
fn scaled(digits: f64, power: i32) -> f64 {
    let scale = 10_f64.powi(power.abs());
    if power < 0 {
        digits / scale
    } else {
        digits * scale
    }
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
        let labels: Vec<_> = axis
            .ticks
            .into_iter()
            .filter_map(|tick| tick.label)
            .collect();
        labels.join(" ")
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

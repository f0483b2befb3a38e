//! The time that a task asks Slurm for, and whether another run fits into it.

use std::time::Duration;

use anyhow::{Result, ensure};
use serde::{Deserialize, Serialize};

use crate::executor::Limits;

/// By default a task goes on starting runs for this long.
const DEFAULT_SLACK_S: f64 = 3600.0;
/// A task needs a moment to start.
const LEAST_SLACK_S: f64 = 1.0;
/// The end of the budget is kept for checking and storing the last run.
const MOST_RESERVE_S: f64 = 30.0;
/// Slurm takes no longer time limit than a year.
const MOST_SECONDS: f64 = 365.0 * 86_400.0;

#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Budget {
    seconds: f64,
    /// Seconds into the task after which a run might not end in time.
    last_start_s: f64,
}

impl Budget {
    pub fn new(seconds: Option<f64>, limits: Limits, check: Option<Limits>) -> Result<Budget> {
        let wall_s = limits.wall_s + check.map_or(0.0, |check| check.wall_s);
        let seconds = seconds.unwrap_or(wall_s + DEFAULT_SLACK_S);
        let slack = seconds - wall_s;
        ensure!(
            slack >= LEAST_SLACK_S,
            "no run fits into a task of {seconds} s, as a run may take {wall_s} s of wall-clock \
             time{}; give a --task-time of {}s or more, or lower --time-limit or --wall-limit",
            check.map_or("", |_| " with its proof's check (see --check-time-limit)"),
            (wall_s + LEAST_SLACK_S).ceil()
        );
        ensure!(
            seconds <= MOST_SECONDS,
            "a task would ask for over a year; lower --task-time, --time-limit or --wall-limit"
        );
        Ok(Budget {
            seconds,
            last_start_s: slack - (slack / 4.0).min(MOST_RESERVE_S),
        })
    }

    /// Slurm counts in whole minutes.
    pub fn minutes(self) -> u64 {
        (self.seconds / 60.0).ceil() as u64
    }

    pub fn fits_a_run(self, spent: Duration) -> bool {
        spent.as_secs_f64() <= self.last_start_s
    }
}

/// Reads `90s`, `90m`, `4h`, `1:30:00` or `2-12:00:00`.
pub fn parse_time(text: &str) -> Result<f64, String> {
    let text = text.trim();
    let whole = |digits: &str| digits.parse::<u32>().ok().map(f64::from);
    // Slurm would take it for minutes, and the harness's other flags for seconds.
    if text
        .parse::<f64>()
        .is_ok_and(|number| number > 0.0 && number.is_finite())
    {
        return Err(format!(
            "a bare number has no unit; write {text}s for seconds, or {text}m for minutes"
        ));
    }
    let with_unit = |(unit, seconds)| Some(text.strip_suffix(unit)?.parse::<f64>().ok()? * seconds);
    let as_clock = || {
        let (days, clock) = text.split_once('-').unwrap_or(("0", text));
        let [hours, minutes, seconds] = clock.split(':').collect::<Vec<_>>()[..] else {
            return None;
        };
        let hours = whole(days)? * 24.0 + whole(hours)?;
        Some((hours * 60.0 + whole(minutes)?) * 60.0 + whole(seconds)?)
    };
    ([('s', 1.0), ('m', 60.0), ('h', 3600.0)]
        .into_iter()
        .find_map(with_unit)
        .or_else(as_clock))
    .filter(|&seconds| seconds > 0.0 && seconds <= MOST_SECONDS)
    .ok_or_else(|| "give a time of up to a year, like 90s, 15m, 4h or [DAYS-]H:MM:SS".into())
}

#[cfg(test)]
mod tests {
    use super::*;

    const PAPER: Limits = Limits {
        cpu_s: 5000.0,
        wall_s: 10_005.0,
        memory_bytes: 1_024_000_000,
        cores: 1,
    };

    #[test]
    fn a_run_starts_only_while_its_wall_limit_fits() {
        let budget = Budget::new(None, PAPER, None).unwrap();
        assert_eq!(budget.minutes(), 227);
        assert!(budget.fits_a_run(Duration::from_secs(3500)));
        assert!(!budget.fits_a_run(Duration::from_secs(3590)));
    }

    #[test]
    fn a_proofs_check_must_fit_too() {
        let budget = Budget::new(Some(21_000.0), PAPER, Some(PAPER)).unwrap();
        assert!(budget.fits_a_run(Duration::from_secs(900)));
        assert!(!budget.fits_a_run(Duration::from_secs(1000)));
    }

    #[test]
    fn times_have_a_unit_or_are_as_slurm_shows_them() {
        let refusal = parse_time("90").unwrap_err();
        assert!(
            refusal.ends_with("write 90s for seconds, or 90m for minutes"),
            "{refusal}"
        );
        assert_eq!(
            ["90s", "90m", "1.5h"].map(parse_time),
            [90.0, 5400.0, 5400.0].map(Ok)
        );
        assert_eq!(parse_time("1:30:00"), Ok(5400.0));
        assert_eq!(parse_time("2-00:00:01"), Ok(172_801.0));
        for text in ["", "0", "-5", "1:30", "2x", "NaN", "inf", "400-00:00:00"] {
            assert!(parse_time(text).is_err(), "{text}");
        }
    }
}

//! The flags that limit each run.

use std::ops::RangeInclusive;

use crate::executor::Limits;

/// The paper's limits.
pub const BENCH_SECONDS: u32 = 5000;
pub const DEFAULT_MEMORY_BYTES: u64 = 1_024_000_000;
/// What a wall limit allows beyond twice the time limit.
pub const WALL_GRACE_S: u32 = 5;
/// Over three years, and far from overflowing any clock.
const MOST_SECONDS: f64 = 1e8;
/// No program starts in less, so a smaller limit is a forgotten unit.
const MEMORY_BYTES: RangeInclusive<u64> = 1_000_000..=1_000_000_000_000_000;

/// The same flags with a command's own defaults: a time limit of `SECONDS`, and a wall limit of
/// twice that and `GRACE` seconds more.
#[derive(clap::Args)]
pub struct LimitFlags<const SECONDS: u32, const GRACE: u32> {
    #[arg(long, value_name = "S", help = format!(
        "CPU seconds for each run; with --cores, wall-clock seconds [default: {SECONDS}]"
    ))]
    #[arg(value_parser = parse_seconds, allow_negative_numbers = true)]
    time_limit: Option<f64>,
    #[arg(long, value_name = "S", help = format!(
        "Wall-clock seconds for each run, not counting waits for a core [default: twice the time \
         limit, plus {GRACE}; with --cores, the time limit]"
    ))]
    #[arg(value_parser = parse_seconds, allow_negative_numbers = true)]
    wall_limit: Option<f64>,
    /// Resident memory for each run, like 200MB or 2GiB [default: 1024MB]
    #[arg(long, value_name = "SIZE", value_parser = parse_size, allow_hyphen_values = true)]
    memory_limit: Option<u64>,

    /// Physical cores for each run, for parallel solvers, which are then ranked by wall time
    #[arg(long, value_name = "N", default_value = "1")]
    #[arg(value_parser = parse_count, allow_negative_numbers = true)]
    cores: u32,
}

impl<const SECONDS: u32, const GRACE: u32> LimitFlags<SECONDS, GRACE> {
    pub fn limits(&self) -> Limits {
        let time_s = self.time_limit.unwrap_or(SECONDS.into());
        let wall_s = match self.cores {
            1 => 2.0 * time_s + f64::from(GRACE),
            _ => time_s,
        };
        Limits {
            cpu_s: time_s * f64::from(self.cores),
            wall_s: self.wall_limit.unwrap_or(wall_s),
            memory_bytes: self.memory_limit.unwrap_or(DEFAULT_MEMORY_BYTES),
            cores: self.cores,
        }
    }

    /// Those that were given, to give them again.
    pub fn flags(&self) -> impl Iterator<Item = String> {
        let flags = [
            self.time_limit.map(|limit| format!("--time-limit={limit}")),
            self.wall_limit.map(|limit| format!("--wall-limit={limit}")),
            (self.memory_limit).map(|limit| format!("--memory-limit={limit}B")),
            (self.cores > 1).then(|| format!("--cores={}", self.cores)),
        ];
        flags.into_iter().flatten()
    }
}

pub fn parse_count(text: &str) -> Result<u32, String> {
    let count = text.trim().parse().ok().filter(|&count| count > 0);
    count.ok_or_else(|| format!("give a whole number, 1 or more and up to {}", u32::MAX))
}

pub fn parse_seconds(text: &str) -> Result<f64, String> {
    match text.trim().parse() {
        Ok(seconds) if seconds > 0.0 && seconds <= MOST_SECONDS => Ok(seconds),
        _ => Err(format!(
            "give seconds above 0 and up to {MOST_SECONDS}, like 60 or 0.5"
        )),
    }
}

pub fn parse_size(text: &str) -> Result<u64, &'static str> {
    let bytes = parse_size::parse_size(text.trim()).ok();
    (bytes.filter(|bytes| MEMORY_BYTES.contains(bytes)))
        .ok_or("give a size from 1MB to 1000TB, with its unit, like 200MB or 2GiB")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_are_decimal_or_binary_as_their_unit_says() {
        assert_eq!(parse_size("200MB"), Ok(200_000_000));
        assert_eq!(parse_size("2GiB"), Ok(2 << 30));
        assert_eq!(parse_size("1.5 gb"), Ok(1_500_000_000));
        assert_eq!(parse_size("5000000"), Ok(5_000_000));
    }

    #[test]
    fn senseless_sizes_are_refused() {
        for text in [
            "", "MB", "0MB", "-1GB", "1024", "NaN", "NaN MB", "1e30TB", "5µB",
        ] {
            assert!(parse_size(text).is_err(), "{text}");
        }
    }

    #[test]
    fn seconds_are_positive_and_finite() {
        assert_eq!(parse_seconds("0.5"), Ok(0.5));
        for text in ["", "0", "-1", "NaN", "inf", "1e300", "1e-999", "5m"] {
            assert!(parse_seconds(text).is_err(), "{text}");
        }
    }
}

//! The flags that give answers a ground.

use std::path::PathBuf;

use crate::commands::limits::{DEFAULT_MEMORY_BYTES, WALL_GRACE_S, parse_seconds, parse_size};
use crate::records::Limits;

/// However tight the solvers' limits, a check gets this much by default.
const LEAST_SECONDS: f64 = 60.0;
const LEAST_BYTES: u64 = DEFAULT_MEMORY_BYTES;

#[derive(clap::Args)]
pub struct GroundFlags {
    /// A CSV file of expected answers, with the columns instance and answer (sat or unsat)
    #[arg(long, value_name = "FILE")]
    pub expected: Option<PathBuf>,

    /// Have the referee also settle answers that are only expected, and try again where it failed
    #[arg(long)]
    pub referee: bool,
    /// Leave answers that have no ground unchecked, where a proved engine would settle them
    #[arg(long, conflicts_with = "referee")]
    pub no_referee: bool,
    /// CPU seconds for checking each proof, and for the referee on each instance [default: the
    /// time limit, and at least 60]
    #[arg(long, value_name = "S")]
    #[arg(value_parser = parse_seconds, allow_negative_numbers = true)]
    check_time_limit: Option<f64>,

    /// Resident memory for the same [default: the memory limit, and at least 1024MB]
    #[arg(long, value_name = "SIZE", value_parser = parse_size, allow_hyphen_values = true)]
    check_memory_limit: Option<u64>,
}

impl GroundFlags {
    pub fn check_limits(&self, of_runs: Limits) -> Limits {
        let cpu_s = self
            .check_time_limit
            .unwrap_or(of_runs.time_s().max(LEAST_SECONDS));
        Limits {
            cpu_s,
            wall_s: 2.0 * cpu_s + f64::from(WALL_GRACE_S),
            memory_bytes: self
                .check_memory_limit
                .unwrap_or(of_runs.memory_bytes.max(LEAST_BYTES)),
            ..of_runs
        }
    }
}

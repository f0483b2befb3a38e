//! The flags that `fuzz` and `shrink` share, and the commands that repeat a failure.

use std::ffi::OsString;
use std::path::Path;
use std::time::Duration;

use anyhow::{Context, Result, ensure};

use crate::commands::bench::limits::{
    DEFAULT_MEMORY_BYTES, parse_count, parse_seconds, parse_size,
};
use crate::fuzz::Tester;
use crate::interrupt::Interrupt;
use crate::records::Limits;
use crate::solvers::{Files, Selection, Solver};
use crate::text::escape;

const DEFAULT_SECONDS: f64 = 5.0;

#[derive(clap::Args)]
pub struct Options {
    #[command(flatten)]
    selection: Selection,

    /// CPU seconds after which a run is a hang
    #[arg(long, value_name = "S", default_value_t = DEFAULT_SECONDS)]
    #[arg(value_parser = parse_seconds, allow_negative_numbers = true)]
    time_limit: f64,

    /// Wall-clock seconds after which a run is a hang [default: twice the time limit]
    #[arg(long, value_name = "S")]
    #[arg(value_parser = parse_seconds, allow_negative_numbers = true)]
    wall_limit: Option<f64>,

    /// Resident memory for each run, like 200MB or 2GiB [default: 1024MB]
    #[arg(long, value_name = "SIZE", value_parser = parse_size, allow_hyphen_values = true)]
    memory_limit: Option<u64>,

    /// Physical cores for each run, for parallel solvers
    #[arg(long, value_name = "N", default_value = "1")]
    #[arg(value_parser = parse_count, allow_negative_numbers = true)]
    cores: u32,

    /// Seconds to spend on shrinking one failure
    #[arg(long, value_name = "S", default_value = "600")]
    #[arg(value_parser = parse_seconds, allow_negative_numbers = true)]
    shrink_limit: f64,
}

impl Options {
    pub fn solvers(&self) -> Result<Vec<Solver>> {
        let solvers = self.selection.resolve_beside(&[])?;
        ensure!(
            !solvers.is_empty(),
            "name the solver to test, like --solver 'mine=./my-solver {{cnf}}' or --solvers kissat"
        );
        Ok(solvers)
    }

    pub fn start_tester(&self) -> Result<Tester> {
        let limits = Limits {
            cpu_s: self.time_limit,
            wall_s: self.wall_limit.unwrap_or(2.0 * self.time_limit),
            memory_bytes: self.memory_limit.unwrap_or(DEFAULT_MEMORY_BYTES),
            cores: self.cores,
        };
        let interrupt = Interrupt::watch(|| ()).context("cannot watch for Ctrl-C")?;
        Tester::start(limits, interrupt)
    }

    pub fn shrink_limit(&self) -> Duration {
        Duration::from_secs_f64(self.shrink_limit)
    }

    /// A shell's command that judges `solver` on `witness` again.
    pub fn repeating(&self, solver: &Solver, witness: &Path) -> String {
        let program = std::env::args_os().next().unwrap_or("harness".into());
        let mut words = vec![program, "fuzz".into()];
        words.extend(self.selection.flags_for(solver));
        let time_limit = Some(self.time_limit).filter(|&limit| limit != DEFAULT_SECONDS);
        let limits = [
            time_limit.map(|limit| format!("--time-limit={limit}")),
            self.wall_limit.map(|limit| format!("--wall-limit={limit}")),
            (self.memory_limit).map(|limit| format!("--memory-limit={limit}B")),
            (self.cores > 1).then(|| format!("--cores={}", self.cores)),
        ];
        words.extend(limits.into_iter().flatten().map(OsString::from));
        words.extend(["--replay".into(), as_operand(witness)]);
        escape::shell(&words)
    }
}

/// A shell's command that runs only the solver, as under a debugger.
pub fn by_hand(solver: &Solver, witness: &Path) -> String {
    let witness = as_operand(witness);
    let [model, proof] =
        ["model", "proof"].map(|end| Path::new(&witness).with_added_extension(end));
    let files = Files {
        cnf: witness.as_ref(),
        model: &model,
        proof: &proof,
    };
    escape::shell(&solver.command(files, 1))
}

/// So that it cannot pass for a flag.
fn as_operand(path: &Path) -> OsString {
    match path.as_os_str().as_encoded_bytes() {
        [b'-', ..] => Path::new(".").join(path).into(),
        _ => path.into(),
    }
}

//! The flags that `fuzz` and `shrink` share, and the commands that repeat a failure.

use std::ffi::OsString;
use std::path::Path;
use std::time::Duration;

use anyhow::{Context, Result, ensure};

use crate::commands::limits::{LimitFlags, parse_seconds};
use crate::fuzz::Tester;
use crate::interrupt::Interrupt;

use crate::solvers::{Files, Selection, Solver};
use crate::text::escape;

/// After this a run is a hang.
const DEFAULT_SECONDS: u32 = 5;

#[derive(clap::Args)]
pub struct Options {
    #[command(flatten)]
    selection: Selection,

    #[command(flatten)]
    limits: LimitFlags<DEFAULT_SECONDS, 0>,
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
        let interrupt = Interrupt::watch(|| ()).context("cannot watch for Ctrl-C")?;
        Tester::start(self.limits.limits(), interrupt)
    }

    pub fn shrink_limit(&self) -> Duration {
        Duration::from_secs_f64(self.shrink_limit)
    }

    /// A shell's command that judges `solver` on `witness` again.
    pub fn repeating(&self, solver: &Solver, witness: &Path) -> String {
        let program = std::env::args_os().next().unwrap_or("harness".into());
        let mut words = vec![program, "fuzz".into()];
        words.extend(solver.flags.iter().cloned());
        words.extend(self.limits.flags().map(OsString::from));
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

//! `harness bench`: times solvers on sets, stores the runs, and reports on them.
//!
//! Its steps are [`Options::plan`], [`Bench::open`], [`Bench::carry_out`], [`Outcome::present`]
//! and [`Outcome::check_success`].

mod attach;
mod jobs;
mod ledger;
mod limits;
mod options;
mod outcome;
mod progress;
mod steps;

use std::path::PathBuf;

use crate::report::number::counted;
use crate::store;
pub use options::Options;
pub use outcome::Outcome;
pub use progress::say;
pub use steps::Bench;

#[derive(clap::Args)]
pub struct Arguments {
    /// What to run: sets like uf200 (`harness list` shows them all), folders, or CNF files
    #[arg(value_name = "SET|DIR|FILE", required = true)]
    sets: Vec<PathBuf>,

    #[command(flatten)]
    options: Options,
}

pub fn run(Arguments { sets, options }: Arguments) -> anyhow::Result<()> {
    let plan = options.plan(&sets, options.solvers.resolve()?)?;
    let names: Vec<&str> = plan.sets.iter().map(|set| set.name.as_str()).collect();
    let bench = Bench::open(&plan, &options, &store::default_folder(&names))?;
    let outcome: Outcome = bench.carry_out()?;
    outcome.present()?;
    outcome.check_success()
}

//! `harness bench`: times solvers on sets, stores the runs, and reports on them.
//!
//! Its steps are [`Options::plan`], [`Bench::open`], [`Bench::carry_out`], [`Outcome::present`]
//! and [`Outcome::check_success`].

mod grounds;

mod options;
mod outcome;
mod recorder;
mod referee;
mod steps;

use std::path::PathBuf;

use crate::store;
pub use options::Options;
pub use outcome::Outcome;
pub use steps::Bench;

#[derive(clap::Args)]
pub struct Arguments {
    /// What to run: sets like uf200 (`harness list` shows them all), folders, archives, .uri
    /// lists, or CNF files
    #[arg(value_name = "SET|DIR|FILE", required = true)]
    sets: Vec<PathBuf>,

    #[command(flatten)]
    options: Options,
}

pub fn run(Arguments { sets, options }: Arguments) -> anyhow::Result<()> {
    let mut plan = options.plan(&sets, options.selection().resolve()?)?;
    let names: Vec<&str> = plan.sets.iter().map(|set| set.name.as_str()).collect();
    let default_folder = store::default_folder(&names);
    let bench = Bench::open(&mut plan, &options, &default_folder)?;
    let outcome: Outcome = bench.carry_out()?;
    outcome.present()?;
    outcome.check_success()
}

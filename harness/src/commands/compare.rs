//! `harness compare`: what changed between two experiments.

use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use anyhow::{Context, ensure};

use crate::compare::{Comparison, Side};
use crate::records::Results;
use crate::store;
use crate::summary::summarise;
use crate::terminal::{print, say};
use crate::text::escape::printable;

#[derive(clap::Args)]
pub struct Arguments {
    /// The folder of the baseline experiment
    old: PathBuf,

    /// The folder of the experiment to judge against it
    new: PathBuf,

    /// Exit with 1 if a solver is significantly slower, or an instance newly wrong or unsolved
    #[arg(long)]
    fail_on_slowdown: bool,

    /// A solver is slower only if its whole confidence interval shows more than this much more time
    #[arg(long, value_name = "PERCENT", default_value = "5")]
    #[arg(value_parser = parse_percent, allow_negative_numbers = true)]
    tolerance: f64,

    /// List every changed status, and every instance that only one experiment has
    #[arg(long)]
    all: bool,
}

pub fn run(arguments: Arguments) -> anyhow::Result<()> {
    let (old, new) = (read(&arguments.old)?, read(&arguments.new)?);
    let (old_runs, new_runs) = (old.runs, new.runs);
    let (old, new) = (old.experiment, new.experiment);
    let (old_sets, new_sets) = (summarise(&old, &old_runs), summarise(&new, &new_runs));
    let [old, new] =
        [(&old, &old_sets), (&new, &new_sets)].map(|(experiment, sets)| Side { experiment, sets });
    let comparison = Comparison::new(old, new, arguments.tolerance)?;

    print(&comparison.render(arguments.all)).context("cannot print the comparison")?;
    for warning in &comparison.warnings {
        say(format!("warning: {}", printable(warning)));
    }
    let regressions = comparison.regressions();
    ensure!(
        regressions.is_empty() || !arguments.fail_on_slowdown,
        "{} is worse than {}: {}",
        arguments.new.display(),
        arguments.old.display(),
        regressions.join(", ")
    );
    Ok(())
}

fn read(folder: &Path) -> anyhow::Result<Results> {
    let file = folder.join(store::EXPERIMENT_FILE);
    let is_missing =
        |error: io::Error| matches!(error.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory);
    ensure!(
        !file.metadata().is_err_and(is_missing),
        "{} is not an experiment; name a folder that `harness bench` wrote, like results/uf200",
        folder.display()
    );
    store::read(folder)
}

fn parse_percent(text: &str) -> Result<f64, &'static str> {
    let percent = text.trim().trim_end_matches('%').parse().ok();
    let percent = percent.filter(|percent: &f64| percent.is_finite() && *percent >= 0.0);
    percent.ok_or("give a percentage, 0 or more, like 5 or 2.5%")
}

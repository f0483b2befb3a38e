//! `harness compare`: what changed between two experiments.

use std::path::{Path, PathBuf};

use anyhow::{Context, ensure};

use super::report::check_is_experiment;
use crate::compare::{Comparison, Rivals, Side};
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

    /// Hold the second experiment's solver NEW against the first one's OLD; may be repeated
    #[arg(long = "pair", value_name = "OLD=NEW")]
    pairs: Vec<String>,
    /// Exit with 1 if a solver is significantly slower, or an instance newly wrong or unsolved
    #[arg(long)]
    fail_on_slowdown: bool,

    /// A solver is slower only if its whole confidence interval shows more than this much more time
    #[arg(long, value_name = "PERCENT", default_value = "5")]
    #[arg(value_parser = parse_percent, allow_negative_numbers = true)]
    tolerance: f64,

    /// List every changed status and time, and every instance that only one experiment has
    #[arg(long)]
    all: bool,
}

pub fn run(arguments: Arguments) -> anyhow::Result<()> {
    let both = [read(&arguments.old)?, read(&arguments.new)?];
    let rivals = Rivals::all(both.each_ref().map(|it| &it.experiment), &arguments.pairs)?;
    let sets = both
        .each_ref()
        .map(|it| summarise(&it.experiment, &it.runs));
    let [old, new] = [0, 1].map(|side| Side {
        results: &both[side],
        sets: &sets[side],
    });
    let comparison = Comparison::new(old, new, &rivals, arguments.tolerance)?;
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
    check_is_experiment(folder)?;
    store::read(folder)
}

fn parse_percent(text: &str) -> Result<f64, &'static str> {
    let percent = text.trim().trim_end_matches('%').parse().ok();
    let percent = percent.filter(|percent: &f64| percent.is_finite() && *percent >= 0.0);
    percent.ok_or("give a percentage, 0 or more, like 5 or 2.5%")
}

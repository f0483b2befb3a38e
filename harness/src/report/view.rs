//! What the user wants the reports to show.

use std::collections::BTreeSet;

use anyhow::{Result, ensure};
use itertools::Itertools;

use crate::records::{MEASURED_COLUMNS, Run};
use crate::text::escape::printable;

#[derive(Clone, Default)]
pub struct View {
    /// The solver that the others are held against.
    pub baseline: Option<String>,
    /// Each gets tables and scatter plots in which it takes the place of time.
    pub statistics: Vec<String>,
    pub time_axis: Option<Scale>,
    /// Whether the user has ordered the solvers, which are otherwise ranked.
    pub keeps_order: bool,
    /// The paper's claims go by solvers' names, so they mean nothing once those are changed.
    pub has_renamed_solvers: bool,
    /// The solvers that gave a wrong answer on a set that is not shown.
    pub wrong_elsewhere: Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Scale {
    Linear,
    Log,
}

impl View {
    pub fn check_baseline<'a>(&self, solvers: impl Iterator<Item = &'a str>) -> Result<()> {
        let solvers: Vec<_> = solvers.collect();
        if let Some(name) = &self.baseline {
            ensure!(
                solvers.contains(&name.as_str()),
                "the baseline {name:?} is none of the solvers; choose from {}",
                printable(&solvers.join(", "))
            );
            ensure!(
                solvers.len() > 1,
                "the baseline {name:?} is the only solver; add another"
            );
        }
        Ok(())
    }

    pub fn check_statistics(&self, runs: &[Run]) -> Result<()> {
        for name in &self.statistics {
            ensure!(
                runs.iter().any(|run| run.figure(name).is_some()),
                "no run has the statistic {name:?}; choose from {}, or capture it with `harness \
                 bench --stat NAME=REGEX`",
                printable(
                    &statistics_of(runs)
                        .iter()
                        .chain(&MEASURED_COLUMNS)
                        .join(", ")
                )
            );
        }
        Ok(())
    }
}

/// The names of all that the solvers printed, in alphabetical order.
pub fn statistics_of(runs: &[Run]) -> Vec<&str> {
    let mut names = BTreeSet::new();
    names.extend(
        runs.iter()
            .flat_map(|run| run.statistics.keys().map(String::as_str)),
    );
    names.into_iter().collect()
}

//! `harness report`: redraws an experiment's tables and plots from its folder alone.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

use crate::records::{Experiment, Run};
use crate::report;
use crate::store::{self, EXPERIMENT_FILE, RUNS_FILE};
use crate::terminal::print;

#[derive(Debug, clap::Args)]
pub struct Arguments {
    /// The experiment's folder, such as results/uf200
    #[arg(value_name = "DIR")]
    folder: PathBuf,
}

pub fn run(Arguments { folder }: Arguments) -> Result<()> {
    check_is_experiment(&folder)?;
    let (experiment, runs) = store::read(&folder)?;
    check_runs(&experiment, &runs)
        .with_context(|| format!("cannot report on {}", folder.join(RUNS_FILE).display()))?;
    // The table comes first, so that a read-only folder still shows it.
    print(&report::terminal_table(&experiment, &runs)).context("cannot print the table")?;
    let files = report::write(&folder, &experiment, &runs)?;
    let list: Vec<_> = files
        .iter()
        .map(|file| format!("  {}\n", file.display()))
        .collect();
    print(&format!("\nFiles:\n{}", list.concat())).context("cannot print the files' names")
}

pub(super) fn check_is_experiment(folder: &Path) -> Result<()> {
    const REMEDY: &str = "name a folder that `harness bench` wrote, such as results/uf200";
    let shown = folder.display();
    let cannot_open = || format!("cannot open {shown}");
    ensure!(
        folder.try_exists().with_context(cannot_open)?,
        "{shown} does not exist; {REMEDY}"
    );
    ensure!(folder.is_dir(), "{shown} is not a folder; {REMEDY}");
    ensure!(
        folder
            .join(EXPERIMENT_FILE)
            .try_exists()
            .with_context(cannot_open)?,
        "{shown} is not an experiment, as it has no {EXPERIMENT_FILE}; {REMEDY}"
    );
    Ok(())
}

/// Rows that were edited or pasted in would otherwise drop out of the figures or spoil them.
fn check_runs(experiment: &Experiment, runs: &[Run]) -> Result<()> {
    ensure!(
        !runs.is_empty(),
        "it has no runs yet; the `harness bench` command that began it makes them"
    );
    let sets: HashSet<_> = experiment.sets.iter().map(|set| &set.name).collect();
    let solvers: HashSet<_> = experiment
        .solvers
        .iter()
        .map(|solver| &solver.name)
        .collect();
    for Run {
        set,
        instance,
        solver,
        cpu_s,
        ..
    } in runs
    {
        ensure!(
            sets.contains(set) && solvers.contains(solver),
            "it has runs of {solver:?} on {set:?}, but {EXPERIMENT_FILE} does not list both; \
             remove those rows, or use the same names in both files"
        );
        ensure!(
            cpu_s.is_finite() && *cpu_s >= 0.0,
            "{solver:?} on {instance:?} has a CPU time of {cpu_s}; mend or remove that row"
        );
    }
    Ok(())
}

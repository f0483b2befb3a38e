//! `harness report`: redraws an experiment's tables and plots from its folder alone.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

use crate::records::{Experiment, Results, Run};
use crate::report::{self, Destination, Report, Scale, View};
use crate::store::{self, EXPERIMENT_FILE, RUNS_FILE};
use crate::summary::summarise_part;
use crate::terminal::print;

#[derive(clap::Args)]
pub struct Arguments {
    /// The experiment's folder, such as results/uf200
    #[arg(value_name = "DIR")]
    folder: PathBuf,

    /// Show only these solvers, in this order; OLD=NEW renames one
    #[arg(long, value_name = "A,B")]
    solvers: Vec<String>,

    /// Show only these sets, in this order; OLD=NEW renames one
    #[arg(long, value_name = "A,B")]
    sets: Vec<String>,

    #[command(flatten)]
    look: LookFlags,

    /// Add tables and scatter plots with these statistics, like conflicts, in place of time
    #[arg(long = "stat", value_name = "A,B", value_delimiter = ',')]
    statistics: Vec<String>,

    /// Write the reports into this folder [default: the experiment's]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
}

/// The flags that `bench` has too.
#[derive(clap::Args)]
pub struct LookFlags {
    /// Hold each other solver against this one: instances won and lost, and its speed-up
    #[arg(long, value_name = "NAME")]
    baseline: Option<String>,

    /// The scale of time in the cactus and solved-over-time plots [default: log in the former,
    /// linear in the latter]
    #[arg(long, value_name = "SCALE")]
    time_axis: Option<Scale>,
}

impl LookFlags {
    pub fn view(&self, mut statistics: Vec<String>) -> View {
        let mut seen = HashSet::new();
        statistics.retain(|name| seen.insert(name.clone()));
        View {
            baseline: self.baseline.clone(),
            time_axis: self.time_axis,
            statistics,
            ..View::default()
        }
    }
}

pub fn run(arguments: Arguments) -> Result<()> {
    let folder = &arguments.folder;
    check_is_experiment(folder)?;
    let destination = destination(folder, arguments.out.as_deref())?;
    let mut results = store::read(folder)?;
    check_runs(&results.experiment, &results.runs)
        .with_context(|| format!("cannot report on {}", folder.join(RUNS_FILE).display()))?;
    let mut view = (arguments.look).view(
        arguments
            .statistics
            .iter()
            .map(|name| name.trim().into())
            .collect(),
    );
    report::select(&mut results, &mut view, &arguments.solvers, &arguments.sets)?;
    let names = results
        .experiment
        .solvers
        .iter()
        .map(|solver| &*solver.name);
    view.check_baseline(names.filter(|&name| results.runs.iter().any(|run| run.solver == name)))?;
    view.check_statistics(&results.runs)?;
    present(&results, &view, destination)
}

/// Prints the table, writes the reports, and says where they are.
pub fn present(results: &Results, view: &View, destination: Destination) -> Result<()> {
    let sets = summarise_part(&results.experiment, &results.runs, &view.wrong_elsewhere);
    let report = Report::new(results, view, &sets);
    // The table comes first, so that a read-only folder still shows it.
    let printed = print(&report.terminal_text());
    report.write(destination)?;
    let page = destination.folder().join(report::PAGE_FILE);
    (printed.and_then(|()| print(&format!("Report: {}\n", page.display()))))
        .with_context(|| format!("cannot print the table, which is in {}", page.display()))
}

fn destination<'a>(folder: &'a Path, out: Option<&'a Path>) -> Result<Destination<'a>> {
    let Some(out) = out.filter(|out| out.canonicalize().ok() != folder.canonicalize().ok()) else {
        return Ok(Destination::Experiment(folder));
    };
    ensure!(
        !out.join(EXPERIMENT_FILE).exists(),
        "{} holds another experiment, whose reports are left alone; choose another folder with --out",
        out.display()
    );
    Ok(Destination::Other(out))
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
    for Run { set, solver, .. } in runs {
        ensure!(
            sets.contains(set) && solvers.contains(solver),
            "it has runs of {solver:?} on {set:?}, but {EXPERIMENT_FILE} does not list both; \
             remove those rows, or use the same names in both files"
        );
    }
    Ok(())
}

//! `harness bench`: times solvers on sets, stores the runs, and reports on them.

mod interrupt;
mod limits;
mod progress;
mod runner;
mod scratch;

use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, bail};

use crate::executor::Limits;
use crate::executor::local;
use crate::plan::Plan;
use crate::store::{self, Experiment, Run, SetRecord, Status, Store};
use crate::{machine, report, sets, solvers};
use interrupt::Interrupt;
use limits::LimitFlags;
use progress::{Progress, say};
use runner::Runner;
use scratch::Scratch;

#[derive(clap::Args)]
pub struct Arguments {
    /// What to run: sets like uf200 (`harness list` shows them all), folders, or CNF files
    #[arg(value_name = "SET|DIR|FILE", required = true)]
    sets: Vec<PathBuf>,

    #[command(flatten)]
    solvers: solvers::Selection,

    /// Run only the first N instances of each set
    #[arg(long, value_name = "N", value_parser = parse_count, allow_negative_numbers = true)]
    first: Option<usize>,

    #[command(flatten)]
    limits: LimitFlags,

    /// The experiment's folder; an earlier experiment there is moved aside [default: results/SETS]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,

    /// Do not contact SATLIB; a generated stand-in replaces a missing uf or uuf set
    #[arg(long)]
    offline: bool,

    #[command(flatten)]
    source: sets::Source,
}

pub fn run(arguments: Arguments) -> anyhow::Result<()> {
    let plan = make_plan(&arguments)?;
    let folder = arguments.out.unwrap_or_else(|| {
        let names: Vec<&str> = plan.sets.iter().map(|set| set.name.as_str()).collect();
        store::default_folder(&names)
    });
    let limits = arguments.limits.limits();

    // Whatever can still fail comes before an earlier experiment is moved.
    let supervisor = local::start(limits, 1)?.remove(0);
    let scratch = Scratch::new()?;
    let interrupt = tidy_up_on_interrupt(&scratch, &folder)?;
    let experiment = describe(&plan, limits, supervisor.warnings());
    if let Some(aside) = store::make_room(&folder)? {
        say(&format!(
            "The earlier experiment is now {}",
            aside.display()
        ));
    }
    introduce(&experiment);
    let mut store = Store::create(&folder, experiment)?;

    let runner = Runner {
        supervisor,
        store: &mut store,
        scratch,
        interrupt: &interrupt,
        progress: Progress::new(plan.run_count())?,
    };
    let outcome = runner.carry_out(&plan);
    interrupt.halt_if_arrived();
    let left_out = outcome?;

    let (experiment, runs) = store::read(&folder)?;
    present(&folder, &experiment, &runs)?;
    check_success(&folder, &runs, left_out)
}

/// Checks every argument first, so that a slip in the last one costs no download.
fn make_plan(arguments: &Arguments) -> anyhow::Result<Plan> {
    let solvers = arguments.solvers.resolve()?;
    if let Some(folder) = &arguments.out {
        store::check_usable(folder)?;
    }

    let sets = sets::obtain_all(
        &arguments.sets,
        &arguments.source,
        arguments.offline,
        arguments.first,
    )?;
    Ok(Plan { sets, solvers })
}

fn parse_count(text: &str) -> Result<usize, &'static str> {
    let count = text.trim().parse().ok().filter(|&count| count > 0);
    count.ok_or("give a whole number of instances, 1 or more")
}

fn tidy_up_on_interrupt(scratch: &Scratch, folder: &Path) -> anyhow::Result<Interrupt> {
    let remove_scratch = scratch.remover();
    let runs = folder.join(store::RUNS_FILE);
    Interrupt::watch(move || {
        remove_scratch();
        say(&format!(
            "\nInterrupted. The runs that ended are in {}",
            runs.display()
        ));
    })
    .context("cannot watch for Ctrl-C")
}

fn describe(plan: &Plan, limits: Limits, warnings: Vec<String>) -> Experiment {
    let sets = plan.sets.iter().map(|set| SetRecord {
        name: set.name.clone(),
        origin: set.origin,
        expected: set.expected,
        size: set.size,
    });
    let solvers = plan.solvers.iter().map(|solver| solver.record().clone());
    Experiment {
        format_version: store::FORMAT_VERSION,
        machine: machine::describe(),
        limits,
        executor: "local".into(),
        warnings,
        left_out: Vec::new(),
        solvers: solvers.collect(),
        sets: sets.collect(),
    }
}

fn introduce(experiment: &Experiment) {
    for solver in &experiment.solvers {
        say(&format!("Timing {}: {}", solver.name, solver.version));
    }
    for warning in &experiment.warnings {
        say(&format!("warning: {warning}"));
    }
}

/// Writes the reports, then prints the table and where the files are.
fn present(folder: &Path, experiment: &Experiment, runs: &[Run]) -> anyhow::Result<()> {
    let mut files = vec![
        folder.join(store::EXPERIMENT_FILE),
        folder.join(store::RUNS_FILE),
    ];
    files.extend(report::write(folder, experiment, runs)?);
    let table = report::terminal_table(experiment, runs);
    let mut text = format!("\n{}\n\nFiles:\n", table.trim_end());
    for file in files {
        text += &format!("  {}\n", file.display());
    }
    match io::stdout().write_all(text.as_bytes()) {
        // A reader such as `head` has seen all that it wants.
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
        result => result
            .with_context(|| format!("cannot print the table, which is in {}", folder.display())),
    }
}

/// Passing a limit is a result. A wrong answer, a failed run, or a run not made is a failure.
fn check_success(folder: &Path, runs: &[Run], left_out: usize) -> anyhow::Result<()> {
    let count = |status| runs.iter().filter(|run| run.status == status).count();
    let failures: Vec<String> = [
        (count(Status::Wrong), "wrong answer"),
        (count(Status::Error), "failed run"),
        (left_out, "unreadable instance"),
    ]
    .into_iter()
    .filter(|&(count, _)| count > 0)
    .map(|(count, what)| format!("{count} {what}{}", if count == 1 { "" } else { "s" }))
    .collect();
    if !failures.is_empty() {
        bail!(
            "{}; the reasons are above, and stored in {}",
            failures.join(", "),
            folder.display()
        );
    }
    Ok(())
}

//! `harness fuzz`: tests solvers on generated formulas, and shrinks those on which they fail.

mod options;
pub mod shrink;
mod tally;
mod witness;

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use indicatif::{ProgressBar, ProgressFinish};

use super::limits::parse_count;
use crate::fuzz::{Cnf, FEWEST_VARIABLES, Kind, MOST_VARIABLES, Outcome, Tester, generate};
use crate::runner::read_within_memory;
use crate::solvers::Solver;
use crate::terminal::{print, say};
use crate::text::file_name;
use options::Options;
use tally::Tally;

#[derive(clap::Args)]
pub struct Arguments {
    /// How many formulas to try
    #[arg(long, value_name = "N", default_value = "1000")]
    #[arg(value_parser = parse_count, allow_negative_numbers = true)]
    count: u32,

    /// Another seed gives other formulas
    #[arg(
        long,
        value_name = "N",
        default_value = "1",
        allow_negative_numbers = true
    )]
    seed: u64,

    /// The most variables in a formula
    #[arg(
        long,
        value_name = "N",
        default_value = "40",
        allow_negative_numbers = true
    )]
    #[arg(value_parser = clap::value_parser!(u32).range(i64::from(FEWEST_VARIABLES)..=i64::from(MOST_VARIABLES)))]
    max_variables: u32,

    /// The folder for the formulas on which a solver fails
    #[arg(long, value_name = "DIR", default_value = "results/fuzz")]
    out: PathBuf,

    /// Judge the solvers on these files instead, and shrink nothing
    #[arg(long, value_name = "FILE", num_args = 1..)]
    #[arg(conflicts_with_all = ["count", "seed", "max_variables", "out"])]
    replay: Vec<PathBuf>,

    #[command(flatten)]
    options: Options,
}

pub fn run(arguments: Arguments) -> Result<()> {
    let solvers = arguments.options.solvers()?;
    let replayed = arguments.replay.iter().map(|path| read(path));
    let replayed: Vec<Cnf> = replayed.collect::<Result<_>>()?;
    if replayed.is_empty() {
        check_usable(&arguments.out)?;
    }
    let mut tester = arguments.options.start_tester()?;
    let names = || solvers.iter().map(|solver| solver.record().name.as_str());
    let mut failed = Vec::new();
    for ((solver, name), stem) in solvers.iter().zip(names()).zip(file_name::stems(names())) {
        let tally = match replayed.is_empty() {
            true => arguments.campaign(&mut tester, solver, &stem)?,
            false => replay(&mut tester, solver, arguments.replay.iter().zip(&replayed))?,
        };
        print(&format!("{name}: {}\n", tally.summary()))?;
        failed.extend((!tally.has_passed()).then_some(name));
    }
    ensure!(failed.is_empty(), "{} failed", failed.join(", "));
    Ok(())
}

impl Arguments {
    /// Shrinks the first failure of each kind, and counts the others.
    fn campaign(&self, tester: &mut Tester, solver: &Solver, stem: &str) -> Result<Tally> {
        let mut tally = Tally::default();
        let bar = ProgressBar::new(self.count.into()).with_finish(ProgressFinish::AndClear);
        for number in 1..=self.count {
            let (shape, cnf) = generate(self.seed, number, self.max_variables);
            let outcome = tester.test(solver, &cnf)?;
            tally.add(&outcome);
            bar.inc(1);
            let Outcome::Failed(failure) = outcome else {
                continue;
            };
            let kind = failure.kind;
            if tally.count_of(kind) == 1 {
                let on = format!("formula {number} of seed {} ({shape}, {cnf})", self.seed);
                let what = kind.title().replace(' ', "-");
                let paths = witness::paths_for(
                    &self
                        .out
                        .join(format!("{stem}-{what}-{}-{number}", self.seed)),
                );
                bar.suspend(|| match witness::announce(solver, &failure, &on)? {
                    true => {
                        witness::shrink_into(&paths, (cnf, failure), solver, tester, &self.options)
                    }
                    false => Ok(()),
                })?;
            }
            // More of these would take long, and tell nothing new.
            if matches!(kind, Kind::Hang | Kind::Memout | Kind::NotStarted) {
                break;
            }
        }
        Ok(tally)
    }
}

fn replay<'a>(
    tester: &mut Tester,
    solver: &Solver,
    files: impl Iterator<Item = (&'a PathBuf, &'a Cnf)>,
) -> Result<Tally> {
    let mut tally = Tally::default();
    for (path, cnf) in files {
        let outcome = tester.test(solver, cnf)?;
        tally.add(&outcome);
        if let Outcome::Failed(failure) = outcome {
            witness::announce(solver, &failure, &path.display().to_string())?;
        }
    }
    Ok(tally)
}

fn read(path: &Path) -> Result<Cnf> {
    let shown = path.display();
    let input = read_within_memory(path).with_context(|| format!("cannot use {shown}"))?;
    for warning in &input.warnings {
        say(format!("warning: {shown}: {warning}"));
    }
    Ok(Cnf::of(&input.formula))
}

/// Fails now if `folder` could not be made or written in later.
fn check_usable(folder: &Path) -> Result<()> {
    let existing = folder.ancestors().find(|path| path.exists());
    tempfile::tempfile_in(existing.unwrap_or(".".as_ref()))
        .map(drop)
        .with_context(|| crate::files::cannot_write_with(folder, "--out chooses another place"))
}

//! The command line: which commands there are, and how a failure reaches the user.

use std::env;
use std::io::{self, Write};
use std::process::ExitCode;

use clap::{Parser, Subcommand};

use crate::schedule::slurm;
use crate::{commands, runner};

/// Times SAT solvers on SATLIB's sets, and writes tables and plots.
#[derive(Parser)]
#[command(name = "harness", version)]
struct CommandLine {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Time solvers on sets, and write the table and plots
    Bench(commands::bench::Arguments),
    /// End an experiment's Slurm jobs
    Cancel(commands::cancel::Arguments),
    /// Show what changed from one experiment to another: statuses and speed
    Compare(commands::compare::Arguments),
    /// Settle one hard formula by certified cube-and-conquer, on local cores or on Slurm
    Conquer(commands::conquer::Arguments),
    /// Fetch sets of instances from SATLIB, or a competition's .uri list
    Download(commands::download::Arguments),
    /// Test solvers on small generated formulas, and shrink those on which they fail
    Fuzz(commands::fuzz::Arguments),
    /// Show the sets that can be named, and which are on disk
    List(commands::list::Arguments),
    /// Redraw an experiment's tables and plots from its folder
    Report(commands::report::Arguments),
    /// Run the paper's experiment, and see how its claims fare
    Reproduce(commands::reproduce::Arguments),
    /// Make a formula on which a solver fails as small as it can be
    Shrink(commands::fuzz::shrink::Arguments),
    #[command(name = slurm::task::COMMAND, hide = true)]
    SlurmTask(slurm::task::Arguments),
    #[command(name = runner::TRIAL_COMMAND, hide = true)]
    TrialRead(runner::Trial),
}

pub fn run() -> ExitCode {
    let command = match CommandLine::try_parse() {
        Ok(line) => line.command,
        // It exits as a solver does.
        Err(error)
            if error.use_stderr() && env::args_os().nth(1).is_some_and(|it| it == "conquer") =>
        {
            let _ = error.print();
            return ExitCode::FAILURE;
        }
        Err(error) => error.exit(),
    };
    match dispatch(command) {
        Ok(code) => code,
        Err(error) => {
            // With standard error closed too, the exit code is all that is left to say it.
            let _ = writeln!(io::stderr(), "error: {error:#}");
            ExitCode::FAILURE
        }
    }
}

fn dispatch(command: Command) -> anyhow::Result<ExitCode> {
    let done = match command {
        Command::Conquer(arguments) => return commands::conquer::run(&arguments),
        Command::Bench(arguments) => commands::bench::run(arguments),
        Command::Cancel(arguments) => commands::cancel::run(arguments),
        Command::Compare(arguments) => commands::compare::run(arguments),
        Command::Download(arguments) => commands::download::run(arguments),
        Command::Fuzz(arguments) => commands::fuzz::run(arguments),
        Command::Shrink(arguments) => commands::fuzz::shrink::run(arguments),
        Command::Reproduce(options) => commands::reproduce::run(options),
        Command::List(arguments) => commands::list::run(arguments),
        Command::Report(arguments) => commands::report::run(arguments),
        Command::SlurmTask(arguments) => slurm::task::run(arguments),
        Command::TrialRead(trial) => trial.run(),
    };
    done.map(|()| ExitCode::SUCCESS)
}

//! `harness cancel`: ends an experiment's Slurm jobs, so that none is submitted again.

use std::path::PathBuf;

use anyhow::Result;

use super::report::check_is_experiment;
use crate::schedule::slurm;
use crate::terminal::say;

#[derive(clap::Args)]
pub struct Arguments {
    /// The experiment's folder, such as results/uf200
    #[arg(value_name = "DIR")]
    folder: PathBuf,
}

pub fn run(Arguments { folder }: Arguments) -> Result<()> {
    check_is_experiment(&folder)?;
    let shown = folder.display();
    say(match slurm::cancel(&folder)? {
        true => format!(
            "Cancelled the jobs of {shown}. The runs that ended are kept, and the command that \
             began the experiment goes on from there."
        ),
        false => format!("{shown} has no Slurm jobs."),
    });
    Ok(())
}

//! The flags of an experiment, and the plan that they make.

use std::path::PathBuf;

use anyhow::ensure;

use super::limits::LimitFlags;
use crate::plan::Plan;
use crate::solvers::{Selection, Solver};
use crate::{executor, sets, slurm, store};

/// All runs are held in memory, and more than this is likelier a slip than a wish.
const MOST_RUNS: usize = 10_000_000;

#[derive(clap::Args)]
pub struct Options {
    #[command(flatten)]
    pub solvers: Selection,

    /// Run only the first N instances of each set
    #[arg(long, value_name = "N", value_parser = parse_count, allow_negative_numbers = true)]
    first: Option<u32>,

    /// Run each solver N times on each instance
    #[arg(long, value_name = "N", default_value = "1")]
    #[arg(value_parser = parse_count, allow_negative_numbers = true)]
    repeat: u32,

    /// Make N runs at a time, each on a physical core of its own [default: 1, or 8 Slurm tasks]
    #[arg(long, value_name = "N")]
    #[arg(value_parser = parse_count, allow_negative_numbers = true)]
    jobs: Option<u32>,

    /// What makes and measures the runs
    #[arg(long, value_name = "NAME", default_value = "local")]
    pub executor: executor::Kind,

    #[command(flatten)]
    pub limits: LimitFlags,

    /// The experiment's folder; an experiment that is there goes on [default: under results/]
    #[arg(long, value_name = "DIR")]
    pub out: Option<PathBuf>,

    /// Move the experiment that is in the folder aside, and start anew
    #[arg(long)]
    pub fresh: bool,

    /// Do not contact SATLIB; a generated stand-in replaces a missing uf or uuf set
    #[arg(long)]
    offline: bool,

    #[command(flatten)]
    source: sets::Source,

    #[command(flatten)]
    slurm: slurm::Flags,
}

impl Options {
    pub fn jobs(&self) -> u32 {
        self.jobs.unwrap_or(match self.executor {
            executor::Kind::Slurm => slurm::DEFAULT_TASKS,
            _ => 1,
        })
    }

    /// What to ask of Slurm, if it is the executor.
    pub fn slurm_request(&self) -> anyhow::Result<Option<slurm::Request>> {
        if self.executor != executor::Kind::Slurm {
            return self.slurm.check_unused().map(|()| None);
        }
        (self.slurm.request(self.limits.limits(), self.jobs())).map(Some)
    }

    /// Checks what it can first, so that a slip costs no download.
    pub fn plan(&self, sets: &[PathBuf], solvers: Vec<Solver>) -> anyhow::Result<Plan> {
        self.slurm_request()?;
        if let Some(folder) = &self.out {
            store::check_usable(folder)?;
        }
        let first = self.first.map(|count| count as usize);
        let plan = Plan {
            sets: sets::obtain_all(sets, &self.source, self.offline, first)?,
            solvers,
            repeats: self.repeat,
        };
        let runs = (plan.instances().count()).saturating_mul(plan.runs_per_instance());
        ensure!(
            runs <= MOST_RUNS,
            "that makes {runs} runs, and the limit is {MOST_RUNS}; lower --repeat or use --first"
        );
        Ok(plan)
    }
}

fn parse_count(text: &str) -> Result<u32, String> {
    let count = text.trim().parse().ok().filter(|&count| count > 0);
    count.ok_or_else(|| format!("give a whole number, 1 or more and up to {}", u32::MAX))
}

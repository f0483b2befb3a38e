//! The flags of `--executor slurm`, and the request that they make.

use anyhow::{Result, ensure};

use super::budget::{Budget, parse_time};
use super::client;
use crate::executor::Limits;

/// Enough to be worth a cluster, and few enough not to flood its queue.
pub const DEFAULT_TASKS: u32 = 8;

/// Options of `sbatch` that would hide a job from the harness or undo its budget: the long name,
/// the short one, and what to do instead.
#[rustfmt::skip]
const RESERVED: [(&str, Option<&str>, &str); 8] = [
    ("--array", Some("-a"), "--jobs sets the number of tasks"),
    ("--time", Some("-t"), "give --task-time instead"),
    ("--job-name", Some("-J"), "the harness finds its jobs by name; label them with --comment"),
    ("--chdir", Some("-D"), "solvers run in the folder where you give the command"),
    ("--clusters", Some("-M"), "set SLURM_CLUSTERS instead, which squeue and scancel heed too"),
    ("--wait", Some("-W"), "the harness itself waits for its jobs"),
    ("--wrap", None, "the harness writes the job script"),
    ("--test-only", None, "it would submit nothing"),
];

#[derive(clap::Args)]
#[command(next_help_heading = "With --executor slurm")]
pub struct Flags {
    /// The partition to submit to
    #[arg(long, value_name = "NAME")]
    partition: Option<String>,

    /// The account to charge
    #[arg(long, value_name = "NAME")]
    account: Option<String>,

    /// Any other option of sbatch, like --sbatch-option=--qos=long; may be repeated
    #[arg(long, value_name = "OPTION", value_parser = parse_option, allow_hyphen_values = true)]
    sbatch_option: Vec<String>,

    /// The time that each task asks for: seconds or [DAYS-]H:MM:SS [default: the wall limit plus
    /// an hour]
    #[arg(long, value_name = "TIME", value_parser = parse_time, allow_hyphen_values = true)]
    task_time: Option<f64>,
}

/// What this command's tasks ask of Slurm.
pub struct Request {
    pub(super) limits: Limits,
    pub(super) budget: Budget,
    pub(super) sbatch_options: Vec<String>,
    /// How many tasks may be queued or running.
    pub(super) most_tasks: u32,
}

impl Flags {
    pub fn request(&self, limits: Limits, most_tasks: u32) -> Result<Request> {
        let budget = Budget::new(self.task_time, limits)?;
        client::check_installed()?;
        let named = [("partition", &self.partition), ("account", &self.account)].into_iter();
        let named = named.filter_map(|(name, value)| Some(format!("--{name}={}", value.as_ref()?)));
        Ok(Request {
            limits,
            budget,
            sbatch_options: named.chain(self.sbatch_option.iter().cloned()).collect(),
            most_tasks,
        })
    }

    /// With another executor these flags mean that a login node is about to get the work.
    pub fn check_unused(&self) -> Result<()> {
        ensure!(
            self.partition.is_none()
                && self.account.is_none()
                && self.sbatch_option.is_empty()
                && self.task_time.is_none(),
            "--partition, --account, --sbatch-option and --task-time are for a cluster; \
             add --executor slurm"
        );
        Ok(())
    }
}

fn parse_option(text: &str) -> Result<String, String> {
    let name = text.split('=').next().unwrap_or_default();
    // `sbatch` would take a second word for the job script.
    if !name.starts_with('-') || name.trim_matches('-').is_empty() || name.contains(' ') {
        return Err("give an option and its value as one word, like --qos=long".into());
    }
    for (long, short, remedy) in RESERVED {
        if name == long || short.is_some_and(|short| name.starts_with(short)) {
            return Err(format!("{long} cannot be passed on: {remedy}"));
        }
    }
    Ok(text.into())
}

//! The flags of `--executor slurm`, and the request that they make.

use std::env;

use anyhow::{Result, ensure};

use super::budget::{Budget, parse_time};
use super::client;
use crate::executor::Limits;

/// Enough to be worth a cluster, and few enough not to flood its queue.
pub const DEFAULT_TASKS: u32 = 8;

/// Options of `sbatch` that would hide a job from the harness or undo its budget: the long name,
/// the short one, and what to do instead.
#[rustfmt::skip]
const RESERVED: [(&str, Option<&str>, &str); 12] = [
    ("--array", Some("-a"), "--jobs sets the number of tasks"),
    ("--time", Some("-t"), "give --task-time instead"),
    ("--time-min", None, "a task would get less time than it plans with; give a shorter --task-time"),
    ("--job-name", Some("-J"), "the harness finds its jobs by name; label them with --comment"),
    ("--chdir", Some("-D"), "solvers run in the folder where you give the command"),
    ("--clusters", Some("-M"), NAME_ONE_CLUSTER),
    ("--wait", Some("-W"), "the harness itself waits for its jobs"),
    ("--wrap", None, "the harness writes the job script"),
    ("--test-only", None, "it would submit nothing"),
    ("--help", Some("-h"), "it would submit nothing"),
    ("--usage", Some("-u"), "it would submit nothing"),
    ("--version", Some("-V"), "it would submit nothing"),
];
const NAME_ONE_CLUSTER: &str =
    "jobs would go where squeue does not look; set SLURM_CLUSTERS to one cluster instead";
/// The short options that take no value, so that another may follow them in the same word.
const SHORT_SWITCHES: [char; 5] = ['H', 'O', 'Q', 's', 'v'];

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

    /// The time that each task asks for, like 90m, 4h or [DAYS-]H:MM:SS [default: the wall limit
    /// plus an hour]
    #[arg(long, value_name = "TIME", value_parser = parse_time, allow_hyphen_values = true)]
    task_time: Option<f64>,
}

/// What this command's tasks ask of Slurm.
pub struct Request {
    pub(super) limits: Limits,
    pub(super) check_limits: Option<Limits>,
    pub(super) budget: Budget,
    pub(super) sbatch_options: Vec<String>,
    /// How many tasks may be queued or running.
    pub(super) most_tasks: u32,
}

impl Flags {
    pub fn request(
        &self,
        limits: Limits,
        check_limits: Option<Limits>,
        most_tasks: u32,
    ) -> Result<Request> {
        let budget = Budget::new(self.task_time, limits, check_limits)?;
        check_clusters(|name| env::var(name).ok())?;
        client::check_installed()?;
        let named = [("partition", &self.partition), ("account", &self.account)].into_iter();
        let named = named.filter_map(|(name, value)| Some(format!("--{name}={}", value.as_ref()?)));
        Ok(Request {
            limits,
            check_limits,
            budget,
            sbatch_options: named.chain(self.sbatch_option.iter().cloned()).collect(),
            most_tasks,
        })
    }

    /// Whether a task has the time for one run under these limits.
    pub fn has_room_for(&self, limits: Limits) -> bool {
        Budget::new(self.task_time, limits, None).is_ok()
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
    let letters = name
        .strip_prefix('-')
        .unwrap_or_default()
        .trim_start_matches(SHORT_SWITCHES);
    for (long, short, remedy) in RESERVED {
        // `sbatch` takes the start of a long option for the whole.
        if long.starts_with(name) || short.is_some_and(|short| letters.starts_with(&short[1..])) {
            return Err(format!("{long} cannot be passed on: {remedy}"));
        }
    }
    Ok(text.into())
}

/// All of Slurm's commands must mean the same single cluster.
fn check_clusters(variable: impl Fn(&str) -> Option<String>) -> Result<()> {
    let [of_all, of_sbatch] =
        ["SLURM_CLUSTERS", "SBATCH_CLUSTERS"].map(|name| variable(name).unwrap_or_default());
    ensure!(
        of_sbatch.is_empty() || of_sbatch == of_all,
        "SBATCH_CLUSTERS is set, so {NAME_ONE_CLUSTER}"
    );
    ensure!(
        !of_all.contains(',') && !of_all.eq_ignore_ascii_case("all"),
        "SLURM_CLUSTERS is {of_all:?}, but the harness can follow and cancel jobs on one cluster \
         only; name one"
    );
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_reserved_option_is_refused_in_any_spelling() {
        for (option, named) in [
            ("--cluster=b", "--clusters"),
            ("-Mb", "--clusters"),
            ("--time-min=5", "--time-min"),
            ("--time-m=5", "--time-min"),
            ("--time=5", "--time"),
            ("-Ht5", "--time"),
            ("--arr=1-9", "--array"),
        ] {
            let refusal = parse_option(option).unwrap_err();
            assert!(refusal.starts_with(&format!("{named} cannot")), "{refusal}");
        }
        for option in [
            "--qos=long",
            "--wait-all-nodes=1",
            "--comment=--time",
            "-qtest",
            "-H",
            "--tmp=1G",
        ] {
            assert_eq!(parse_option(option).as_deref(), Ok(option));
        }
    }

    #[test]
    fn one_cluster_may_be_named_for_all_commands() {
        let is_allowed = |of_all: &str, of_sbatch: &str| {
            let value = |name: &str| {
                if name == "SLURM_CLUSTERS" {
                    of_all
                } else {
                    of_sbatch
                }
            };
            check_clusters(|name| Some(value(name).into())).is_ok()
        };
        assert!(is_allowed("", "") && is_allowed("a", "") && is_allowed("a", "a"));
        assert!(!is_allowed("", "a") && !is_allowed("b", "a"));
        assert!(!is_allowed("a,b", "") && !is_allowed("all", ""));
    }
}

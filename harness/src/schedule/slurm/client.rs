//! Slurm's own commands. When one fails, the error has its words.

use std::collections::HashMap;
use std::env;
use std::ffi::OsString;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};

/// In any other state, one that a later Slurm adds included, a task may yet make runs.
const FINAL_STATES: [&str; 9] = [
    "BOOT_FAIL",
    "CANCELLED",
    "COMPLETED",
    "DEADLINE",
    "FAILED",
    "NODE_FAIL",
    "OUT_OF_MEMORY",
    "PREEMPTED",
    "TIMEOUT",
];

pub fn check_installed() -> Result<()> {
    for program in ["sbatch", "squeue", "scancel", "scontrol"] {
        ensure!(
            which::which(program).is_ok(),
            "there is no `{program}` on PATH; give this command on a login node of the cluster \
             (some need `module load slurm`), or leave out --executor slurm"
        );
    }
    Ok(())
}

/// Returns the job's id.
pub fn submit(arguments: &[OsString]) -> Result<String> {
    let mut sbatch = Command::new("sbatch");
    let reply = output_of(sbatch.args(arguments).env_remove("SBATCH_WAIT"))?;
    let id = reply.lines().last().and_then(|line| line.split(';').next());
    Ok(id.unwrap_or("without an id").to_owned())
}

pub fn cancel(job_name: &str) -> Result<()> {
    output_of(without_defaults("scancel").arg(format!("--name={job_name}"))).map(drop)
}

/// The most tasks that one job array may have.
pub fn largest_array() -> Result<usize> {
    let configuration = output_of(Command::new("scontrol").args(["show", "config"]))?;
    largest_array_in(&configuration).context("`scontrol show config` gives no MaxArraySize")
}

fn largest_array_in(configuration: &str) -> Option<usize> {
    let setting = |name: &str| {
        let mut pairs = configuration
            .lines()
            .filter_map(|line| line.split_once('='));
        Some(pairs.find(|(key, _)| key.trim() == name)?.1.trim())
    };
    let size: usize = setting("MaxArraySize")?.parse().ok()?;
    let tasks = (setting("SchedulerParameters").unwrap_or_default())
        .split(',')
        .find_map(|parameter| parameter.strip_prefix("max_array_tasks=")?.parse().ok());
    // Where arrays are switched off, `sbatch` will say so.
    Some(size.min(tasks.unwrap_or(size)).max(1))
}

/// What Slurm knew of some jobs' tasks at one moment, by job name and array index.
#[derive(Default)]
pub struct Queue(HashMap<(String, usize), Listing>);

pub struct Listing {
    pub state: String,
    /// Why it is pending.
    pub reason: String,
}

impl Listing {
    pub fn is_alive(&self) -> bool {
        !FINAL_STATES.contains(&self.state.as_str())
    }
}

impl Queue {
    /// Asks by name: for the id of a job that is long gone, `squeue` fails as it does in an outage.
    pub(super) fn ask(job_names: &[&str]) -> Result<Queue> {
        if job_names.is_empty() {
            return Ok(Queue::default());
        }
        let mut squeue = without_defaults("squeue");
        squeue
            .args(["--me", "--all", "--array", "--states=all", "--noheader"])
            .arg("--format=%j|%K|%T|%r")
            .arg(format!("--name={}", job_names.join(",")));
        Ok(Queue::parse(&output_of(&mut squeue)?))
    }

    fn parse(listing: &str) -> Queue {
        let mut tasks = HashMap::<_, Listing>::new();
        for line in listing.lines() {
            if let [name, index, state, reason] = line.splitn(4, '|').collect::<Vec<_>>()[..]
                && let Ok(index) = index.parse()
            {
                let key = (name.to_owned(), index);
                let (state, reason) = (state.into(), reason.into());
                let new = Listing { state, reason };
                // A task and its successors have one name and index, and all but the last complete.
                let rank = |task: &Listing| (task.is_alive(), task.state != "COMPLETED");
                if tasks.get(&key).is_none_or(|old| rank(old) < rank(&new)) {
                    tasks.insert(key, new);
                }
            }
        }
        Queue(tasks)
    }

    pub(super) fn find(&self, job_name: &str, index: usize) -> Option<&Listing> {
        self.0.get(&(job_name.to_owned(), index))
    }
}

/// A user's `SQUEUE_PARTITION` or the like would hide jobs.
fn without_defaults(program: &str) -> Command {
    let prefix = format!("{}_", program.to_uppercase());
    let mut command = Command::new(program);
    for (name, _) in env::vars_os() {
        if name.to_string_lossy().starts_with(&prefix) {
            command.env_remove(name);
        }
    }
    command
}

fn output_of(command: &mut Command) -> Result<String> {
    let program = command.get_program().display().to_string();
    let output = (command.stdin(Stdio::null()).output())
        .with_context(|| format!("cannot start {program}"))?;
    let complaint = String::from_utf8_lossy(&output.stderr);
    ensure!(
        output.status.success(),
        "{program} failed ({}):\n  {}",
        output.status,
        complaint.trim().replace('\n', "\n  ")
    );
    Ok(String::from_utf8_lossy(&output.stdout).into_owned())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn either_bound_on_arrays_counts() {
        let size = "MaxArraySize            = 1001\n";
        assert_eq!(largest_array_in(size), Some(1001));
        let both = format!("{size}SchedulerParameters     = defer,max_array_tasks=50\n");
        assert_eq!(largest_array_in(&both), Some(50));
    }

    #[test]
    fn a_task_lives_while_its_successor_does() {
        let (ended, waiting) = ("job|2|COMPLETED|None\n", "job|2|PENDING|Priority\n");
        for listing in [[ended, waiting].concat(), [waiting, ended].concat()] {
            assert!(Queue::parse(&listing).find("job", 2).unwrap().is_alive());
        }
        assert!(!Queue::parse(ended).find("job", 2).unwrap().is_alive());
    }
}

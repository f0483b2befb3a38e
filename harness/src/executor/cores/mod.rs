//! Gives each job a physical core of its own, and keeps other harnesses off it.

#[cfg(target_os = "linux")]
pub(super) mod linux;

use std::os::unix::net::UnixDatagram;

use anyhow::{Result, ensure};
use serde::{Deserialize, Serialize};

pub(super) const NOT_PINNED: &str =
    "Runs are not pinned to a core on this system, so times vary more.";

/// One job's core, held until this is dropped.
#[derive(Default)]
pub struct Core {
    /// `None` where processes cannot be pinned.
    pub placement: Option<Placement>,
    lock: Option<UnixDatagram>,
}

/// Logical CPUs, numbered as `taskset` numbers them.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Placement {
    /// Where the runs go.
    pub cpu: usize,
    /// Where whatever watches them disturbs the least. Never another job's core.
    pub watcher_cpus: Vec<usize>,
}

impl Core {
    pub fn warning(&self) -> Option<String> {
        let warning = match (&self.placement, &self.lock) {
            (Some(_), Some(_)) => return None,
            (Some(_), None) => {
                "Other harnesses hold the cores, so runs share one and times vary more; \
                 let them finish first."
            }
            (None, _) => NOT_PINNED,
        };
        Some(warning.to_owned())
    }
}

/// One core for each job, among those that this process is allowed.
pub fn claim(jobs: usize) -> Result<Vec<Core>> {
    ensure!(jobs > 0, "--jobs must be 1 or more");
    #[cfg(target_os = "linux")]
    if let Some(cores) = linux::physical_cores() {
        check_enough(jobs, cores.len())?;
        return Ok(linux::claim(&cores, jobs));
    }
    check_enough(jobs, crate::machine::physical_core_count())?;
    Ok((0..jobs).map(|_| Core::default()).collect())
}

/// A core that no other harness holds, if there is one now. This thread and the runs' watcher keep
/// to it too, as on a cluster's node the other cores are other people's.
pub fn claim_alone() -> Result<Option<Core>> {
    let mut core = claim(1)?.remove(0);
    if let Some(placement) = &mut core.placement {
        if core.lock.is_none() {
            return Ok(None);
        }
        placement.watcher_cpus = vec![placement.cpu];
        #[cfg(target_os = "linux")]
        linux::move_to(&linux::mask_of([&placement.cpu]))?;
    }
    Ok(Some(core))
}

fn check_enough(jobs: usize, cores: usize) -> Result<()> {
    let plural = if cores == 1 { "" } else { "s" };
    ensure!(
        jobs <= cores,
        "--jobs {jobs} needs a physical core for each job, but the harness may use only {cores} \
         physical core{plural} here; give --jobs {cores}"
    );
    Ok(())
}

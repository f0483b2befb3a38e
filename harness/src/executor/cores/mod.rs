//! Gives each job physical cores of its own, and keeps other harnesses off them.

#[cfg(target_os = "linux")]
pub(super) mod linux;

use std::os::fd::OwnedFd;

use anyhow::{Result, ensure};
use serde::{Deserialize, Serialize};

use crate::records::Warning;
use crate::text::number::counted;

/// One job's core or cores, held until this is dropped.
#[derive(Default)]
pub struct Core {
    /// `None` where processes cannot be pinned.
    pub placement: Option<Placement>,
    _locks: Vec<OwnedFd>,
    is_shared: bool,
    is_throttled: bool,
}

/// Logical CPUs, numbered as `taskset` numbers them.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Placement {
    /// Where the runs go: one for each core.
    pub cpus: Vec<usize>,
    /// Where whatever watches them disturbs the least. Never another job's core.
    pub watcher_cpus: Vec<usize>,
}

impl Core {
    pub fn warnings(&self) -> Vec<Warning> {
        let of_place = match self.placement {
            Some(_) => self.is_shared.then_some(Warning::SharedCores),
            None => Some(Warning::NotPinned),
        };
        let of_quota = self.is_throttled.then_some(Warning::Throttled);
        of_place.into_iter().chain(of_quota).collect()
    }
}

/// `each` cores for each job, among those that this process is allowed.
pub fn claim(jobs: usize, each: usize) -> Result<Vec<Core>> {
    ensure!(jobs > 0 && each > 0, "--jobs and --cores must be 1 or more");
    let mut cores = choose(jobs, each)?;
    // That is less than the cores only under the CPU quota of a container or cgroup.
    let quota = std::thread::available_parallelism().map_or(usize::MAX, usize::from);
    cores[0].is_throttled = jobs * each > quota;
    Ok(cores)
}

/// How many physical cores this process may keep busy.
pub fn available() -> usize {
    let quota = std::thread::available_parallelism().map_or(1, usize::from);
    #[cfg(target_os = "linux")]
    if let Some(cores) = linux::physical_cores() {
        return cores.len().min(quota);
    }
    num_cpus::get_physical().min(quota)
}

fn choose(jobs: usize, each: usize) -> Result<Vec<Core>> {
    #[cfg(target_os = "linux")]
    if let Some(cores) = linux::physical_cores() {
        check_enough(jobs, each, cores.len())?;
        return Ok(linux::claim(&cores, jobs, each));
    }
    check_enough(jobs, each, num_cpus::get_physical())?;
    Ok((0..jobs).map(|_| Core::default()).collect())
}

/// So many cores that no other harness holds, if there are now. This thread and the runs' watcher
/// keep to them too, as on a cluster's node the other cores are other people's.
pub fn claim_alone(count: usize) -> Result<Option<Core>> {
    let mut core = claim(1, count)?.remove(0);
    if core.is_shared {
        return Ok(None);
    }
    if let Some(placement) = &mut core.placement {
        placement.watcher_cpus = placement.cpus.clone();
        #[cfg(target_os = "linux")]
        linux::move_to(&linux::mask_of(&placement.cpus))?;
    }
    Ok(Some(core))
}

fn check_enough(jobs: usize, each: usize, cores: usize) -> Result<()> {
    let allowed = counted(cores, "physical core");
    ensure!(
        each > 1 || jobs <= cores,
        "--jobs {jobs} needs a physical core for each job, but the harness may use only {allowed} \
         here; give --jobs {cores}"
    );
    let needed = jobs.saturating_mul(each);
    ensure!(
        needed <= cores,
        "--jobs {jobs} with --cores {each} needs {needed} physical cores, but the harness may use \
         only {allowed} here; lower --cores or --jobs"
    );
    Ok(())
}

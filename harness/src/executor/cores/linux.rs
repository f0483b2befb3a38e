//! Reads Linux's layout of cores, and chooses among them.

use std::cmp::Reverse;

use std::fs::{self, File, TryLockError};
use std::os::fd::OwnedFd;
use std::os::linux::net::SocketAddrExt;
use std::os::unix::net::{SocketAddr, UnixDatagram};
use std::path::{Path, PathBuf};

use itertools::Itertools;
use nix::sched::{CpuSet, sched_getaffinity, sched_setaffinity};
use nix::unistd::Pid;

use super::{Core, Placement};
use crate::machine::load_of;

const THIS_THREAD: Pid = Pid::from_raw(0);
/// The share of a core above which it counts as taken.
const BUSY_LOAD: f64 = 0.4;

pub struct PhysicalCore {
    /// The lowest number among its hardware threads, allowed or not.
    id: usize,
    allowed_threads: Vec<usize>,
}

/// The allowed cores, best first, or `None` if processes cannot be pinned.
pub fn physical_cores() -> Option<Vec<PhysicalCore>> {
    let affinity = sched_getaffinity(THIS_THREAD).ok()?;
    // Some sandboxes let the affinity be read but not set.
    move_to(&affinity).ok()?;
    let allowed = (0..CpuSet::count()).filter(|&cpu| affinity.is_set(cpu) == Ok(true));
    Some(group(allowed, property, load_of))
}

fn group(
    allowed: impl Iterator<Item = usize>,
    property: impl Fn(usize, &str) -> Option<usize>,
    load: impl Fn(usize) -> f64,
) -> Vec<PhysicalCore> {
    let threads = allowed
        .into_group_map_by(|&cpu| property(cpu, "topology/thread_siblings_list").unwrap_or(cpu));
    let core = |(id, allowed_threads)| PhysicalCore {
        id,
        allowed_threads,
    };
    let mut cores = Vec::from_iter(threads.into_iter().map(core));
    // Idle ones first, as locks do not reach into every container. Then the fast kind; core 0
    // serves the most interrupts.
    cores.sort_by_cached_key(|core| {
        let load: f64 = core.allowed_threads.iter().map(|&cpu| load(cpu)).sum();
        let speed =
            ["cpu_capacity", "cpufreq/cpuinfo_max_freq"].map(|name| property(core.id, name));
        (load > BUSY_LOAD, Reverse((speed, core.id)))
    });
    cores
}

/// Takes the best cores that no other harness holds, then shared ones.
pub fn claim(cores: &[PhysicalCore], jobs: usize, each: usize) -> Vec<Core> {
    let mut chosen = Vec::new();
    let mut others = Vec::new();
    for core in cores {
        match (chosen.len() < jobs * each)
            .then(|| lock(core.id, &folder_of(core.id)))
            .flatten()
        {
            Some(locks) => chosen.push((core, locks)),
            None => others.push(core),
        }
    }
    while chosen.len() < jobs * each {
        // Harnesses that must share should not all pick the same core.
        let index = std::process::id() as usize % others.len();
        chosen.push((others.remove(index), Vec::new()));
    }
    let for_job = |_| {
        let (own, locks): (Vec<_>, Vec<_>) = chosen.drain(..each).unzip();
        Core {
            placement: Some(place(&own, &others)),
            is_shared: locks.iter().any(Vec::is_empty),
            _locks: locks.into_iter().flatten().collect(),
            is_throttled: false,
        }
    };
    (0..jobs).map(for_job).collect()
}

fn place(own: &[&PhysicalCore], spare: &[&PhysicalCore]) -> Placement {
    let threads_of = |cores: &[&PhysicalCore], from: usize| -> Vec<usize> {
        let threads = cores.iter().flat_map(|core| &core.allowed_threads[from..]);
        threads.copied().collect()
    };
    let cpus: Vec<usize> = own.iter().map(|core| core.allowed_threads[0]).collect();
    let mut choices = [threads_of(spare, 0), threads_of(own, 1)].into_iter();
    let watcher_cpus = choices.find(|cpus| !cpus.is_empty());
    Placement {
        watcher_cpus: watcher_cpus.unwrap_or_else(|| cpus.clone()),
        cpus,
    }
}

pub fn move_to(mask: &CpuSet) -> nix::Result<()> {
    sched_setaffinity(THIS_THREAD, mask)
}

pub fn mask_of<'a>(cpus: impl IntoIterator<Item = &'a usize>) -> CpuSet {
    let mut mask = CpuSet::new();
    for &cpu in cpus {
        // Each number came out of such a mask, so it fits.
        let _ = mask.set(cpu);
    }
    mask
}

/// Locks that hold across users and leave no file behind: an abstract socket's name, which a
/// network namespace bounds, and the CPU's folder, which a mount of `/sys` bounds.
fn lock(id: usize, folder: &Path) -> Option<Vec<OwnedFd>> {
    let name = SocketAddr::from_abstract_name(format!("sat-harness-core-{id}")).ok()?;
    let mut locks = vec![UnixDatagram::bind_addr(&name).ok()?.into()];
    if let Ok(folder) = File::open(folder) {
        if let Err(TryLockError::WouldBlock) = folder.try_lock() {
            return None;
        }
        locks.push(folder.into());
    }
    Some(locks)
}

fn folder_of(cpu: usize) -> PathBuf {
    format!("/sys/devices/system/cpu/cpu{cpu}").into()
}

/// The number that one of the kernel's files on a CPU starts with.
fn property(cpu: usize, name: &str) -> Option<usize> {
    let text = fs::read_to_string(folder_of(cpu).join(name)).ok()?;
    text.split([',', '-', '\n']).next()?.parse().ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Four cores, where CPUs `n` and `n + 4` are the threads of one.
    fn cores_among(allowed: &[usize]) -> Vec<PhysicalCore> {
        group(allowed.iter().copied(), topology, |_| 0.0)
    }

    fn topology(cpu: usize, name: &str) -> Option<usize> {
        name.starts_with("topology").then_some(cpu % 4)
    }

    #[test]
    fn a_core_with_a_busy_thread_comes_last() {
        let cores = group(0..8, topology, |cpu| if cpu == 7 { 0.9 } else { 0.1 });
        assert_eq!(
            Vec::from_iter(cores.iter().map(|core| core.id)),
            [2, 1, 0, 3]
        );
    }

    #[test]
    fn either_lock_alone_holds_a_core() {
        // No machine has these cores, and no other process these numbers.
        let [id, as_if_in_a_container] = [1, 2].map(|n| (std::process::id() as usize) << 20 | n);
        let [folder, other_mount] = [(); 2].map(|()| tempfile::tempdir().unwrap());
        let _held = lock(id, folder.path()).unwrap();
        assert!(lock(id, other_mount.path()).is_none());
        assert!(lock(as_if_in_a_container, folder.path()).is_none());
    }

    #[test]
    fn jobs_of_several_cores_share_none() {
        let jobs = claim(&cores_among(&[0, 1, 2, 3, 4, 5, 6, 7]), 2, 2).into_iter();
        let cpus: Vec<_> = jobs.map(|job| job.placement.unwrap().cpus).collect();
        assert_eq!(cpus[0].len(), 2);
        itertools::assert_equal(cpus.concat().into_iter().sorted(), [0, 1, 2, 3]);
    }

    #[test]
    fn hyperthreads_are_one_core() {
        assert_eq!(cores_among(&[1, 5]).len(), 1);
        let cores = claim(&cores_among(&[0, 1, 4, 5, 6]), 3, 1);
        let cpus = cores.into_iter().flat_map(|it| it.placement.unwrap().cpus);
        itertools::assert_equal(cpus.sorted(), [0, 1, 6]);
    }

    #[test]
    fn a_watcher_takes_a_spare_core_else_its_own_jobs() {
        let cores = cores_among(&[0, 1, 5]);
        assert_eq!(place(&[&cores[0]], &[&cores[1]]).watcher_cpus, [0]);
        assert_eq!(place(&[&cores[0]], &[]).watcher_cpus, [5]);
        assert_eq!(place(&[&cores[1]], &[]).watcher_cpus, [0]);
    }
}

//! Reads Linux's layout of cores, and chooses among them.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::fs;
use std::os::linux::net::SocketAddrExt;
use std::os::unix::net::{SocketAddr, UnixDatagram};

use nix::sched::{CpuSet, sched_getaffinity, sched_setaffinity};
use nix::unistd::Pid;

use super::{Core, Placement};

const THIS_THREAD: Pid = Pid::from_raw(0);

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
    Some(group(allowed, property))
}

fn group(
    allowed: impl Iterator<Item = usize>,
    property: impl Fn(usize, &str) -> Option<usize>,
) -> Vec<PhysicalCore> {
    let mut threads: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
    for cpu in allowed {
        let id = property(cpu, "topology/thread_siblings_list").unwrap_or(cpu);
        threads.entry(id).or_default().push(cpu);
    }
    let cores = threads
        .into_iter()
        .map(|(id, allowed_threads)| PhysicalCore {
            id,
            allowed_threads,
        });
    let mut cores: Vec<PhysicalCore> = cores.collect();
    // The fast kind first; core 0 serves the most interrupts.
    cores.sort_by_cached_key(|core| {
        let speed =
            ["cpu_capacity", "cpufreq/cpuinfo_max_freq"].map(|name| property(core.id, name));
        Reverse((speed, core.id))
    });
    cores
}

/// Takes the best cores that no other harness holds, then shared ones.
pub fn claim(cores: &[PhysicalCore], jobs: usize) -> Vec<Core> {
    let mut chosen = Vec::new();
    let mut others = Vec::new();
    for core in cores {
        match (chosen.len() < jobs).then(|| lock(core.id)).flatten() {
            Some(lock) => chosen.push((core, Some(lock))),
            None => others.push(core),
        }
    }
    while chosen.len() < jobs {
        // Harnesses that must share should not all pick the same core.
        let index = std::process::id() as usize % others.len();
        chosen.push((others.remove(index), None));
    }
    let cores = chosen.into_iter().map(|(core, lock)| Core {
        placement: Some(place(core, &others)),
        lock,
    });
    cores.collect()
}

fn place(core: &PhysicalCore, spare: &[&PhysicalCore]) -> Placement {
    let watcher_cpus = match (spare, core.allowed_threads.as_slice()) {
        ([], [only]) => vec![*only],
        ([], threads) => threads[1..].to_vec(),
        _ => spare
            .iter()
            .flat_map(|core| core.allowed_threads.clone())
            .collect(),
    };
    Placement {
        cpu: core.allowed_threads[0],
        watcher_cpus,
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

/// An abstract socket name as a lock: it holds across users and leaves no file behind.
fn lock(id: usize) -> Option<UnixDatagram> {
    let name = SocketAddr::from_abstract_name(format!("sat-harness-core-{id}")).ok()?;
    UnixDatagram::bind_addr(&name).ok()
}

/// The number that one of the kernel's files on a CPU starts with.
fn property(cpu: usize, name: &str) -> Option<usize> {
    let text = fs::read_to_string(format!("/sys/devices/system/cpu/cpu{cpu}/{name}")).ok()?;
    text.split([',', '-', '\n']).next()?.parse().ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Four cores, where CPUs `n` and `n + 4` are the threads of one.
    fn cores_among(allowed: &[usize]) -> Vec<PhysicalCore> {
        group(allowed.iter().copied(), |cpu, name| {
            name.starts_with("topology").then_some(cpu % 4)
        })
    }

    #[test]
    fn hyperthreads_are_one_core() {
        assert_eq!(cores_among(&[1, 5]).len(), 1);
        let cores = claim(&cores_among(&[0, 1, 4, 5, 6]), 3);
        let mut cpus: Vec<usize> = cores
            .into_iter()
            .map(|core| core.placement.unwrap().cpu)
            .collect();
        cpus.sort();
        assert_eq!(cpus, [0, 1, 6]);
    }

    #[test]
    fn a_watcher_takes_a_spare_core_else_its_own_jobs() {
        let cores = cores_among(&[0, 1, 5]);
        assert_eq!(place(&cores[0], &[&cores[1]]).watcher_cpus, [0]);
        assert_eq!(place(&cores[0], &[]).watcher_cpus, [5]);
        assert_eq!(place(&cores[1], &[]).watcher_cpus, [0]);
    }
}

//! Chooses the core for the runs, and keeps other harnesses off it.

use std::cmp::Reverse;
use std::fs;
use std::os::linux::net::SocketAddrExt;
use std::os::unix::net::{SocketAddr, UnixDatagram};

use nix::sched::{CpuSet, sched_getaffinity, sched_setaffinity};
use nix::unistd::Pid;

const THIS_PROCESS: Pid = Pid::from_raw(0);

pub struct Core {
    number: usize,
    allowed: Vec<usize>,
    /// An abstract socket name as a lock: it holds across users and leaves no file behind.
    claim: Option<UnixDatagram>,
    keeping_off: bool,
}

impl Core {
    /// The best allowed core that no other harness holds, else a shared one.
    pub fn claim() -> Option<Core> {
        let affinity = sched_getaffinity(THIS_PROCESS).ok()?;
        // Some sandboxes let the affinity be read but not set.
        move_to(&affinity).ok()?;
        let mut allowed: Vec<usize> = (0..CpuSet::count())
            .filter(|&number| affinity.is_set(number) == Ok(true))
            .collect();
        // Separate physical cores first, then the fast kind; core 0 serves the most interrupts.
        allowed.sort_by_cached_key(|&number| {
            let speed = property(number, "cpu_capacity");
            let frequency = property(number, "cpufreq/cpuinfo_max_freq");
            let is_second_thread = physical_core(number) != number;
            (is_second_thread, Reverse((speed, frequency, number)))
        });
        let shared = *allowed.get(std::process::id() as usize % allowed.len().max(1))?;
        let (number, claim) = allowed
            .iter()
            .find_map(|&number| Some((number, Some(lock(number)?))))
            .unwrap_or((shared, None));
        Some(Core {
            number,
            allowed,
            claim,
            keeping_off: false,
        })
    }

    pub fn is_ours_alone(&self) -> bool {
        self.claim.is_some()
    }

    pub fn mask(&self) -> CpuSet {
        mask_of([self.number])
    }

    /// Keeps the supervisor off the runs' core, or lets it back.
    pub fn keep_off(&mut self, keep_off: bool) {
        if std::mem::replace(&mut self.keeping_off, keep_off) != keep_off {
            let allowed = self.allowed.iter().copied();
            let wanted = allowed.filter(|&number| !keep_off || number != self.number);
            // This fails when there is no other core, and then we stay.
            let _ = move_to(&mask_of(wanted));
        }
    }
}

pub fn move_to(mask: &CpuSet) -> nix::Result<()> {
    sched_setaffinity(THIS_PROCESS, mask)
}

fn mask_of(numbers: impl IntoIterator<Item = usize>) -> CpuSet {
    let mut mask = CpuSet::new();
    for number in numbers {
        // Each number came out of such a mask, so it fits.
        let _ = mask.set(number);
    }
    mask
}

fn lock(number: usize) -> Option<UnixDatagram> {
    let name = SocketAddr::from_abstract_name(format!("sat-harness-core-{number}")).ok()?;
    UnixDatagram::bind_addr(&name).ok()
}

/// The lowest number among the hardware threads of one physical core.
fn physical_core(number: usize) -> usize {
    property(number, "topology/thread_siblings_list").unwrap_or(number)
}

/// The number that one of the kernel's files on a core starts with.
fn property(number: usize, name: &str) -> Option<usize> {
    let text = fs::read_to_string(format!("/sys/devices/system/cpu/cpu{number}/{name}")).ok()?;
    text.split([',', '-', '\n']).next()?.parse().ok()
}

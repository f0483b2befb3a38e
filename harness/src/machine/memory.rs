//! How much more memory this process can take.

use std::fs;

use nix::sys::resource::{Resource, getrlimit};

use super::{cgroup, field, system_value};

/// Bytes, of each kind that can run out.
#[derive(Clone, Copy)]
pub struct Room {
    /// Before the machine swaps, or its cgroup kills a process.
    pub resident: u64,
    /// Before `ulimit -v` or `ulimit -d` makes an allocation fail.
    pub allocated: u64,
}

impl Room {
    pub fn now() -> Room {
        let physical = system_value(libc::_SC_PHYS_PAGES) * system_value(libc::_SC_PAGESIZE);
        let available = kilobytes("/proc/meminfo", "MemAvailable").unwrap_or(physical);
        let left = |resource, used| {
            let limit = getrlimit(resource).map_or(u64::MAX, |(soft, _)| soft);
            limit.saturating_sub(kilobytes("/proc/self/status", used).unwrap_or(0))
        };
        Room {
            resident: available.min(cgroup::memory_left().unwrap_or(u64::MAX)),
            allocated: left(Resource::RLIMIT_AS, "VmSize")
                .min(left(Resource::RLIMIT_DATA, "VmData")),
        }
    }

    pub fn least(self) -> u64 {
        self.resident.min(self.allocated)
    }
}

/// A figure that the kernel gives in kB, in bytes.
fn kilobytes(file: &str, name: &str) -> Option<u64> {
    let figure = field(&fs::read_to_string(file).ok()?, name, ':')?;
    Some(figure.strip_suffix(" kB")?.parse::<u64>().ok()? * 1024)
}

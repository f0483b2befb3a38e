//! Notices other work on the machine, which disturbs measurements.

use std::collections::BTreeMap;
use std::sync::LazyLock;
use std::time::{Duration, Instant};
use std::{fs, thread};

use super::{output_of, system_value};
use crate::records::Warning;

/// The kernel counts in hundredths of a second, so a shorter look would be mostly rounding.
const LOOK: Duration = Duration::from_millis(100);
/// An idle desktop stays well below this many cores.
const BUSY_CORES: f64 = 0.6;

/// The share of each CPU that was in use when this was first asked, which must be before any run.
///
/// The load average would still show the build that has just ended.
static LOADS: LazyLock<Option<BTreeMap<usize, f64>>> = LazyLock::new(look);

pub fn busy_warning() -> Option<Warning> {
    let cpus = LOADS.as_ref().map(|loads| loads.values().sum());
    let cpus: f64 = cpus.or_else(cores_in_use_by_ps)?;
    (cpus >= BUSY_CORES).then_some(Warning::Busy { cpus })
}

/// How much of a logical CPU other programs use, from 0 to 1.
#[cfg(target_os = "linux")]
pub fn load_of(cpu: usize) -> f64 {
    let load = LOADS.as_ref().and_then(|loads| loads.get(&cpu));
    load.copied().unwrap_or(0.0)
}

fn look() -> Option<BTreeMap<usize, f64>> {
    let read = || Some(busy_ticks(&fs::read_to_string("/proc/stat").ok()?));
    let (before, start) = (read().filter(|cpus| !cpus.is_empty())?, Instant::now());
    thread::sleep(LOOK);
    let after = read()?;
    let passed = start.elapsed().as_secs_f64() * system_value(libc::_SC_CLK_TCK) as f64;
    let loads = after.into_iter().filter_map(|(cpu, ticks)| {
        let busy = ticks.saturating_sub(*before.get(&cpu)?);
        Some((cpu, (busy as f64 / passed).min(1.0)))
    });
    Some(loads.collect())
}

/// User, nice and system time of each CPU.
fn busy_ticks(stat: &str) -> BTreeMap<usize, u64> {
    let of_cpu = |line: &str| {
        let (cpu, fields) = line.strip_prefix("cpu")?.split_once(' ')?;
        let ticks = fields.split(' ').take(3).map(|it| it.parse::<u64>().ok());
        Some((cpu.parse().ok()?, ticks.sum::<Option<u64>>()?))
    };
    stat.lines().filter_map(of_cpu).collect()
}

/// Without `/proc`, as on macOS, `ps` gives each living process's recent share.
fn cores_in_use_by_ps() -> Option<f64> {
    let listed = output_of("ps", &["-A", "-o", "pid=", "-o", "pcpu="])?;
    let this_process = std::process::id().to_string();
    let rows = listed.lines().filter_map(|row| row.trim().split_once(' '));
    let others = rows.filter(|(id, _)| *id != this_process);
    let percents = others.filter_map(|(_, percent)| percent.trim().parse::<f64>().ok());
    Some(percents.sum::<f64>() / 100.0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn idle_and_waiting_time_are_not_work() {
        let stat = "cpu  2 22 303 4004 50005\ncpu0 1 20 300 4000 50000\ncpu7 1 2 3 4 5\nctxt 9\n";
        assert_eq!(busy_ticks(stat), BTreeMap::from([(0, 321), (7, 6)]));
    }
}

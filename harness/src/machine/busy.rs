//! Notices other work on the machine, which disturbs measurements.

use std::time::{Duration, Instant};
use std::{fs, thread};

use super::{output_of, system_value};

/// The kernel counts in hundredths of a second, so a shorter look would be mostly rounding.
const LOOK: Duration = Duration::from_millis(100);
/// An idle desktop stays well below this many cores.
const BUSY_CORES: f64 = 0.6;

/// Looks at the present use of the CPUs for 0.1 s, so call it while the harness is idle.
///
/// The load average would still show the build that has just ended.
pub fn busy_warning() -> Option<String> {
    let cores = cores_in_use().or_else(cores_in_use_by_ps)?;
    (cores >= BUSY_CORES).then(|| {
        format!(
            "The machine is busy: other programs use {cores:.1} of its {} CPUs, so times will be \
             longer and vary more; stop them (`top` shows them) or measure later.",
            system_value(libc::_SC_NPROCESSORS_ONLN)
        )
    })
}

fn cores_in_use() -> Option<f64> {
    let read = || busy_ticks(&fs::read_to_string("/proc/stat").ok()?);
    let (before, start) = (read()?, Instant::now());
    thread::sleep(LOOK);
    let seconds = read()?.saturating_sub(before) as f64 / system_value(libc::_SC_CLK_TCK) as f64;
    let cpus = system_value(libc::_SC_NPROCESSORS_ONLN) as f64;
    Some((seconds / start.elapsed().as_secs_f64()).min(cpus))
}

/// User, nice and system time of all CPUs.
fn busy_ticks(stat: &str) -> Option<u64> {
    let fields = stat.strip_prefix("cpu ")?.split_whitespace();
    fields.take(3).map(|ticks| ticks.parse::<u64>().ok()).sum()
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
        let stat = "cpu  1 20 300 4000 50000 0 0 0 0 0\ncpu0 1 2 3 4 5 0 0 0 0 0\n";
        assert_eq!(busy_ticks(stat), Some(321));
        assert_eq!(busy_ticks(""), None);
    }
}

//! Notices when a run's times have lost their meaning, so that it must be made again.

use std::io;
use std::time::{Duration, Instant};

use nix::time::{ClockId, clock_gettime};
use serde::{Deserialize, Serialize};

/// Longer than a loaded machine keeps a process waiting.
const LONGEST_DELAY: Duration = Duration::from_secs(2);
/// Longer than the time between reading one clock and the other.
const SHORTEST_SUSPEND: Duration = Duration::from_millis(500);

/// Unlike `Instant`, this clock runs on while the machine is suspended.
#[cfg(target_os = "linux")]
const SLEEPLESS_CLOCK: ClockId = ClockId::CLOCK_BOOTTIME;
#[cfg(not(target_os = "linux"))]
const SLEEPLESS_CLOCK: ClockId = ClockId::CLOCK_MONOTONIC;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Pause {
    /// Ctrl-Z or `SIGSTOP`, of the harness or the supervisor.
    Stopped,
    Suspended,
    /// No cause is known: a paused virtual machine or container, or heavy swapping.
    Stalled,
    /// It would have been in time had it not waited for a core, and another program enforces its limits.
    Starved,
}

pub struct Clocks {
    awake: Instant,
    sleepless: Duration,
}

impl Clocks {
    pub fn start() -> io::Result<Clocks> {
        Ok(Clocks {
            awake: Instant::now(),
            sleepless: clock_gettime(SLEEPLESS_CLOCK)?.into(),
        })
    }

    /// `overslept` is how much longer than asked the supervisor's last sleep took.
    pub fn pause(&self, overslept: Duration) -> io::Result<Option<Pause>> {
        let passed = Duration::from(clock_gettime(SLEEPLESS_CLOCK)?).saturating_sub(self.sleepless);
        Ok(if passed > self.awake.elapsed() + SHORTEST_SUSPEND {
            Some(Pause::Suspended)
        } else {
            (overslept > LONGEST_DELAY).then_some(Pause::Stalled)
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn time_that_only_one_clock_saw_is_a_suspend() {
        let mut clocks = Clocks::start().unwrap();
        assert_eq!(clocks.pause(Duration::ZERO).unwrap(), None);
        assert_eq!(
            clocks.pause(2 * LONGEST_DELAY).unwrap(),
            Some(Pause::Stalled)
        );
        clocks.sleepless -= Duration::from_secs(5);
        assert_eq!(
            clocks.pause(Duration::ZERO).unwrap(),
            Some(Pause::Suspended)
        );
    }
}

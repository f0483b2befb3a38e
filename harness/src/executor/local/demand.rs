//! How much of its cores a run asks for: whether it crowds them, and how long it waits for them.

use std::time::Duration;

/// Counting threads costs a file for each, so it is done only so often.
const LOOK_INTERVAL: Duration = Duration::from_millis(100);
/// A wrapper's pipeline or a runtime's compiler is busy for a moment only.
const FEWEST_LOOKS: u32 = 3;

#[derive(Default)]
pub struct Demand {
    cores: u32,
    last_look: Duration,
    looks: u32,
    crowded_looks: u32,
    /// The CPU time that its ready threads would have had, with the cores to themselves.
    wanted: Duration,
    waited: Duration,
}

impl Demand {
    pub fn on(cores: u32) -> Demand {
        Demand {
            cores,
            ..Demand::default()
        }
    }

    pub fn is_due(&self, wall: Duration) -> bool {
        wall >= self.last_look + LOOK_INTERVAL
    }

    /// `ready` threads are running or waiting to, and the run has had `cpu` so far.
    pub fn note(&mut self, wall: Duration, cpu: Duration, ready: u32) {
        let passed = wall.saturating_sub(std::mem::replace(&mut self.last_look, wall));
        self.looks += 1;
        self.crowded_looks += u32::from(ready > self.cores);
        self.wanted += passed * ready.min(self.cores);
        self.waited = self.wanted.saturating_sub(cpu) / self.cores;
    }

    /// The wall time that others took from it. Sleeping, or waiting for its own threads, is not that.
    pub fn waited(&self) -> Duration {
        self.waited
    }

    /// For most of the run.
    pub fn was_crowded(&self) -> bool {
        self.crowded_looks >= FEWEST_LOOKS && self.crowded_looks > self.looks / 2
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_time_that_was_wanted_and_not_had_is_waiting() {
        for (cores, ready, cpu, waited) in [
            (1, 1, 2, 6),
            (1, 0, 0, 0),
            (1, 4, 8, 0),
            (2, 1, 8, 0),
            (2, 9, 4, 6),
        ] {
            let mut demand = Demand::on(cores);
            demand.note(Duration::from_secs(8), Duration::from_secs(cpu), ready);
            assert_eq!(demand.waited().as_secs(), waited, "{ready} on {cores}");
        }
    }
}

//! Exponential moving averages, in fixed point.

use crate::numbers::quotient;

const ONE: u64 = 65_536;

#[derive(Clone, Copy)]
pub(crate) struct Average {
    /// In units of 1 / `ONE`.
    pub(crate) scaled: u64,
    samples: u64,
}

impl Average {
    pub(crate) fn new() -> Average {
        Average {
            scaled: 0,
            samples: 0,
        }
    }

    /// Until the window is full this is the plain mean, so the start at 0 leaves no bias.
    #[inline(always)]
    pub(crate) fn update(&mut self, sample: u32, window: u64) {
        let weight = self.samples.saturating_add(1).min(window).max(1);
        let rest = self.scaled.saturating_sub(quotient(self.scaled, weight));
        self.scaled = rest.saturating_add(quotient(u64::from(sample) * ONE, weight));
        self.samples = weight;
    }

    pub(crate) fn rounded_down(self) -> u64 {
        self.scaled / ONE
    }
}

//! Marsaglia's multiply-with-carry generator, whose steps fit in 64 bits.

use crate::numbers::{mixed, scaled};

const MULTIPLIER: u64 = 4_294_957_665;
const WORD: u64 = 0x1_0000_0000;

#[derive(Clone)]
pub(crate) struct Random {
    state: u64,
}

impl Random {
    pub(crate) fn new(seed: u64) -> Random {
        // The offset avoids the state 0, and the draws part seeds that are close.
        let mut random = Random {
            state: seed % 0x7fff_ffff_ffff_ffe7 + 0x2545_f491,
        };
        random.below(1);
        random.below(1);
        random
    }

    /// Returns 0 for the bound 0.
    #[inline(always)]
    pub(crate) fn below(&mut self, bound: u32) -> u32 {
        self.state = MULTIPLIER * (self.state % WORD) + self.state / WORD;
        scaled((self.state % WORD) as u32, bound)
    }

    /// 64 bits.
    pub(crate) fn word(&mut self) -> u64 {
        self.below(1);
        mixed(self.state)
    }
}

//! How the workers' options differ.

use crate::options::Options;

/// All would prove the same equivalences, so every other worker spends only this part on them.
const FRAIG_SHARE: u64 = 10;

/// Only the first looks ahead.
pub(super) fn varied(options: &Options, number: u64) -> Options {
    let mut own = with_mode(options, number);
    own.seed = options.seed ^ number;
    if number > 0 {
        own.lookahead_share = 0;
    }
    if number % 2 == 1 {
        own.fraig_ticks = options.fraig_ticks / FRAIG_SHARE;
    }
    own
}

/// Of each six, the first two search as one thread does. The next keep to a mode each, and the last start from the
/// other phase.
fn with_mode(options: &Options, number: u64) -> Options {
    let mut own = *options;
    let kind = number % 6;
    if options.stable == 1 && kind / 2 == 1 {
        own.stable = 2 * (kind % 2);
    }
    own.phase = options.phase == (kind < 4);
    own
}

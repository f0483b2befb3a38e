//! How the workers' options differ.

use crate::options::Options;

/// All would prove the same equivalences, so every other worker spends only this part on them.
const FRAIG_SHARE: u64 = 10;
/// It also spends only this part in stable mode, whose clauses are of less use to the others.
const STABLE_SHARE: u64 = 3;

/// Only the first looks ahead.
pub(super) fn varied(options: &Options, number: u64) -> Options {
    let mut own = with_mode(options, number);
    if number % 2 == 1 {
        own = as_second(&own);
    }
    own.seed = options.seed ^ number;
    // Clauses come from the others too.
    own.reduce_interval = options.reduce_interval - options.reduce_interval / 3;
    if number > 0 {
        own.lookahead_share = 0;
    }
    own
}

/// It starts from the other end of the formula, and keeps to an order of its own.
fn as_second(options: &Options) -> Options {
    let mut own = *options;
    own.reverse = !options.reverse;
    own.reorder = false;
    own.fraig_ticks = options.fraig_ticks / FRAIG_SHARE;
    own.stable_effort = options.stable_effort / STABLE_SHARE;
    own
}

/// Of each six, the first two switch modes. The next keep to a mode each, and the last start from the other phase.
fn with_mode(options: &Options, number: u64) -> Options {
    let mut own = *options;
    let kind = number % 6;
    if options.stable == 1 && kind / 2 == 1 {
        own.stable = 2 * (1 - kind % 2);
    }
    own.phase = options.phase == (kind < 4);
    own
}

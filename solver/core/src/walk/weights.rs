//! How likely a flip is, by how many clauses it breaks.

use crate::base::Numbers;
use crate::numbers::{narrow, quotient};

/// The weight of a flip that breaks nothing.
const FULL_WEIGHT: u32 = 0x40_0000;
/// Flips that break more clauses than this are all as unlikely.
pub(super) const MOST_BREAKS: usize = 63;

/// probSAT's tuning for random formulas.
pub(super) fn tuned_weights(clause_size: usize) -> Numbers {
    if clause_size <= 3 {
        polynomial_weights()
    } else if clause_size == 4 {
        exponential_weights(29)
    } else if clause_size == 5 {
        exponential_weights(37)
    } else if clause_size == 6 {
        exponential_weights(51)
    } else {
        exponential_weights(54)
    }
}

/// As (breaks + 6/7)^-2, which is close to probSAT's (breaks + 0.9)^-2.06.
fn polynomial_weights() -> Numbers {
    let mut weights = Numbers::new(MOST_BREAKS + 1);
    for breaks in 0..MOST_BREAKS + 1 {
        let sevenths = 7 * breaks as u64 + 6;
        let once = quotient(36 * u64::from(FULL_WEIGHT), sevenths);
        weights.set(breaks, narrow(quotient(once, sevenths) as usize));
    }
    weights
}

pub(super) fn exponential_weights(base_in_tenths: u64) -> Numbers {
    let mut weights = Numbers::new(MOST_BREAKS + 1);
    let mut weight = FULL_WEIGHT;
    for breaks in 0..MOST_BREAKS + 1 {
        weights.set(breaks, weight);
        weight = narrow(quotient(u64::from(weight) * 10, base_in_tenths) as usize).max(1);
    }
    weights
}

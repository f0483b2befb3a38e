//! Arithmetic that cannot overflow.

/// The turns of a loop that ends by itself, for a reason that is not proved. They would take
/// centuries, and nothing relies on the loop's having finished.
pub(crate) const ENDLESS: u64 = 0xffff_ffff_ffff_ffff;

#[inline(always)]
pub(crate) fn narrow(number: usize) -> u32 {
    number.min(0xffff_ffff) as u32
}

#[inline(always)]
pub(crate) fn count(counter: &mut u64) {
    *counter = counter.saturating_add(1);
}

#[inline(always)]
pub(crate) fn add(counter: &mut u64, amount: usize) {
    *counter = counter.saturating_add(amount as u64);
}

/// Takes the divisor 0 for 1. Z3 is erratic about division, so it meets that here alone.
#[inline(always)]
pub(crate) fn quotient(dividend: u64, divisor: u64) -> u64 {
    if divisor <= 1 {
        return dividend;
    }
    dividend / divisor
}

/// Exact at powers of two, and straight between them.
pub(crate) fn log10_in_hundredths(number: u64) -> u64 {
    let mut rest = number.max(1).saturating_mul(256);
    let mut halvings: u64 = 0;
    //@ invariant halvings <= turn && rest >= 256
    for turn in 0..64u64 {
        if rest < 512 {
            break;
        }
        rest /= 2;
        halvings = turn + 1;
    }
    (256 * halvings + rest.min(512) - 256) * 3010 / 25_600
}

/// Rounded down.
pub(crate) fn square_root(number: u64) -> u64 {
    let mut root = number;
    //@ decreases root
    while root > 1 {
        let next = root.saturating_add(quotient(number, root)) / 2;
        if next >= root {
            break;
        }
        root = next;
    }
    root
}

/// The interval before the next of `rounds`: it grows as n log10(n + 9) to the given power.
pub(crate) fn stretched(interval: u64, rounds: u64, power: u64) -> u64 {
    let factor = log10_in_hundredths(rounds.saturating_add(9)).max(100);
    let mut length = interval.saturating_mul(rounds.max(1));
    for _ in 0..power {
        length = length.saturating_mul(factor) / 100;
    }
    length
}

/// A hash in which every bit depends on the whole number. That of 0 is 0.
#[inline(always)]
pub(crate) fn mixed(number: u64) -> u64 {
    let product = (number ^ (number >> 32)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    product ^ (product >> 32)
}

/// Spreads all numbers evenly over those below the bound. Returns 0 for the bound 0.
#[inline(always)]
pub(crate) fn scaled(number: u32, bound: u32) -> u32 {
    (u64::from(number).wrapping_mul(u64::from(bound)) >> 32) as u32
}

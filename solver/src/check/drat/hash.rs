//! A hash of a clause that does not depend on the order of its literals.
//!
//! A collision could only get a good proof rejected, and with 64 bits it is not worth a comparison.

use crate::check::code::Code;

#[inline]
pub(super) fn hash(literals: &[Code]) -> u64 {
    (literals.iter()).fold(0, |sum, &it| sum.wrapping_add(scramble(u64::from(it))))
}

/// The finaliser of Steele, Lea and Flood's SplitMix64.
fn scramble(value: u64) -> u64 {
    let mut bits = value.wrapping_add(0x9e37_79b9_7f4a_7c15);
    bits = (bits ^ bits >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    bits = (bits ^ bits >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    bits ^ bits >> 31
}

//! The kernel's literals, which include the two constants. `code ^ 1` is the opposite of `code`.

use crate::formula::Literal;

pub(super) const FALSE: u32 = 0;
pub(super) const TRUE: u32 = 1;

/// The most literals of a clause, and the most hints of a list.
pub(crate) const LONGEST: usize = 0x4000_0000;

#[inline(always)]
pub(super) fn code_of(literal: Literal) -> u32 {
    literal.code + 2
}

//@ requires TRUE < code < 2 * MAX_VARIABLES + 2
pub(super) fn literal_of(code: u32) -> Literal {
    Literal { code: code - 2 }
}

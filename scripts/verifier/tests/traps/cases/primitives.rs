//! Operators on primitive types, copies of vectors, and calls inside `vectorised`.

use crate::trusted::{Lanes, Scores, prefetch, vectorised};

//@ ensures Bit(result, 3, 5) <==> !Bit(a, 3, 5)
// With `!Bit` as `Bit`: postcondition
pub fn not_sets_bits_as_well_as_clears_them(a: Lanes) -> Lanes {
    !a
}

//@ ensures result == true
// With `true` as `false`: postcondition
pub fn contracts_tell_which_bits_are_set() -> bool {
    let pair = Lanes::only(2) | Lanes::only(3);
    //@ assert Bit(pair.whole_pairs(), 7, 2);
    let mut copy = Lanes::none();
    copy.set_word(1, pair.whole_pairs().any().word(7));
    copy.has(1, 15)
}

//@ ensures Bit(result, 0, 0) <==> Bit(a, 0, 0) && Bit(b, 0, 0)
// With `&&` as `||`: postcondition
pub fn and_is_not_or(a: Lanes, b: Lanes) -> Lanes {
    a & b
}

//@ ensures Bit(a, 0, 0) <==> Bit(old(a), 0, 0) || Bit(b, 0, 0)
// With `||` as `&&`: postcondition
pub fn an_assigning_operator_keeps_the_old_value(a: &mut Lanes, b: Lanes) {
    *a |= b;
}

//@ ensures Bit(result, 0, 0) ==> Bit(b, 0, 0) || Bit(c, 0, 0)
// With `|| Bit(c, 0, 0)` as ``: postcondition
pub fn not_binds_tightest_and_or_loosest(a: Lanes, b: Lanes, c: Lanes) -> Lanes {
    c | !a & b
}

pub fn a_lane_must_exist(a: Lanes) -> bool {
    a.has(31, 15)
    // With `15` as `16`: precondition
}

//@ ensures result <= 0xffff_ffff
// With `0xffff_ffff` as `0`: postcondition
pub fn nothing_is_known_of_scores(slot: usize) -> u32 {
    Scores::of(0).units(slot % 32)
}

//@ ensures result ==> true
// With `true` as `false`: postcondition
pub fn not_even_that_none_exceeds_itself(a: Scores) -> bool {
    (a / a).exceeds(a / a).has(0, 0)
}

//@ ensures result == 12
// With `12` as `22`: postcondition
pub fn a_copy_of_a_vector_is_apart() -> u8 {
    let first: Vec<u8> = vec![1; 1];
    let mut second = first.to_vec();
    second[0] = 2;
    10 * first[0] + second[0]
}

//@ requires n < 9
//@ ensures n == old(n) + 1 && result == old(n)
fn count_up(n: &mut u8) -> u8 {
    *n += 1;
    *n - 1
}

//@ ensures result == 43
// With `43` as `33`: postcondition
pub fn a_wrapped_call_changes_its_argument_once() -> u8 {
    let mut n: u8 = 3;
    let before = vectorised(|| count_up(&mut n));
    10 * n + before
}

pub fn a_wrapped_call_has_its_precondition(start: u8) {
    let mut n = start.min(8);
    vectorised(|| count_up(&mut n));
    // With `count_up(&mut n));` as `count_up(&mut n)); vectorised(|| count_up(&mut n));`: precondition
}

pub fn a_hint_has_the_bounds_of_its_argument(v: &[u8]) {
    prefetch(&v[..v.len().min(1)]);
    // With `v.len().min(1)` as `1`: upper bound
}

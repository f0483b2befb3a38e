//! Invariants, preconditions and primitives: what may be relied on, and where it must be shown.

use crate::trusted::StopRequest;

//@ invariant self.value < 10
#[derive(Clone, Copy)]
pub struct Digit {
    value: u8,
}

pub struct Holder {
    digit: Digit,
}

//@ ensures result < 10
// With `10` as `9`: postcondition
pub fn an_invariant_can_be_relied_on(digits: &[Digit]) -> u8 {
    if digits.is_empty() { 0 } else { digits[0].value }
}

pub fn construction_in_a_function(n: u8) -> Digit {
    Digit { value: n.min(9) }
    // With `9` as `10`: Digit'
}

pub fn construction_of_a_temporary(n: u8) -> u8 {
    Digit { value: n.min(9) }.value
    // With `9` as `10`: Digit'
}

pub fn construction_in_a_vector(digits: &mut Vec<Digit>) {
    digits.push(Digit { value: 9 });
    // With `9` as `10`: Digit'
}

pub fn assignment_to_a_field(digit: &mut Digit) {
    digit.value = 9;
    // With `9` as `10`: Digit'
}

pub fn assignment_inside_a_struct(holder: &mut Holder) {
    holder.digit.value = 9;
    // With `9` as `10`: Digit'
}

pub fn assignment_inside_a_vector(digits: &mut Vec<Digit>) {
    if !digits.is_empty() {
        digits[0].value = 9;
        // With `9` as `10`: Digit'
    }
}

//@ invariant |self.digits| == 0 || self.digits[0].value > 0
pub struct Number {
    digits: Vec<Digit>,
}

pub fn assignment_below_two_invariants(numbers: &mut Vec<Number>) {
    if !numbers.is_empty() && !numbers[0].digits.is_empty() {
        numbers[0].digits[0].value = 9;
        // With `9` as `0`: Number'
    }
}

pub fn a_push_below_an_invariant(numbers: &mut Vec<Number>) {
    if !numbers.is_empty() {
        numbers[0].digits.push(Digit { value: 9 });
        // With `9` as `0`: Number'
    }
}

pub fn construction_in_other_values(n: u8) -> Vec<Option<Digit>> {
    vec![Some(Digit { value: n.min(9) }); 2]
    // With `9` as `10`: Digit'
}

//@ ensures n == to
fn store(n: &mut u8, to: u8) {
    *n = to;
}

pub fn lending_a_field(digit: &mut Digit) {
    store(&mut digit.value, 9);
    // With `9` as `10`: Digit'
}

//@ requires n > 0
fn lower(n: &mut u8) {
    *n -= 1;
}

pub fn a_precondition_is_about_the_value_on_entry(n: u8) {
    let mut positive = n.max(1);
    let mut any = n;
    lower(&mut positive);
    // With `positive` as `any`: precondition
}

pub fn an_assertion_is_checked(n: u8) {
    //@ ghost twice := 2 * n
    //@ assert twice >= n;
    // With `>=` as `>`: assertion violation
}

pub fn an_invariant_is_checked(n: u8) {
    let mut count: u8 = 0;
    //@ invariant count == i
    // With `== i` as `== 0`: invariant might not be maintained
    for i in 0..n {
        count += 1;
    }
}

//@ ensures result ==> IsEverMade(stop)
// With `result ==> IsEverMade(stop)` as `!result`: postcondition
pub fn two_reads_of_the_stop_request_may_differ(stop: &StopRequest) -> bool {
    stop.is_requested() != stop.is_requested()
}

pub fn the_stop_request_ends_no_loop(stop: &StopRequest) {
    for _ in 0..9u8 { if stop.is_requested() { break; } }
    // With `for _ in 0..9u8` as `loop`: termination
}

//@ ensures |v| == |old(v)| + 1
// With `|v| == |old(v)| + 1` as `|old(v)| < 0xffff_ffff_ffff_ffff`: postcondition
pub fn no_axiom_bounds_a_length(v: &mut Vec<u8>) {
    v.push(0);
}

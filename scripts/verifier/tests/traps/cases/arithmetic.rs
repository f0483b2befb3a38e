//! Whatever would panic or lose bits in Rust is an obligation.

pub fn overflow_inside_a_function(a: u8, b: u8) -> u8 {
    (a / 2 + b / 2) / 2
    // With `a / 2 + b / 2` as `a + b`: 'u8'
}

pub fn overflow_inside_a_method(a: u64, b: u64) -> u64 {
    let mut mean: u64 = 0;
    mean = (a / 2 + b / 2) / 2;
    // With `a / 2 + b / 2` as `a + b`: 'u64'
    mean
}

pub fn overflow_in_a_condition(a: u16) {
    if a.min(255) * 257 > 0 {}
    // With `257` as `258`: 'u16'
}

pub fn overflow_in_an_unused_value(a: u32) {
    let _ = a + 0;
    // With `0` as `1`: 'u32'
}

pub fn underflow_that_is_made_up_for(a: usize) -> usize {
    a.max(1) - 1 + 1
    // With `a.max(1)` as `a`: 'usize'
}

pub fn overflow_in_a_compound_assignment(a: &mut u8) {
    if *a < 250 {
        *a += 6;
        // With `6` as `7`: 'u8'
    }
}

pub fn overflow_in_an_element(v: &mut [u8]) {
    if !v.is_empty() && v[0] < 250 {
        v[0] += 6;
        // With `6` as `7`: 'u8'
    }
}

pub fn overflow_in_a_loops_condition(a: u8) {
    while a / 2 * 2 > 254 {}
    // With `/ 2 * 2` as `* 2 / 4`: 'u8'
}

pub fn division_by_zero(a: u8, b: u8) -> u8 {
    a / b.max(1)
    // With `1` as `0`: division by zero
}

pub fn remainder_by_zero(a: u8, b: u8) -> u8 {
    a % b.max(1)
    // With `1` as `0`: division by zero
}

//@ ensures result == 31
// With `31` as `41`: postcondition
pub fn division_rounds_down() -> u8 {
    let seven: u8 = 7;
    return seven / 2 * 10 + seven % 2;
}

//@ ensures result == 5
// With `5` as `9`: postcondition
pub fn a_literal_on_the_left_stays_there() -> u8 {
    let two: u8 = 2;
    return 10 - (3 + two);
}

pub fn narrowing_cast(a: u32) -> u32 {
    a.min(255) as u8 as u32
    // With `255` as `256`: 'u8'
}

pub fn cast_after_the_sum(a: u8) -> u32 {
    a as u32 + 1
    // With `a as u32 + 1` as `(a + 1) as u32`: 'u8'
}

//@ ensures result == 10
// With `10` as `1`: postcondition
pub fn casts_of_truth_values() -> u8 {
    return u8::from(true) * 10 + false as u8;
}

//@ ensures result == 255
// With `255` as `300`: postcondition
pub fn saturation() -> u8 {
    let a: u8 = 200;
    return a.saturating_add(100) - a.saturating_sub(201);
}

//@ ensures result == 7610
// With `7610` as `7810`: postcondition
pub fn the_lowest_bit() -> u32 {
    let six: u32 = 6;
    return (six ^ 1) * 1000 + ((six + 1) ^ 1) * 100 + ((six + 1) & 1) * 10 + (six & 1);
}

//@ ensures result == true
// With `true` as `false`: postcondition
pub fn a_closed_range_holds_its_ends() -> bool {
    let digit = b'9';
    return (b'0'..=b'9').contains(&digit) && !(b'0'..=b'8').contains(&digit);
}

pub fn reading_past_the_end(v: &[u8], i: usize) -> u8 {
    if i < v.len() { v[i] } else { 0 }
    // With `<` as `<=`: index out of range
}

pub fn writing_past_the_end(v: &mut [u8], i: usize) {
    if i < v.len() {
        v[i] = 1;
        // With `[i]` as `[i + 1]`: index out of range
    }
}

pub fn reserved_capacity_overflow(count: usize) -> Vec<u64> {
    Vec::with_capacity(count.min(1_000))
    // With `count.min(1_000)` as `count`: precondition
}

pub fn capacity_overflow(count: usize) -> Vec<u64> {
    vec![0; count.min(1_000_000)]
    // With `count.min(1_000_000)` as `count`: precondition
}

//@ ensures a == 2 ==> result == 200
//@ ensures a == 3 ==> result == 255
// With `255` as `44`: postcondition
pub fn a_product_saturates(a: u8) -> u8 {
    a.saturating_mul(100)
}

pub fn division_by_zero_in_a_compound_assignment(a: &mut u8, b: u8) {
    *a /= b.max(1);
    // With `1` as `0`: division by zero
}

//@ ensures result == 3
// With `3` as `14`: postcondition
pub fn a_compound_assignment_divides() -> u8 {
    let mut seven: u8 = 7;
    seven /= 2;
    return seven;
}

//! Operators on bits.

const MIDDLE: u32 = 0x0ff0;
const NIBBLE: u8 = 4;

//@ ensures result == 40
// With `40` as `15`: postcondition
pub fn a_shift_to_the_left() -> u8 {
    let five: u8 = 5;
    return five << 3;
}

//@ ensures result == 10
// With `10` as `11`: postcondition
pub fn a_shift_to_the_right_rounds_down() -> u16 {
    let number: u16 = 0xaf;
    return number >> NIBBLE;
}

//@ ensures result == 12
// With `12` as `9`: postcondition
pub fn a_sum_binds_before_a_shift() -> u64 {
    let two: u64 = 2;
    return two + 1 << 2;
}

pub fn a_shift_loses_no_bit(a: u8) -> u8 {
    a.min(15) << NIBBLE
    // With `15` as `16`: 'u8'
}

pub fn a_shift_has_the_type_of_its_left_side(a: u8) -> u32 {
    (a as u32) << 4u64
    // With `(a as u32) << 4u64` as `(a << 4u64) as u32`: 'u8'
}

//@ ensures result == 5
// With `5` as `1`: postcondition
pub fn a_mask_of_low_bits() -> u8 {
    let number: u8 = 0xfd;
    return number & 7;
}

//@ ensures result == 3024
// With `3024` as `189`: postcondition
pub fn a_mask_leaves_its_bits_in_place() -> u32 {
    let number: u32 = 0xabd7;
    return number & MIDDLE;
}

//@ ensures result == 128
// With `128` as `0`: postcondition
pub fn a_mask_of_the_top_bit() -> u64 {
    return (u64::MAX & 0x8000_0000_0000_0000) >> 56;
}

//@ ensures result == 8
// With `8` as `14`: postcondition
pub fn the_bits_of_both() -> u8 {
    let a: u8 = 12;
    let b: u8 = 10;
    //@ reveal CommonBits();
    return a & b;
}

//@ ensures result == 14
// With `14` as `22`: postcondition
pub fn the_bits_of_either() -> u8 {
    let a: u8 = 12;
    let b: u8 = 10;
    //@ reveal CommonBits();
    return a | b;
}

//@ ensures result == 6
// With `6` as `14`: postcondition
pub fn the_bits_of_just_one() -> u8 {
    let mut a: u8 = 12;
    //@ reveal CommonBits();
    a ^= 10;
    return a;
}

//@ ensures result == 243
// With `243` as `0`: postcondition
pub fn the_other_bits() -> u8 {
    let a: u8 = 12;
    return !a;
}

//@ ensures result == 44
// With `44` as `255`: postcondition
pub fn a_product_wraps() -> u8 {
    let a: u8 = 100;
    //@ reveal Product();
    return a.wrapping_mul(3);
}

pub fn mixed_bits_may_be_any(a: u8, b: u8) -> u8 {
    (a ^ b) / 2 + 1
    // With `/ 2` as `/ 1`: 'u8'
}

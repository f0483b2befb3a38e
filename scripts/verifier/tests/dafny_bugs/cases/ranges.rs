//! Dafny's 1676 and 1479: it takes what goes into a sequence, a branch or an update for well-typed.

//@ invariant self.x % 2 == 0
#[derive(Clone, Copy)]
pub struct Even {
    x: u8,
}

//@ requires 0 < |bytes| && byte == 200
pub(crate) fn stored_sum(bytes: &mut [u8], byte: u8) {
    bytes[0] = byte + 55;
    // With `55` as `byte`: subset type constraint
}

//@ requires byte == 200
pub(crate) fn pushed_sum(bytes: &mut Vec<u8>, byte: u8) {
    bytes.push(byte + 55);
    // With `55` as `byte`: subset type constraint
}

//@ requires 0 < |evens|
pub(crate) fn stored_struct(evens: &mut [Even]) {
    evens[0] = Even { x: 2 };
    // With `2` as `1`: subset constraints
}

pub(crate) fn pushed_struct(evens: &mut Vec<Even>) {
    evens.push(Even { x: 2 });
    // With `2` as `1`: subset constraints
}

//@ requires 0 < |evens|
pub(crate) fn field_of_an_element(evens: &mut [Even]) {
    evens[0].x = 2;
    // With `2` as `1`: subset constraints
}

//@ requires 0 < |rows| && 0 < |rows[0]|
pub(crate) fn field_of_a_nested_element(rows: &mut [Vec<Even>]) {
    rows[0][0].x = 2;
    // With `2` as `1`: subset constraints
}

pub(crate) fn field_of_a_lent_element(evens: &mut [Even]) {
    for even in evens.iter_mut() {
        even.x = 2;
        // With `2` as `1`: subset constraints
    }
}

pub(crate) fn struct_in_a_branch(keeps: bool, old: Option<Even>) -> Option<Even> {
    if keeps { old } else { Some(Even { x: 2 }) }
    // With `2` as `1`: subset constraints
}

//@ requires byte == 200
pub(crate) fn sum_in_a_branch(keeps: bool, bytes: Vec<u8>, byte: u8) -> Vec<u8> {
    if keeps { bytes } else { vec![byte + 55; 1] }
    // With `55` as `byte`: subset type constraint
}

// Boogie prints `a * (b / c)` as `a * b / c`, its 1057.
//@ requires count == 3
pub(crate) fn bracketed_quotient(count: u8) -> u8 {
    2 - 2 * (count / 2)
    // With `2 - 2 * (count / 2)` as `2 * (count / 2) - 3`: subset type constraint
}

//! What only some builds have: assertions, and a module of tests.

pub fn an_assertion_is_not_taken_for_true(v: &[u8], i: usize) -> u8 {
    debug_assert!(i < v.len()); if i < v.len() { v[i] } else { 0 }
    // With `if i < v.len() { v[i] } else { 0 }` as `v[i]`: index out of range
}

pub fn nor_is_it_in_a_method(v: &mut [u8], i: usize) {
    debug_assert!(i < v.len());
    if i < v.len() { v[i] = 1; }
    // With `if i < v.len()` as `if true`: index out of range
}

pub fn a_condition_is_safe_to_evaluate(a: u8) -> u8 { debug_assert!(a / 2 + 1 > 0); a }
// With `a / 2` as `a`: 'u8'

pub fn so_it_is_in_a_method(v: &mut [u8]) {
    debug_assert!(v.is_empty() || v[0] > 0);
    // With `v.is_empty() || ` as ``: index out of range
}

//@ ensures result == 7
// With `7` as `8`: postcondition
pub fn an_assertion_leaves_the_value_as_it_is() -> u8 {
    let seven: u8 = 7;
    debug_assert!(seven > 0);
    return seven;
}

#[cfg(test)]
mod tests {
    #[test]
    fn any_rust_may_stand_here() {
        assert_eq!(super::an_assertion_is_not_taken_for_true(&[3], 0), 3);
    }
}

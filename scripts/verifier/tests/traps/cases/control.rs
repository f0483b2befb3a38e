//! What is evaluated, how often, and in which order.

pub fn and_skips(v: &[u8]) -> bool {
    !v.is_empty() && (v[0] == 1)
    // With `&&` as `&`: index out of range
}

pub fn or_skips(v: &[u8]) -> bool {
    v.is_empty() || (v[0] == 1)
    // With `||` as `|`: index out of range
}

pub fn the_left_side_comes_first(v: &[u8]) -> bool {
    v.len() > 0 && v[0] == 1
    // With `v.len() > 0 && v[0] == 1` as `v[0] == 1 && v.len() > 0`: index out of range
}

//@ ensures result == 4
// With `4` as `2`: postcondition
pub fn continue_advances_a_for() -> u8 {
    let mut count: u8 = 0;
    //@ invariant count == if i <= 2 then i else i - 1
    for i in 0..5u8 {
        if i == 2 {
            continue;
        }
        count += 1;
    }
    count
}

pub fn continue_does_not_advance_a_while(n: u8) {
    let mut i: u8 = 0;
    while i < n { if i == 2 { i += 1; continue; } i += 1; }
    // With `i += 1; continue` as `continue`: termination
}

//@ ensures result == 3
// With `3` as `0`: postcondition
pub fn jumps_are_for_the_innermost_loop() -> u8 {
    let mut count: u8 = 0;
    //@ invariant count == i
    for i in 0..3u8 {
        for j in 0..3u8 {
            if j == 0 {
                continue;
            }
            break;
        }
        count += 1;
    }
    count
}

//@ ensures result == 6
// With `6` as `3`: postcondition
pub fn bounds_are_evaluated_once() -> usize {
    let mut v: Vec<u8> = vec![0; 3];
    //@ invariant |v| == 3 + i
    for i in 0..v.len() {
        v.push(1);
    }
    v.len()
}

//@ ensures result == 0
// With `0` as `1`: postcondition
pub fn a_backward_range_is_empty() -> u8 {
    let mut count: u8 = 0;
    //@ invariant count == 0
    for _ in 5..2u8 {
        count = 1;
    }
    count
}

//@ ensures result == 255
// With `255` as `254`: postcondition
pub fn a_range_may_end_at_the_largest_value() -> u8 {
    let mut count: u8 = 0;
    //@ invariant count == i
    for i in 0..u8::MAX {
        count += 1;
    }
    count
}

pub fn a_loop_must_end() {
    loop { break; }
    // With `break` as `continue`: termination
}

//@ ensures result == 7
// With `7` as `0`: postcondition
pub fn break_gives_a_value() -> u8 {
    let mut i: u8 = 0;
    //@ invariant i <= 7
    //@ decreases 7 - i
    let found = loop {
        if i == 7 {
            break i;
        }
        i += 1;
    };
    found
}

//@ ensures result == 1
// With `1` as `2`: postcondition
pub fn the_first_arm_that_fits_is_taken() -> u8 {
    match Some(Some(true)) {
        Some(None) => 0,
        Some(_) => 1,
        Some(Some(_)) => 2,
        None => 3,
    }
}

//@ ensures result == 1
// With `1` as `2`: postcondition
pub fn return_leaves_from_inside_a_let() -> u8 {
    let nothing: Option<u8> = None;
    let Some(_) = nothing else {
        return 1;
    };
    2
}

//@ ensures given.Err? ==> result == Err(given.error) && reached == old(reached)
// With `== old(reached)` as `== true`: postcondition
pub fn a_question_mark_returns(given: Result<u8, bool>, reached: &mut bool) -> Result<u8, bool> {
    let value = given?;
    *reached = true;
    Ok(value)
}

//@ ensures n == 1 && result == 7
fn set_to_one(n: &mut usize) -> u8 {
    *n = 1;
    7
}

//@ ensures result == 7
// With `7` as `0`: postcondition
pub fn the_right_side_comes_before_the_index() -> u8 {
    let mut v: Vec<u8> = vec![0; 2];
    let mut i: usize = 0;
    v[i] = set_to_one(&mut i);
    v[1]
}

//@ ensures index == 1 && element == 5
fn set_both(element: &mut usize, index: &mut usize) {
    *element = 5;
    *index = 1;
}

//@ ensures result == 5
// With `5` as `0`: postcondition
pub fn a_lent_element_is_chosen_before_the_call() -> usize {
    let mut v: Vec<usize> = vec![0; 2];
    let mut i: usize = 0;
    set_both(&mut v[i], &mut i);
    v[0]
}

//@ ensures result == 1
// With `1` as `2`: postcondition
pub fn a_name_can_be_used_again_after_its_scope() -> u8 {
    let mut last: u8 = 0;
    {
        let value: u8 = 2;
        last = value;
    }
    let value: u8 = 1;
    last = value;
    last
}

//@ ensures given.None? ==> result.None?
// With `result.None?` as `result.Some?`: postcondition
pub fn a_missing_value_returns_early(given: Option<u8>) -> Option<bool> {
    let value = given?;
    Some(value > 0)
}

//@ ensures given == Some(3) ==> result == Some(4)
// With `Some(4)` as `None`: postcondition
pub fn a_present_value_goes_on(given: Option<u8>) -> Option<u16> {
    let value = given?;
    Some(value as u16 + 1)
}

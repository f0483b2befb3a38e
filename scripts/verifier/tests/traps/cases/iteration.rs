//! The order of a loop's turns, and what its variable stands for.

//@ ensures result == [4, 3, 2]
// With `4, 3, 2` as `5, 4, 3`: postcondition
pub fn rev_starts_below_the_end() -> Vec<u8> {
    let mut seen: Vec<u8> = Vec::new();
    //@ invariant |seen| == 5 - #i && forall k :: 0 <= k < |seen| ==> seen[k] == 4 - k
    for i in (2..5u8).rev() {
        seen.push(i);
    }
    seen
}

//@ ensures result == 0
// With `0` as `1`: postcondition
pub fn a_backward_range_is_empty_in_reverse_too() -> u8 {
    let mut count: u8 = 0;
    //@ invariant count == 0
    for _ in (5..2u8).rev() {
        count = 1;
    }
    count
}

//@ ensures result == [7, 8, 9]
// With `7, 8, 9` as `8, 9, 10`: postcondition
pub fn enumerate_counts_from_zero() -> Vec<usize> {
    let given: Vec<usize> = vec![7; 3];
    let mut sums: Vec<usize> = Vec::new();
    //@ invariant |sums| == i == #item && forall k :: 0 <= k < i ==> sums[k] == 7 + k
    for (i, &item) in given.iter().enumerate() {
        sums.push(i + item);
    }
    sums
}

//@ ensures result == [0, 5, 2]
// With `0, 5, 2` as `5, 5, 5`: postcondition
pub fn iter_mut_writes_through() -> Vec<usize> {
    let mut v: Vec<usize> = vec![5; 3];
    //@ invariant forall k :: 0 <= k < 3 ==> v[k] == if k < i && k != 1 then k else 5
    for (i, item) in v.iter_mut().enumerate() {
        if i == 1 {
            continue;
        }
        *item = i;
    }
    v
}

//@ ensures result == [6, 5]
// With `6, 5` as `5, 5`: postcondition
pub fn a_write_outlives_a_break() -> Vec<u8> {
    let mut v: Vec<u8> = vec![5; 2];
    //@ invariant #item == 0 && v == [5, 5]
    for item in &mut v {
        *item += 1;
        break;
    }
    v
}

//@ ensures result == 22
// With `22` as `21`: postcondition
pub fn an_element_is_read_anew() -> u8 {
    let mut rows = vec![vec![1u8; 1]; 2];
    let mut row: usize = 1;
    let mut read: u8 = 0;
    //@ invariant #item == 1 ==> rows[1][0] == read == 2
    for item in rows[row].iter_mut() {
        row = 0;
        *item = 2;
        read = *item;
    }
    10 * rows[1][0] + read
}

//@ ensures result == 3
// With `3` as `2`: postcondition
pub fn while_let_tests_before_each_turn() -> u8 {
    let mut v: Vec<u8> = vec![1; 3];
    let mut count: u8 = 0;
    //@ invariant count + |v| == 3
    //@ decreases |v|
    while let Some(_) = v.pop() {
        count += 1;
        continue;
    }
    count
}

pub fn while_let_must_end(v: &mut Vec<u8>) {
    //@ decreases |v|
    while let Some(last) = v.pop() { v.clear(); }
    // With `clear()` as `push(last)`: decreases
}

pub fn loops_over_elements_can_be_nested(rows: &mut [Vec<u8>]) {
    for row in rows.iter_mut() {
        for item in row.iter_mut() {
            *item = *item / 2 + 128;
            // With `128` as `129`: 'u8'
        }
    }
}

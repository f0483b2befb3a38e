//! Parts of vectors, and the methods that change several elements.

//@ ensures result == [1, 2, 3]
fn counting() -> Vec<u8> {
    let mut v: Vec<u8> = vec![1; 1];
    v.push(2);
    v.push(3);
    v
}

//@ ensures result == [2]
// With `[2]` as `[2, 3]`: postcondition
pub fn a_part_stops_before_its_end() -> Vec<u8> {
    let v = counting();
    v[1..2].to_vec()
}

//@ ensures result == [2, 3, 1]
// With `3, 1` as `1, 3`: postcondition
pub fn a_part_may_leave_out_a_bound() -> Vec<u8> {
    let v = counting();
    let mut turned = v[1..].to_vec();
    turned.extend_from_slice(&v[..1]);
    turned
}

pub fn a_part_must_not_run_backwards(v: &[u8]) -> bool {
    v.len() > 2 && v[2..2].is_empty()
    // With `..2` as `..1`: upper bound
}

pub fn a_part_must_not_pass_the_end(v: &[u8]) -> bool {
    v[v.len()..].is_empty()
    // With `()..` as `() / 2 + 1..`: lower bound
}

//@ ensures result == [3, 2, 1]
// With `3, 2, 1` as `3, 2, 3`: postcondition
pub fn swap_loses_neither() -> Vec<u8> {
    let mut v = counting();
    v.swap(0, 2);
    v.swap(1, 1);
    v
}

pub fn swap_needs_both_places(v: &mut [u8]) {
    if v.len() > 1 {
        v.swap(0, 1);
        // With `1` as `2`: index out of range
    }
}

//@ ensures result == [1, 9, 9]
// With `1, 9` as `1, 2`: postcondition
pub fn resize_cuts_and_fills() -> Vec<u8> {
    let mut v = counting();
    v.resize(1, 8);
    v.resize(3, 9);
    v
}

//@ ensures result == [1, 2, 3]
// With `1, 2, 3` as `1, 2`: postcondition
pub fn shrinking_to_fit_changes_no_item() -> Vec<u8> {
    let mut v = counting();
    v.shrink_to_fit();
    v
}

pub fn resize_can_overflow_the_capacity(v: &mut Vec<u64>, count: usize) {
    v.resize(count.min(1_000), 0);
    // With `count.min(1_000)` as `count`: precondition
}

//@ ensures result == 30
// With `30` as `33`: postcondition
pub fn take_leaves_nothing() -> usize {
    let mut lists = vec![counting(); 2];
    let taken = std::mem::take(&mut lists[1]);
    10 * taken.len() + lists[1].len()
}

//@ ensures result == true
// With `true` as `false`: postcondition
pub fn none_is_not_some() -> bool {
    let nothing: Option<u8> = None;
    return nothing.is_none() && !Some(1u8).is_none();
}

pub fn a_length_in_a_branch_must_fit(lists: &[Vec<u8>], other: usize) -> usize {
    if lists.is_empty() { other } else { lists[0].len().min(9) }
    // With `.min(9)` as ` + 1`: 'usize'
}

pub fn a_length_in_a_vector_must_fit(lists: &[Vec<u8>], lengths: &mut Vec<usize>) {
    if !lists.is_empty() {
        lengths.push(lists[0].len().min(9));
        // With `.min(9)` as ` + 1`: 'usize'
    }
}

pub fn a_length_may_be_the_largest_number(v: &[u8]) -> usize {
    v.len().min(usize::MAX - 1) + 1
    // With `MAX - 1` as `MAX`: 'usize'
}

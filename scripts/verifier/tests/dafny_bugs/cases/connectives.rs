//! Dafny's 600 and 1812. Taking both `lefts[0]` and `rights[0]` for well-formed makes one value,
//! the first of the empty sequence, both a `Left` and a `Right`. Anything follows from that.
//! The chains stand in functions, from whose bodies Dafny strips the brackets.

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Left {
    x: u8,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Right {
    y: u8,
}

fn left_conjunction(lefts: &[Left], wanted: bool) -> bool {
    !lefts.is_empty() && wanted && lefts[0].x == 0
}

fn right_conjunction(rights: &[Right], wanted: bool) -> bool {
    !rights.is_empty() && wanted && rights[0].y == 0
}

//@ requires |lefts| == 0 && |rights| == 0
pub(crate) fn conjunctions(lefts: &[Left], rights: &[Right]) -> usize {
    let left = left_conjunction(lefts, true);
    let right = right_conjunction(rights, true);
    if left == right {
        return lefts.len() - rights.len();
        // With `rights.len()` as `1`: subset type constraint
    }
    0
}

fn left_disjunction(lefts: &[Left], skips: bool) -> bool {
    lefts.is_empty() || skips || lefts[0].x == 0
}

fn right_disjunction(rights: &[Right], skips: bool) -> bool {
    rights.is_empty() || skips || rights[0].y == 0
}

//@ requires |lefts| == 0 && |rights| == 0
pub(crate) fn disjunctions(lefts: &[Left], rights: &[Right]) -> usize {
    let left = left_disjunction(lefts, false);
    let right = right_disjunction(rights, false);
    if left == right {
        return lefts.len() - rights.len();
        // With `rights.len()` as `1`: subset type constraint
    }
    0
}

fn left_comparison(lefts: &[Left], other: Left) -> bool {
    !lefts.is_empty() && other.x == 0 && lefts[0] == other
}

fn right_comparison(rights: &[Right], other: Right) -> bool {
    !rights.is_empty() && other.y == 0 && rights[0] == other
}

//@ requires |lefts| == 0 && |rights| == 0
pub(crate) fn comparisons(lefts: &[Left], rights: &[Right]) -> usize {
    let left = left_comparison(lefts, Left { x: 0 });
    let right = right_comparison(rights, Right { y: 0 });
    if left == right {
        return lefts.len() - rights.len();
        // With `rights.len()` as `1`: subset type constraint
    }
    0
}

//@ requires 0 < |lefts| && 0 < |rights| && length == 1
// With `== 1` as `== 0`
pub(crate) fn invariants(lefts: &mut Vec<Left>, rights: &mut Vec<Right>, length: usize) {
    //@ invariant 0 < |lefts| && 0 < |rights|
    // Then: might not be maintained
    //@ invariant lefts[0].x == lefts[0].x
    //@ invariant rights[0].y == rights[0].y
    for turn in 0..1usize {
        lefts.truncate(length);
        rights.truncate(length);
    }
}

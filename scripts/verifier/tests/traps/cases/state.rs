//! What is copied, and what is changed in place.

#[derive(Clone, Copy)]
pub struct Point {
    x: u8,
    y: u8,
}

impl Point {
    //@ ensures self.x == to
    fn shift(&mut self, to: u8) {
        self.x = to;
    }
}

//@ ensures result == 1
// With `1` as `9`: postcondition
pub fn a_copy_is_no_alias() -> u8 {
    let original = Point { x: 1, y: 2 };
    let mut copy = original;
    copy.shift(9);
    original.x
}

//@ ensures result == 12
// With `12` as `21`: postcondition
pub fn fields_go_by_name() -> u8 {
    let point = Point { y: 2, x: 1 };
    return point.x * 10 + point.y;
}

//@ ensures result == 192
// With `192` as `112`: postcondition
pub fn a_change_is_written_back() -> u8 {
    let mut grid = vec![vec![Point { x: 1, y: 2 }; 2]; 2];
    grid[1][0].shift(9);
    grid[0][0].x * 100 + grid[1][0].x * 10 + grid[1][0].y
}

//@ ensures result == 1
// With `1` as `9`: postcondition
pub fn a_binding_is_a_copy() -> u8 {
    let option = Some(1u8);
    if let Some(mut inner) = option {
        inner = 9;
    }
    match option {
        Some(inner) => inner,
        None => 0,
    }
}

//@ ensures result == 1
// With `1` as `0`: postcondition
pub fn a_match_looks_once() -> u8 {
    let mut option = Some(1u8);
    match option {
        Some(inner) => {
            option = None;
            inner
        }
        None => 0,
    }
}

//@ ensures point.y == old(point).y
// With `y == old(point).y` as `x == old(point).x`: postcondition
pub fn a_loop_keeps_only_what_it_does_not_write(point: &mut Point, n: u8) {
    for i in 0..n {
        point.shift(i);
    }
}

//@ requires |v| < 100
//@ ensures |v| == |old(v)|
// With `|v| == |old(v)|` as `v == old(v)`: postcondition
fn a_loop_over_elements_keeps_only_the_length(v: &mut Vec<u8>) {
    for i in 0..v.len() {
        v[i] = 0;
    }
}

//@ ensures n == 1
// With `n == 1` as `n == old(n)`: postcondition
pub fn a_change_outlives_an_early_return(n: &mut u8) {
    *n = 1;
    if *n == 1 {
        return;
    }
    *n = 2;
}

//@ ensures result == 21
// With `21` as `12`: postcondition
pub fn pop_takes_the_last() -> usize {
    let mut v: Vec<usize> = Vec::new();
    v.push(1);
    v.push(2);
    let Some(last) = v.pop() else {
        return 0;
    };
    last * 10 + v.len()
}

//@ ensures result == false
// With `false` as `true`: postcondition
pub fn pop_on_nothing_gives_none() -> bool {
    let mut v: Vec<u8> = vec![1; 3];
    v.clear();
    let last = v.pop();
    last.is_some()
}

//@ ensures result == 2
// With `2` as `9`: postcondition
pub fn truncate_never_lengthens() -> usize {
    let mut v: Vec<u8> = vec![1; 3];
    v.truncate(2);
    v.truncate(9);
    v.len()
}

//@ tracks told
pub struct Tracking {
    pub changed: u8,
    pub told: u8,
    pub untold: u8,
}

impl Tracking {
    fn change(&mut self) {
        self.changed = 1;
    }

    //@ ensures self.told == old(self).told
    // With `self.told == old(self).told` as `self.untold == old(self).untold`: postcondition
    pub fn only_a_tracked_field_is_known_to_stay(&mut self) {
        self.change();
    }
}

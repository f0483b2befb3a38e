//! Items of one name in two modules, and names that mean something to Dafny.

pub mod inner;

use inner::Size;

const LIMIT: u8 = 1;

fn pick() -> u8 {
    LIMIT
}

pub struct Table {
    map: u8,
}

impl Table {
    fn new() -> Self {
        Self { map: 3 }
    }
}

//@ ensures result == 121
// With `121` as `111`: postcondition
pub fn a_path_leads_to_its_module() -> u8 {
    return 100 * pick() + 10 * inner::pick() + crate::names::pick();
}

//@ ensures result == 12
// With `12` as `21`: postcondition
pub fn a_constant_belongs_to_its_module() -> u8 {
    return 10 * LIMIT + self::inner::LIMIT;
}

//@ ensures result == 34
// With `34` as `33`: postcondition
pub fn a_method_belongs_to_its_type() -> u8 {
    return 10 * Table::new().map + inner::Table::new().map;
}

//@ ensures result == 6
// With `6` as `5`: postcondition
pub fn words_of_dafny_are_plain_names() -> u8 {
    let set: u8 = 1;
    let var: u8 = 2;
    let assume = Size::Max(set + var);
    match assume {
        Size::Min => 0,
        Size::Max(old) => old.max(set) + old,
    }
}

pub fn a_proof_sees_the_names_that_rust_sees() {
    //@ assert LIMIT == pick() == 1 && inner::LIMIT == 2;
    // With `inner::LIMIT` as `LIMIT`: assertion violation
}

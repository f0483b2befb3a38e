//! The twins of the items in `names`.

pub const LIMIT: u8 = 2;

pub fn pick() -> u8 {
    LIMIT
}

pub enum Size {
    Min,
    Max(u8),
}

pub struct Table {
    pub map: u8,
}

impl Table {
    pub fn new() -> Self {
        Self { map: 4 }
    }
}

//@ ensures result == 21
// With `21` as `22`: postcondition
pub fn super_leads_outwards() -> u8 {
    return 10 * pick() + super::pick();
}

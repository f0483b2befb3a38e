//! Tells text from the escape sequences that colour it on a terminal.

pub const ESCAPE: u8 = 0x1b;

/// Other control characters go too, unless they are white space.
pub fn without_colour(bytes: &[u8]) -> Vec<u8> {
    anstream::adapter::strip_bytes(bytes).into_vec()
}

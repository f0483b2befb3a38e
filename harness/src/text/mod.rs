//! Numbers and users' words, as messages, tables and file names show them.

mod encoding;
pub mod escape;
pub mod file_name;
pub mod number;

pub use encoding::{Decoded, decode};

/// Cuts the middle out of a name that has over `2 * kept + 1` characters.
pub fn shortened(name: &str, kept: usize) -> String {
    let characters: Vec<char> = name.chars().collect();
    if characters.len() <= 2 * kept + 1 {
        return name.into();
    }
    let (start, end) = (&characters[..kept], &characters[characters.len() - kept..]);
    start.iter().chain(&['…']).chain(end).collect()
}

/// `a; b; 3 more`
pub fn first_few(mut cases: Vec<String>, shown: usize) -> String {
    let more = cases.len().saturating_sub(shown);
    cases.truncate(shown);
    cases.extend((more > 0).then(|| format!("{more} more")));
    cases.join("; ")
}

//! What a caller may tune. The facade has each one's name, default, range and help.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Options {
    pub seed: u64,
}

//! The data under one entry of a plot's legend.

use super::style::Look;

pub struct Series {
    pub label: String,
    pub look: Look,
    pub points: Vec<(f64, f64)>,
    /// Level or upright lines, each from an instance's shortest repeat to its longest.
    pub spreads: Vec<[(f64, f64); 2]>,
    /// Where on the x axis there is a run without a time.
    pub unsolved: Vec<f64>,
}

impl Series {
    pub fn new(label: String, look: Look) -> Self {
        Self {
            label,
            look,
            points: Vec::new(),
            spreads: Vec::new(),
            unsolved: Vec::new(),
        }
    }

    /// All that the axes must take in.
    pub fn extent(&self) -> impl Iterator<Item = (f64, f64)> {
        self.points
            .iter()
            .chain(self.spreads.as_flattened())
            .copied()
    }
}

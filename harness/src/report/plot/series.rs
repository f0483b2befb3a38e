//! The data under one entry of a plot's legend.

use super::style::Look;

#[derive(Default)]
pub struct Series {
    pub label: String,
    pub look: Look,
    pub points: Vec<(f64, f64)>,
    /// For each point of a scatter plot, its instance and values.
    pub names: Vec<String>,
    /// A curve that goes with the points.
    pub line: Vec<(f64, f64)>,
    /// Level or upright lines, each from an instance's shortest repeat to its longest.
    pub spreads: Vec<[(f64, f64); 2]>,
    /// Where on the x axis there is a run without a time.
    pub unsolved: Vec<f64>,
}

impl Series {
    /// The virtual best is a broad band without markers, so that a curve on top of it still shows.
    pub fn has_markers(&self) -> bool {
        self.look != Look::NEUTRAL || self.line.is_empty()
    }

    /// The width of its line.
    pub fn pen(&self) -> u32 {
        if self.has_markers() { 6 } else { 16 }
    }

    /// All that the axes must take in.
    pub fn extent(&self) -> impl Iterator<Item = (f64, f64)> {
        let corners = self.points.iter().chain(&self.line);
        corners.chain(self.spreads.as_flattened()).copied()
    }
}

/// All that the y axis must take in.
pub fn times(series: &[Series]) -> Vec<f64> {
    Vec::from_iter(series.iter().flat_map(Series::extent).map(|(_, time)| time))
}

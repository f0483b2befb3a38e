//! Keeps a plot legible and its files small, however many runs there are.

use std::collections::HashSet;

use super::figure::Point;

/// For each series.
pub const MOST_MARKERS: usize = 2000;
/// Beyond this many instances, the lines that show the repeats' spread would hide the markers.
pub const MOST_SPREADS: usize = 250;

/// Markers shrink as they get more crowded.
pub fn radius(count: usize) -> f64 {
    match count {
        0..=40 => 17.0,
        41..=250 => 12.0,
        _ => 8.0,
    }
}

/// Keeps one point of each series in each square of the finest grid that leaves few enough.
/// Outliers stay, and as the series share the grid, none looks denser than it is.
pub fn thin(series: &mut [Vec<Point>]) {
    let mut side = 4;
    while series.iter().any(|points| points.len() > MOST_MARKERS) {
        for points in &mut *series {
            let mut taken = HashSet::new();
            points.retain(|(x, y)| taken.insert((x / side, y / side)));
        }
        side += side / 2;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn thinning_bounds_a_crowd_and_keeps_its_outlier() {
        let mut points: Vec<_> = (0..50_000).map(|n| (n % 2000, n / 200)).collect();
        let mut few = [points[..MOST_MARKERS].to_vec()];
        thin(&mut few);
        assert_eq!(few[0].len(), MOST_MARKERS);
        points.push((7, 1000));
        let mut many = [points];
        thin(&mut many);
        let [kept] = many;
        assert!((MOST_MARKERS / 4..=MOST_MARKERS).contains(&kept.len()));
        assert!(kept.contains(&(7, 1000)));
    }
}

//! How long the cubes of one formula have taken, from the quickest to the slowest.

use anyhow::Result;

use super::Kind;
use super::axis::Axis;
use super::chart::Chart;
use super::series::{Series, times};
use super::style::Look;
use crate::records::Limits;
use crate::report::Scale;
use crate::report::notes::short_name;

/// As SVG. `groups` are named lists of seconds, which follow each other along the x axis.
pub fn draw(formula: &str, groups: Vec<(&str, Vec<f64>)>, limits: Limits) -> Result<String> {
    let (mut series, mut count) = (Vec::new(), 0);
    for (number, (name, mut seconds)) in groups.into_iter().enumerate() {
        seconds.sort_by(f64::total_cmp);
        let points = Vec::from_iter((count + 1..).map(|it| it as f64).zip(seconds));
        count += points.len();
        series.extend((!points.is_empty()).then(|| Series {
            label: format!("{name} ({})", points.len()),
            look: Look::numbered(number),
            line: points.clone(),
            points,
            ..Series::default()
        }));
    }
    let clock = limits.capitalised_clock();
    let chart = Chart {
        kind: Kind::Curves,
        title: format!("Solving and checking the cubes of {}", short_name(formula)),
        caption: String::new(),
        x: Axis::positions("Cubes".into(), count),
        y: Axis::time(&clock, times(&series), limits.time_s(), Scale::Log),
        series,
    };
    Ok(chart.draw()?.0)
}

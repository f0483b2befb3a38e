//! The legend, in as many even columns as fit across the figure.

use plotters::style::text_anchor::HPos;

use super::figure::{Figure, WIDTH, text_width};
use super::frame::{LINE_HEIGHT, MARGIN};
use super::series::Series;

const SAMPLE_WIDTH: i32 = 96;
const GAP: i32 = 24;
const RADIUS: f64 = 18.0;

/// Returns where it ends. It reads downwards, so that a ranking stays in order.
pub fn draw(figure: &mut Figure, series: &[Series], top: i32) -> i32 {
    let room = WIDTH - 2 * MARGIN;
    let width = |one: &Series| SAMPLE_WIDTH + GAP + text_width(&one.label);
    let widths = Vec::from_iter(series.iter().map(width));
    let columns = |rows| widths.chunks(rows).flat_map(|it| it.iter().copied().max());
    let total = |rows: usize| columns(rows).map(|width| width + 2 * GAP).sum::<i32>() - 2 * GAP;
    let rows = (1..series.len())
        .find(|&rows| total(rows) <= room)
        .unwrap_or(series.len().max(1));
    let mut x = MARGIN + (room - total(rows)).max(0) / 2;
    for (column, width) in series.chunks(rows).zip(columns(rows)) {
        for (row, one) in (0..).zip(column) {
            let y = top + row * LINE_HEIGHT + LINE_HEIGHT / 2;
            let end = x + SAMPLE_WIDTH;
            if !one.line.is_empty() {
                figure.curve(vec![(x, y), (end, y)], one.look.colour, one.pen());
            }
            if one.has_markers() {
                figure.markers(one.look, RADIUS, [(x.midpoint(end), y)]);
            }
            let room = room - SAMPLE_WIDTH - GAP;
            figure.text(room, &one.label, (end + GAP, y), HPos::Left);
        }
        x += width + 2 * GAP;
    }
    top + rows as i32 * LINE_HEIGHT
}

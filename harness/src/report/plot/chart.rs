//! The layout that plots share. From the top: title, legend, a strip for unsolved runs, the axes.

use anyhow::Result;
use plotters::style::WHITE;
use plotters::style::text_anchor::HPos;

use super::axis::Axis;
use super::figure::{Figure, Point, WIDTH};
use super::style::{GRID, INK, Look, SHADE};

const MARGIN: i32 = 30;
const LINE_HEIGHT: i32 = 72;
const LANE_HEIGHT: i32 = 44;
const FRAME_HEIGHT: i32 = 1100;
const FRAME_RIGHT: i32 = WIDTH - 2 * MARGIN;
/// Keeps markers at the ends of an axis clear of the frame.
const INSET: i32 = 28;
const TICK_LENGTH: i32 = 16;
const LEGEND_RADIUS: f64 = 16.0;
const STRIP_LABEL: &str = "unsolved";

pub struct Chart {
    pub title: String,
    pub x: Axis,
    pub y: Axis,
    /// In the legend's order. Earlier series are drawn over later ones.
    pub series: Vec<Series>,
}

pub struct Series {
    pub label: String,
    pub look: Look,
    pub points: Vec<(f64, f64)>,
    /// Where on the x axis there is a run without a time.
    pub unsolved: Vec<f64>,
}

/// The top left corner of the box around the data.
#[derive(Clone, Copy)]
struct Frame {
    left: i32,
    top: i32,
}

impl Frame {
    fn bottom(self) -> i32 {
        self.top + FRAME_HEIGHT
    }

    fn x(self, fraction: f64) -> i32 {
        self.left
            + INSET
            + (fraction * f64::from(FRAME_RIGHT - self.left - 2 * INSET)).round() as i32
    }

    fn y(self, fraction: f64) -> i32 {
        self.bottom() - INSET - (fraction * f64::from(FRAME_HEIGHT - 2 * INSET)).round() as i32
    }
}

impl Chart {
    pub fn draw(&self) -> Result<Figure> {
        let mut figure = Figure::new()?;
        let labels = self.y.ticks.iter().filter_map(|tick| tick.label.as_deref());
        let widest_label = labels
            .map(|label| figure.text_width(label))
            .max()
            .unwrap_or(0);
        let beside_labels = (LINE_HEIGHT + widest_label).max(figure.text_width(STRIP_LABEL));
        let mut frame = Frame {
            left: MARGIN + beside_labels + 2 * TICK_LENGTH,
            top: MARGIN,
        };

        // Each part pushes the frame further down, so none can cover the data.
        frame.top = self.draw_title(&mut figure, frame);
        frame.top = self.draw_legend(&mut figure, frame);
        frame.top = self.draw_unsolved(&mut figure, frame);
        self.draw_axes(&mut figure, frame);
        for series in self.series.iter().rev() {
            for &(x, y) in &series.points {
                let centre = (frame.x(self.x.fraction(x)), frame.y(self.y.fraction(y)));
                figure.polygon(
                    series.look.outline(centre, self.radius()),
                    series.look.colour,
                );
            }
        }
        figure.height = frame.bottom() + 2 * LINE_HEIGHT + TICK_LENGTH + MARGIN;
        Ok(figure)
    }

    /// Markers shrink as they get more crowded.
    fn radius(&self) -> f64 {
        let counts = self
            .series
            .iter()
            .map(|series| series.points.len() + series.unsolved.len());
        match counts.max().unwrap_or(0) {
            0..=40 => 14.0,
            41..=250 => 10.0,
            _ => 6.0,
        }
    }

    fn draw_title(&self, figure: &mut Figure, frame: Frame) -> i32 {
        // A title that is too long for the frame may use the margin to its left.
        let left = (FRAME_RIGHT - figure.text_width(&self.title)).clamp(MARGIN, frame.left);
        figure.text(&self.title, (left, frame.top + LINE_HEIGHT / 2), HPos::Left);
        frame.top + LINE_HEIGHT + MARGIN / 2
    }

    fn draw_legend(&self, figure: &mut Figure, frame: Frame) -> i32 {
        const MARKER_WIDTH: i32 = 60;
        const GAP: i32 = 70;
        let (mut x, mut y) = (frame.left, frame.top + LINE_HEIGHT / 2);
        for Series { label, look, .. } in &self.series {
            let width = MARKER_WIDTH + figure.text_width(label);
            if x > frame.left && x + width > FRAME_RIGHT {
                (x, y) = (frame.left, y + LINE_HEIGHT);
            }
            figure.polygon(
                look.outline((x + MARKER_WIDTH / 3, y), LEGEND_RADIUS),
                look.colour,
            );
            figure.text(label, (x + MARKER_WIDTH, y), HPos::Left);
            x += width + GAP;
        }
        y + LINE_HEIGHT / 2 + MARGIN / 2
    }

    /// Each solver has its own lane, so that one's hollow markers never hide another's.
    fn draw_unsolved(&self, figure: &mut Figure, frame: Frame) -> i32 {
        let lanes: Vec<_> = self
            .series
            .iter()
            .filter(|series| !series.unsolved.is_empty())
            .collect();
        if lanes.is_empty() {
            return frame.top;
        }
        let bottom = frame.top + LANE_HEIGHT * lanes.len() as i32 + TICK_LENGTH;
        figure.rectangle((frame.left, frame.top), (FRAME_RIGHT, bottom), SHADE);
        let label_anchor = (frame.left - 2 * TICK_LENGTH, (frame.top + bottom) / 2);
        figure.text(STRIP_LABEL, label_anchor, HPos::Right);
        let radius = self.radius().max(10.0);
        for (lane, Series { look, unsolved, .. }) in (0..).zip(lanes) {
            let y = frame.top + (TICK_LENGTH + LANE_HEIGHT) / 2 + lane * LANE_HEIGHT;
            let centres = unsolved.iter().map(|&x| (frame.x(self.x.fraction(x)), y));
            for (radius, colour) in [(radius, look.colour), (radius * 0.55, WHITE)] {
                for centre in centres.clone() {
                    figure.polygon(look.outline(centre, radius), colour);
                }
            }
        }
        bottom + TICK_LENGTH
    }

    fn draw_axes(&self, figure: &mut Figure, frame: Frame) {
        let (left, top, bottom) = (frame.left, frame.top, frame.bottom());
        let tick_length = |label: &Option<String>| {
            if label.is_some() {
                TICK_LENGTH
            } else {
                TICK_LENGTH / 2
            }
        };
        for tick in &self.y.ticks {
            let y = frame.y(self.y.fraction(tick.value));
            if let Some(label) = &tick.label {
                figure.rule((left, y), (FRAME_RIGHT, y), GRID);
                figure.text(label, (left - 2 * TICK_LENGTH, y), HPos::Right);
            }
            figure.rule((left - tick_length(&tick.label), y), (left, y), INK);
        }
        let labels_y = bottom + TICK_LENGTH + LINE_HEIGHT / 2;
        for tick in &self.x.ticks {
            let x = frame.x(self.x.fraction(tick.value));
            if let Some(label) = &tick.label {
                figure.text(label, (x, labels_y), HPos::Center);
            }
            figure.rule((x, bottom), (x, bottom + tick_length(&tick.label)), INK);
        }
        let sides: [(Point, Point); 4] = [
            ((left, top), (FRAME_RIGHT, top)),
            ((left, bottom), (FRAME_RIGHT, bottom)),
            ((left, top), (left, bottom)),
            ((FRAME_RIGHT, top), (FRAME_RIGHT, bottom)),
        ];
        for (from, to) in sides {
            figure.rule(from, to, INK);
        }
        figure.text(
            &self.x.title,
            (frame.x(0.5), labels_y + LINE_HEIGHT),
            HPos::Center,
        );
        figure.upward_text(&self.y.title, (MARGIN + LINE_HEIGHT / 3, frame.y(0.5)));
    }
}

/// Cuts the middle out of a long name, so that the text around it stays in the picture.
pub fn short_name(name: &str) -> String {
    const KEPT_AT_EACH_END: usize = 12;
    let characters: Vec<char> = name.chars().collect();
    if characters.len() <= 2 * KEPT_AT_EACH_END + 1 {
        return name.into();
    }
    let end = &characters[characters.len() - KEPT_AT_EACH_END..];
    characters[..KEPT_AT_EACH_END]
        .iter()
        .chain(&['…'])
        .chain(end)
        .collect()
}

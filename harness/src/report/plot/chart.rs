//! The layout that plots share, one column of a paper wide. From the top: title, a strip for
//! unsolved runs, the axes, the legend.

use std::collections::BTreeSet;

use anyhow::Result;
use plotters::style::text_anchor::HPos;

use super::axis::{Axis, UNSOLVED_LABEL};
use super::crowd::{self, MOST_MARKERS, MOST_SPREADS};
use super::figure::{Figure, Point, WIDTH, text_width};
use super::frame::{Frame, LINE_HEIGHT, MARGIN, TICK_LENGTH};
use super::series::Series;
use super::style::{Look, SHADE, paler};
use super::{Kind, legend};

const FRAME_HEIGHT: i32 = 1200;
const LANE_HEIGHT: i32 = 40;
const SPREAD_STRENGTH: f64 = 0.45;
/// Series take this many turns at drawing, so that in a crowd none buries the others.
const TURNS: usize = 4;
/// Along a curve.
const BETWEEN_MARKERS: f64 = 220.0;
const CURVE_MARKER_RADIUS: f64 = 17.0;

/// A point of a scatter plot, and what it stands for. Those furthest from the diagonal come first.
pub type Spot = (Point, String);

pub struct Chart {
    pub kind: Kind,
    pub title: String,
    pub caption: String,
    pub x: Axis,
    pub y: Axis,
    /// In the legend's order.
    pub series: Vec<Series>,
}

impl Chart {
    /// As SVG, and where in that the named points are.
    pub fn draw(&self) -> Result<(String, Vec<Spot>)> {
        let (mut figure, mut frame) = (Figure::default(), self.frame());
        // Each part pushes the frame further down, so none can cover the data.
        frame.top = self.draw_title(&mut figure, frame);
        frame.top = self.draw_unsolved(&mut figure, frame);
        frame.draw(&mut figure);
        if self.kind == Kind::Scatter {
            let diagonal = self.x.ends.map(|end| frame.place((end, end)));
            figure.curve(diagonal.into(), Look::NEUTRAL.colour, 6);
        }
        for series in self.series.iter().rev() {
            let corners = series.line.iter().map(|&point| frame.place(point));
            figure.curve(corners.collect(), series.look.colour, series.pen());
        }
        match self.kind {
            Kind::Curves => self.mark_curves(&mut figure, frame),
            Kind::Points | Kind::Scatter => self.draw_points(&mut figure, frame),
        }
        let below_axes = frame.bottom() + 2 * LINE_HEIGHT + TICK_LENGTH + MARGIN;
        figure.height = legend::draw(&mut figure, &self.series, below_axes) + MARGIN;
        let spots = (self.series.iter())
            .flat_map(|series| series.points.iter().zip(&series.names))
            .map(|(&point, name)| (frame.place(point), name.clone()));
        let mut spots = Vec::from_iter(spots);
        let above_diagonal = |(x, y): Point| frame.bottom() - y - (x - frame.left);
        spots.sort_by_key(|&(point, _)| -above_diagonal(point).abs());
        Ok((figure.to_svg()?, spots))
    }

    /// The caption, and whatever depends on how crowded the plot is.
    pub fn full_caption(&self) -> String {
        let mut caption = self.caption.clone();
        if self.shows_spreads() {
            caption += " Pale lines span an instance's repeats, and the marker is their median.";
        }
        let is_thinned = |series: &Series| series.points.len() > MOST_MARKERS;
        if self.kind != Kind::Curves && self.series.iter().any(is_thinned) {
            caption += " Where markers crowd, one stands for its close neighbours.";
        }
        caption
    }

    fn frame(&self) -> Frame<'_> {
        let labels = self.y.ticks.iter().flat_map(|tick| &tick.label);
        let mut beside = LINE_HEIGHT + labels.map(|it| text_width(it)).max().unwrap_or(0);
        // That label stands above the axis's title.
        if self.y.has_border || self.series.iter().any(|one| !one.unsolved.is_empty()) {
            beside = beside.max(text_width(UNSOLVED_LABEL));
        }
        let (left, right) = (MARGIN + beside + 2 * TICK_LENGTH, WIDTH - 2 * MARGIN);
        Frame {
            left,
            top: MARGIN,
            right,
            height: if self.kind == Kind::Scatter {
                right - left
            } else {
                FRAME_HEIGHT
            },
            x_axis: &self.x,
            y_axis: &self.y,
        }
    }

    fn instances(&self) -> usize {
        let counts = (self.series.iter()).map(|series| series.points.len() + series.unsolved.len());
        match self.kind {
            Kind::Scatter => counts.sum(),
            _ => counts.max().unwrap_or(0),
        }
    }

    fn shows_spreads(&self) -> bool {
        self.instances() <= MOST_SPREADS && self.series.iter().any(|one| !one.spreads.is_empty())
    }

    fn draw_points(&self, figure: &mut Figure, frame: Frame) {
        for series in self.series.iter().filter(|_| self.shows_spreads()) {
            let colour = paler(series.look.colour, SPREAD_STRENGTH);
            for ends in &series.spreads {
                let [from, to] = ends.map(|end| frame.place(end));
                figure.rule(from.min(to), from.max(to), colour);
            }
        }
        let place = |series: &Series| series.points.iter().map(|&at| frame.place(at)).collect();
        let mut layers: Vec<_> = self.series.iter().map(place).collect();
        crowd::thin(&mut layers);
        let radius = crowd::radius(match self.kind {
            Kind::Scatter => self.instances() / 3,
            _ => self.instances(),
        });
        for turn in 0..TURNS {
            for (Series { look, .. }, centres) in self.series.iter().zip(&layers).rev() {
                // Counting from the last turn puts a series of few points on top.
                let share = centres.iter().skip(TURNS - 1 - turn).step_by(TURNS);
                figure.markers(*look, radius, share.copied());
            }
        }
    }

    fn mark_curves(&self, figure: &mut Figure, frame: Frame) {
        let numbered = self.series.iter().enumerate().rev();
        for (index, series) in numbered.filter(|(_, one)| one.has_markers()) {
            // Staggered, so that curves which coincide still show each its own markers.
            let mut due = BETWEEN_MARKERS * index as f64 / self.series.len() as f64;
            let (mut centres, mut last) = (Vec::new(), None::<Point>);
            for point in series.points.iter().map(|&point| frame.place(point)) {
                due -= last.map_or(0.0, |last| {
                    f64::from(point.0 - last.0).hypot((point.1 - last.1).into())
                });
                if due <= 0.0 {
                    centres.push(point);
                    due = (due + BETWEEN_MARKERS).max(BETWEEN_MARKERS / 2.0);
                }
                last = Some(point);
            }
            centres.extend(series.line.last().map(|&end| frame.place(end)));
            figure.markers(series.look, CURVE_MARKER_RADIUS, centres);
        }
    }

    /// Breaks it at spaces if it is too long for a line.
    fn draw_title(&self, figure: &mut Figure, frame: Frame) -> i32 {
        let room = WIDTH - 2 * MARGIN;
        let mut lines: Vec<String> = Vec::new();
        for word in self.title.split_inclusive(' ') {
            match lines.last_mut() {
                Some(line) if text_width(&format!("{line}{word}")) <= room => *line += word,
                _ => lines.push(word.into()),
            }
        }
        let mut top = frame.top;
        for line in &lines {
            let centre = (WIDTH / 2, top + LINE_HEIGHT / 2);
            figure.text(room, line.trim_end(), centre, HPos::Center);
            top += LINE_HEIGHT;
        }
        top + MARGIN
    }

    /// Each solver has its own lane, so that one's markers never hide another's.
    fn draw_unsolved(&self, figure: &mut Figure, frame: Frame) -> i32 {
        let lanes = Vec::from_iter(self.series.iter().filter(|one| !one.unsolved.is_empty()));
        if lanes.is_empty() {
            return frame.top;
        }
        let bottom = frame.top + LANE_HEIGHT * lanes.len() as i32 + TICK_LENGTH;
        figure.rectangle((frame.left, frame.top), (frame.right, bottom), SHADE);
        let label_anchor = (frame.left - 2 * TICK_LENGTH, (frame.top + bottom) / 2);
        figure.text(WIDTH, UNSOLVED_LABEL, label_anchor, HPos::Right);
        let radius = crowd::radius(self.instances()).clamp(10.0, 14.0);
        for (lane, Series { look, unsolved, .. }) in (0..).zip(lanes) {
            let y = frame.top + (TICK_LENGTH + LANE_HEIGHT) / 2 + lane * LANE_HEIGHT;
            let centres = BTreeSet::from_iter(unsolved.iter().map(|&x| (frame.x(x), y)));
            figure.markers(*look, radius, centres);
        }
        bottom + TICK_LENGTH
    }
}

//! The layout that plots share. From the top: title, legend, a strip for unsolved runs, the axes.

use anyhow::Result;
use plotters::style::WHITE;
use plotters::style::text_anchor::HPos;

use super::Kind;
use super::axis::{Axis, UNSOLVED_LABEL};
use super::crowd::{self, MOST_MARKERS, MOST_SPREADS};
use super::figure::Figure;
use super::frame::{Frame, LINE_HEIGHT, MARGIN, TICK_LENGTH};
use super::series::Series;
use super::style::{Look, SHADE, paler};

/// Eight inches at 300 dots an inch.
const WIDTH: i32 = 2400;
const FRAME_HEIGHT: i32 = 1100;
const SQUARE_FRAME_SIDE: i32 = 1500;
const LANE_HEIGHT: i32 = 44;
const LEGEND_RADIUS: f64 = 16.0;
const SPREAD_STRENGTH: f64 = 0.45;
/// Series take this many turns at drawing, so that in a crowd none buries the others.
const TURNS: usize = 4;
const MARKERS_ON_A_CURVE: usize = 20;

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
    pub fn draw(&self) -> Result<Figure> {
        let mut figure = Figure::new()?;
        let mut frame = self.frame(&figure);
        // Each part pushes the frame further down, so none can cover the data.
        frame.top = self.draw_title(&mut figure, frame);
        frame.top = self.draw_legend(&mut figure, frame);
        frame.top = self.draw_unsolved(&mut figure, frame);
        frame.draw(&mut figure);
        if self.kind == Kind::Scatter {
            let diagonal = self.x.ends().map(|end| frame.place((end, end)));
            figure.curve(diagonal.into(), Look::NEUTRAL.colour);
        }
        if self.kind == Kind::Cactus {
            self.draw_curves(&mut figure, frame);
        } else {
            self.draw_points(&mut figure, frame);
        }
        let title_end = 2 * MARGIN + figure.text_width(&self.title);
        figure.width = title_end.max(frame.right + 3 * MARGIN);
        figure.height = frame.bottom() + 2 * LINE_HEIGHT + TICK_LENGTH + MARGIN;
        Ok(figure)
    }

    /// The caption, and whatever depends on how crowded the plot is.
    pub fn full_caption(&self) -> String {
        let mut caption = self.caption.clone();
        if self.shows_spreads() {
            caption += " Pale lines span an instance's repeats, and the marker is their median.";
        }
        let is_thinned = |series: &Series| series.points.len() > MOST_MARKERS;
        if self.kind != Kind::Cactus && self.series.iter().any(is_thinned) {
            caption += " Where markers crowd, one stands for its close neighbours.";
        }
        caption
    }

    fn frame(&self, figure: &Figure) -> Frame<'_> {
        let labels = self.y.ticks.iter().filter_map(|tick| tick.label.as_deref());
        let widest = labels.map(|label| figure.text_width(label)).max();
        let beside = (LINE_HEIGHT + widest.unwrap_or(0)).max(figure.text_width(UNSOLVED_LABEL));
        let left = MARGIN + beside + 2 * TICK_LENGTH;
        let (right, height) = match self.kind {
            Kind::Scatter => (left + SQUARE_FRAME_SIDE, SQUARE_FRAME_SIDE),
            _ => (WIDTH - 3 * MARGIN, FRAME_HEIGHT),
        };
        Frame {
            left,
            top: MARGIN,
            right,
            height,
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
                let (from, to) = (from.min(to), from.max(to));
                figure.rectangle((from.0 - 2, from.1 - 2), (to.0 + 2, to.1 + 2), colour);
            }
        }
        let place = |series: &Series| series.points.iter().map(|&at| frame.place(at)).collect();
        let mut layers: Vec<_> = self.series.iter().map(place).collect();
        crowd::thin(&mut layers);
        let radius = crowd::radius(self.instances());
        for turn in 0..TURNS {
            for (Series { look, .. }, centres) in self.series.iter().zip(&layers).rev() {
                // Counting from the last turn puts a series of few points on top.
                let share = centres.iter().skip(TURNS - 1 - turn).step_by(TURNS);
                figure.markers(*look, radius, share.copied().collect(), look.colour);
            }
        }
    }

    fn draw_curves(&self, figure: &mut Figure, frame: Frame) {
        let step = self.instances().div_ceil(MARKERS_ON_A_CURVE).max(1);
        let radius = crowd::radius(MARKERS_ON_A_CURVE);
        for (index, Series { look, points, .. }) in self.series.iter().enumerate().rev() {
            let mut corners: Vec<_> = points.iter().map(|&point| frame.place(point)).collect();
            // Staggered, so that curves which coincide still show each its own markers.
            let first = index * step / self.series.len();
            let spaced = corners.iter().skip(first).step_by(step);
            let centres = spaced.chain(corners.last()).copied().collect();
            corners.dedup();
            figure.curve(corners, look.colour);
            figure.markers(*look, radius, centres, look.colour);
        }
    }

    fn draw_title(&self, figure: &mut Figure, frame: Frame) -> i32 {
        // A title that is too long for the frame may use the margin to its left.
        let left = (frame.right - figure.text_width(&self.title)).clamp(MARGIN, frame.left);
        figure.text(&self.title, (left, frame.top + LINE_HEIGHT / 2), HPos::Left);
        frame.top + LINE_HEIGHT + MARGIN / 2
    }

    fn draw_legend(&self, figure: &mut Figure, frame: Frame) -> i32 {
        const MARKER_WIDTH: i32 = 60;
        const GAP: i32 = 70;
        let (mut x, mut y) = (frame.left, frame.top + LINE_HEIGHT / 2);
        for Series { label, look, .. } in &self.series {
            let width = MARKER_WIDTH + figure.text_width(label);
            if x > frame.left && x + width > frame.right {
                (x, y) = (frame.left, y + LINE_HEIGHT);
            }
            let centre = (x + MARKER_WIDTH / 3, y);
            figure.markers(*look, LEGEND_RADIUS, vec![centre], look.colour);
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
        figure.rectangle((frame.left, frame.top), (frame.right, bottom), SHADE);
        let label_anchor = (frame.left - 2 * TICK_LENGTH, (frame.top + bottom) / 2);
        figure.text(UNSOLVED_LABEL, label_anchor, HPos::Right);
        let radius = crowd::radius(self.instances()).max(10.0);
        for (lane, Series { look, unsolved, .. }) in (0..).zip(lanes) {
            let y = frame.top + (TICK_LENGTH + LANE_HEIGHT) / 2 + lane * LANE_HEIGHT;
            let mut centres: Vec<_> = unsolved.iter().map(|&x| (frame.x(x), y)).collect();
            centres.sort_unstable();
            centres.dedup();
            figure.markers(*look, radius, centres.clone(), look.colour);
            figure.markers(*look, radius * 0.55, centres, WHITE);
        }
        bottom + TICK_LENGTH
    }
}

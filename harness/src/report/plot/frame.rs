//! The box around the data, with its axes' ticks, grid and titles.

use plotters::style::FontTransform;
use plotters::style::text_anchor::HPos;

use super::axis::{Axis, Tick, UNSOLVED_LABEL};
use super::figure::{Figure, Point, WIDTH, text_width};
use super::style::{GRID, INK, SHADE};

pub const MARGIN: i32 = 16;
pub const LINE_HEIGHT: i32 = 80;
pub const TICK_LENGTH: i32 = 16;
/// Keeps markers at the ends of an axis clear of the frame.
const INSET: i32 = 30;

#[derive(Clone, Copy)]
pub struct Frame<'a> {
    pub left: i32,
    pub top: i32,
    pub right: i32,
    pub height: i32,
    pub x_axis: &'a Axis,
    pub y_axis: &'a Axis,
}

impl Frame<'_> {
    pub fn bottom(self) -> i32 {
        self.top + self.height
    }

    pub fn x(self, value: f64) -> i32 {
        let length = f64::from(self.right - self.left - 2 * INSET);
        self.left + INSET + (self.x_axis.fraction(value) * length).round() as i32
    }

    pub fn y(self, value: f64) -> i32 {
        let length = f64::from(self.height - 2 * INSET);
        self.bottom() - INSET - (self.y_axis.fraction(value) * length).round() as i32
    }

    pub fn place(self, (x, y): (f64, f64)) -> Point {
        (self.x(x), self.y(y))
    }

    pub fn draw(self, figure: &mut Figure) {
        let (left, top, right, bottom) = (self.left, self.top, self.right, self.bottom());
        if self.x_axis.has_border {
            figure.rectangle((right - 2 * INSET, top), (right, bottom), SHADE);
        }
        if self.y_axis.has_border {
            figure.rectangle((left, top), (right, top + 2 * INSET), SHADE);
        }
        self.draw_y_axis(figure);
        self.draw_x_axis(figure);
        figure.rule((left, top), (right, top), INK);
        figure.rule((left, bottom), (right, bottom), INK);
        figure.rule((left, top), (left, bottom), INK);
        figure.rule((right, top), (right, bottom), INK);
    }

    fn draw_y_axis(self, figure: &mut Figure) {
        let border = self.y_axis.has_border.then(|| Tick {
            value: f64::INFINITY,
            label: Some(UNSOLVED_LABEL.into()),
        });
        for tick in self.y_axis.ticks.iter().chain(&border) {
            let y = self.y(tick.value);
            if let Some(label) = &tick.label {
                figure.rule((self.left, y), (self.right, y), GRID);
                figure.text(WIDTH, label, (self.left - 2 * TICK_LENGTH, y), HPos::Right);
            }
            figure.rule((self.left - length(tick), y), (self.left, y), INK);
        }
        let centre = (MARGIN + LINE_HEIGHT / 2, self.top + self.height / 2);
        figure
            .text(self.height, &self.y_axis.title, centre, HPos::Center)
            .turn = FontTransform::Rotate270;
    }

    fn draw_x_axis(self, figure: &mut Figure) {
        let bottom = self.bottom();
        let labels_y = bottom + TICK_LENGTH + LINE_HEIGHT / 2;
        // Where labels would touch, a power of ten's wins.
        let mut ticks: Vec<_> = self.x_axis.ticks.iter().rev().collect();
        ticks.sort_by_key(|tick| tick.value.log10().fract() != 0.0);
        let mut labelled: Vec<(i32, i32)> = Vec::new();
        for tick in ticks {
            let x = self.x(tick.value);
            figure.rule((x, bottom), (x, bottom + length(tick)), INK);
            let Some(label) = &tick.label else { continue };
            figure.rule((x, self.top), (x, bottom), GRID);
            let reach = (text_width(label) + TICK_LENGTH) / 2;
            let x = x.min(WIDTH - reach);
            if (labelled.iter()).all(|(other, its_reach)| (x - other).abs() > reach + its_reach) {
                figure.text(WIDTH, label, (x, labels_y), HPos::Center);
                labelled.push((x, reach));
            }
        }
        let (title_y, mut end) = (labels_y + LINE_HEIGHT, WIDTH - MARGIN);
        // The border's label is too wide for the ticks' line, so it goes beside the title.
        if self.x_axis.has_border {
            let x = self.x(f64::INFINITY);
            figure.rule((x, self.top), (x, bottom), GRID);
            figure.rule((x, bottom), (x, title_y - LINE_HEIGHT / 2), INK);
            figure.text(WIDTH, UNSOLVED_LABEL, (end, title_y), HPos::Right);
            end -= text_width(UNSOLVED_LABEL) + LINE_HEIGHT;
        }
        let (title, room) = (&self.x_axis.title, end - MARGIN);
        let x = (self.left.midpoint(self.right)).min(end - text_width(title).min(room) / 2);
        figure.text(room, title, (x, title_y), HPos::Center);
    }
}

fn length(tick: &Tick) -> i32 {
    if tick.label.is_some() {
        TICK_LENGTH
    } else {
        TICK_LENGTH / 2
    }
}

//! A drawing, which is rendered alike as SVG, PNG and PDF. Its y axis points down.

use anyhow::Result;
use plotters::style::RGBColor;
use plotters::style::text_anchor::HPos;

use super::font::{CENTRE_TO_BASELINE, EM, Font};
use super::style::Look;
use crate::text::escape;

/// Coordinates are whole numbers, so they are finer than any printer's dots need.
pub const UNITS_PER_INCH: f32 = 600.0;
const HOLLOW_MARKER_PEN: u32 = 5;

pub type Point = (i32, i32);

pub struct Shape {
    pub corners: Vec<Point>,
    pub colour: RGBColor,
    /// The width of the line through the corners. Without one, they bound a filled polygon.
    pub pen: Option<u32>,
}

pub struct Label {
    pub text: String,
    /// The text is centred on it across its direction.
    pub anchor: Point,
    pub side: HPos,
    pub is_upward: bool,
    pub em: f32,
}

pub struct Figure {
    pub width: i32,
    pub height: i32,
    pub shapes: Vec<Shape>,
    pub labels: Vec<Label>,
    pub font: Font,
}

impl Figure {
    pub fn new(width: i32) -> Result<Self> {
        Ok(Self {
            width,
            height: 0,
            shapes: Vec::new(),
            labels: Vec::new(),
            font: Font::new()?,
        })
    }

    pub fn rectangle(&mut self, (left, top): Point, (right, bottom): Point, colour: RGBColor) {
        let corners = vec![(left, top), (right, top), (right, bottom), (left, bottom)];
        self.shapes.push(Shape {
            corners,
            colour,
            pen: None,
        });
    }

    /// A horizontal line from its left end, or a vertical one from its top.
    pub fn rule(&mut self, from: Point, to: Point, colour: RGBColor) {
        self.rectangle((from.0 - 2, from.1 - 2), (to.0 + 2, to.1 + 2), colour);
    }

    pub fn markers(&mut self, look: Look, radius: f64, centres: impl IntoIterator<Item = Point>) {
        let mut outline = look.outline(radius);
        if look.is_hollow {
            // Past its start, so that the last corner is joined like the others.
            outline.extend_from_within(..2);
        }
        self.shapes.extend(centres.into_iter().map(|(x, y)| {
            Shape {
                corners: outline
                    .iter()
                    .map(|corner| (x + corner.0, y + corner.1))
                    .collect(),
                colour: look.colour,
                pen: look.is_hollow.then_some(HOLLOW_MARKER_PEN),
            }
        }));
    }

    pub fn curve(&mut self, mut corners: Vec<Point>, colour: RGBColor, pen: u32) {
        corners.dedup();
        if corners.len() > 1 {
            self.shapes.push(Shape {
                corners,
                colour,
                pen: Some(pen),
            });
        }
    }

    pub fn text(&mut self, text: &str, anchor: Point, side: HPos) -> &mut Label {
        let text = escape::printable(text);
        self.labels.push_mut(Label {
            text,
            anchor,
            side,
            is_upward: false,
            em: EM,
        })
    }

    /// Text that is made smaller if it is longer than `room`.
    pub fn text_within(&mut self, room: i32, text: &str, anchor: Point, side: HPos) -> &mut Label {
        let share = room as f32 / self.text_width(text).max(room) as f32;
        let label = self.text(text, anchor, side);
        label.em *= share;
        label
    }

    pub fn text_width(&self, text: &str) -> i32 {
        (self.font.width(&escape::printable(text)) * EM).ceil() as i32
    }

    /// The matrix, in the order of PDF and SVG, that takes ems from the start of the label's
    /// baseline, with y pointing up, to their place in the figure.
    pub fn placement(&self, label: &Label) -> [f32; 6] {
        let before = self.font.width(&label.text)
            * label.em
            * match label.side {
                HPos::Left => 0.0,
                HPos::Center => 0.5,
                HPos::Right => 1.0,
            };
        let (x, y, em) = (label.anchor.0 as f32, label.anchor.1 as f32, label.em);
        match label.is_upward {
            true => [0.0, -em, -em, 0.0, x + CENTRE_TO_BASELINE * em, y + before],
            false => [em, 0.0, 0.0, -em, x - before, y + CENTRE_TO_BASELINE * em],
        }
    }
}

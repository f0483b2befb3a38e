//! A drawing, which plotters writes as SVG. Its y axis points down.

use std::sync::LazyLock;

use anyhow::Result;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};
use ttf_parser::Face;

use super::style::{INK, Look};
use crate::text::escape::printable;

/// Three and a third inches. Coordinates are whole numbers, finer than any printer's dots need.
pub const WIDTH: i32 = 2000;
pub const PIXELS_PER_INCH: f32 = 150.0;
/// The figure's units to such a pixel.
const SHRINK: i32 = 4;
const HOLLOW_MARKER_PEN: u32 = 5;
/// The first is built in. A viewer of the SVG that lacks it falls back on narrower ones.
const FONT_FAMILY: &str = "DejaVu Sans, Helvetica, Arial, sans-serif";
/// 7.5 pt, so that text is still 7 pt in the narrowest column.
const EM: f32 = 62.5;
/// Plotters divides a font size by this when it writes SVG.
const FONT_DIVISOR: f32 = 1.24;

pub type Point = (i32, i32);

/// With a pen it is a line of that width through its corners, and else a filled polygon.
type Shape = (Vec<Point>, RGBColor, Option<u32>);

pub struct Label {
    text: String,
    /// The text is centred on it across its direction.
    anchor: Point,
    side: HPos,
    em: f32,
    pub turn: FontTransform,
}

#[derive(Default)]
pub struct Figure {
    pub height: i32,
    shapes: Vec<Shape>,
    labels: Vec<Label>,
}

impl Figure {
    pub fn rectangle(&mut self, (left, top): Point, (right, bottom): Point, colour: RGBColor) {
        let corners = vec![(left, top), (right, top), (right, bottom), (left, bottom)];
        self.shapes.push((corners, colour, None));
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
        for (x, y) in centres {
            let corners = outline.iter().map(|corner| (x + corner.0, y + corner.1));
            let pen = look.is_hollow.then_some(HOLLOW_MARKER_PEN);
            self.shapes.push((corners.collect(), look.colour, pen));
        }
    }

    pub fn curve(&mut self, mut corners: Vec<Point>, colour: RGBColor, pen: u32) {
        corners.dedup();
        if corners.len() > 1 {
            self.shapes.push((corners, colour, Some(pen)));
        }
    }

    /// It is made smaller if it is longer than `room`.
    pub fn text(&mut self, room: i32, text: &str, anchor: Point, side: HPos) -> &mut Label {
        self.labels.push_mut(Label {
            em: EM * room as f32 / text_width(text).max(room) as f32,
            text: printable(text),
            anchor,
            side,
            turn: FontTransform::None,
        })
    }

    pub fn to_svg(&self) -> Result<String> {
        let mut svg = String::new();
        let mut backend = SVGBackend::with_string(&mut svg, (WIDTH as u32, self.height as u32));
        backend.draw_rect((0, 0), (WIDTH, self.height), &WHITE, true)?;
        for (corners, colour, pen) in &self.shapes {
            let corners = corners.iter().copied();
            match pen {
                Some(width) => backend.draw_path(corners, &colour.stroke_width(*width))?,
                None => backend.fill_polygon(corners, colour)?,
            }
        }
        for label in &self.labels {
            let font = (FONT_FAMILY, label.em * FONT_DIVISOR).into_font();
            let style = font.transform(label.turn.clone()).color(&INK);
            let style = style.pos(Pos::new(label.side, VPos::Center));
            backend.draw_text(&label.text, &style, label.anchor)?;
        }
        backend.present()?;
        drop(backend);
        let size = |by| format!(r#"width="{}" height="{}""#, WIDTH / by, self.height / by);
        let on_screen = format!(r#"{} stroke-linejoin="round""#, size(SHRINK));
        Ok(svg.replacen(&size(1), &on_screen, 1))
    }
}

pub fn text_width(text: &str) -> i32 {
    static FONT: LazyLock<Face> =
        LazyLock::new(|| Face::parse(dejavu::sans::regular(), 0).expect("the font is well formed"));
    let advance = |letter| FONT.glyph_hor_advance(FONT.glyph_index(letter).unwrap_or_default());
    let units: f32 = printable(text)
        .chars()
        .filter_map(advance)
        .map(f32::from)
        .sum();
    (units * EM / f32::from(FONT.units_per_em())).ceil() as i32
}

//! A drawing in pixels, which is rendered alike as SVG and as PNG.

use anyhow::Result;
use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::font::{self, Font};
use super::raster::{Canvas, Stamp};
use super::style::{INK, Look};
use crate::text::escape;

const CURVE_RADIUS: u32 = 3;
/// The SVG's coordinates are whole numbers, so it is drawn as finely as the PNG and shown smaller.
const SVG_SHRINK: u32 = 3;
/// Plotters divides a font size by this when it writes SVG.
const SVG_FONT_DIVISOR: f32 = 1.24;

pub type Point = (i32, i32);

enum Mark {
    Rectangle([Point; 2], RGBColor),
    Markers {
        outline: Vec<Point>,
        centres: Vec<Point>,
        colour: RGBColor,
    },
    Curve(Vec<Point>, RGBColor),
}

struct Label {
    text: String,
    anchor: Point,
    side: HPos,
    rotation: FontTransform,
}

pub struct Figure {
    pub width: i32,
    pub height: i32,
    marks: Vec<Mark>,
    labels: Vec<Label>,
    font: Font,
}

impl Figure {
    pub fn new() -> Result<Self> {
        Ok(Self {
            width: 0,
            height: 0,
            marks: Vec::new(),
            labels: Vec::new(),
            font: Font::new()?,
        })
    }

    pub fn rectangle(&mut self, top_left: Point, bottom_right: Point, colour: RGBColor) {
        self.marks
            .push(Mark::Rectangle([top_left, bottom_right], colour));
    }

    /// A horizontal line from its left end, or a vertical one from its top.
    pub fn rule(&mut self, from: Point, to: Point, colour: RGBColor) {
        self.rectangle((from.0 - 1, from.1 - 1), (to.0 + 1, to.1 + 1), colour);
    }

    pub fn markers(&mut self, look: Look, radius: f64, centres: Vec<Point>, colour: RGBColor) {
        let outline = look.outline(radius);
        self.marks.push(Mark::Markers {
            outline,
            centres,
            colour,
        });
    }

    pub fn curve(&mut self, corners: Vec<Point>, colour: RGBColor) {
        self.marks.push(Mark::Curve(corners, colour));
    }

    /// Text that is centred vertically on `anchor`.
    pub fn text(&mut self, text: &str, anchor: Point, side: HPos) {
        self.labels.push(Label {
            text: escape::printable(text),
            anchor,
            side,
            rotation: FontTransform::None,
        });
    }

    pub fn upward_text(&mut self, text: &str, centre: Point) {
        self.labels.push(Label {
            text: escape::printable(text),
            anchor: centre,
            side: HPos::Center,
            rotation: FontTransform::Rotate270,
        });
    }

    pub fn text_width(&self, text: &str) -> i32 {
        self.font.width(&escape::printable(text))
    }

    pub fn to_svg(&self) -> Result<String> {
        let mut svg = String::new();
        self.draw_vectors(SVGBackend::with_string(&mut svg, self.size()).into_drawing_area())?;
        let (width, height) = self.size();
        let size = |shrink| format!(r#"width="{}" height="{}""#, width / shrink, height / shrink);
        Ok(svg.replacen(&size(1), &size(SVG_SHRINK), 1))
    }

    pub fn to_png(&self) -> Result<Vec<u8>> {
        let (width, height) = self.size();
        let mut canvas = Canvas::new(width, height);
        for mark in &self.marks {
            match mark {
                Mark::Rectangle(corners, colour) => canvas.rectangle(*corners, *colour),
                Mark::Markers {
                    outline,
                    centres,
                    colour,
                } => {
                    canvas.stamp(&Stamp::of(outline)?, centres, *colour);
                }
                Mark::Curve(corners, colour) => {
                    let pen = Stamp::of(&Look::NEUTRAL.outline(CURVE_RADIUS.into()))?;
                    canvas.stamp(&pen, &trace(corners), *colour);
                }
            }
        }
        for label in &self.labels {
            self.draw_letters(&mut canvas, label);
        }
        canvas.encode()
    }

    fn size(&self) -> (u32, u32) {
        (
            (self.width as u32).next_multiple_of(SVG_SHRINK),
            (self.height as u32).next_multiple_of(SVG_SHRINK),
        )
    }

    fn draw_vectors(&self, area: DrawingArea<SVGBackend, Shift>) -> Result<()> {
        area.fill(&WHITE)?;
        self.draw_marks(&area)?;
        let font = (font::FAMILY, font::EM * SVG_FONT_DIVISOR).into_font();
        for label in &self.labels {
            let style = font.transform(label.rotation.clone()).color(&INK);
            area.draw_text(
                &label.text,
                &style.pos(Pos::new(label.side, VPos::Center)),
                label.anchor,
            )?;
        }
        Ok(area.present()?)
    }

    fn draw_marks(&self, area: &DrawingArea<SVGBackend, Shift>) -> Result<()> {
        for mark in &self.marks {
            match mark {
                Mark::Rectangle(corners, colour) => {
                    area.draw(&Rectangle::new(*corners, colour.filled()))?;
                }
                Mark::Markers {
                    outline,
                    centres,
                    colour,
                } => {
                    for (x, y) in centres {
                        let corners = outline.iter().map(|corner| (x + corner.0, y + corner.1));
                        area.draw(&Polygon::new(corners.collect::<Vec<_>>(), colour))?;
                    }
                }
                Mark::Curve(corners, colour) => {
                    let stroke = colour.stroke_width(2 * CURVE_RADIUS);
                    area.draw(&PathElement::new(corners.clone(), stroke))?;
                }
            }
        }
        Ok(())
    }

    fn draw_letters(&self, canvas: &mut Canvas, label: &Label) {
        let overhang = match label.side {
            HPos::Left => 0,
            HPos::Center => self.font.width(&label.text) / 2,
            HPos::Right => self.font.width(&label.text),
        };
        for ((x, y), coverage) in self.font.pixels(&label.text) {
            let (x, y) = label.rotation.transform(x - overhang, y);
            canvas.shade((label.anchor.0 + x, label.anchor.1 + y), coverage);
        }
    }
}

/// Every pixel on the straight lines from corner to corner.
fn trace(corners: &[Point]) -> Vec<Point> {
    let line = |(&(x, y), end): (&Point, &Point)| {
        let (across, down) = (end.0 - x, end.1 - y);
        let steps = across.abs().max(down.abs());
        (0..steps).map(move |step| (x + across * step / steps, y + down * step / steps))
    };
    let segments = corners.iter().zip(corners.iter().skip(1));
    segments.flat_map(line).collect()
}

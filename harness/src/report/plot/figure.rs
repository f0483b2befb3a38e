//! A drawing in pixels, which plotters renders alike as SVG and as PNG.

use anyhow::{Result, anyhow};
use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::font::{self, Font};
use super::style::INK;
use crate::report::escape;

/// Eight inches at 300 dots an inch.
pub const WIDTH: i32 = 2400;
const PIXELS_PER_METRE: u32 = 11_811;
/// The SVG's coordinates are whole numbers, so it is drawn as finely as the PNG and shown smaller.
const SVG_SHRINK: u32 = 3;
/// Plotters divides a font size by this when it writes SVG.
const SVG_FONT_DIVISOR: f32 = 1.24;

pub type Point = (i32, i32);

enum Mark {
    Rectangle([Point; 2], RGBColor),
    Polygon(Vec<Point>, RGBColor),
}

struct Label {
    text: String,
    anchor: Point,
    side: HPos,
    rotation: FontTransform,
}

pub struct Figure {
    pub height: i32,
    marks: Vec<Mark>,
    labels: Vec<Label>,
    font: Font,
}

impl Figure {
    pub fn new() -> Result<Self> {
        Ok(Self {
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

    pub fn polygon(&mut self, corners: Vec<Point>, colour: RGBColor) {
        self.marks.push(Mark::Polygon(corners, colour));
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
        let mut pixels = vec![u8::MAX; width as usize * height as usize * 3];
        self.draw_pixels(BitMapBackend::with_buffer(&mut pixels, self.size()).into_drawing_area())?;

        let mut file = Vec::new();
        let mut encoder = png::Encoder::new(&mut file, width, height);
        encoder.set_color(png::ColorType::Rgb);
        encoder.set_compression(png::Compression::Default);
        encoder.set_filter(png::FilterType::NoFilter);
        encoder.set_pixel_dims(Some(png::PixelDimensions {
            xppu: PIXELS_PER_METRE,
            yppu: PIXELS_PER_METRE,
            unit: png::Unit::Meter,
        }));
        let mut writer = encoder.write_header()?;
        writer.write_image_data(&pixels)?;
        writer.finish()?;
        Ok(file)
    }

    fn size(&self) -> (u32, u32) {
        (
            WIDTH as u32,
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

    fn draw_pixels(&self, area: DrawingArea<BitMapBackend, Shift>) -> Result<()> {
        self.draw_marks(&area)?;
        for Label {
            text,
            anchor,
            side,
            rotation,
        } in &self.labels
        {
            let overhang = match side {
                HPos::Left => 0,
                HPos::Center => self.font.width(text) / 2,
                HPos::Right => self.font.width(text),
            };
            for ((x, y), coverage) in self.font.pixels(text) {
                let (x, y) = rotation.transform(x - overhang, y);
                area.draw_pixel((anchor.0 + x, anchor.1 + y), &INK.mix(coverage.into()))?;
            }
        }
        Ok(area.present()?)
    }

    fn draw_marks<Backend: DrawingBackend>(
        &self,
        area: &DrawingArea<Backend, Shift>,
    ) -> Result<()> {
        let draw = |mark: &Mark| match mark {
            Mark::Rectangle(corners, colour) => {
                area.draw(&Rectangle::new(*corners, colour.filled()))
            }
            Mark::Polygon(corners, colour) => area.draw(&Polygon::new(corners.clone(), colour)),
        };
        self.marks
            .iter()
            .try_for_each(draw)
            .map_err(|error| anyhow!("cannot draw the plot: {error}"))
    }
}

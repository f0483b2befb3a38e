//! A drawing in pixels, which plotters renders alike as SVG and as PNG.

use std::sync::OnceLock;

use anyhow::{Result, anyhow, ensure};
use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};
use plotters::style::{FontTransform, register_font};

use super::style::INK;
use crate::report::escape;

/// Eight inches at 300 dots an inch.
pub const WIDTH: i32 = 2400;
const PIXELS_PER_METRE: u32 = 11_811;
/// The SVG's coordinates are whole numbers, so it is drawn as finely as the PNG and shown smaller.
const SVG_SHRINK: u32 = 3;
/// The PNG uses the embedded DejaVu Sans. A viewer of the SVG may fall back on the others.
const FONT: &str = "DejaVu Sans, Helvetica, Arial, sans-serif";
const FONT_SIZE: f64 = 56.0;

pub type Point = (i32, i32);

enum Mark {
    Rectangle([Point; 2], RGBColor),
    Polygon(Vec<Point>, RGBColor),
    Text(String, Point, TextStyle<'static>),
}

pub struct Figure {
    pub height: i32,
    marks: Vec<Mark>,
    font: FontDesc<'static>,
}

impl Figure {
    pub fn new() -> Result<Self> {
        static IS_REGISTERED: OnceLock<bool> = OnceLock::new();
        let register = || register_font(FONT, FontStyle::Normal, dejavu::sans::regular()).is_ok();
        ensure!(
            *IS_REGISTERED.get_or_init(register),
            "the built-in font is damaged; rebuild the harness"
        );
        Ok(Self {
            height: 0,
            marks: Vec::new(),
            font: (FONT, FONT_SIZE).into_font(),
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
        let style = self.font.color(&INK).pos(Pos::new(side, VPos::Center));
        self.marks
            .push(Mark::Text(escape::printable(text), anchor, style));
    }

    pub fn upward_text(&mut self, text: &str, centre: Point) {
        let style = self.font.transform(FontTransform::Rotate270).color(&INK);
        let style = style.pos(Pos::new(HPos::Center, VPos::Center));
        self.marks
            .push(Mark::Text(escape::printable(text), centre, style));
    }

    pub fn text_width(&self, text: &str) -> i32 {
        let size = self.font.box_size(&escape::printable(text));
        size.map_or(0, |(width, _)| width as i32)
    }

    pub fn to_svg(&self) -> Result<String> {
        let mut svg = String::new();
        {
            let area = SVGBackend::with_string(&mut svg, self.size()).into_drawing_area();
            area.fill(&WHITE)?;
            self.draw(&area)?;
        }
        let (width, height) = self.size();
        let size = |shrink| format!(r#"width="{}" height="{}""#, width / shrink, height / shrink);
        Ok(svg.replacen(&size(1), &size(SVG_SHRINK), 1))
    }

    pub fn to_png(&self) -> Result<Vec<u8>> {
        let (width, height) = self.size();
        let mut pixels = vec![u8::MAX; width as usize * height as usize * 3];
        self.draw(&BitMapBackend::with_buffer(&mut pixels, self.size()).into_drawing_area())?;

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

    fn draw<Backend: DrawingBackend>(&self, area: &DrawingArea<Backend, Shift>) -> Result<()> {
        let draw = |mark: &Mark| match mark {
            Mark::Rectangle(corners, colour) => {
                area.draw(&Rectangle::new(*corners, colour.filled()))
            }
            Mark::Polygon(corners, colour) => area.draw(&Polygon::new(corners.clone(), colour)),
            Mark::Text(text, anchor, style) => area.draw_text(text, style, *anchor),
        };
        let drawn = self
            .marks
            .iter()
            .try_for_each(draw)
            .and_then(|()| area.present());
        drawn.map_err(|error| anyhow!("cannot draw the plot: {error}"))
    }
}

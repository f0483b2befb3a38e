//! A figure as PNG, through tiny-skia.

use anyhow::{Context, Result};
use plotters::style::RGBColor;
use tiny_skia::{Color, FillRule, LineJoin, Paint, PathBuilder, Pixmap, Stroke, Transform};

use crate::report::plot::figure::{Figure, Label, Shape, UNITS_PER_INCH};
use crate::report::plot::style::INK;

const PIXELS_PER_INCH: f32 = 450.0;
const INCHES_PER_METRE: f32 = 39.37;
const SCALE: f32 = PIXELS_PER_INCH / UNITS_PER_INCH;

pub fn render(figure: &Figure) -> Result<Vec<u8>> {
    let [width, height] = [figure.width, figure.height].map(|units| (units as f32 * SCALE) as u32);
    let mut pixmap = Pixmap::new(width, height).context("the plot is too large for a PNG")?;
    pixmap.fill(Color::WHITE);
    (figure.shapes.iter()).for_each(|shape| draw_shape(&mut pixmap, shape));
    (figure.labels.iter()).for_each(|label| draw_label(&mut pixmap, figure, label));

    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, width, height);
    encoder.set_color(png::ColorType::Rgba);
    // Flat colours compress well without a filter, which is slow in an unoptimised build.
    encoder.set_deflate_compression(png::DeflateCompression::Level(2));
    encoder.set_filter(png::Filter::NoFilter);
    let per_metre = (PIXELS_PER_INCH * INCHES_PER_METRE).round() as u32;
    encoder.set_pixel_dims(Some(png::PixelDimensions {
        xppu: per_metre,
        yppu: per_metre,
        unit: png::Unit::Meter,
    }));
    let mut writer = encoder.write_header()?;
    writer.write_image_data(pixmap.data())?;
    writer.finish()?;
    Ok(file)
}

fn paint(RGBColor(red, green, blue): RGBColor) -> Paint<'static> {
    let mut paint = Paint::default();
    paint.set_color_rgba8(red, green, blue, u8::MAX);
    paint
}

fn draw_shape(
    pixmap: &mut Pixmap,
    Shape {
        corners,
        colour,
        pen,
    }: &Shape,
) {
    let mut path = PathBuilder::new();
    for (place, &(x, y)) in corners.iter().enumerate() {
        let (x, y) = (x as f32 * SCALE, y as f32 * SCALE);
        if place == 0 {
            path.move_to(x, y)
        } else {
            path.line_to(x, y)
        }
    }
    let (Some(path), paint) = (path.finish(), paint(*colour)) else {
        return;
    };
    match pen {
        Some(width) => {
            let stroke = Stroke {
                width: *width as f32 * SCALE,
                line_join: LineJoin::Round,
                ..Stroke::default()
            };
            pixmap.stroke_path(&path, &paint, &stroke, Transform::identity(), None);
        }
        None => pixmap.fill_path(
            &path,
            &paint,
            FillRule::Winding,
            Transform::identity(),
            None,
        ),
    }
}

fn draw_label(pixmap: &mut Pixmap, figure: &Figure, label: &Label) {
    let (font, [a, b, c, d, x, y]) = (&figure.font, figure.placement(label));
    let mut pen = Transform::from_row(a, b, c, d, x, y).post_scale(SCALE, SCALE);
    let unit = font.in_ems(1_u8);
    for glyph in label.text.chars().map(|character| font.glyph(character)) {
        let mut outline = Outline(PathBuilder::new());
        font.0.outline_glyph(glyph, &mut outline);
        if let Some(path) = outline.0.finish() {
            pixmap.fill_path(
                &path,
                &paint(INK),
                FillRule::Winding,
                pen.pre_scale(unit, unit),
                None,
            );
        }
        pen = pen.pre_translate(font.advance(glyph), 0.0);
    }
}

struct Outline(PathBuilder);

impl ttf_parser::OutlineBuilder for Outline {
    fn move_to(&mut self, x: f32, y: f32) {
        self.0.move_to(x, y);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.0.line_to(x, y);
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.0.quad_to(x1, y1, x, y);
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.0.cubic_to(x1, y1, x2, y2, x, y);
    }

    fn close(&mut self) {
        self.0.close();
    }
}

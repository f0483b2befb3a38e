//! Measures text and turns it into pixels, with no system fonts.
//!
//! Plotters can do both, but it ignores glyphs' side bearings, which spaces letters unevenly.

use ab_glyph::{Font as _, FontRef, Glyph, PxScaleFont, ScaleFont, point};
use anyhow::Result;

/// A viewer of the SVG that lacks the embedded font falls back on narrower ones.
pub const FAMILY: &str = "DejaVu Sans, Helvetica, Arial, sans-serif";
pub const EM: f32 = 46.0;
/// Half the height of a digit.
const CENTRE_TO_BASELINE: f32 = 0.36 * EM;

pub struct Font(PxScaleFont<FontRef<'static>>);

impl Font {
    pub fn new() -> Result<Self> {
        let font = FontRef::try_from_slice(dejavu::sans::regular())?;
        let height = font.height_unscaled();
        let scale = EM * height / font.units_per_em().unwrap_or(height);
        Ok(Self(font.into_scaled(scale)))
    }

    pub fn width(&self, text: &str) -> i32 {
        self.lay_out(text).1.ceil() as i32
    }

    /// Each inked pixel, from the middle of the text's left edge, and how much of it is covered.
    pub fn pixels(&self, text: &str) -> Vec<((i32, i32), f32)> {
        let mut pixels = Vec::new();
        let glyphs = self.lay_out(text).0.into_iter();
        for outline in glyphs.filter_map(|glyph| self.0.outline_glyph(glyph)) {
            let corner = outline.px_bounds().min;
            outline.draw(|x, y, coverage| {
                let pixel = (corner.x as i32 + x as i32, corner.y as i32 + y as i32);
                pixels.push((pixel, coverage.min(1.0)));
            });
        }
        pixels
    }

    /// The placed glyphs and their total width.
    fn lay_out(&self, text: &str) -> (Vec<Glyph>, f32) {
        let (mut glyphs, mut x) = (Vec::<Glyph>::new(), 0.0);
        for character in text.chars() {
            let mut glyph = self.0.scaled_glyph(character);
            x += glyphs
                .last()
                .map_or(0.0, |last| self.0.kern(last.id, glyph.id));
            glyph.position = point(x, CENTRE_TO_BASELINE);
            x += self.0.h_advance(glyph.id);
            glyphs.push(glyph);
        }
        (glyphs, x)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_digit_is_centred_on_its_anchor_and_in_its_width() {
        let font = Font::new().unwrap();
        let pixels = font.pixels("0");
        let ink: f32 = pixels.iter().map(|(_, coverage)| coverage).sum();
        let x: f32 = pixels
            .iter()
            .map(|((x, _), coverage)| *x as f32 * coverage / ink)
            .sum();
        let y: f32 = pixels
            .iter()
            .map(|((_, y), coverage)| *y as f32 * coverage / ink)
            .sum();
        assert_eq!(font.width("0"), 30);
        assert!((x - 14.5).abs() < 1.0 && y.abs() < 1.0, "{x} {y}");
    }
}

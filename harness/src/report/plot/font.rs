//! The one font of all plots, which is built in so that no system font is needed.

use anyhow::Result;
use ttf_parser::{Face, GlyphId};

/// A viewer of the SVG that lacks this font falls back on narrower ones.
pub const FAMILY: &str = "DejaVu Sans, Helvetica, Arial, sans-serif";
/// 7.5 pt, so that text is still 7 pt in the narrowest column.
pub const EM: f32 = 62.5;
/// Half the height of a digit, in ems.
pub const CENTRE_TO_BASELINE: f32 = 0.36;

pub struct Font(pub Face<'static>);

impl Font {
    pub fn new() -> Result<Self> {
        Ok(Font(Face::parse(Font::file(), 0)?))
    }

    pub fn file() -> &'static [u8] {
        dejavu::sans::regular()
    }

    /// A box, for a character that the font lacks.
    pub fn glyph(&self, character: char) -> GlyphId {
        self.0.glyph_index(character).unwrap_or_default()
    }

    pub fn in_ems(&self, units: impl Into<f32>) -> f32 {
        units.into() / f32::from(self.0.units_per_em())
    }

    /// In ems.
    pub fn advance(&self, glyph: GlyphId) -> f32 {
        self.in_ems(self.0.glyph_hor_advance(glyph).unwrap_or(0))
    }

    /// In ems.
    pub fn width(&self, text: &str) -> f32 {
        text.chars()
            .map(|character| self.advance(self.glyph(character)))
            .sum()
    }
}

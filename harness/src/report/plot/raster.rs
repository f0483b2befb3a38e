//! The pixels of a PNG.
//!
//! Plotters' own bitmaps take seconds for a crowded plot in an unoptimised build. Here it draws
//! each shape once, and copies are stamped a row at a time on a canvas of one byte a pixel.

use std::ops::Range;

use anyhow::Result;
use plotters::prelude::*;

use super::figure::Point;
use super::style::{INK, paler};

/// 300 dots an inch.
const PIXELS_PER_METRE: u32 = 11_811;
/// The palette starts with white and this many shades up to `INK`, for the edges of letters.
const SHADES: u8 = 31;

pub struct Canvas {
    width: i32,
    height: i32,
    pixels: Vec<u8>,
    palette: Vec<RGBColor>,
}

/// The rows of a shape around the origin, and the columns that it covers in them.
pub struct Stamp(Vec<(i32, Range<i32>)>);

impl Stamp {
    pub fn of(outline: &[Point]) -> Result<Self> {
        let extents = outline.iter().map(|(x, y)| x.abs().max(y.abs()));
        let reach = extents.max().unwrap_or(0) + 1;
        let side = 2 * reach as u32 + 1;
        let mut bytes = vec![0; (3 * side * side) as usize];
        let corners: Vec<_> = outline
            .iter()
            .map(|(x, y)| (x + reach, y + reach))
            .collect();
        {
            let mut bitmap = BitMapBackend::with_buffer(&mut bytes, (side, side));
            bitmap.fill_polygon(corners.clone(), &WHITE)?;
            // Filling leaves out the bottom edge.
            bitmap.draw_path(corners.iter().chain(corners.first()).copied(), &WHITE)?;
        }

        let is_inked: Vec<_> = bytes.iter().step_by(3).map(|&red| red > 127).collect();
        let mut spans = Vec::new();
        for (y, row) in (-reach..).zip(is_inked.chunks(side as usize)) {
            let mut x = -reach;
            for stretch in row.chunk_by(PartialEq::eq) {
                let end = x + stretch.len() as i32;
                spans.extend(stretch[0].then_some((y, x..end)));
                x = end;
            }
        }
        Ok(Self(spans))
    }
}

impl Canvas {
    pub fn new(width: u32, height: u32) -> Self {
        let shade = |level| paler(INK, f64::from(level) / f64::from(SHADES));
        Self {
            width: width as i32,
            height: height as i32,
            pixels: vec![0; width as usize * height as usize],
            palette: (0..=SHADES).map(shade).collect(),
        }
    }

    pub fn rectangle(&mut self, [from, to]: [Point; 2], colour: RGBColor) {
        let entry = self.entry(colour);
        for y in from.1..to.1 {
            self.fill(y, from.0..to.0, entry);
        }
    }

    pub fn stamp(&mut self, stamp: &Stamp, centres: &[Point], colour: RGBColor) {
        let entry = self.entry(colour);
        for (x, y) in centres {
            for (row, columns) in &stamp.0 {
                self.fill(y + row, x + columns.start..x + columns.end, entry);
            }
        }
    }

    /// Inks part of a pixel of text, which always stands on white.
    pub fn shade(&mut self, (x, y): Point, coverage: f32) {
        let entry = (coverage * f32::from(SHADES)) as u8;
        if entry > 0 {
            self.fill(y, x..x + 1, entry);
        }
    }

    pub fn encode(&self) -> Result<Vec<u8>> {
        let mut file = Vec::new();
        let mut encoder = png::Encoder::new(&mut file, self.width as u32, self.height as u32);
        let palette = self.palette.iter().flat_map(|rgb| [rgb.0, rgb.1, rgb.2]);
        encoder.set_color(png::ColorType::Indexed);
        encoder.set_palette(palette.collect::<Vec<_>>());
        encoder.set_compression(png::Compression::Default);
        encoder.set_filter(png::FilterType::NoFilter);
        encoder.set_pixel_dims(Some(png::PixelDimensions {
            xppu: PIXELS_PER_METRE,
            yppu: PIXELS_PER_METRE,
            unit: png::Unit::Meter,
        }));
        let mut writer = encoder.write_header()?;
        writer.write_image_data(&self.pixels)?;
        writer.finish()?;
        Ok(file)
    }

    /// All the styles together have far fewer colours than the palette's 256.
    fn entry(&mut self, colour: RGBColor) -> u8 {
        let known = self.palette.iter().position(|&other| other == colour);
        known.unwrap_or_else(|| {
            self.palette.push(colour);
            self.palette.len() - 1
        }) as u8
    }

    fn fill(&mut self, y: i32, columns: Range<i32>, entry: u8) {
        let (start, end) = (columns.start.max(0), columns.end.min(self.width));
        if y >= 0 && y < self.height && start < end {
            let row = y as usize * self.width as usize;
            self.pixels[row + start as usize..row + end as usize].fill(entry);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_stamp_is_centred_and_cut_off_at_the_edge() {
        let square = Stamp::of(&[(-1, -1), (1, -1), (1, 1), (-1, 1)]).unwrap();
        let mut canvas = Canvas::new(6, 3);
        canvas.stamp(&square, &[(0, 0), (4, 2), (-9, 9)], RED);
        let shown = |&entry: &u8| if entry == 0 { '.' } else { '#' };
        let picture: String = canvas.pixels.iter().map(shown).collect();
        assert_eq!(picture, ["##....", "##.###", "...###"].concat());
    }
}

//! A figure as SVG, through plotters.

use anyhow::Result;
use plotters::prelude::*;
use plotters::style::text_anchor::{Pos, VPos};

use crate::report::plot::figure::{Figure, Shape};
use crate::report::plot::font::FAMILY;
use crate::report::plot::style::INK;

/// The figure's units to a pixel on a screen.
const SHRINK: i32 = 4;
/// Plotters divides a font size by this when it writes SVG.
const FONT_DIVISOR: f32 = 1.24;

pub fn render(figure: &Figure) -> Result<String> {
    let mut svg = String::new();
    let (width, height) = (figure.width, figure.height);
    draw(
        figure,
        SVGBackend::with_string(&mut svg, (width as u32, height as u32)),
    )?;
    let size = |shrink| format!(r#"width="{}" height="{}""#, width / shrink, height / shrink);
    Ok(svg.replacen(
        &size(1),
        &format!(r#"{} stroke-linejoin="round""#, size(SHRINK)),
        1,
    ))
}

fn draw(figure: &Figure, mut backend: SVGBackend) -> Result<()> {
    backend.draw_rect((0, 0), (figure.width, figure.height), &WHITE, true)?;
    for Shape {
        corners,
        colour,
        pen,
    } in &figure.shapes
    {
        let corners = corners.iter().copied();
        match pen {
            Some(width) => backend.draw_path(corners, &colour.stroke_width(*width))?,
            None => backend.fill_polygon(corners, colour)?,
        }
    }
    for label in &figure.labels {
        let font = (FAMILY, label.em * FONT_DIVISOR).into_font();
        let turn = if label.is_upward {
            FontTransform::Rotate270
        } else {
            FontTransform::None
        };
        let style = font
            .transform(turn)
            .color(&INK)
            .pos(Pos::new(label.side, VPos::Center));
        backend.draw_text(&label.text, &style, label.anchor)?;
    }
    Ok(backend.present()?)
}

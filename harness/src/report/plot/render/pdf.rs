//! A figure as PDF, through pdf-writer. Its text stays text, in an embedded part of the font.

use std::collections::BTreeMap;
use std::io::Write;

use anyhow::{Result, anyhow};
use flate2::Compression;
use flate2::write::ZlibEncoder;
use pdf_writer::types::{CidFontType, FontFlags, LineJoinStyle, SystemInfo, UnicodeCmap};
use pdf_writer::{Content, Filter, Name, Pdf, Rect, Ref, Str};
use plotters::style::RGBColor;
use subsetter::GlyphRemapper;
use ttf_parser::GlyphId;

use crate::report::plot::figure::{Figure, Shape, UNITS_PER_INCH};
use crate::report::plot::font::Font;
use crate::report::plot::style::INK;
use crate::text::file_name::digest;

const POINTS_PER_UNIT: f32 = 72.0 / UNITS_PER_INCH;
/// A font's metrics are given in thousandths of an em.
const PER_EM: f32 = 1000.0;
const FONT: Name = Name(b"F");
const IDENTITY: SystemInfo = SystemInfo {
    registry: Str(b"Adobe"),
    ordering: Str(b"Identity"),
    supplement: 0,
};

/// The glyphs in use, numbered anew.
struct Glyphs {
    remapper: GlyphRemapper,
    characters: BTreeMap<u16, char>,
}

pub fn render(figure: &Figure) -> Result<Vec<u8>> {
    let [width, height] = [figure.width, figure.height].map(|units| units as f32 * POINTS_PER_UNIT);
    let mut content = Content::new();
    content.transform([POINTS_PER_UNIT, 0.0, 0.0, -POINTS_PER_UNIT, 0.0, height]);
    content.set_line_join(LineJoinStyle::RoundJoin);
    (figure.shapes.iter()).for_each(|shape| draw_shape(&mut content, shape));
    let glyphs = draw_labels(&mut content, figure);

    let mut pdf = Pdf::new();
    // pdfLaTeX warns of any later version than the one that it writes.
    pdf.set_version(1, 4);
    let [catalogue, pages, page, drawing, font] = [1, 2, 3, 4, 5].map(Ref::new);
    pdf.catalog(catalogue).pages(pages);
    pdf.pages(pages).kids([page]).count(1);
    (pdf.page(page).parent(pages).contents(drawing))
        .media_box(Rect::new(0.0, 0.0, width, height))
        .resources()
        .fonts()
        .pair(FONT, font);
    add_stream(&mut pdf, drawing, &content.finish())?;
    embed_font(&mut pdf, font, &figure.font, &glyphs)?;
    Ok(pdf.finish())
}

fn channels(RGBColor(red, green, blue): RGBColor) -> [f32; 3] {
    [red, green, blue].map(|channel| f32::from(channel) / 255.0)
}

fn draw_shape(
    content: &mut Content,
    Shape {
        corners,
        colour,
        pen,
    }: &Shape,
) {
    let [red, green, blue] = channels(*colour);
    match pen {
        Some(width) => content
            .set_stroke_rgb(red, green, blue)
            .set_line_width(*width as f32),
        None => content.set_fill_rgb(red, green, blue),
    };
    for (place, &(x, y)) in corners.iter().enumerate() {
        match place {
            0 => content.move_to(x as f32, y as f32),
            _ => content.line_to(x as f32, y as f32),
        };
    }
    match pen {
        Some(_) => content.stroke(),
        None => content.fill_nonzero(),
    };
}

fn draw_labels(content: &mut Content, figure: &Figure) -> Glyphs {
    let mut glyphs = Glyphs {
        remapper: GlyphRemapper::new(),
        characters: BTreeMap::new(),
    };
    let [red, green, blue] = channels(INK);
    content
        .set_fill_rgb(red, green, blue)
        .begin_text()
        .set_font(FONT, 1.0);
    for label in &figure.labels {
        let mut codes = Vec::new();
        for character in label.text.chars() {
            let code = glyphs.remapper.remap(figure.font.glyph(character).0);
            let meaning = if code == 0 {
                char::REPLACEMENT_CHARACTER
            } else {
                character
            };
            glyphs.characters.insert(code, meaning);
            codes.extend(code.to_be_bytes());
        }
        content
            .set_text_matrix(figure.placement(label))
            .show(Str(&codes));
    }
    content.end_text();
    glyphs
}

/// It takes the references from `id` on.
fn embed_font(pdf: &mut Pdf, id: Ref, font: &Font, glyphs: &Glyphs) -> Result<()> {
    let [descendant, descriptor, file, meanings] =
        [1, 2, 3, 4].map(|step| Ref::new(id.get() + step));
    // Six capitals tell one subset from another in a document that has several.
    let sum = digest(&[&String::from_iter(glyphs.characters.values())]);
    let tag = String::from_iter(
        sum.bytes()
            .take(6)
            .map(|digit| char::from(b'A' + digit % 26)),
    );
    let name = format!("{tag}+DejaVuSans");
    let name = Name(name.as_bytes());
    (pdf.type0_font(id).base_font(name))
        .encoding_predefined(Name(b"Identity-H"))
        .descendant_font(descendant)
        .to_unicode(meanings);
    let widths = glyphs
        .remapper
        .remapped_gids()
        .map(|old| font.advance(GlyphId(old)) * PER_EM);
    (pdf.cid_font(descendant)
        .subtype(CidFontType::Type2)
        .base_font(name))
    .system_info(IDENTITY)
    .font_descriptor(descriptor)
    .cid_to_gid_map_predefined(Name(b"Identity"))
    .widths()
    .consecutive(0, widths);
    let (face, metric) = (&font.0, |units: i16| font.in_ems(units) * PER_EM);
    let bounds = face.global_bounding_box();
    (pdf.font_descriptor(descriptor)
        .name(name)
        .flags(FontFlags::SYMBOLIC))
    .bbox(Rect::new(
        metric(bounds.x_min),
        metric(bounds.y_min),
        metric(bounds.x_max),
        metric(bounds.y_max),
    ))
    .italic_angle(0.0)
    .ascent(metric(face.ascender()))
    .descent(metric(face.descender()))
    .cap_height(metric(face.capital_height().unwrap_or(face.ascender())))
    .stem_v(0.0)
    .font_file2(file);

    let subset = subsetter::subset(Font::file(), 0, &glyphs.remapper);
    add_stream(
        pdf,
        file,
        &subset.map_err(|error| anyhow!("cannot embed the font: {error}"))?,
    )?;
    let mut map = UnicodeCmap::new(Name(b"Custom"), IDENTITY);
    (glyphs.characters.iter()).for_each(|(&code, &character)| map.pair(code, character));
    add_stream(pdf, meanings, &map.finish())
}

fn add_stream(pdf: &mut Pdf, id: Ref, bytes: &[u8]) -> Result<()> {
    let mut encoder = ZlibEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(bytes)?;
    pdf.stream(id, &encoder.finish()?)
        .filter(Filter::FlateDecode);
    Ok(())
}

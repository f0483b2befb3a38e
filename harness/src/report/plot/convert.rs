//! Has resvg and svg2pdf turn a plot's SVG into PNG and PDF.

use std::sync::Arc;

use anyhow::{Context, Result, anyhow};
use pdf_writer::{Content, Name, Pdf, Rect, Ref};
use resvg::tiny_skia::{Color, Pixmap, Transform};
use resvg::usvg::fontdb::Source;
use resvg::usvg::{Options, Tree};

use super::figure::PIXELS_PER_INCH;

/// This makes 450 dpi.
const PNG_SCALE: u32 = 3;
const INCHES_PER_METRE: f32 = 39.37;
const POINTS_PER_INCH: f32 = 72.0;

pub fn png_and_pdf(svg: &str) -> Result<[Vec<u8>; 2]> {
    let mut options = Options::default();
    let font = Source::Binary(Arc::new(dejavu::sans::regular()));
    options.fontdb_mut().load_font_source(font);
    let tree = Tree::from_str(svg, &options)?;
    Ok([png(&tree)?, pdf(&tree)?])
}

fn png(tree: &Tree) -> Result<Vec<u8>> {
    let (width, height) = tree.size().to_int_size().dimensions();
    let (width, height, scale) = (width * PNG_SCALE, height * PNG_SCALE, PNG_SCALE as f32);
    let mut pixmap = Pixmap::new(width, height).context("the plot is too large for a PNG")?;
    pixmap.fill(Color::WHITE);
    resvg::render(
        tree,
        Transform::from_scale(scale, scale),
        &mut pixmap.as_mut(),
    );

    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, width, height);
    encoder.set_color(png::ColorType::Rgba);
    // Flat colours compress well without a filter, which is slow in an unoptimised build.
    encoder.set_deflate_compression(png::DeflateCompression::Level(2));
    encoder.set_filter(png::Filter::NoFilter);
    let per_metre = (scale * PIXELS_PER_INCH * INCHES_PER_METRE).round() as u32;
    encoder.set_pixel_dims(Some(png::PixelDimensions {
        xppu: per_metre,
        yppu: per_metre,
        unit: png::Unit::Meter,
    }));
    encoder.write_header()?.write_image_data(pixmap.data())?;
    Ok(file)
}

/// pdfLaTeX would warn of the version and the page group of svg2pdf's own document.
fn pdf(tree: &Tree) -> Result<Vec<u8>> {
    let (objects, drawing) = svg2pdf::to_chunk(tree, Default::default())
        .map_err(|error| anyhow!("cannot make a PDF: {error}"))?;
    let last = objects.refs().map(Ref::get).max().unwrap_or(0);
    let [catalogue, pages, page, content] = [1, 2, 3, 4].map(|step| Ref::new(last + step));
    let [width, height] = [tree.size().width(), tree.size().height()]
        .map(|pixels| pixels * POINTS_PER_INCH / PIXELS_PER_INCH);

    let mut pdf = Pdf::new();
    pdf.set_version(1, 5);
    pdf.extend(&objects);
    pdf.catalog(catalogue).pages(pages);
    pdf.pages(pages).kids([page]).count(1);
    (pdf.page(page).parent(pages).contents(content))
        .media_box(Rect::new(0.0, 0.0, width, height))
        .resources()
        .x_objects()
        .pair(Name(b"plot"), drawing);
    let mut placement = Content::new();
    (placement.transform([width, 0.0, 0.0, height, 0.0, 0.0])).x_object(Name(b"plot"));
    pdf.stream(content, &placement.finish());
    Ok(pdf.finish())
}

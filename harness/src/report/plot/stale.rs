//! Removes the plots that an earlier report drew and this one does not.
//!
//! Each SVG is signed with its own name, so a user's pictures and renamed copies are left alone.

use std::collections::HashSet;
use std::fs::{self, File};
use std::io::{self, ErrorKind, Read};
use std::path::Path;

use anyhow::{Context, Result};

use super::Plot;

/// A stem has no character that XML would escape.
fn signature(stem: &str) -> String {
    format!(r#"<svg data-harness-plot="{stem}""#)
}

pub fn sign(svg: &str, stem: &str) -> String {
    svg.replacen("<svg", &signature(stem), 1)
}

pub fn remove(folder: &Path, current: &[Plot]) -> Result<()> {
    let current: HashSet<_> = current.iter().map(|plot| plot.stem.as_str()).collect();
    let entries =
        fs::read_dir(folder).with_context(|| format!("cannot list {}", folder.display()))?;
    for entry in entries.flatten() {
        let (name, svg) = (entry.file_name(), entry.path());
        if let Some(stem) = name.to_str().and_then(|name| name.strip_suffix(".svg"))
            && !current.contains(stem)
            && svg.is_file()
            && is_signed(&svg, stem).unwrap_or(false)
        {
            for path in [svg.with_extension("png"), svg] {
                if let Err(error) = fs::remove_file(&path)
                    && error.kind() != ErrorKind::NotFound
                {
                    let path = path.display();
                    return Err(error).context(format!("cannot remove the outdated plot {path}"));
                }
            }
        }
    }
    Ok(())
}

fn is_signed(svg: &Path, stem: &str) -> io::Result<bool> {
    let signature = signature(stem);
    let mut start = vec![0; signature.len()];
    File::open(svg)?.read_exact(&mut start)?;
    Ok(start == signature.as_bytes())
}

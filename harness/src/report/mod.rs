//! Tables and plots, computed from an experiment's stored records alone.

mod claims;
mod grounds;
mod html;
mod notes;
mod plot;
pub mod published;
mod tables;

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use crate::files::cannot_write;
use crate::records::{Experiment, Run};
use crate::summary;
use tables::csv;

/// Writes the summary, the tables and the plots into `folder`, and returns their paths.
pub fn write(folder: &Path, experiment: &Experiment, runs: &[Run]) -> Result<Vec<PathBuf>> {
    let sets = summary::summarise(experiment, runs);
    let markdown = tables::markdown::render(experiment, &sets);
    let latex = tables::latex::render(experiment, &sets);
    let mut paths = vec![
        replace(folder, "summary.csv", &csv::summary(&sets)?)?,
        replace(folder, "virtual-best.csv", &csv::virtual_best(&sets)?)?,
        replace(folder, "per-instance.csv", &csv::instances(&sets)?)?,
        replace(folder, "table.md", markdown.as_bytes())?,
        replace(folder, "table.tex", latex.as_bytes())?,
    ];
    let claims = claims::rows(&sets);
    let mut sections = Vec::new();
    if !claims.is_empty() {
        paths.push(replace(
            folder,
            "claims.md",
            claims::markdown(&claims).as_bytes(),
        )?);
        sections.push(claims::section(&claims));
    }
    let plots = plot::write(folder, experiment, &sets)?;
    for plot in &plots {
        paths.extend(["svg", "png"].map(|kind| folder.join(format!("{}.{kind}", plot.stem))));
    }
    let page = html::render(experiment, runs, &sets, &plots, &sections)?;
    paths.push(replace(folder, "report.html", page.as_bytes())?);
    Ok(paths)
}

/// The results as plain text, at most 100 columns wide, ending in a newline.
pub fn terminal_table(experiment: &Experiment, runs: &[Run]) -> String {
    let sets = summary::summarise(experiment, runs);
    tables::terminal::render(experiment, &sets) + &claims::plain(&claims::rows(&sets))
}

/// Renames the file into place, so that a full disk leaves the earlier one whole.
fn replace(folder: &Path, name: &str, content: &[u8]) -> Result<PathBuf> {
    let path = folder.join(name);
    // `report` may redraw a folder that `bench` is still writing.
    let partial = folder.join(format!(".{name}.{}.partial", std::process::id()));
    fs::write(&partial, content)
        .and_then(|()| fs::rename(&partial, &path))
        .inspect_err(|_| drop(fs::remove_file(&partial)))
        .with_context(|| cannot_write(&path))?;
    Ok(path)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::records::fixtures::{experiment, solved};

    #[test]
    fn writes_the_tables_and_a_plot_for_each_set_that_ran() {
        let folder = tempfile::tempdir().unwrap();
        let experiment = experiment(&[("../a b", 2), ("not-run", 2)], &["moms"]);
        let runs = solved("../a b", "moms", &[1.0, 2.0]);
        let paths = write(folder.path(), &experiment, &runs).unwrap();
        let names = [
            "summary.csv",
            "virtual-best.csv",
            "per-instance.csv",
            "table.md",
            "table.tex",
            "_._a_b.svg",
            "_._a_b.png",
            "cactus+_._a_b.svg",
            "cactus+_._a_b.png",
            "report.html",
        ];
        assert_eq!(paths, names.map(|name| folder.path().join(name)));
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), names.len());
        let png = png::Decoder::new(fs::File::open(&paths[6]).unwrap());
        assert_eq!(png.read_info().unwrap().info().width, 2400);
    }

    #[test]
    fn a_failed_write_names_the_file_and_leaves_no_part_of_it() {
        let folder = tempfile::tempdir().unwrap();
        fs::create_dir(folder.path().join("summary.csv")).unwrap();
        let error = write(folder.path(), &experiment(&[], &[]), &[]).unwrap_err();
        assert!(error.to_string().contains("summary.csv (check"), "{error}");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }
}

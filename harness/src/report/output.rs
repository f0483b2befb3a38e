//! Puts a report's files into a folder, removes those of an earlier report, and spares the user's.

use std::collections::HashSet;
use std::fs::{self, File};
use std::io::{ErrorKind, Read};
use std::path::Path;

use anyhow::{Context, Result, ensure};

use crate::files::{cannot_write, cannot_write_with, set_aside};
use crate::terminal::say;

/// Lists the files that the last report wrote.
const MANIFEST: &str = ".harness-report";
/// Beside the plots, what a harness wrote before it kept a manifest.
const FIRST_FILES: [&str; 7] = [
    "summary.csv",
    "virtual-best.csv",
    "per-instance.csv",
    "table.md",
    "table.tex",
    "claims.md",
    "report.html",
];

/// Each file's name and content.
#[derive(Default)]
pub struct Files(pub Vec<(String, Vec<u8>)>);

#[derive(Clone, Copy)]
pub enum Destination<'a> {
    /// The experiment's own folder, where a stranger's file makes way.
    Experiment(&'a Path),
    /// Such as a paper's folder, which must go on working as it is.
    Other(&'a Path),
}

impl<'a> Destination<'a> {
    pub fn folder(self) -> &'a Path {
        let (Destination::Experiment(folder) | Destination::Other(folder)) = self;
        folder
    }
}

impl Files {
    pub fn add(&mut self, name: impl Into<String>, content: impl Into<Vec<u8>>) {
        self.0.push((name.into(), content.into()));
    }

    pub fn write(&self, destination: Destination) -> Result<()> {
        let folder = destination.folder();
        fs::create_dir_all(folder)
            .with_context(|| cannot_write_with(folder, "--out chooses another folder"))?;
        let earlier = written_earlier(destination);
        for (name, content) in &self.0 {
            let path = folder.join(name);
            if !earlier.contains(name) && fs::read(&path).is_ok_and(|old| old != *content) {
                ensure!(
                    matches!(destination, Destination::Experiment(_)),
                    "{} is not from an earlier report, so nothing is written; move it, or choose \
                     another folder with --out",
                    path.display()
                );
                let kept = set_aside(&path, "old").with_context(|| cannot_write(&path))?;
                say(format!(
                    "warning: your {name} is kept as {}",
                    kept.display()
                ));
            }
        }

        let names: Vec<_> = self.0.iter().map(|(name, _)| name.as_str()).collect();
        for name in earlier
            .iter()
            .filter(|name| !names.contains(&name.as_str()))
        {
            let path = folder.join(name);
            if let Err(error) = fs::remove_file(&path)
                && error.kind() != ErrorKind::NotFound
            {
                return Err(error)
                    .context(format!("cannot remove the outdated {}", path.display()));
            }
        }
        // First, so that a report that is cut short leaves no file that seems to be the user's.
        replace(folder, MANIFEST, (names.join("\n") + "\n").as_bytes())?;
        (self.0.iter()).try_for_each(|(name, content)| replace(folder, name, content))
    }
}

fn written_earlier(destination: Destination) -> HashSet<String> {
    let folder = destination.folder();
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    let present: HashSet<_> = entries
        .filter_map(|entry| entry.file_name().into_string().ok())
        .collect();
    let manifest = fs::read_to_string(folder.join(MANIFEST));
    let mut names: HashSet<_> = manifest
        .iter()
        .flat_map(|text| text.lines())
        .map(String::from)
        .collect();
    if let Destination::Experiment(_) = destination {
        names.extend(FIRST_FILES.map(String::from));
        let plots = present.iter().filter_map(|name| name.strip_suffix(".svg"));
        for stem in plots.filter(|stem| is_signed(folder, stem)) {
            names.extend(["svg", "png"].map(|kind| format!("{stem}.{kind}")));
        }
    }
    // Whatever the manifest says, nothing outside the folder is touched.
    names.retain(|name| present.contains(name));
    names
}

/// How a plot's SVG starts. It has the plot's own name, which tells it from a renamed copy, and no
/// character that XML would escape.
pub fn signature(stem: &str) -> String {
    format!(r#"<svg data-harness-plot="{stem}""#)
}

fn is_signed(folder: &Path, stem: &str) -> bool {
    let (path, signature) = (folder.join(format!("{stem}.svg")), signature(stem));
    let mut start = vec![0; signature.len()];
    path.is_file()
        && File::open(path)
            .and_then(|mut file| file.read_exact(&mut start))
            .is_ok()
        && start == signature.as_bytes()
}

/// Renames the file into place, so that a full disk leaves the earlier one whole.
fn replace(folder: &Path, name: &str, content: &[u8]) -> Result<()> {
    let path = folder.join(name);
    // `report` may redraw a folder that `bench` is still writing.
    let partial = folder.join(format!(".{}.partial", std::process::id()));
    fs::write(&partial, content)
        .and_then(|()| fs::rename(&partial, &path))
        .inspect_err(|_| drop(fs::remove_file(&partial)))
        .with_context(|| cannot_write(&path))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn files(names: &[&str]) -> Files {
        Files(
            names
                .iter()
                .map(|&name| (name.into(), b"new".into()))
                .collect(),
        )
    }

    fn names_in(folder: &Path) -> Vec<String> {
        let entries = fs::read_dir(folder).unwrap();
        let mut names =
            Vec::from_iter(entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()));
        names.retain(|name| name != MANIFEST);
        names.sort();
        names
    }

    #[test]
    fn a_failed_write_names_the_file_and_leaves_no_part_of_it() {
        let folder = tempfile::tempdir().unwrap();
        fs::create_dir(folder.path().join("summary.csv")).unwrap();
        let error = files(&["summary.csv"])
            .write(Destination::Experiment(folder.path()))
            .unwrap_err();
        assert!(error.to_string().contains("summary.csv (check"), "{error}");
        assert_eq!(names_in(folder.path()), ["summary.csv"]);
    }

    #[test]
    fn a_users_file_is_never_lost() {
        let folder = tempfile::tempdir().unwrap();
        let (path, report) = (folder.path(), files(&["a.md", "overview.csv"]));
        fs::write(path.join("overview.csv"), "mine").unwrap();
        let error = report.write(Destination::Other(path)).unwrap_err();
        assert!(error.to_string().contains("nothing is written"), "{error}");
        assert_eq!(names_in(path), ["overview.csv"]);
        report.write(Destination::Experiment(path)).unwrap();
        assert_eq!(fs::read(path.join("overview.csv.old-1")).unwrap(), b"mine");
    }

    #[test]
    fn only_an_earlier_reports_files_are_removed() {
        let root = tempfile::tempdir().unwrap();
        let folder = root.path().join("out");
        files(&["a.md", "b.md"])
            .write(Destination::Other(&folder))
            .unwrap();
        fs::write(root.path().join("mine"), "").unwrap();
        fs::write(folder.join(MANIFEST), "a.md\nb.md\n../mine\n").unwrap();
        for name in ["old.svg", "old.png", "copy.svg"] {
            fs::write(folder.join(name), signature("old")).unwrap();
        }
        files(&["b.md"])
            .write(Destination::Experiment(&folder))
            .unwrap();
        assert_eq!(names_in(&folder), ["b.md", "copy.svg"]);
        assert_eq!(names_in(root.path()), ["mine", "out"]);
    }
}

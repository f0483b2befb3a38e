//! Puts a report's files into a folder, removes those of an earlier report, and spares the user's.
//!
//! A file is the harness's to replace only while it is, byte for byte, what the harness wrote.

use std::collections::BTreeSet;
use std::fs;
use std::io::Write;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use sha2::{Digest, Sha256};

use crate::files::{
    cannot_write, cannot_write_with, content_hash, free_name, replace_with, set_aside,
};
use crate::terminal::say;

/// Has a line for each file that a report wrote, as `sha256sum` prints them.
const MANIFEST: &str = ".harness-report";

/// Each file's name and content.
#[derive(Default)]
pub struct Files(pub Vec<(String, Vec<u8>)>);

#[derive(Clone, Copy)]
pub enum Destination<'a> {
    /// The experiment's own folder, where a file of the user's makes way.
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
        let earlier = Earlier::in_folder(folder);
        let is_in_the_way = |(name, content): &&(String, Vec<u8>)| {
            !earlier.untouched.iter().any(|(_, own)| own == name)
                && !earlier.unknown.contains(name)
                && fs::read(folder.join(name)).is_ok_and(|old| old != *content)
        };
        for (name, _) in self.0.iter().filter(is_in_the_way) {
            let path = folder.join(name);
            ensure!(
                matches!(destination, Destination::Experiment(_)),
                "{} is edited or not from an earlier report, so nothing is written; rename it, or \
                 choose another folder with --out",
                path.display()
            );
            let kept = set_aside(&path, "old").with_context(|| cannot_write(&path))?;
            say(format!(
                "warning: your {name} is kept as {}",
                kept.display()
            ));
        }
        earlier.keep_unknown(folder)?;

        let mut lines = BTreeSet::from_iter(
            self.0
                .iter()
                .map(|(name, content)| format!("{:x}  {name}\n", Sha256::digest(content))),
        );
        for (sum, name) in &earlier.untouched {
            let path = folder.join(name);
            if self.0.iter().any(|(new, _)| new == name) {
                // A report that is cut short leaves it as it is.
                lines.insert(format!("{sum}  {name}\n"));
            } else if path.exists() {
                fs::remove_file(&path)
                    .with_context(|| format!("cannot remove the outdated {}", path.display()))?;
            }
        }
        let manifest = (MANIFEST.to_owned(), String::from_iter(lines).into_bytes());
        ([&manifest].into_iter().chain(&self.0)).try_for_each(|(name, content)| {
            replace_with(&folder.join(name), |file| file.write_all(content))
        })
    }
}

/// The files that the manifest lists, and that are still there.
#[derive(Default)]
struct Earlier {
    /// Each with its SHA-256 first.
    untouched: Vec<(String, String)>,
    /// Format 2 listed no sums, so any of its files may have been edited.
    unknown: Vec<String>,
}

impl Earlier {
    fn in_folder(folder: &Path) -> Earlier {
        let mut earlier = Earlier::default();
        for line in fs::read_to_string(folder.join(MANIFEST))
            .unwrap_or_default()
            .lines()
        {
            let (sum, name) = line.split_once("  ").unwrap_or(("", line));
            // Whatever the manifest says, nothing outside the folder is touched.
            match content_hash(&folder.join(name)) {
                _ if name.contains('/') => {}
                Ok(found) if found == sum => earlier.untouched.push((found, name.into())),
                Ok(_) if sum.is_empty() => earlier.unknown.push(name.into()),
                _ => {}
            }
        }
        earlier
    }

    fn keep_unknown(&self, folder: &Path) -> Result<()> {
        if self.unknown.is_empty() {
            return Ok(());
        }
        let kept = free_name(&folder.join("reports"), "old");
        let mut moves = self
            .unknown
            .iter()
            .map(|name| fs::rename(folder.join(name), kept.join(name)));
        (fs::create_dir(&kept).and_then(|()| moves.try_for_each(|moved| moved)))
            .with_context(|| cannot_write(&kept))?;
        say(format!(
            "warning: an earlier release's reports may hold edits of yours, so they are kept in {}",
            kept.display()
        ));
        Ok(())
    }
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
    fn a_users_file_or_edit_is_never_lost() {
        for earlier in [&[][..], &["overview.csv"]] {
            let folder = tempfile::tempdir().unwrap();
            let (path, report) = (folder.path(), files(&["a.md", "overview.csv"]));
            files(earlier).write(Destination::Other(path)).unwrap();
            fs::write(path.join("overview.csv"), "mine").unwrap();
            let error = report.write(Destination::Other(path)).unwrap_err();
            assert!(error.to_string().contains("nothing is written"), "{error}");
            assert_eq!(names_in(path), ["overview.csv"]);
            report.write(Destination::Experiment(path)).unwrap();
            assert_eq!(fs::read(path.join("overview.csv.old-1")).unwrap(), b"mine");
        }
    }

    #[test]
    fn only_untouched_files_of_an_earlier_report_are_removed() {
        let root = tempfile::tempdir().unwrap();
        let folder = root.path().join("out");
        files(&["a.md", "b.md", "edited.md"])
            .write(Destination::Other(&folder))
            .unwrap();
        fs::write(root.path().join("mine"), "new").unwrap();
        fs::write(folder.join("edited.md"), "mine").unwrap();
        let manifest = fs::read_to_string(folder.join(MANIFEST)).unwrap();
        fs::write(folder.join(MANIFEST), manifest.replace("b.md", "../mine")).unwrap();
        files(&["b.md"]).write(Destination::Other(&folder)).unwrap();
        assert_eq!(names_in(&folder), ["b.md", "edited.md"]);
        assert_eq!(names_in(root.path()), ["mine", "out"]);
    }
}

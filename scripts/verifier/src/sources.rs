//! The core's Rust and proof files, held in memory so that a test can change them.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use walkdir::WalkDir;

use crate::manifests::{self, EDITION};

pub const CORE: &str = "solver/core/src/";
pub const ROOT: &str = "solver/core/src/lib.rs";
pub const TRUSTED: &str = "solver/core/src/trusted/";

#[derive(Clone, Debug, Default)]
pub struct Sources {
    /// The text of each file, by its path from the project's root.
    pub files: BTreeMap<String, String>,
}

/// The checkout that this program runs in. It may have been built in another.
pub fn checkout() -> Result<PathBuf> {
    let here = std::env::current_dir().context("cannot find the current folder")?;
    let root = (here.ancestors()).find(|it| it.join("scripts/verify").is_file());
    let remedy = || format!("{} is in no checkout; run scripts/verify", here.display());
    root.map(Path::to_owned).with_context(remedy)
}

impl Sources {
    pub fn of_checkout() -> Result<Sources> {
        let root = checkout()?;
        manifests::check(&root)?;
        let mut files = BTreeMap::new();
        for entry in WalkDir::new(root.join(CORE)).follow_links(true) {
            let path = entry?.into_path();
            let name = path.strip_prefix(&root)?.to_string_lossy().into_owned();
            if name.ends_with(".rs") || name.ends_with(".dfy") {
                let text = fs::read_to_string(&path).with_context(|| name.clone())?;
                files.insert(name, text.trim_start_matches('\u{feff}').to_owned());
            }
        }
        Ok(Sources { files })
    }

    /// The files with this ending that are to be proved.
    pub fn proved(&self, ending: &str) -> Vec<(&str, &str)> {
        self.select(|path| path.ends_with(ending) && !path.starts_with(TRUSTED))
    }

    pub fn trusted(&self, ending: &str) -> Vec<(&str, &str)> {
        self.select(|path| path.ends_with(ending) && path.starts_with(TRUSTED))
    }

    fn select(&self, is_wanted: impl Fn(&str) -> bool) -> Vec<(&str, &str)> {
        (self.files.iter())
            .filter(|(path, _)| is_wanted(path))
            .map(|(path, text)| (path.as_str(), text.as_str()))
            .collect()
    }

    pub fn write_to(&self, folder: &Path) -> Result<()> {
        for (path, text) in &self.files {
            let path = folder.join(path);
            fs::create_dir_all(path.parent().context("a file has a folder")?)?;
            fs::write(path, text)?;
        }
        Ok(())
    }

    /// The translation leans on Rust's rules for types and borrows, so the core must pass them.
    /// Compiled alone, it also shows that it depends on nothing else.
    pub fn check_with_rustc(&self) -> Result<()> {
        let scratch = tempfile::tempdir()?;
        self.write_to(scratch.path())?;
        let output = Command::new("rustc")
            .args(["--edition", EDITION, "--crate-type=lib", "--emit=metadata"])
            .args(["-Awarnings", ROOT])
            .current_dir(scratch.path())
            .output()
            .context("cannot run rustc; put it on PATH")?;
        let errors = String::from_utf8_lossy(&output.stderr);
        ensure!(
            output.status.success(),
            "the core does not compile:\n{errors}"
        );
        Ok(())
    }
}

/// The module that a file belongs to. A proof file shares that of the Rust file with its name.
pub fn module_of(path: &str) -> Vec<String> {
    let inside = path.strip_prefix(CORE).unwrap_or(path);
    let stem = inside.rsplit_once('.').map_or(inside, |(stem, _)| stem);
    let stem = stem.strip_suffix("/mod").unwrap_or(stem);
    stem.split('/').map(str::to_owned).collect()
}

//! The solver's Rust and Dafny files, held in memory so that a test can change them.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use walkdir::WalkDir;

pub const CRATE: &str = "solver/src/";
pub const PROVED: &str = "solver/src/proved/";
pub const TRUSTED: &str = "solver/src/trusted/";
pub const PROOFS: &str = "solver/proofs/";

#[derive(Clone, Debug, Default)]
pub struct Sources {
    /// The text of each file, by its path from the project's root.
    pub files: BTreeMap<String, String>,
}

impl Sources {
    /// Reads the checkout that this program was built in.
    pub fn of_checkout() -> Result<Sources> {
        let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
        let mut files = BTreeMap::new();
        for folder in [CRATE, PROOFS] {
            for entry in WalkDir::new(root.join(folder)).follow_links(true) {
                let path = entry?.into_path();
                let name = path.strip_prefix(&root)?.to_string_lossy().into_owned();
                if name.ends_with(".rs") || name.ends_with(".dfy") {
                    let text = fs::read_to_string(&path).with_context(|| name.clone())?;
                    files.insert(name, text.trim_start_matches('\u{feff}').to_owned());
                }
            }
        }
        Ok(Sources { files })
    }

    pub fn below(&self, folder: &str, ending: &str) -> Vec<(&str, &str)> {
        (self.files.iter())
            .filter(|(path, _)| path.starts_with(folder) && path.ends_with(ending))
            .map(|(path, text)| (path.as_str(), text.as_str()))
            .collect()
    }

    /// The translation leans on Rust's rules for types and borrows, so the core must pass them.
    /// Compiled alone, it also shows that it depends on nothing else.
    pub fn check_with_rustc(&self) -> Result<()> {
        let scratch = tempfile::tempdir()?;
        for (path, text) in self.below(CRATE, ".rs") {
            let path = scratch.path().join(path);
            fs::create_dir_all(path.parent().context("a file has a folder")?)?;
            fs::write(path, text)?;
        }
        let root = format!("{CRATE}lib.rs");
        fs::write(scratch.path().join(&root), "mod proved; mod trusted;")?;
        let output = Command::new("rustc")
            .args(["--edition=2024", "--crate-type=lib", "--emit=metadata"])
            .args(["-Awarnings", &root])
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

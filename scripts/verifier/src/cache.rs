//! Remembers the units that Dafny has proved.
//!
//! An entry is named by the hash of all that the verdict depends on: the unit's whole text, the
//! code that judges it, and the bytes of Z3 and Dafny's libraries. A failure is never stored.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use sha2::{Digest, Sha256};

use crate::dafny::Dafny;
use crate::units::Unit;

/// With the filter, all that stands between a unit's text and its entry. The executable would also
/// tell apart the folders that it was built in, and translators that give the same text.
const JUDGE: [&str; 3] = [
    include_str!("cache.rs"),
    include_str!("checker.rs"),
    include_str!("dafny.rs"),
];

pub struct Cache {
    folder: PathBuf,
    tools: Sha256,
}

/// The length keeps two texts apart.
fn absorb(hash: &mut Sha256, bytes: &[u8]) {
    hash.update(bytes.len().to_le_bytes());
    hash.update(bytes);
}

impl Cache {
    /// `libraries` is the folder with Dafny's assemblies and its axioms.
    pub fn open(folder: PathBuf, dafny: &Dafny, libraries: &Path) -> Result<Cache> {
        let cannot_read = |path: &Path| format!("cannot read {}", path.display());
        let mut files = vec![dafny.program.clone(), dafny.z3.clone()];
        for entry in fs::read_dir(libraries).with_context(|| cannot_read(libraries))? {
            files.push(entry?.path());
        }
        files[2..].sort();
        let mut tools = Sha256::new();
        for text in JUDGE.iter().chain(z3_filter::SOURCES) {
            absorb(&mut tools, text.as_bytes());
        }
        for file in files.iter().filter(|it| !it.is_dir()) {
            absorb(
                &mut tools,
                &fs::read(file).with_context(|| cannot_read(file))?,
            );
        }
        fs::create_dir_all(&folder).with_context(|| format!("cannot make {}", folder.display()))?;
        Ok(Cache { folder, tools })
    }

    fn entry(&self, unit: &Unit) -> PathBuf {
        let mut hash = self.tools.clone();
        for text in [
            unit.name.clone(),
            unit.is_trusted().to_string(),
            unit.context.to_string(),
            unit.own.to_string(),
        ] {
            absorb(&mut hash, text.as_bytes());
        }
        let digits = hash
            .finalize()
            .into_iter()
            .map(|byte| format!("{byte:02x}"));
        self.folder.join(digits.collect::<String>())
    }

    pub fn has(&self, unit: &Unit) -> bool {
        self.entry(unit).is_file()
    }

    pub fn note_proved(&self, unit: &Unit) -> Result<()> {
        let entry = self.entry(unit);
        fs::write(&entry, "").with_context(|| format!("cannot write {}", entry.display()))
    }
}

//! The temporary folder that holds the instance in use and the output of the run under way.

use std::fs::{self, File};
use std::io::{self, ErrorKind};
use std::os::unix::fs::OpenOptionsExt;
use std::path::{Path, PathBuf};

use anyhow::Context;
use solver::Formula;
use tempfile::TempDir;

/// A block, on most file systems.
const PROBE_BYTES: usize = 4096;

/// Removed when dropped.
pub struct Scratch {
    folder: TempDir,
    pub instance: PathBuf,
    pub stdout: PathBuf,
    pub stderr: PathBuf,
    pub model: PathBuf,
}

impl Scratch {
    pub fn new() -> anyhow::Result<Scratch> {
        let folder = TempDir::with_prefix("harness-")
            .with_context(|| cannot_write(&std::env::temp_dir()))?;
        Ok(Scratch {
            instance: folder.path().join("instance.cnf"),
            stdout: folder.path().join("stdout"),
            stderr: folder.path().join("stderr"),
            model: folder.path().join("model"),
            folder,
        })
    }

    /// Replaces the instance. It is read-only, as the solvers share it.
    pub fn put_instance(&self, formula: &Formula) -> anyhow::Result<()> {
        let write = || {
            remove_if_present(&self.instance)?;
            let mut options = File::options();
            options.write(true).create_new(true).mode(0o444);
            formula.write_dimacs(&mut options.open(&self.instance)?)
        };
        write().with_context(|| cannot_write(&self.instance))
    }

    /// Keeps one solver from being credited with another's answer.
    pub fn clear_output(&self) -> anyhow::Result<()> {
        for path in [&self.stdout, &self.stderr, &self.model] {
            remove_if_present(path).with_context(|| cannot_write(path))?;
        }
        Ok(())
    }

    /// Fails if the disk is full, which cuts a solver's output short through no fault of its own.
    pub fn check_free_space(&self) -> anyhow::Result<()> {
        let probe = self.folder.path().join("probe");
        fs::write(&probe, [b'x'; PROBE_BYTES])
            .and_then(|()| fs::remove_file(&probe))
            .with_context(|| cannot_write(self.folder.path()))
    }

    /// A way to remove the folder from another thread, when no destructor will run.
    pub fn remover(&self) -> impl FnOnce() + Send + use<> {
        let folder = self.folder.path().to_owned();
        move || {
            // A run that is just starting can add each of its files during one attempt.
            for _ in 0..5 {
                if fs::remove_dir_all(&folder).is_ok() {
                    break;
                }
            }
        }
    }
}

fn remove_if_present(path: &Path) -> io::Result<()> {
    match fs::remove_file(path) {
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(()),
        result => result,
    }
}

fn cannot_write(path: &Path) -> String {
    format!(
        "cannot write in {} (TMPDIR chooses another place for temporary files)",
        path.display()
    )
}

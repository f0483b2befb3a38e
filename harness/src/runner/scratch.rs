//! The temporary folder that holds the instance in use and the output of the run under way.

use std::fs::{self, DirBuilder, File, Permissions};
use std::os::unix::fs::{DirBuilderExt, MetadataExt, OpenOptionsExt, PermissionsExt};
use std::path::PathBuf;
use std::sync::{Arc, Mutex};

use anyhow::Context;
use solver::Formula;
use tempfile::TempDir;

use crate::executor::remove_leftover;
use crate::files::cannot_write_temporary;
use crate::verdict::Outputs;

/// A block, on most file systems.
const PROBE_BYTES: usize = 4096;
const FOLDER_PREFIX: &str = "harness-";
const OWN_USE: u32 = 0o700;

/// Removed when dropped.
pub struct Scratch {
    folder: TempDir,
    owner: u32,
    /// Set once the harness is ending.
    is_given_up: Arc<Mutex<bool>>,
    pub instance: PathBuf,
    /// The solver's.
    pub first: Places,
    /// Those of a job that looks into the solver's answer.
    pub second: Places,
}

/// Where one job writes.
pub struct Places {
    pub stdout: PathBuf,
    pub stderr: PathBuf,
    pub model: PathBuf,
    pub proof: PathBuf,
}

impl Scratch {
    pub fn new() -> anyhow::Result<Scratch> {
        let folder = TempDir::with_prefix(FOLDER_PREFIX)
            .with_context(|| cannot_write_temporary(&std::env::temp_dir()))?;
        // Jobs share a working directory, where some solvers write files named after those that
        // they are given. So each name holds the folder's random letters.
        let name = folder.path().file_name().unwrap_or_default();
        let name = name.to_string_lossy();
        let letters = name.trim_start_matches(FOLDER_PREFIX);
        let places = |prefix: &str| {
            let path = |name: &str| folder.path().join(format!("{prefix}{name}-{letters}"));
            Places {
                stdout: path("stdout"),
                stderr: path("stderr"),
                model: path("model"),
                proof: path("proof"),
            }
        };
        Ok(Scratch {
            instance: folder.path().join(format!("instance-{letters}.cnf")),
            first: places(""),
            second: places("second-"),
            owner: folder.path().metadata()?.uid(),
            is_given_up: Arc::default(),
            folder,
        })
    }

    /// Replaces the instance. It is read-only, as the solvers share it.
    pub fn put_instance(&self, formula: &Formula) -> anyhow::Result<()> {
        let write = || {
            remove_leftover(&self.instance)?;
            let mut options = File::options();
            options.write(true).create_new(true).mode(0o444);
            formula.write_dimacs(&mut options.open(&self.instance)?)
        };
        write().with_context(|| cannot_write_temporary(&self.instance))
    }

    /// Removes all but the instance, so that no solver is credited with another's answer.
    pub fn clear(&self) -> anyhow::Result<()> {
        let clear = || {
            let mut paths =
                fs::read_dir(self.folder.path())?.map(|entry| entry.map(|it| it.path()));
            paths.try_for_each(|path| match path? {
                path if path == self.instance => Ok(()),
                path => remove_leftover(&path),
            })
        };
        clear().with_context(|| cannot_write_temporary(self.folder.path()))
    }

    /// Makes the folder usable again if a solver has removed or closed it.
    pub fn restore(&self) -> anyhow::Result<()> {
        let is_given_up = self.is_given_up.lock().expect("no holder panics");
        let folder = self.folder.path();
        match folder.symlink_metadata() {
            _ if *is_given_up => Ok(()),
            Ok(found) if found.is_dir() && found.uid() == self.owner => {
                match found.mode() & OWN_USE {
                    OWN_USE => Ok(()),
                    _ => fs::set_permissions(folder, Permissions::from_mode(OWN_USE)),
                }
            }
            // This fails if something else has taken its place.
            _ => DirBuilder::new().mode(OWN_USE).create(folder),
        }
        .with_context(|| cannot_write_temporary(folder))
    }

    /// Fails if the disk is full, which cuts a solver's output short through no fault of its own.
    pub fn check_free_space(&self) -> anyhow::Result<()> {
        let probe = self.folder.path().join("probe");
        fs::write(&probe, [b'x'; PROBE_BYTES])
            .and_then(|()| fs::remove_file(&probe))
            .with_context(|| cannot_write_temporary(self.folder.path()))
    }

    /// A way to remove the folder from another thread, when no destructor will run.
    pub fn remover(&self) -> impl FnOnce() + Send + use<> {
        let folder = self.folder.path().to_owned();
        let is_given_up = Arc::clone(&self.is_given_up);
        move || {
            *is_given_up.lock().expect("no holder panics") = true;
            // A run that is just starting can add each of its files during one attempt.
            for _ in 0..5 {
                if remove_leftover(&folder).is_ok() {
                    break;
                }
            }
        }
    }
}

impl Places {
    pub fn clear(&self) -> anyhow::Result<()> {
        for path in [&self.stdout, &self.stderr, &self.model, &self.proof] {
            remove_leftover(path).with_context(|| cannot_write_temporary(path))?;
        }
        Ok(())
    }

    pub fn outputs(&self) -> Outputs<'_> {
        Outputs {
            stdout: &self.stdout,
            stderr: &self.stderr,
            model: &self.model,
        }
    }
}

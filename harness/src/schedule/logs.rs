//! Keeps the output of failed runs under `logs/`, a file for each, and their bad proofs.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use anyhow::Context;

use crate::files::{cannot_read, cannot_write};
use crate::records::{Run, Status};
use crate::runner::Runner;
use crate::text::file_name::{digest, plain};
use crate::verdict::Evidence;

pub const FOLDER: &str = "logs";
const PROOF_EXTENSION: &str = "proof";
/// Of each output, this many bytes are kept from the start, and as many from the end.
const KEPT_BYTES: u64 = 16 * 1024;

/// Where the output of a run is that has just been delivered.
#[derive(Clone, Copy)]
pub enum Output<'a> {
    /// As the solver left it.
    Files {
        evidence: Evidence<'a>,
        bad_proof: Option<&'a Path>,
    },
    /// In the logs under this folder, if it was kept.
    KeptIn(&'a Path),
    None,
}

impl<'a> Output<'a> {
    pub fn of_last_run(runner: &'a Runner) -> Self {
        Output::Files {
            evidence: runner.output(),
            bad_proof: runner.bad_proof(),
        }
    }

    /// Puts a log under `folder` and returns its path, unless the run answered or timed out in silence.
    pub fn keep_if_failed(self, folder: &Path, run: &Run) -> anyhow::Result<Option<PathBuf>> {
        let is_empty = |file: &Path| file.metadata().map_or(true, |file| file.len() == 0);
        match self {
            _ if run.status.is_solved() => Ok(None),
            Output::Files { evidence, .. }
                if run.status == Status::Timeout
                    && is_empty(evidence.stdout)
                    && is_empty(evidence.stderr) =>
            {
                Ok(None)
            }
            _ => self.keep(folder, run),
        }
    }

    /// A bad proof goes beside the log.
    pub fn keep(self, folder: &Path, run: &Run) -> anyhow::Result<Option<PathBuf>> {
        let (log, proof) = match self {
            Output::Files {
                evidence,
                bad_proof,
            } => (compose(run, evidence)?, bad_proof.map(Path::to_owned)),
            Output::KeptIn(from) => {
                // Opening a folder makes NFS forget the names that it did not find there.
                let _ = fs::read_dir(from).and_then(|_| fs::read_dir(from.join(FOLDER)));
                let path = from.join(FOLDER).join(log_file(run));
                let log = match fs::read(&path) {
                    Err(error) if error.kind() == ErrorKind::NotFound => return Ok(None),
                    log => log.with_context(|| cannot_read(&path))?,
                };
                (log, Some(path.with_extension(PROOF_EXTENSION)))
            }
            Output::None => return Ok(None),
        };
        let path = write(folder, run, &log)?;
        if let Some(proof) = proof.filter(|proof| proof.is_file()) {
            let kept = path.with_extension(PROOF_EXTENSION);
            (fs::rename(&proof, &kept).or_else(|_| fs::copy(&proof, &kept).map(drop)))
                .inspect_err(|_| drop(fs::remove_file(&kept)))
                .with_context(|| cannot_write(&kept))?;
        }
        Ok(Some(path))
    }
}

fn compose(run: &Run, evidence: Evidence) -> io::Result<Vec<u8>> {
    let mut log = format!(
        "{} on {}/{}, repeat {}: {}\n",
        run.solver, run.set, run.instance, run.repeat, run.detail
    )
    .into_bytes();
    for (title, output) in [
        ("standard output", evidence.stdout),
        ("standard error", evidence.stderr),
        ("result file", evidence.model),
    ] {
        if output.is_file() {
            writeln!(log, "\n--- {title} ---")?;
            if let Err(error) = copy_both_ends(output, &mut log) {
                writeln!(log, "[cannot be read: {error}]")?;
            }
        }
    }
    Ok(log)
}

/// `uf200_uf200-01.cnf_moms_1-<digest>.log`
fn log_file(run: &Run) -> String {
    let repeat = run.repeat.to_string();
    let words = [&*run.set, &run.instance, &run.solver, &repeat];
    format!("{}-{}.log", words.map(plain).join("_"), digest(&words))
}

fn write(experiment: &Path, run: &Run, log: &[u8]) -> anyhow::Result<PathBuf> {
    let folder = experiment.join(FOLDER);
    let path = folder.join(log_file(run));
    // Not its parents: if they are gone, the experiment has moved and another has its place.
    match fs::create_dir(&folder) {
        Err(error) if error.kind() != ErrorKind::AlreadyExists => Err(error),
        _ => fs::write(&path, log),
    }
    .with_context(|| cannot_write(&path))?;
    Ok(path)
}

fn copy_both_ends(output: &Path, log: &mut Vec<u8>) -> io::Result<()> {
    let mut file = File::open(output)?;
    let skipped = file.metadata()?.len().saturating_sub(2 * KEPT_BYTES);
    (&file).take(KEPT_BYTES).read_to_end(log)?;
    if skipped > 0 {
        writeln!(log, "\n[{skipped} bytes left out]")?;
        file.seek(SeekFrom::Start(KEPT_BYTES + skipped))?;
    }
    file.take(KEPT_BYTES).read_to_end(log).map(drop)
}

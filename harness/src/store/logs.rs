//! Keeps the output of failed runs under `logs/`, a file for each.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use anyhow::Context;

use super::{Run, Status, cannot_read, cannot_write, names};
use crate::verdict::Evidence;

pub const FOLDER: &str = "logs";
/// Of each output, this many bytes are kept from the start, and as many from the end.
const KEPT_BYTES: u64 = 16 * 1024;

/// Returns the log's path, or nothing for a run that was solved or ran out of time.
pub fn keep(experiment: &Path, run: &Run, evidence: Evidence) -> anyhow::Result<Option<PathBuf>> {
    if needs_none(run) {
        return Ok(None);
    }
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
    write(experiment, run, &log).map(Some)
}

/// Takes over the log that [`keep`] left under the folder `from`, if it left one.
pub fn copy(from: &Path, experiment: &Path, run: &Run) -> anyhow::Result<Option<PathBuf>> {
    if needs_none(run) {
        return Ok(None);
    }
    let path = from.join(FOLDER).join(names::log_file(run));
    match fs::read(&path) {
        Ok(log) => write(experiment, run, &log).map(Some),
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(None),
        Err(error) => Err(error).context(cannot_read(&path)),
    }
}

fn needs_none(run: &Run) -> bool {
    run.status.is_solved() || run.status == Status::Timeout
}

fn write(experiment: &Path, run: &Run, log: &[u8]) -> anyhow::Result<PathBuf> {
    let folder = experiment.join(FOLDER);
    let path = folder.join(names::log_file(run));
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

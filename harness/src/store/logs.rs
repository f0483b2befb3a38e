//! Keeps the output of failed runs under `logs/`, a file for each.

use std::fs::{self, File};
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use anyhow::Context;

use super::{Run, Status, cannot_write, names};
use crate::verdict::Evidence;

pub const FOLDER: &str = "logs";
/// Of each output, this many bytes are kept from the start, and as many from the end.
const KEPT_BYTES: u64 = 16 * 1024;

/// Returns the log's path, or nothing for a run that was solved or ran out of time.
pub fn keep(experiment: &Path, run: &Run, evidence: Evidence) -> anyhow::Result<Option<PathBuf>> {
    if run.status.is_solved() || run.status == Status::Timeout {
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
    let folder = experiment.join(FOLDER);
    let path = folder.join(names::log_file(run));
    fs::create_dir_all(&folder)
        .and_then(|()| fs::write(&path, log))
        .with_context(|| cannot_write(&path))?;
    Ok(Some(path))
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

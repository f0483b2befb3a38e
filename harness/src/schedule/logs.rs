//! Keeps under `logs/` the output of failed runs, a file for each, their bad proofs, and the whole
//! logs and good proofs that were asked for.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use anyhow::Context;

use crate::files::{cannot_read, cannot_write};
use crate::records::{Run, Status};
use crate::runner::Runner;
use crate::text::file_name::{digest, plain};
use crate::verdict::Outputs;

pub const FOLDER: &str = "logs";
const PROOF_EXTENSION: &str = "proof";
const WHOLE_EXTENSION: &str = "log.gz";
/// Of each output, this many bytes are kept from the start, and as many from the end.
const KEPT_BYTES: u64 = 16 * 1024;

/// Where the output of a run is that has just been delivered.
#[derive(Clone, Copy)]
pub enum Output<'a> {
    /// As the solver left it.
    Files {
        outputs: Outputs<'a>,
        proof: Option<&'a Path>,
        whole_log: Option<&'a Path>,
    },
    /// In the logs under this folder, if it was kept.
    KeptIn(&'a Path),
    None,
}

impl<'a> Output<'a> {
    pub fn of_last_run(runner: &'a Runner) -> Self {
        Output::Files {
            outputs: runner.output(),
            proof: runner.proof_to_keep(),
            whole_log: runner.whole_log(),
        }
    }

    /// Puts a log under `folder` and returns its path, unless the run answered or timed out in silence.
    pub fn keep_if_failed(self, folder: &Path, run: &Run) -> anyhow::Result<Option<PathBuf>> {
        let is_empty = |file: &Path| file.metadata().map_or(true, |file| file.len() == 0);
        match self {
            _ if run.status.is_solved() => Ok(None),
            Output::Files { outputs, .. }
                if run.status == Status::Timeout
                    && is_empty(outputs.stdout)
                    && is_empty(outputs.stderr) =>
            {
                Ok(None)
            }
            _ => self.keep(folder, run),
        }
    }

    pub fn keep(self, folder: &Path, run: &Run) -> anyhow::Result<Option<PathBuf>> {
        let log = match self {
            Output::Files { outputs, .. } => compose(run, outputs)?,
            Output::KeptIn(from) => {
                let path = look_for_log(from, run);
                match fs::read(&path) {
                    Err(error) if error.kind() == ErrorKind::NotFound => return Ok(None),
                    log => log.with_context(|| cannot_read(&path))?,
                }
            }
            Output::None => return Ok(None),
        };
        let path = place_for_log(folder, run)?;
        fs::write(&path, log).with_context(|| cannot_write(&path))?;
        Ok(Some(path))
    }

    /// Puts the run's proof and its whole log under `folder`, if they are to be kept.
    pub fn keep_files(self, folder: &Path, run: &Run) -> anyhow::Result<()> {
        let extensions = [PROOF_EXTENSION, WHOLE_EXTENSION];
        let files = match self {
            Output::Files {
                proof, whole_log, ..
            } => [proof, whole_log].map(|it| it.map(Path::to_owned)),
            Output::KeptIn(from) => {
                let log = look_for_log(from, run);
                extensions.map(|extension| Some(log.with_extension(extension)))
            }
            Output::None => return Ok(()),
        };
        for (file, extension) in files.into_iter().zip(extensions) {
            if let Some(file) = file.filter(|file| file.is_file()) {
                move_file(
                    &file,
                    &place_for_log(folder, run)?.with_extension(extension),
                )?;
            }
        }
        Ok(())
    }
}

/// Returns a run in one experiment's folder all that another's keeps of a run.
pub fn copy((from, old): (&Path, &Run), (to, new): (&Path, &Run)) -> anyhow::Result<()> {
    let log = from.join(FOLDER).join(log_file(old));
    for extension in ["log", PROOF_EXTENSION, WHOLE_EXTENSION] {
        let file = log.with_extension(extension);
        if file.is_file() {
            let copy = place_for_log(to, new)?.with_extension(extension);
            fs::copy(&file, &copy).with_context(|| cannot_write(&copy))?;
        }
    }
    Ok(())
}

/// Where [`Output::keep_files`] puts the run's proof.
pub fn proof_of(folder: &Path, run: &Run) -> PathBuf {
    (folder.join(FOLDER).join(log_file(run))).with_extension(PROOF_EXTENSION)
}

fn look_for_log(folder: &Path, run: &Run) -> PathBuf {
    // Opening a folder makes NFS forget the names that it did not find there.
    let _ = fs::read_dir(folder).and_then(|_| fs::read_dir(folder.join(FOLDER)));
    folder.join(FOLDER).join(log_file(run))
}

fn move_file(from: &Path, to: &Path) -> anyhow::Result<()> {
    (fs::rename(from, to).or_else(|_| fs::copy(from, to).map(drop)))
        .inspect_err(|_| drop(fs::remove_file(to)))
        .with_context(|| cannot_write(to))
}

fn compose(run: &Run, outputs: Outputs) -> io::Result<Vec<u8>> {
    let mut log = format!(
        "{} on {}/{}, repeat {}: {}\n",
        run.solver, run.set, run.instance, run.repeat, run.detail
    )
    .into_bytes();
    for (title, output) in [
        ("standard output", outputs.stdout),
        ("standard error", outputs.stderr),
        ("result file", outputs.model),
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

fn place_for_log(experiment: &Path, run: &Run) -> anyhow::Result<PathBuf> {
    let folder = experiment.join(FOLDER);
    let path = folder.join(log_file(run));
    // Not its parents: if they are gone, the experiment has moved and another has its place.
    match fs::create_dir(&folder) {
        Err(error) if error.kind() != ErrorKind::AlreadyExists => {
            Err(error).context(cannot_write(&path))
        }
        _ => Ok(path),
    }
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

//! An experiment's folder: `experiment.json` and `runs.csv`.

mod folder;
mod records;
mod rows;

use std::fs::{self, File};
use std::io::Write;
use std::path::{Path, PathBuf};

use anyhow::{Context, ensure};

pub use folder::{check_usable, default_folder, make_room};
pub use records::*;

/// Goes up whenever an older harness would misread the files.
pub const FORMAT_VERSION: u32 = 1;
pub const EXPERIMENT_FILE: &str = "experiment.json";
pub const RUNS_FILE: &str = "runs.csv";

/// An experiment that is being written.
pub struct Store {
    folder: PathBuf,
    experiment: Experiment,
    runs: File,
}

impl Store {
    /// Starts an experiment in a folder that [`make_room`] has prepared.
    pub fn create(folder: &Path, experiment: Experiment) -> anyhow::Result<Store> {
        let path = folder.join(RUNS_FILE);
        let runs = File::options()
            .append(true)
            .create_new(true)
            .open(&path)
            .with_context(|| cannot_write(&path))?;
        // Tells another harness not to move the folder. Some file systems have no locks.
        let _ = runs.try_lock();
        let mut store = Store {
            folder: folder.to_owned(),
            experiment,
            runs,
        };
        if let Err(error) = store.save_experiment() {
            // On its own, the file would keep the folder from being used again.
            let _ = fs::remove_file(&path);
            return Err(error);
        }
        store.append_line(rows::HEADER.as_bytes())?;
        Ok(store)
    }

    pub fn add_run(&mut self, run: &Run) -> anyhow::Result<()> {
        self.append_line(&rows::encode(run)?)
    }

    pub fn add_warning(&mut self, warning: String) -> anyhow::Result<()> {
        self.experiment.warnings.push(warning);
        self.save_experiment()
    }

    /// Adds the whole line or, if the disk is full, none of it.
    fn append_line(&mut self, line: &[u8]) -> anyhow::Result<()> {
        let append = |file: &mut File| {
            let length = file.metadata()?.len();
            file.write_all(line).inspect_err(|_| {
                let _ = file.set_len(length);
            })
        };
        append(&mut self.runs).with_context(|| cannot_write(&self.folder.join(RUNS_FILE)))
    }

    /// Replaces `experiment.json` in one step, so that no reader sees half of it.
    fn save_experiment(&self) -> anyhow::Result<()> {
        let path = self.folder.join(EXPERIMENT_FILE);
        let draft = path.with_extension("json.part");
        let text = serde_json::to_string_pretty(&self.experiment)? + "\n";
        File::create(&draft)
            .and_then(|mut file| {
                file.write_all(text.as_bytes())?;
                file.sync_all()
            })
            .and_then(|()| fs::rename(&draft, &path))
            .inspect_err(|_| {
                let _ = fs::remove_file(&draft);
            })
            .with_context(|| cannot_write(&path))
    }
}

/// Reads an experiment back from its folder.
pub fn read(folder: &Path) -> anyhow::Result<(Experiment, Vec<Run>)> {
    let experiment = parse_file(&folder.join(EXPERIMENT_FILE), |bytes| {
        let version = folder::format_version(bytes).context("it describes no experiment")?;
        ensure!(
            version == u64::from(FORMAT_VERSION),
            "it has format {version} and this harness reads format {FORMAT_VERSION}; \
             use the harness that wrote it"
        );
        Ok(serde_json::from_slice(bytes)?)
    })?;
    let runs = parse_file(&folder.join(RUNS_FILE), rows::decode)?;
    Ok((experiment, runs))
}

fn parse_file<T>(path: &Path, parse: impl Fn(&[u8]) -> anyhow::Result<T>) -> anyhow::Result<T> {
    fs::read(path)
        .map_err(anyhow::Error::from)
        .and_then(|bytes| parse(&bytes))
        .with_context(|| format!("cannot read {}", path.display()))
}

fn cannot_write(path: &Path) -> String {
    format!(
        "cannot write {} (--out chooses another folder)",
        path.display()
    )
}

//! A temporary folder in which to run `harness bench` and read what it leaves.

use std::path::PathBuf;
use std::process::Command;
use std::time::{Duration, Instant};
use std::{env, fs};

use tempfile::TempDir;

/// Its `bin` is first on PATH, and its `tmp` takes the temporary files.
pub struct Lab(TempDir);

impl Lab {
    pub fn new() -> Lab {
        let lab = Lab(TempDir::with_prefix("a lab ").unwrap());
        for folder in ["bin", "tmp"] {
            fs::create_dir(lab.path(folder)).unwrap();
        }
        lab
    }

    pub fn bench(&self, arguments: &str) -> Command {
        let inherited = env::var_os("PATH").unwrap_or_default();
        let path = std::iter::once(self.path("bin")).chain(env::split_paths(&inherited));
        let mut command = super::harness(self.0.path());
        command
            .arg("bench")
            .args(arguments.split_whitespace())
            .env("PATH", env::join_paths(path).unwrap())
            .env("TMPDIR", self.path("tmp"));
        command
    }

    /// Any other command.
    pub fn harness(&self, arguments: &str) -> Command {
        let mut command = super::harness(self.0.path());
        command.args(arguments.split_whitespace());
        command
    }

    /// Puts a `minisat` on PATH that runs `script`, with `$model` and `$lab` set, on any instance.
    pub fn fake_minisat(&self, script: &str) {
        self.solver("minisat", &format!("for model; do :; done\n{script}"));
    }

    /// Puts a program on PATH that runs `script`, with `$lab` set, when it is given an instance.
    pub fn solver(&self, name: &str, script: &str) {
        let preamble = r#"case "$*" in *.cnf*) ;; *) exit 0 ;; esac
lab=$(dirname "$0")/.."#;
        super::write_script(
            &self.path("bin").join(name),
            &format!("{preamble}\n{script}"),
        );
    }

    pub fn write(&self, file: &str, text: &str) {
        let path = self.path(file);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    /// Returns once the file exists, or after a minute, so that the caller can still tidy up.
    pub fn wait_for(&self, file: &str) {
        let deadline = Instant::now() + Duration::from_secs(60);
        while !self.path(file).exists() && Instant::now() < deadline {
            std::thread::sleep(Duration::from_millis(10));
        }
    }

    pub fn path(&self, relative: &str) -> PathBuf {
        self.0.path().join(relative)
    }

    pub fn read(&self, file: &str) -> String {
        fs::read_to_string(self.path(file)).unwrap()
    }

    pub fn names_in(&self, folder: &str) -> Vec<String> {
        let mut names: Vec<String> = fs::read_dir(self.path(folder))
            .unwrap()
            .map(|entry| entry.unwrap().file_name().into_string().unwrap())
            .collect();
        names.sort();
        names
    }

    pub fn experiment(&self, folder: &str) -> serde_json::Value {
        serde_json::from_str(&self.read(&format!("{folder}/experiment.json"))).unwrap()
    }

    /// One column of the `runs.csv` in `folder`.
    pub fn column(&self, folder: &str, name: &str) -> Vec<String> {
        self.column_in(&format!("{folder}/runs.csv"), name)
    }

    pub fn column_in(&self, file: &str, name: &str) -> Vec<String> {
        let mut runs = csv::Reader::from_path(self.path(file)).unwrap();
        let headers = runs.headers().unwrap();
        let index = headers.iter().position(|header| header == name).unwrap();
        let rows = runs.records();
        rows.map(|row| row.unwrap()[index].to_owned()).collect()
    }
}

//! What is proved is what Cargo builds in the checkout at hand.

mod manifests;
mod roots;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use tempfile::TempDir;

const CASE: &str = "solver/core/src/case.rs";
const TRUE: &str = "//@ ensures result\npub fn yes() -> bool { true }";

/// A project in small, whose command prints what the core's one function returns.
const FILES: [(&str, &str); 7] = [
    ("scripts/verify", ""),
    (
        "Cargo.toml",
        "[workspace]
        members = ['solver', 'solver/core']
        resolver = '3'
        package.edition = '2024'
        dependencies.solver-core = { path = 'solver/core' }",
    ),
    (
        "solver/Cargo.toml",
        "[package]
        name = 'solver'
        edition.workspace = true
        [dependencies]
        solver-core.workspace = true",
    ),
    (
        "solver/src/main.rs",
        "fn main() { print!(\"{}\", solver_core::case::yes()) }",
    ),
    (
        "solver/core/Cargo.toml",
        "[package]
        name = 'solver-core'
        edition.workspace = true",
    ),
    ("solver/core/src/lib.rs", "pub mod case;"),
    (CASE, TRUE),
];

struct Checkout(TempDir);

impl Checkout {
    fn new() -> Checkout {
        let checkout = Checkout(TempDir::new().unwrap());
        for (path, text) in FILES {
            checkout.write(path, text);
        }
        checkout
    }

    fn path(&self, path: &str) -> PathBuf {
        self.0.path().join("checkout").join(path)
    }

    fn write(&self, path: &str, text: &str) {
        let path = self.path(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    /// An empty `old` is the start of the file, which need not exist.
    fn edit(&self, path: &str, old: &str, new: &str) {
        let text = fs::read_to_string(self.path(path)).unwrap_or_default();
        assert!(text.contains(old), "`{old}` in {path}");
        self.write(path, &text.replacen(old, new, 1));
    }

    fn cargo(&self, arguments: &[&str]) -> Result<String, String> {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(arguments).args(["--quiet", "--offline"]);
        cargo.env("CARGO_TARGET_DIR", self.path("target"));
        // Our own Cargo has set it.
        outcome(cargo.env_remove("CHECKOUT").current_dir(self.path("")))
    }
}

fn verifier(folder: &Path, arguments: &[&str]) -> Result<String, String> {
    let mut verifier = Command::new(env!("CARGO_BIN_EXE_verifier"));
    outcome(verifier.args(arguments).current_dir(folder))
}

/// The output after success, or else the errors.
fn outcome(command: &mut Command) -> Result<String, String> {
    let output = command.output().unwrap();
    match output.status.success() {
        true => Ok(String::from_utf8(output.stdout).unwrap()),
        false => Err(String::from_utf8(output.stderr).unwrap()),
    }
}

//! Programs that were written for Kissat or CaDiCaL, with our solver in its place.

mod abc;
#[path = "../common/mod.rs"]
mod common;
mod lean;
mod scripts;

use std::path::{Path, PathBuf};

const SOLVER: &str = env!("CARGO_BIN_EXE_solver");

/// A file beside this one.
fn beside(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("tests/clients")
        .join(name)
}

//! What the tests that drive the real binary share.

// Each test file is a crate of its own, and uses only some of this.
#![allow(dead_code)]

pub mod cubes;
pub mod formats;
pub mod lab;
pub mod pair;
pub mod processes;
pub mod stored;

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};
use std::process::Command;

/// The harness, to be run in `folder`, free of the caller's mirror and proxies.
///
/// `assert_cmd::prelude::*` gives it `.assert()`.
pub fn harness(folder: &Path) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_harness"));
    command.current_dir(folder).env_remove("SATLIB_MIRROR");
    for proxy in ["http_proxy", "https_proxy", "all_proxy", "no_proxy"] {
        command.env_remove(proxy).env_remove(proxy.to_uppercase());
    }
    command
}

/// The folder of SATLIB's real archives, for the ignored tests.
pub fn mirror() -> PathBuf {
    let folder = std::env::var_os("SATLIB_MIRROR")
        .expect("set SATLIB_MIRROR to a folder that holds SATLIB's archives");
    fs::canonicalize(folder).expect("SATLIB_MIRROR names a folder")
}

/// Writes an executable `sh` script.
pub fn write_script(path: &Path, body: &str) {
    fs::write(path, format!("#!/bin/sh\n{body}\n")).unwrap();
    fs::set_permissions(path, fs::Permissions::from_mode(0o755)).unwrap();
}

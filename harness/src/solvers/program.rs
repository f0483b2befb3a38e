//! Finds a solver's program, checks that it can be started, and identifies it by content.

use std::fs::File;
use std::io::Read;
use std::path::{self, Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use nix::unistd::{AccessFlags, access};
use sha2::{Digest, Sha256};

use crate::files::content_hash;

/// As much of a script's first line as Linux reads.
const SHEBANG_BYTES: u64 = 256;

/// Finds `word` as a shell in `folder` would. The path is absolute.
pub(super) fn find(word: &str, folder: &Path) -> Result<PathBuf> {
    let nearby = locate(word, folder);
    let program = if word.contains('/') {
        nearby
    } else if let Some(program) = on_path(word) {
        program
    } else if word.contains('=') {
        bail!("{word:?} is no program; to set a variable, start the command with `env`");
    } else if nearby.is_file() {
        bail!("there is no {word:?} on PATH; for the file of that name, write ./{word}");
    } else {
        bail!("there is no {word:?} on PATH; install it, or give its path");
    };
    check_startable(&program)?;
    Ok(program)
}

pub(super) fn on_path(name: &str) -> Option<PathBuf> {
    path::absolute(which::which(name).ok()?).ok()
}

/// What `word` means as a path in the absolute `folder`. No shell has expanded its `~`.
pub(super) fn locate(word: &str, folder: &Path) -> PathBuf {
    match (word.strip_prefix("~/"), std::env::home_dir()) {
        (Some(rest), Some(home)) => home.join(rest),
        _ => folder.join(word.strip_prefix("./").unwrap_or(word)),
    }
}

/// Returns whether it is a script.
pub(super) fn check_startable(program: &Path) -> Result<bool> {
    let shown = program.display();
    let metadata = program
        .metadata()
        .with_context(|| format!("cannot find {shown} (check the path; quote one with spaces)"))?;
    ensure!(metadata.is_file(), "{shown} is no file; name the program");
    ensure!(
        access(program, AccessFlags::X_OK).is_ok(),
        "{shown} is not executable; use `chmod +x`, or put its interpreter before it"
    );
    let mut start = Vec::new();
    File::open(program)
        .and_then(|file| file.take(SHEBANG_BYTES).read_to_end(&mut start))
        .with_context(|| format!("cannot read {shown}"))?;
    let start = String::from_utf8_lossy(&start);
    if let Some(line) = start.strip_prefix("#!").and_then(|s| s.split('\n').next()) {
        ensure!(
            !line.ends_with('\r'),
            "{shown} has Windows line ends, so its #! line cannot work; convert it with `dos2unix`"
        );
        let interpreter = line.split_whitespace().next().unwrap_or_default();
        ensure!(
            Path::new(interpreter).is_file(),
            "{shown} needs the interpreter {interpreter:?}; install it, or mend the #! line"
        );
    }
    Ok(start.starts_with("#!"))
}

/// The SHA-256 of the program or, if it has `parts`, that of all their sums, one a line.
pub(super) fn sha256(program: &Path, parts: &[PathBuf]) -> Result<String> {
    let own = sha256_of_file(program)?;
    if parts.is_empty() {
        return Ok(own);
    }
    let mut sums = own + "\n";
    for part in parts {
        sums += &(sha256_of_file(part)? + "\n");
    }
    Ok(format!("{:x}", Sha256::digest(sums)))
}

pub(super) fn sha256_of_file(path: &Path) -> Result<String> {
    content_hash(path)
        .with_context(|| format!("cannot read {} to record its SHA-256", path.display()))
}

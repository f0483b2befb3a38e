//! The files that are part of a solver though its command does not name them: the programs that
//! its runs start, and the libraries that those load.

use std::path::{Path, PathBuf};
use std::process::Command;

use super::Solver;
use crate::files::content_hash;
use crate::records::Program;

/// What the system's packages install. Each of a cluster's nodes has its own.
pub fn is_of_system(path: &Path) -> bool {
    let roots = ["/bin", "/sbin", "/lib", "/lib64", "/usr"];
    roots.iter().any(|root| path.starts_with(root)) && !path.starts_with("/usr/local")
}

pub fn changed_meanwhile(program: &Path) -> String {
    format!(
        "{} changed during the experiment; give the same command again, which goes on if its \
         content is as before and otherwise starts afresh",
        program.display()
    )
}

impl Solver {
    /// What a program that one of its runs started adds to its SHA-256.
    pub fn programs_behind(&self, started: &Path) -> Vec<Program> {
        let file = started.canonicalize().ok();
        let is_named = self.files().any(|named| named.canonicalize().ok() == file);
        let paths = (!is_named).then(|| started.to_owned()).into_iter();
        // A program may be executable and yet not readable.
        let identify = |path: PathBuf| {
            Some(Program {
                sha256: content_hash(&path).ok()?,
                path,
            })
        };
        paths
            .chain(libraries_of(started))
            .filter_map(identify)
            .collect()
    }
}

/// Those that are not the system's. A solver may be a few lines around one of them.
fn libraries_of(program: &Path) -> Vec<PathBuf> {
    let listed = (!is_of_system(program)).then(|| Command::new("ldd").arg(program).output().ok());
    let listing = listed
        .flatten()
        .map(|output| output.stdout)
        .unwrap_or_default();
    // `libsolver.so => /opt/libsolver.so (0x7f00)`
    let path_in =
        |line: &str| std::path::absolute(line.split_once(" => ")?.1.rsplit_once(" (")?.0).ok();
    let mut paths = Vec::from_iter(
        String::from_utf8_lossy(&listing)
            .lines()
            .filter_map(path_in),
    );
    paths.retain(|path| !is_of_system(path));
    paths
}

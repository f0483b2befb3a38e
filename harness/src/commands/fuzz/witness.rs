//! Shrinks a failure into a file, and tells the user of it.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use super::options::{Options, by_hand};
use crate::files::{cannot_write, replace};
use crate::fuzz::{Cnf, Ending, Failure, Kind, Shrunk, Tester, shrink};
use crate::solvers::Solver;
use crate::terminal::print;
use crate::text::number::counted;

/// A longer witness is left to its file.
const MOST_SHOWN_BYTES: usize = 400;

/// Says how `solver` failed `on` a formula. Returns whether there is anything to shrink.
pub fn announce(solver: &Solver, failure: &Failure, on: &str) -> Result<bool> {
    let (name, Failure { kind, detail }) = (&solver.record().name, failure);
    let hint = match kind {
        Kind::Hang => "; if it is only slow, raise --time-limit",
        _ => "",
    };
    let on = if *kind == Kind::NotStarted {
        String::new()
    } else {
        format!(" on {on}")
    };
    print(&format!("{name}: {}{on}: {detail}{hint}\n", kind.title()))?;
    Ok(*kind != Kind::NotStarted)
}

/// `STEM.cnf`, `STEM.2.cnf` and so on, up to the first that is free.
pub fn paths_for(stem: &Path) -> Vec<PathBuf> {
    let mut paths = vec![stem.with_added_extension("cnf")];
    while paths[paths.len() - 1].symlink_metadata().is_ok() {
        paths.push(stem.with_added_extension(format!("{}.cnf", paths.len() + 1)));
    }
    paths
}

/// Writes the last of `paths`, unless one of the others turns out to hold the same formula.
pub fn shrink_into(
    paths: &[PathBuf],
    found: (Cnf, Failure),
    solver: &Solver,
    tester: &mut Tester,
    options: &Options,
) -> Result<()> {
    let (path, earlier) = paths.split_last().context("the witness has no name")?;
    if let Some(folder) = path.parent() {
        fs::create_dir_all(folder).with_context(|| cannot_write(folder))?;
    }
    let (runs_before, first_detail) = (tester.runs, found.1.detail.clone());
    let save = |cnf: &Cnf| replace(path, &cnf.dimacs());
    let Shrunk {
        witness,
        failure,
        ending,
    } = shrink(tester, solver, found, options.shrink_limit(), save)?;

    let runs = counted(tester.runs - runs_before, "run");
    let text = witness.dimacs();
    let twin = (earlier.iter()).find(|earlier| fs::read(earlier).is_ok_and(|old| old == text));
    let path = twin
        .filter(|_| fs::remove_file(path).is_ok())
        .unwrap_or(path);
    let mut lines = vec![format!("shrunk to {witness} in {runs}: {}", path.display())];
    if text.len() <= MOST_SHOWN_BYTES {
        let text = String::from_utf8_lossy(&text);
        lines.extend(text.lines().map(|line| format!("  {line}")));
    }
    if failure.detail != first_detail {
        lines.push(format!("on that: {}", failure.detail));
    }
    lines.extend(match ending {
        Ending::Minimal => None,
        Ending::OutOfTime => Some(
            "not minimal, as --shrink-limit was reached; `harness shrink` goes on from it".into(),
        ),
        Ending::Erratic => Some("the solver does not fail on it every time".into()),
    });
    lines.push("to run the solver alone, and to repeat the failure:".into());
    lines.push(format!("  {}", by_hand(solver, path)));
    lines.push(format!("  {}", options.repeating(solver, path)));
    Ok(print(&format!("  {}\n", lines.join("\n  ")))?)
}

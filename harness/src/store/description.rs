//! `experiment.json`: reading it, saving it, and adding to it.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use anyhow::{Context, ensure};

use super::{EXPERIMENT_FILE, FORMAT_VERSION};
use crate::files;
use crate::files::cannot_read;
use crate::records::Experiment;

pub fn read(folder: &Path) -> anyhow::Result<Experiment> {
    let path = folder.join(EXPERIMENT_FILE);
    let read = || {
        let bytes = fs::read(&path)?;
        check_version(format_version(&bytes).context("it describes no experiment")?)?;
        let mut experiment: Experiment = serde_json::from_slice(without_bom(&bytes))?;
        // Format 1 has a note for each time that the machine was busy.
        for warning in std::mem::take(&mut experiment.warnings) {
            add_warning(&mut experiment, warning);
        }
        anyhow::Ok(experiment)
    };
    read().with_context(|| cannot_read(&path))
}

pub fn save(folder: &Path, experiment: &Experiment) -> anyhow::Result<()> {
    let text = serde_json::to_string_pretty(experiment)? + "\n";
    files::replace(&folder.join(EXPERIMENT_FILE), text.as_bytes())
}

/// The format version, if these bytes are an `experiment.json` that some harness wrote.
pub fn format_version(bytes: &[u8]) -> Option<u64> {
    let description: serde_json::Value = serde_json::from_slice(without_bom(bytes)).ok()?;
    description.get("solvers")?;
    description.get("format_version")?.as_u64()
}

pub fn check_version(version: u64) -> anyhow::Result<()> {
    let known = u64::from(FORMAT_VERSION);
    let age = if version > known { "newer" } else { "older" };
    ensure!(
        (1..=known).contains(&version),
        "it has format version {version}, {age} than this harness's {known}; \
         use the harness that wrote it"
    );
    Ok(())
}

/// Adds the solvers and sets that `stored` lacks, and drops none.
pub fn extend(stored: &mut Experiment, wanted: Experiment) {
    let mut changed_patterns = BTreeSet::new();
    for solver in wanted.solvers {
        let Some(old) = stored
            .solvers
            .iter_mut()
            .find(|old| old.name == solver.name)
        else {
            stored.solvers.push(solver);
            continue;
        };
        old.command = solver.command;
        old.is_slow |= solver.is_slow;
        for (name, pattern) in solver.statistics {
            if old.statistics.insert(name.clone(), pattern.clone()) != Some(pattern) {
                changed_patterns.insert(name);
            }
        }
    }
    for name in changed_patterns {
        add_warning(stored, late_statistic_warning(&name));
    }
    for set in wanted.sets {
        match stored.sets.iter_mut().find(|old| old.name == set.name) {
            Some(old) => old.size = old.size.max(set.size),
            None => stored.sets.push(set),
        }
    }
}

pub fn late_statistic_warning(name: &str) -> String {
    format!(
        "Some runs were made before --stat {name} had its present pattern, which was not applied \
         to them; --fresh without --reuse makes them again."
    )
}

/// A warning takes the place of one that has the same subject and differs only in its figures.
pub fn add_warning(experiment: &mut Experiment, warning: String) {
    fn parts(warning: &str) -> (&str, impl Iterator<Item = char>) {
        let (subject, rest) = warning.split_once(": ").unwrap_or((warning, ""));
        (
            subject,
            rest.chars().filter(|letter| !letter.is_ascii_digit()),
        )
    }
    let is_alike = |old: &&mut String| {
        let ((subject, words), (new_subject, new_words)) = (parts(old), parts(&warning));
        subject == new_subject && words.eq(new_words)
    };
    match experiment.warnings.iter_mut().find(is_alike) {
        Some(old) => *old = warning,
        None => experiment.warnings.push(warning),
    }
}

fn without_bom(bytes: &[u8]) -> &[u8] {
    bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::records::fixtures::experiment;

    #[test]
    fn a_busy_machine_is_noted_once() {
        let mut experiment = experiment(&[], &[]);
        let [first, second] =
            ["0.9", "11.5"].map(|load| format!("It is busy: {load} CPUs are used."));
        let others = ["s/a1.cnf: it is cut off.", "s/a2.cnf: it is cut off."];
        for warning in [&first, others[0], &second, others[1]] {
            add_warning(&mut experiment, warning.into());
        }
        assert_eq!(experiment.warnings, [&second, others[0], others[1]]);
    }
}

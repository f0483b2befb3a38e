//! Brings an experiment of format 1 up to format 2.
//!
//! The CSV files need no step of their own: the new columns may be missing, and are written with
//! the first save.

use super::contents::Contents;
use super::{FORMAT_VERSION, description};
use crate::records::Experiment;
use crate::solvers;

const MIXED_BUILDS: &str = "The experiment began under an earlier release";

/// Whether some runs of its bundled solvers are of another build than it records.
pub fn has_mixed_builds(experiment: &Experiment) -> bool {
    (experiment.warnings.iter()).any(|warning| warning.starts_with(MIXED_BUILDS))
}

/// Returns what the user should be told.
///
/// The bundled solvers' program is the harness, so no harness that writes format 2 has the one that
/// made their runs. Lest that alone end the experiment, they carry on under a warning.
pub fn to_current_format(stored: &mut Contents, wanted: &Experiment) -> Option<String> {
    let experiment = &mut stored.experiment;
    if std::mem::replace(&mut experiment.format_version, FORMAT_VERSION) == 1 {
        let bundled = experiment
            .solvers
            .iter()
            .filter(|old| solvers::is_bundled(old));
        experiment.bundled_in_format_1 = bundled.map(|old| old.name.clone()).collect();
    }
    let mut rebuilt = Vec::new();
    for old in &mut experiment.solvers {
        let waiting = &mut experiment.bundled_in_format_1;
        if waiting.contains(&old.name)
            && let Some(new) = wanted.solvers.iter().find(|new| new.command == old.command)
        {
            waiting.retain(|name| *name != old.name);
            rebuilt.push(format!("{} (SHA-256 {:.12})", old.name, old.sha256));
            (old.version, old.sha256) = (new.version.clone(), new.sha256.clone());
        }
    }
    (!rebuilt.is_empty()).then(|| {
        let warning = format!(
            "{MIXED_BUILDS}, so the first runs of {} are of another build, whose speed may \
             differ; --fresh measures all runs with this one.",
            rebuilt.join(", ")
        );
        description::add_warning(experiment, warning.clone());
        warning
    })
}

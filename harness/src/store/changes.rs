//! Finds what would make new runs incomparable with an experiment's stored ones.

use crate::executor::{Kind, Limits};
use crate::files::content_hash;
use crate::records::{Experiment, SolverRecord};

/// A clause for each change of what measures, and where.
pub fn of_setting(stored: &Experiment, wanted: &Experiment) -> Vec<String> {
    let mut changes = Vec::new();
    let executor = stored.executor_with_version();
    if executor != wanted.executor_with_version() {
        changes.push(format!("the executor was {executor}"));
    }
    // A cluster's nodes are not known beforehand, and `hosts.csv` tells them apart.
    let is_cluster = |experiment: &Experiment| experiment.executor == Kind::Slurm.name();
    if !is_cluster(stored) && !is_cluster(wanted) && !stored.machine.is_like(&wanted.machine) {
        changes.push(format!("the machine was another ({})", stored.machine));
    }
    changes
}

/// A clause for each change. Solvers and sets that only one side has are no change.
pub fn between(stored: &Experiment, wanted: &Experiment) -> Vec<String> {
    match (&stored.cubes_of, &wanted.cubes_of) {
        (Some(_), Some(_)) => return vec!["its cubes are of another formula".into()],
        (Some(_), None) => return vec!["`conquer` made it".into()],
        (None, Some(_)) => return vec!["`conquer` did not make it".into()],
        (None, None) => {}
    }
    let mut changes = of_setting(stored, wanted);
    if stored.limits != wanted.limits {
        changes.push(format!("the limits were {}", as_flags(stored.limits)));
    }
    for new in &wanted.solvers {
        let old = stored.solvers.iter().find(|old| old.name == new.name);
        changes.extend(old.and_then(|old| of_solver(old, new)));
    }
    for new in &wanted.sets {
        let old = stored.sets.iter().find(|old| old.name == new.name);
        if old.is_some_and(|old| (old.origin, old.expected) != (new.origin, new.expected)) {
            changes.push(format!("{} was the name of another set", new.name));
        }
    }
    changes
}

/// A clause, unless `new` would run as `old` did.
pub fn of_solver(old: &SolverRecord, new: &SolverRecord) -> Option<String> {
    let name = &new.name;
    let mut variables = old.environment.keys().chain(new.environment.keys());
    if old.command != new.command {
        Some(format!(
            "the command of {name} was `{}`",
            old.command.join(" ")
        ))
    } else if old.sha256 != new.sha256 {
        Some(format!("the binary of {name} has changed"))
    } else if let Some(variable) =
        variables.find(|&it| old.environment.get(it) != new.environment.get(it))
    {
        Some(format!(
            "{variable} has changed in the environment of {name}"
        ))
    } else if old.must_give_model != new.must_give_model {
        let how = if old.must_give_model {
            "with"
        } else {
            "without"
        };
        Some(format!("{name} was run {how} --require-model"))
    } else {
        let mut programs = old.programs.iter();
        let changed =
            programs.find(|it| !content_hash(&it.path).is_ok_and(|sum| sum == it.sha256))?;
        Some(format!(
            "{}, which {name} runs, has changed",
            changed.path.display()
        ))
    }
}

fn as_flags(limits: Limits) -> String {
    let cores = (limits.cores > 1).then(|| format!(" --cores {}", limits.cores));
    format!(
        "--time-limit {} --wall-limit {} --memory-limit {}MB{}",
        limits.cpu_s / f64::from(limits.cores),
        limits.wall_s,
        limits.memory_bytes as f64 / 1e6,
        cores.unwrap_or_default()
    )
}

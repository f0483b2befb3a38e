//! Finds what would make new runs incomparable with an experiment's stored ones.

use crate::executor::{Kind, Limits};
use crate::records::{Experiment, Machine};
use crate::solvers::is_same_command;

/// The memory that a kernel reports moves by a few pages from boot to boot.
const MEMORY_TOLERANCE: f64 = 0.01;

/// A clause for each change of what measures, and where.
pub fn of_setting(stored: &Experiment, wanted: &Experiment) -> Vec<String> {
    let mut changes = Vec::new();
    let executor = stored.executor_with_version();
    if executor != wanted.executor_with_version() {
        changes.push(format!("the executor was {executor}"));
    }
    // A cluster's nodes are not known beforehand, and `hosts.csv` tells them apart.
    let is_cluster = |experiment: &Experiment| experiment.executor == Kind::Slurm.name();
    if !is_cluster(stored)
        && !is_cluster(wanted)
        && !is_same_machine(&stored.machine, &wanted.machine)
    {
        changes.push(format!("the machine was {}", describe(&stored.machine)));
    }
    changes
}

/// A clause for each change. Solvers and sets that only one side has are no change.
pub fn between(stored: &Experiment, wanted: &Experiment) -> Vec<String> {
    let mut changes = of_setting(stored, wanted);
    if stored.limits != wanted.limits {
        changes.push(format!("the limits were {}", as_flags(stored.limits)));
    }
    for new in &wanted.solvers {
        let name = &new.name;
        match stored.solvers.iter().find(|old| old.name == *name) {
            Some(old) if !is_same_command(&old.command, &new.command) => {
                let command = old.command.join(" ");
                changes.push(format!("the command of {name} was `{command}`"));
            }
            Some(old) if old.sha256 != new.sha256 => {
                changes.push(format!("the binary of {name} has changed"));
            }
            Some(old) if old.must_give_model != new.must_give_model => {
                let how = if old.must_give_model {
                    "with"
                } else {
                    "without"
                };
                changes.push(format!("{name} was run {how} --require-model"));
            }
            _ => {}
        }
    }
    for new in &wanted.sets {
        let old = stored.sets.iter().find(|old| old.name == new.name);
        if old.is_some_and(|old| (old.origin, old.expected) != (new.origin, new.expected)) {
            changes.push(format!("{} was the name of another set", new.name));
        }
    }
    changes
}

fn is_same_machine(old: &Machine, new: &Machine) -> bool {
    let drift = old.memory_bytes.abs_diff(new.memory_bytes) as f64;
    let but_for_memory = Machine {
        memory_bytes: old.memory_bytes,
        ..new.clone()
    };
    *old == but_for_memory && drift <= MEMORY_TOLERANCE * old.memory_bytes as f64
}

fn describe(machine: &Machine) -> String {
    format!(
        "another ({}, {} logical CPUs, {:.1} GB, {})",
        machine.cpu_model,
        machine.logical_cpus,
        machine.memory_bytes as f64 / 1e9,
        machine.operating_system
    )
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

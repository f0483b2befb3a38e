//! What a reader must know beside the figures, as plain sentences that each format escapes.

use super::number::counted;
use super::summary::{SetSummary, UNSOLVED};
use crate::sets::{Expected, Origin};
use crate::store::{Experiment, Status};

const EXAMPLES_OF_A_FAILURE: usize = 3;

/// Which instances these are: `5 of 100 SATLIB instances, satisfiable`.
pub fn describe(set: &SetSummary) -> String {
    let part = match set.instances.len() {
        count if count < set.record.size => format!("{count} of "),
        _ => String::new(),
    };
    let instances = match set.record.origin {
        Origin::Satlib => counted(set.record.size, "SATLIB instance"),
        Origin::Generated => counted(set.record.size, "generated instance") + " (not SATLIB's)",
        Origin::Local => counted(set.record.size, "instance"),
    };
    let answer = match set.record.expected {
        Some(Expected::Sat) => ", satisfiable",
        Some(Expected::Unsat) => ", unsatisfiable",
        None => "",
    };
    format!("{part}{instances}{answer}")
}

/// A line for each solver that gave wrong answers or failed on a set, with the first few cases.
pub fn failures(sets: &[SetSummary]) -> Vec<String> {
    let mut lines = Vec::new();
    for (status, label) in [(Status::Wrong, "WRONG"), (Status::Error, "ERROR")] {
        for set in sets {
            for solver in &set.solvers {
                let count = solver.with_status(status).count();
                if count == 0 {
                    continue;
                }
                let mut cases: Vec<_> = (solver.with_status(status).take(EXAMPLES_OF_A_FAILURE))
                    .map(|run| match run.detail.as_str() {
                        "" => run.instance.clone(),
                        detail => format!("{} ({detail})", run.instance),
                    })
                    .collect();
                if count > cases.len() {
                    cases.push(format!("{} more in runs.csv", count - cases.len()));
                }
                let (runs, cases) = (counted(count, "run"), cases.join("; "));
                lines.push(format!(
                    "{label}: {runs} of {} on {}: {cases}",
                    solver.name, set.record.name
                ));
            }
        }
    }
    lines
}

/// Which runs are unsolved or missing, and how they count.
pub fn unsolved(experiment: &Experiment, sets: &[SetSummary]) -> Vec<String> {
    let mut lines = Vec::new();
    let mut is_any_charged = false;
    for set in sets {
        for solver in &set.solvers {
            is_any_charged |= solver.solved() < solver.runs.len();
            let missing = set.instances.len().saturating_sub(solver.runs.len());
            let kinds: Vec<_> = UNSOLVED
                .iter()
                .map(|&(status, name)| (solver.with_status(status).count(), name))
                .chain([(missing, "not run (left out of its figures)")])
                .filter(|&(count, _)| count > 0)
                .map(|(count, name)| format!("{count} {name}"))
                .collect();
            if !kinds.is_empty() {
                let kinds = kinds.join(", ");
                lines.push(format!(
                    "Unsolved by {} on {}: {kinds}.",
                    solver.name, set.record.name
                ));
            }
        }
    }
    if is_any_charged {
        let limit = experiment.limits.cpu_s;
        lines.push(format!(
            "Each unsolved run counts as the time limit, {limit} s, in avg, sd and sum."
        ));
    }
    lines
}

/// The machine, the limits, each solver's version, and the executor's warnings.
pub fn setting(experiment: &Experiment) -> Vec<String> {
    let Experiment {
        machine,
        limits,
        solvers,
        warnings,
        ..
    } = experiment;
    let megabytes = limits.memory_bytes as f64 / 1e6;
    let mut lines = vec![
        format!(
            "Machine: {}, {}.",
            machine.cpu_model, machine.operating_system
        ),
        format!(
            "Limits for each run: {} s CPU, {} s wall clock, {megabytes:.0} MB.",
            limits.cpu_s, limits.wall_s
        ),
    ];
    lines.extend(
        solvers
            .iter()
            .map(|solver| format!("Solver {}: {}", solver.name, solver.version)),
    );
    lines.extend(warnings.iter().map(|warning| format!("Warning: {warning}")));
    lines
}

/// Everything that goes under a table whose rows give no more than each set's name.
pub fn under_table(experiment: &Experiment, sets: &[SetSummary]) -> Vec<String> {
    let described = sets
        .iter()
        .map(|set| format!("Set {}: {}.", set.record.name, describe(set)));
    described
        .chain(unsolved(experiment, sets))
        .chain(setting(experiment))
        .collect()
}

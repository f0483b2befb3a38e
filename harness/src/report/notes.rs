//! What a reader must know beside the figures, as plain sentences that each format escapes.

use itertools::Itertools;

use super::grounds;
use crate::records::{Expected, Experiment, Origin, SolverRecord, Status};
use crate::summary::{Outcome, SetSummary, SolverSummary, UNSOLVED};
use crate::text::number::counted;
use crate::text::{first_few, shortened};

const EXAMPLES_OF_A_FAILURE: usize = 3;

/// Which instances these are: `5 of 100 SATLIB instances, satisfiable`.
pub fn describe(set: &SetSummary) -> String {
    describe_part(set, set.instances.len())
}

/// The same, of so many of the set's instances.
pub fn describe_part(set: &SetSummary, count: usize) -> String {
    let part = match count {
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

/// A line for each solver that gave wrong or disputed answers or failed on a set, with the first few cases.
pub fn failures(sets: &[SetSummary]) -> Vec<String> {
    let mut lines = Vec::new();
    for (status, label) in [
        (Status::Wrong, "WRONG"),
        (Status::Disputed, "DISPUTED"),
        (Status::Error, "ERROR"),
    ] {
        for set in sets {
            for solver in &set.solvers {
                let cases: Vec<_> = (solver.outcomes.iter())
                    .filter_map(|outcome| case(outcome, status))
                    .collect();
                if !cases.is_empty() {
                    let (name, set) = (solver.name, &set.record.name);
                    let count = counted(cases.len(), "instance");
                    let cases = first_few(cases, EXAMPLES_OF_A_FAILURE);
                    lines.push(format!("{label}: {name} on {count} of {set}: {cases}"));
                }
            }
        }
    }
    lines
}

/// The instance and the reason, if it or even one of its repeats has this status.
fn case(outcome: &Outcome, status: Status) -> Option<String> {
    let detail = match outcome.status == status {
        true => outcome.detail(),
        false => (outcome.runs.iter().find(|run| run.standing() == status)?).reason(),
    };
    Some(match detail {
        "" => outcome.instance.into(),
        detail => format!("{} ({detail})", outcome.instance),
    })
}

/// Which instances are unsolved or missing.
pub fn gaps(sets: &[SetSummary]) -> Vec<String> {
    gaps_of(sets, &UNSOLVED.map(|(status, _)| status))
}

/// Of the [`gaps`], those that no table and no line on [`failures`] shows.
pub fn hidden_gaps(sets: &[SetSummary]) -> Vec<String> {
    gaps_of(sets, &[Status::Memout, Status::Unknown])
}

/// A set's unsolved instances are listed if any has one of the `notable` statuses.
fn gaps_of(sets: &[SetSummary], notable: &[Status]) -> Vec<String> {
    let mut lines = Vec::new();
    for set in sets {
        lines.extend(uneven(set));
        lines.extend(by_solver("Run in part", set, |solver| {
            match solver.is_partial {
                true => format!("{} of {}", solver.instances, set.compared),
                false => String::new(),
            }
        }));
        lines.extend(by_solver("Unsolved", set, |solver| {
            let kinds = UNSOLVED.iter().filter_map(|&(status, name)| {
                let outcomes = solver.with_status(status);
                let count = outcomes.filter(|outcome| outcome.is_compared).count();
                (count > 0).then(|| format!("{count} {name}"))
            });
            let is_notable = solver
                .compared()
                .any(|outcome| notable.contains(&outcome.status));
            kinds.filter(|_| is_notable).join(", ")
        }));
    }
    lines
}

/// `200 instances of uf200, uuf200`, `300 instances of 3 sets`. It always owns up to stand-ins.
pub fn subject(sets: &[&SetSummary], instances: usize) -> String {
    let is_generated = |set: &SetSummary| set.record.origin == Origin::Generated;
    let name = |set: &&SetSummary| match short_name(&set.record.name) {
        name if is_generated(set) && !name.contains("generated") => name + " (generated)",
        name => name,
    };
    let generated = sets.iter().filter(|set| is_generated(set)).count();
    let source = match (sets.len(), generated) {
        (1..=2, _) => sets.iter().map(name).join(", "),
        (count, 0) => format!("{count} sets"),
        (count, generated) => format!("{count} sets ({generated} generated)"),
    };
    format!("{} of {source}", counted(instances, "instance"))
}

/// So that the text around a name stays in the picture.
pub fn short_name(name: &str) -> String {
    shortened(name, 12)
}

/// One line on the solvers of which there is something to say.
fn by_solver(
    heading: &str,
    set: &SetSummary,
    remark: impl Fn(&SolverSummary) -> String,
) -> Option<String> {
    let remarks = (set.solvers.iter())
        .map(|solver| (solver.name, remark(solver)))
        .filter(|(_, remark)| !remark.is_empty())
        .map(|(name, remark)| format!("{name} ({remark})"))
        .join(", ");
    (!remarks.is_empty()).then(|| format!("{heading} on {}: {remarks}.", set.record.name))
}

/// Says so if the solvers did not all run on the same instances.
fn uneven(set: &SetSummary) -> Option<String> {
    let all = set.instances.len();
    let line = by_solver("Not run", set, |solver| match all - solver.outcomes.len() {
        _ if solver.is_partial => String::new(),
        0 => String::new(),
        missing => format!("{missing} of {all}"),
    })?;
    if set.compared == all {
        return Some(line);
    }
    let shared = counted(set.compared, "instance");
    Some(format!(
        "{line} To be fair to all, this set's figures cover only the {shared} that its solvers \
         share; per-instance.csv has the rest."
    ))
}

/// How unsolved instances and repeats enter the figures.
pub fn counting(experiment: &Experiment, sets: &[SetSummary]) -> Vec<String> {
    let limit = experiment.limits.time_s();
    let mut lines = vec![format!(
        "An unsolved instance counts as the time limit, {limit} s, and in PAR-2 as twice that."
    )];
    if sets.iter().any(|set| set.virtual_best.is_some()) {
        lines.push("The virtual best takes the fastest solver's time on each instance.".into());
    }
    let solvers = sets.iter().flat_map(|set| &set.solvers);
    if solvers.clone().any(|solver| !solver.is_ranked) {
        lines.push(
            "A solver marked WRONG gave a wrong answer in this experiment, so it is ranked on no \
             set and is no part of the virtual best."
                .into(),
        );
    }
    if solvers.clone().any(|solver| solver.is_partial) {
        lines.push(
            "A solver that ran on part of a set is no part of that set's virtual best. Ratios, \
             rankings and figures over all sets cover only the instances that the solvers share."
                .into(),
        );
    }
    let repeats = solvers
        .flat_map(|solver| &solver.outcomes)
        .map(|outcome| outcome.runs.len());
    if let (Some(fewest), Some(most @ 2..)) = (repeats.clone().min(), repeats.max()) {
        let range = [fewest, most].iter().dedup().join(" to ");
        lines.push(format!(
            "An instance's time is the median of {range} repeats. It is solved if more than \
             half are and none is wrong."
        ));
    }
    lines
}

/// The machine, the limits, and each solver's version.
fn setting(experiment: &Experiment) -> impl Iterator<Item = String> {
    let version = |solver: &SolverRecord| format!("Solver {}: {}", solver.name, solver.version);
    let machine = format!("Machine: {}.", experiment.machine);
    let limits = format!("Limits for each run: {}.", experiment.limits);
    ([machine, limits].into_iter()).chain(experiment.solvers.iter().map(version))
}

/// Everything that goes under a table whose rows give no more than each set's name.
pub fn under_table(experiment: &Experiment, sets: &[SetSummary]) -> Vec<String> {
    let described = sets
        .iter()
        .map(|set| format!("Set {}: {}.", set.record.name, describe(set)));
    described
        .chain(grounds::line(sets))
        .chain(gaps(sets))
        .chain(counting(experiment, sets))
        .chain(setting(experiment))
        .collect()
}

//! Differences between two experiments, other than their solvers, that can change the results.

use crate::records::Experiment;

pub fn warnings(old: &Experiment, new: &Experiment) -> Vec<String> {
    let aspects = [
        ("machines", [old, new].map(machine), "times"),
        ("limits", [old, new].map(limits), "statuses"),
        (
            "executors",
            [old, new].map(Experiment::executor_with_version),
            "times",
        ),
    ];
    let differences = (aspects.into_iter().filter(|(_, [old, new], _)| old != new)).map(
        |(aspect, [old, new], effect)| {
            format!(
                "the {aspect} differ, which alone can change {effect}; run both alike. \
                 OLD: {old}. NEW: {new}."
            )
        },
    );
    let stored = [("OLD", old), ("NEW", new)].into_iter();
    let stored = stored.flat_map(|(label, side)| {
        let warnings = side.warnings.iter();
        warnings.map(move |warning| format!("when {label} ran: {warning}"))
    });
    differences.chain(stored).collect()
}

/// Of the solvers whose speed `moved`, one that did not itself change shows that the machine did.
pub fn drift<'a>(
    old: &Experiment,
    new: &Experiment,
    moved: impl Iterator<Item = &'a str>,
) -> Option<String> {
    let is_unchanged = |name: &&str| {
        let [old, new] = [old, new].map(|side| {
            let record = side.solvers.iter().find(|solver| solver.name == *name);
            record.map(|solver| (&solver.sha256, &solver.command))
        });
        old == new
    };
    let names: Vec<_> = moved.filter(is_unchanged).collect();
    (!names.is_empty()).then(|| {
        format!(
            "the speed of {} changed with the same program and command, so the cause may be the \
             machine; run both again on a quiet one, or raise --tolerance",
            names.join(", ")
        )
    })
}

fn machine(experiment: &Experiment) -> String {
    let machine = &experiment.machine;
    // Rounded, because the memory that a kernel leaves free varies from boot to boot.
    let gigabytes = machine.memory_bytes as f64 / 1e9;
    format!(
        "{}, {} logical CPUs, {gigabytes:.0} GB, {}",
        machine.cpu_model, machine.logical_cpus, machine.operating_system
    )
}

fn limits(experiment: &Experiment) -> String {
    let limits = experiment.limits;
    let megabytes = limits.memory_bytes as f64 / 1e6;
    format!(
        "{} s CPU, {} s wall clock, {megabytes} MB{}",
        limits.cpu_s,
        limits.wall_s,
        limits.cores_clause()
    )
}

//! Differences between two experiments, other than their solvers, that can change the results.

use super::{Rivals, Side};
use crate::records::Experiment;
use crate::summary::caveats;

pub fn warnings(sides: [Side; 2]) -> Vec<String> {
    let [old, new] = sides.map(|side| &side.results.experiment);
    // Experiments of earlier formats, and on clusters, do not say.
    let knows_jobs = !old.jobs.is_empty() && !new.jobs.is_empty();
    let jobs = |side: &Experiment| {
        format!(
            "{:?}",
            Vec::from_iter(side.jobs.iter().filter(|_| knows_jobs))
        )
    };
    let aspects = [
        (
            "machines",
            [old, new].map(|side| side.machine.to_string()),
            "times",
        ),
        (
            "limits",
            [old, new].map(|side| side.limits.to_string()),
            "statuses",
        ),
        (
            "executors",
            [old, new].map(Experiment::executor_with_version),
            "times",
        ),
        ("values of --jobs", [old, new].map(jobs), "times"),
    ];
    let differences = (aspects.into_iter().filter(|(_, [old, new], _)| old != new)).map(
        |(aspect, [old, new], effect)| {
            format!(
                "the {aspect} differ, which alone can change {effect}; run both alike. \
                 OLD: {old}. NEW: {new}."
            )
        },
    );
    let of_each = ["OLD", "NEW"]
        .into_iter()
        .zip(sides)
        .flat_map(|(label, side)| {
            let caveats = caveats::of_runs(&side.results.experiment, side.sets).into_iter();
            caveats.map(move |caveat| format!("in {label}: {caveat}"))
        });
    differences.chain(of_each).collect()
}

/// Of the solvers whose speed `moved`, one that did not itself change shows that the machine did.
pub fn drift<'a>(sides: [Side; 2], moved: impl Iterator<Item = &'a Rivals>) -> Option<String> {
    let is_unchanged = |rivals: &&Rivals| {
        let [old, new] = [0, 1].map(|side| {
            let solvers = &sides[side].results.experiment.solvers;
            solvers.iter().find(|solver| solver.name == rivals.0[side])
        });
        old.zip(new).is_some_and(|(old, new)| old.is_like(new))
    };
    let names: Vec<_> = moved.filter(is_unchanged).map(Rivals::to_string).collect();
    (!names.is_empty()).then(|| {
        format!(
            "the speed of {} changed with the same program and command, so the cause may be the \
             machine; run both again on a quiet one, or raise --tolerance",
            names.join(", ")
        )
    })
}

//! Finds the facts that formats 1 and 2 kept only in the words of their messages.
//!
//! These words are those of the releases that wrote them, and must never follow today's.

use super::{Check, Evidence, Expected, Run, Status, Warning};

/// The first format that has those facts.
pub const FORMAT_WITH_FACTS: u32 = 3;

const UNCHECKED: &str = "unchecked";
/// What follows `answered SAT, but ` where the run's own output refutes it.
const OWN_FAULTS: [&str; 2] = ["exit code ", "its model satisfies"];
/// How the details end that have fixed words.
const DETAIL_ENDINGS: [&str; 4] = [
    "time limit",
    "memory limit",
    "gave no model",
    "without an answer",
];

/// Returns the run its `claimed` and its `evidence`.
pub fn upgrade_run(run: &mut Run) {
    let refuted = |(answer, start): (Expected, &str)| {
        let reason = run.detail.strip_prefix(start)?;
        let is_own_fault = OWN_FAULTS.iter().any(|fault| reason.starts_with(fault));
        (run.status == Status::Wrong && !is_own_fault).then_some(answer)
    };
    run.claimed = (run.status.answer())
        .or_else(|| refuted((Expected::Sat, "answered SAT, but ")))
        .or_else(|| refuted((Expected::Unsat, "answered UNSAT, but ")));
    run.evidence = match (run.status, run.check) {
        _ if run.detail.starts_with(UNCHECKED) => None,
        (Status::Sat, None | Some(Check::Model)) => Some(Evidence::Model),
        (Status::Unsat, Some(Check::Proof)) => run.check_cpu_s.map(|_| Evidence::Proof),
        _ => None,
    };
}

/// Whether a row that ends with `last_column`, and without a line break, has lost nothing.
pub fn is_surely_whole(run: &Run, last_column: &str) -> bool {
    match last_column {
        // A `sat` with no detail may have lost the one that says it had no model.
        "detail" => {
            run.status == Status::Unsat && run.detail.is_empty()
                || DETAIL_ENDINGS.iter().any(|end| run.detail.ends_with(end))
        }
        "check_cpu_s" => {
            let may_have_proof = run.check == Some(Check::Proof)
                || run.status == Status::Unsat && run.detail.starts_with(UNCHECKED)
                || run.status == Status::Wrong && run.detail.contains("proof");
            run.check_cpu_s.is_none() && !may_have_proof
        }
        // A reused run was never appended, and any other has nothing in that last column.
        _ => true,
    }
}

/// Those that nothing depends on stay as their text.
pub fn upgrade_warning(warning: Warning) -> Warning {
    let Warning::Other(text) = &warning else {
        return warning;
    };
    let load = text.strip_prefix("The machine is busy: other programs use ");
    match load.and_then(|rest| rest.split(' ').next()?.parse().ok()) {
        Some(cpus) => Warning::Busy { cpus },
        None if text.starts_with("The experiment began under an earlier release") => {
            Warning::MixedBuilds
        }
        None => warning,
    }
}

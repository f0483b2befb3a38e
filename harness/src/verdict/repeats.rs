//! One status for all of a solver's repeats on an instance.

use crate::records::{Run, Status};

/// The ways to leave an instance unsolved, gravest first, each with its name.
pub const UNSOLVED: [(Status, &str); 6] = [
    (Status::Wrong, "wrong"),
    (Status::Disputed, "disputed"),
    (Status::Error, "error"),
    (Status::Timeout, "timeout"),
    (Status::Memout, "memout"),
    (Status::Unknown, "unknown"),
];

/// Wrong if any repeat is, or if they contradict each other. Else solved if more than half are,
/// which makes the median a measured time. Else the commonest way in which they failed.
pub fn joint_status(runs: &[&Run]) -> Status {
    let count = |status| runs.iter().filter(|run| run.standing() == status).count();
    let has = |status| runs.iter().any(|run| run.status == status);
    if has(Status::Wrong) || (has(Status::Sat) && has(Status::Unsat)) {
        Status::Wrong
    } else if 2 * count(Status::Sat) > runs.len() {
        Status::Sat
    } else if 2 * count(Status::Unsat) > runs.len() {
        Status::Unsat
    } else {
        // Of equally common ones the last is taken, so the gravest go last.
        let failures = UNSOLVED.into_iter().rev().map(|(status, _)| status);
        let commonest = failures.max_by_key(|&status| count(status));
        commonest.unwrap_or(Status::Unknown)
    }
}

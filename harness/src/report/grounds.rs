//! Counts the grounds of each solver's answers.

use crate::records::Check;
use crate::summary::{SetSummary, SolverSummary};

pub const MEANINGS: &str = "Each instance counts under the ground of its answer: a checked model, \
    a checked proof, a proved engine's answer, the expected answer, or none. A borrowed model or \
    proof is another solver's. A disputed answer has no ground, contradicts another, and counts as \
    unsolved.";

/// Each with whether it is borrowed, and its name.
pub const KINDS: [(Check, bool, &str); 8] = [
    (Check::Model, false, "model"),
    (Check::Proof, false, "proof"),
    (Check::Model, true, "borrowed model"),
    (Check::Proof, true, "borrowed proof"),
    (Check::Proved, false, "proved"),
    (Check::Expected, false, "expected"),
    (Check::None, false, "none"),
    (Check::Disputed, false, "disputed"),
];

pub type Counts = [usize; KINDS.len()];

/// Over all sets, for each solver that has runs.
pub fn by_solver<'s, 'a>(
    sets: &'s [SetSummary<'a>],
) -> impl Iterator<Item = (&'s SolverSummary<'a>, Counts)> {
    let solvers = sets
        .iter()
        .take(1)
        .flat_map(|set| set.solvers.iter().enumerate());
    solvers.filter_map(|(index, solver)| {
        let results = || sets.iter().map(|set| &set.solvers[index]);
        let count = |(check, is_borrowed, _)| {
            let outcomes = results().flat_map(SolverSummary::compared);
            let outcomes = outcomes.filter(|outcome| outcome.check() == Some(check));
            outcomes
                .filter(|outcome| outcome.borrows_ground() == is_borrowed)
                .count()
        };
        results()
            .any(SolverSummary::has_run)
            .then(|| (solver, KINDS.map(count)))
    })
}

/// `Grounds of the answers: moms (3 model, 2 proved), mine (3 model, 2 none).`
pub fn line(sets: &[SetSummary]) -> Option<String> {
    let solvers = by_solver(sets).filter_map(|(solver, counts)| {
        let kinds = counts.iter().zip(KINDS).filter(|&(&count, _)| count > 0);
        let kinds: Vec<_> = kinds
            .map(|(count, (.., name))| format!("{count} {name}"))
            .collect();
        (!kinds.is_empty()).then(|| format!("{} ({})", solver.name, kinds.join(", ")))
    });
    let solvers: Vec<_> = solvers.collect();
    (!solvers.is_empty()).then(|| format!("Grounds of the answers: {}.", solvers.join(", ")))
}

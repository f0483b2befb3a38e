//! Counts how a solver fared on a campaign's formulas.

use crate::fuzz::{Kind, Outcome};
use crate::text::number::counted;

#[derive(Default)]
pub struct Tally {
    satisfiable: usize,
    unsatisfiable: usize,
    without_model: usize,
    given_up: usize,
    undecided: usize,
    failures: Vec<Kind>,
}

impl Tally {
    pub fn add(&mut self, outcome: &Outcome) {
        match outcome {
            Outcome::Right {
                is_satisfiable: true,
            } => self.satisfiable += 1,
            Outcome::Right { .. } => self.unsatisfiable += 1,
            Outcome::RightWithoutModel => self.without_model += 1,
            Outcome::GaveUp => self.given_up += 1,
            Outcome::Undecided => self.undecided += 1,
            Outcome::Failed(failure) => self.failures.push(failure.kind),
        }
    }

    pub fn count_of(&self, kind: Kind) -> usize {
        self.failures.iter().filter(|&&seen| seen == kind).count()
    }

    /// A solver that never answers has passed nothing.
    pub fn has_passed(&self) -> bool {
        self.failures.is_empty() && self.right() > 0
    }

    fn right(&self) -> usize {
        self.satisfiable + self.without_model + self.unsatisfiable
    }

    /// `passed on 500 formulas (right SAT 260, right UNSAT 240)`
    pub fn summary(&self) -> String {
        let mut counts = vec![
            (self.satisfiable, "right SAT"),
            (self.without_model, "right SAT without a model"),
            (self.unsatisfiable, "right UNSAT"),
            (self.given_up, "given up"),
            (self.undecided, "too hard to judge"),
        ];
        for title in self.failures.iter().map(|kind| kind.title()) {
            match counts.iter_mut().find(|(_, known)| *known == title) {
                Some((count, _)) => *count += 1,
                None => counts.push((1, title)),
            }
        }
        counts.retain(|&(count, _)| count > 0);
        let formulas = counted(counts.iter().map(|(count, _)| count).sum(), "formula");
        let parts = Vec::from_iter(counts.iter().map(|(count, what)| format!("{what} {count}")));
        let result = match self.failures.len() {
            0 if self.has_passed() => format!("passed on {formulas}"),
            0 => format!("FAILED, with no right answer on {formulas}"),
            count => format!("FAILED on {count} of {formulas}"),
        };
        format!("{result} ({})", parts.join(", "))
    }
}

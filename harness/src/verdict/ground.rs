//! The ground of one run's answer: its own, or what is known of its instance.

use std::fmt;

use super::NO_MODEL;
use crate::records::{Check, Evidence, Expected, Run, Status};

/// An instance's answer, and why it is believed.
pub struct Finding {
    pub answer: Expected,
    pub ground: Check,
    /// The solver whose run showed it.
    pub witness: Option<String>,
}

impl fmt::Display for Finding {
    fn fmt(&self, text: &mut fmt::Formatter) -> fmt::Result {
        let answer = self.answer.in_capitals();
        let witness = self.witness.as_deref();
        let giver = witness.unwrap_or("a run of another experiment");
        match (self.ground, witness) {
            (Check::Model, _) => write!(text, "{giver} gave a checked model"),
            (Check::Proof, _) => write!(text, "{giver} gave a checked proof"),
            (_, Some(solver)) => write!(text, "the proved engine {solver} answered {answer}"),
            (Check::Proved, None) => write!(text, "the referee answered {answer}"),
            (_, None) => write!(text, "the expected answer is {answer}"),
        }
    }
}

/// The ground that the run has without any other.
pub fn own(run: &Run, is_proved_engine: bool) -> Option<Check> {
    match run.evidence {
        Some(Evidence::Model) => Some(Check::Model),
        Some(Evidence::Proof) => Some(Check::Proof),
        None => is_proved_engine.then_some(Check::Proved),
    }
}

/// Returns the run its status and its check. `is_contested` if both answers have been given.
pub fn settle(run: &mut Run, own: Option<Check>, finding: Option<&Finding>, is_contested: bool) {
    let Some(answer) = run.claimed else { return };
    if let Some(finding) = finding.filter(|finding| finding.answer != answer) {
        (run.status, run.check) = (Status::Wrong, None);
        run.detail = format!("answered {}, but {finding}", answer.in_capitals());
        return;
    }
    // What refuted it may since have been corrected, withdrawn or refuted in turn.
    if run.status == Status::Wrong {
        let (status, detail) = match (answer, run.evidence) {
            (Expected::Sat, None) => (Status::Sat, NO_MODEL),
            (Expected::Sat, Some(_)) => (Status::Sat, ""),
            _ if run.has_unchecked_proof() => {
                (Status::Unsat, "unchecked: its proof was not checked")
            }
            _ => (Status::Unsat, ""),
        };
        (run.status, run.detail) = (status, detail.into());
    }
    run.check = match finding {
        Some(finding) => own.or(Some(finding.ground)),
        None if is_contested => Some(Check::Disputed),
        None => Some(Check::None),
    };
}

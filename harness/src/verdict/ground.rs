//! The ground of one run's answer: its own, or what is known of its instance.

use std::fmt;

use crate::records::{Check, Expected, Run, Status};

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
        match (self.ground, &self.witness) {
            (Check::Model, Some(solver)) => write!(text, "{solver} gave a checked model"),
            (Check::Proof, Some(solver)) => write!(text, "{solver} gave a checked proof"),
            (_, Some(solver)) => write!(text, "the proved engine {solver} answered {answer}"),
            (Check::Proved, None) => write!(text, "the referee answered {answer}"),
            (_, None) => write!(text, "the expected answer is {answer}"),
        }
    }
}

/// The run's answer, even if it is `wrong` for no other reason than an expected one.
pub fn claim(run: &Run) -> Option<Expected> {
    run.answer().or_else(|| Some(before_expectation(run)?.0))
}

/// The ground that the run has without any other. Its `check` may be one that it borrowed.
pub fn own(run: &Run, is_proved_engine: bool) -> Option<Check> {
    match (run.answer()?, run.check) {
        (Expected::Sat, None | Some(Check::Model)) if !run.has_no_model() => Some(Check::Model),
        (Expected::Unsat, Some(Check::Proof)) if !run.borrows_ground() => Some(Check::Proof),
        _ => is_proved_engine.then_some(Check::Proved),
    }
}

/// Gives the run its status and its check. `is_contested` if both answers have been given.
pub fn settle(run: &mut Run, own: Option<Check>, finding: Option<&Finding>, is_contested: bool) {
    // An expected answer may since have been corrected, withdrawn or refuted.
    if let Some((answer, detail)) = before_expectation(run) {
        run.detail = detail.to_owned();
        run.status = match answer {
            Expected::Sat => Status::Sat,
            Expected::Unsat => Status::Unsat,
        };
    }
    let Some(answer) = run.answer() else { return };
    run.check = match finding {
        Some(finding) if finding.answer == answer => own.or(Some(finding.ground)),
        Some(finding) => {
            let mut detail = refutation(answer, finding);
            if finding.ground == Check::Expected && !run.detail.is_empty() {
                detail += &format!("; {}", run.detail);
            }
            (run.status, run.detail) = (Status::Wrong, detail);
            None
        }
        None if is_contested => Some(Check::Disputed),
        None => Some(Check::None),
    };
}

fn refutation(answer: Expected, finding: &Finding) -> String {
    format!("answered {}, but {finding}", answer.in_capitals())
}

/// The answer and the detail of a run that only an expected answer made `wrong`.
fn before_expectation(run: &Run) -> Option<(Expected, &str)> {
    let opposites = [
        (Expected::Sat, Expected::Unsat),
        (Expected::Unsat, Expected::Sat),
    ];
    (run.status == Status::Wrong).then_some(())?;
    opposites.into_iter().find_map(|(given, answer)| {
        let finding = Finding {
            answer,
            ground: Check::Expected,
            witness: None,
        };
        let rest = run.detail.strip_prefix(&refutation(given, &finding))?;
        Some((given, rest.trim_start_matches("; ")))
    })
}

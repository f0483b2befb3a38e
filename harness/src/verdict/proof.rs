//! What the proved checker's run says of a proof.

use std::fs;

use super::{Outputs, Verdict, failure, verdict};
use crate::executor::{Exit, Limit, Measurement};
use crate::records::{Evidence, Status};

const VERIFIED: &str = "s VERIFIED";
/// How the checker starts the line on a proof that is at fault. Any other failure is its own.
const REJECTED: &str = "c rejected: ";
const UNFINISHED: &str = "c unfinished: ";

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ProofVerdict {
    Verified,
    /// For this reason.
    Bad(String),
    /// Neither is known, for this reason.
    Unfinished(String),
    Unsupported(solver::UnsupportedFormat),
}

impl ProofVerdict {
    /// `proof` is the path that the checker was given.
    pub fn read(measurement: &Measurement, outputs: Outputs, proof: &str) -> ProofVerdict {
        let printed = fs::read(outputs.stdout).unwrap_or_default();
        let printed = String::from_utf8_lossy(&printed);
        let cause = |start: &str| {
            let line = printed.lines().find_map(|line| line.strip_prefix(start))?;
            Some(line.replace(&format!("{proof}: "), ""))
        };
        let passed =
            |limit: &str, flag: &str| format!("passed its {limit} limit, which {flag} sets");
        ProofVerdict::Unfinished(match (measurement.exceeded, &measurement.exit) {
            (Some(Limit::Cpu | Limit::Wall), _) => passed("time", "--check-time-limit"),
            (Some(Limit::Memory), _) => passed("memory", "--check-memory-limit"),
            (None, Exit::Code(0)) if printed.lines().any(|line| line == VERIFIED) => {
                return ProofVerdict::Verified;
            }
            (None, Exit::Code(code)) => match (cause(REJECTED), cause(UNFINISHED)) {
                (Some(fault), _) => return ProofVerdict::Bad(fault),
                (None, Some(cause)) => format!("failed: {cause}"),
                (None, None) => format!("failed: {}", failure::no_answer(*code, outputs)),
            },
            (None, Exit::Signal(signal)) => format!("was {}", failure::killed(*signal, outputs)),
            (None, Exit::NotStarted(reason) | Exit::Aborted(reason)) => format!("failed: {reason}"),
        })
    }

    /// On the run that answered UNSAT with this proof.
    pub fn on_run(&self) -> Verdict {
        match self {
            ProofVerdict::Verified => Verdict {
                evidence: Some(Evidence::Proof),
                ..verdict(Status::Unsat, "")
            },
            ProofVerdict::Bad(fault) => verdict(
                Status::Wrong,
                &format!("answered UNSAT with a bad proof: {fault}"),
            ),
            ProofVerdict::Unsupported(format) => verdict(
                Status::Unsat,
                &format!(
                    "unchecked: its proof is in {format}, and only DRAT, LRAT, DSR and LSR can be checked"
                ),
            ),
            ProofVerdict::Unfinished(cause) => verdict(
                Status::Unsat,
                &format!("unchecked: the proof's check {cause}"),
            ),
        }
    }
}

//! Has the proved checker look at a solver's proof, as a second job.

use std::fs::File;
use std::path::Path;

use anyhow::Result;

use super::{Input, Workspace};
use crate::records::Limits;
use crate::solvers;
use crate::verdict::ProofVerdict;

/// Checks the proof of the workspace's last solver. Also returns the checker's CPU seconds, if it ran.
pub fn check_proof(
    workspace: &mut Workspace,
    input: Input,
    limits: Limits,
) -> Result<(ProofVerdict, Option<f64>)> {
    let written = workspace.proof().map(Path::to_owned);
    // A formula that holds the empty clause needs no proof.
    let proof = written.as_deref().unwrap_or(Path::new("/dev/null"));
    if let Some(format) = File::open(proof).ok().and_then(solver::unsupported_format) {
        return Ok((ProofVerdict::Unsupported(format), None));
    }
    let checker = solvers::checker()?;
    let (measurement, outputs) = workspace.second_job(input, limits, |files| {
        [checker, vec![proof.into(), files.cnf.into()]].concat()
    })?;
    let mut verdict = ProofVerdict::read(&measurement, outputs, &proof.to_string_lossy());
    if let ProofVerdict::Bad(fault) = &mut verdict {
        workspace.scratch.check_free_space()?;
        if written.is_none() {
            *fault = "it wrote no file at {proof}".into();
        }
    }
    Ok((verdict, Some(measurement.cpu_s)))
}

//! Checks a certificate of unsatisfiability.
//!
//! `check_with_progress` gives the formula to the kernel and asks for its word. All else only
//! proposes steps to the kernel, which cannot be brought to refute a formula that has a model.

mod decode;
mod drat;
mod error;
mod lrat;
mod progress;
mod variables;

use std::io::Read;

use solver_core::Kernel;

use self::decode::Steps;
pub use self::decode::{NotAProof, ProofFormat, UnsupportedFormat, unsupported_format};
pub use self::error::{CheckError, Position};
use self::progress::Monitor;
pub(crate) use self::progress::Progress;
use self::variables::Variables;
use crate::{Formula, StopRequest};

/// What is known of a proof that was accepted.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Verified {
    pub format: ProofFormat,
    /// How many additions and deletions were read.
    pub steps: u64,
    /// What was irregular but harmless.
    pub warnings: Vec<String>,
}

/// Checks an LRAT or DRAT proof that the formula has no model.
///
/// The proof may be text or binary, plain or compressed. Without a `format`, its content tells.
///
/// ```
/// use solver::{StopRequest, Strictness};
///
/// let text = "p cnf 2 3\n1 2 0\n1 -2 0\n-1 0\n";
/// let formula = solver::read(text.as_bytes(), Strictness::Strict)?.formula;
/// let check = |proof: &str| solver::check(&formula, proof.as_bytes(), None, &StopRequest::new());
/// assert!(check("4 0 3 1 2 0\n").is_ok());
/// assert!(check("4 0 3 1 0\n").is_err());
/// # Ok::<(), solver::ReadError>(())
/// ```
pub fn check(
    formula: &Formula,
    mut proof: impl Read,
    format: Option<ProofFormat>,
    stop: &StopRequest,
) -> Result<Verified, CheckError> {
    check_with_progress(formula, &mut proof, format, stop, &mut |_| {})
}

pub(crate) fn check_with_progress(
    formula: &Formula,
    proof: &mut dyn Read,
    format: Option<ProofFormat>,
    stop: &StopRequest,
    on_progress: &mut dyn FnMut(Progress),
) -> Result<Verified, CheckError> {
    let mut steps = Steps::open(proof, format, formula.core.clause_count())?;
    let mut monitor = Monitor::new(stop, on_progress);
    let mut variables = Variables::of(formula, stop);
    let kernel = Kernel::new(&formula.core, stop);
    monitor.heed_stop()?;
    let mut kernel = kernel.ok_or(error::PAST_KERNEL_LIMIT)?;
    let warnings = if steps.format().has_hints() {
        lrat::feed(
            formula,
            &mut variables,
            &mut steps,
            &mut kernel,
            &mut monitor,
        )?
    } else {
        drat::feed(
            formula,
            &mut variables,
            &mut steps,
            &mut kernel,
            &mut monitor,
        )?
    };
    if !kernel.is_refuted() {
        return Err(steps.ends_early());
    }
    Ok(Verified {
        format: steps.format(),
        steps: steps.count(),
        warnings,
    })
}

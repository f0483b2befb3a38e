//! Checks a certificate of unsatisfiability, or a model.
//!
//! `new_kernel` gives the formula to the kernel, and `verdict` asks for its word. All else only
//! proposes steps to the kernel, which cannot be brought to refute a formula that has a model.

mod code;
mod decode;
mod derivation;
mod drat;
mod error;
mod lrat;
mod model;
mod progress;
mod trim;
mod variables;
mod witness;

use std::io::Read;

use solver_core::Kernel;

use self::decode::Steps;
#[cfg(feature = "cli")]
pub(crate) use self::decode::is_formula;
pub(crate) use self::decode::{LSR_ADDITION, LSR_DELETION};
pub use self::decode::{NotAProof, ProofFormat, UnsupportedFormat, unsupported_format};
pub use self::error::{CheckError, Position};
pub use self::model::{ModelError, VerifiedModel, check_model};
use self::progress::Monitor;
pub(crate) use self::progress::Progress;
#[cfg(feature = "cli")]
pub(crate) use self::trim::CORE_COMMENT;
pub(crate) use self::trim::Joiner;
pub use self::trim::Trimmed;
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

/// Checks a proof that the formula has no model: LRAT or DRAT, or with witnesses LPR, DPR, LSR or DSR.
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

/// Keeps the steps of a proof that the empty clause needs, and checks those.
///
/// It takes all that [`check`] does. It holds the proof whole, and passes over a wrong lemma that
/// nothing uses.
///
/// ```
/// use solver::{Formula, StopRequest};
///
/// let formula = Formula::from_clauses([vec![1, 2], vec![3], vec![1, -2], vec![-1]])?;
/// let trimmed = solver::trim(&formula, &b"3 1 0\n0\n"[..], None, &StopRequest::new())?;
/// assert_eq!(Vec::from_iter(trimmed.core()), [0, 2, 3]);
/// let mut lrat = Vec::new();
/// trimmed.write_lrat(&mut lrat)?;
/// solver::check(&formula, &lrat[..], None, &StopRequest::new())?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn trim<'a>(
    formula: &'a Formula,
    mut proof: impl Read,
    format: Option<ProofFormat>,
    stop: &StopRequest,
) -> Result<Trimmed<'a>, CheckError> {
    trim_with_progress(formula, &mut proof, format, stop, &mut |_| {})
}

pub(crate) fn check_with_progress(
    formula: &Formula,
    proof: &mut dyn Read,
    format: Option<ProofFormat>,
    stop: &StopRequest,
    on_progress: &mut dyn FnMut(Progress),
) -> Result<Verified, CheckError> {
    let steps = &mut Steps::open(proof, format, formula.clause_count())?;
    let monitor = &mut Monitor::new(stop, on_progress);
    let variables = Variables::of(formula, monitor)?;
    if !steps.format().has_hints() {
        return check_drat(formula, variables, steps, monitor).map(|it| it.verified);
    }
    let mut kernel = new_kernel(formula, monitor)?;
    let warnings = lrat::feed(formula, variables, steps, &mut kernel, monitor)?;
    verdict(kernel, steps, warnings)
}

pub(crate) fn trim_with_progress<'a>(
    formula: &'a Formula,
    proof: &mut dyn Read,
    format: Option<ProofFormat>,
    stop: &StopRequest,
    on_progress: &mut dyn FnMut(Progress),
) -> Result<Trimmed<'a>, CheckError> {
    let steps = &mut Steps::open(proof, format, formula.clause_count())?;
    let monitor = &mut Monitor::new(stop, on_progress);
    let variables = Variables::of(formula, monitor)?;
    if !steps.format().has_hints() {
        return check_drat(formula, variables, steps, monitor);
    }
    let (mut derivation, sources, warnings) =
        lrat::whole::read(formula, variables, steps, monitor)?;
    let mut kernel = new_kernel(formula, monitor)?;
    let surprises = derivation.replay(&mut kernel, monitor, |it| sources.reject(it))?;
    let verified = verdict(kernel, steps, warnings)?;
    derivation.tidy(surprises, monitor)?;
    Ok(Trimmed {
        verified,
        derivation,
    })
}

/// The hints that are found need no tidying.
fn check_drat<'a>(
    formula: &'a Formula,
    variables: Variables,
    steps: &mut Steps,
    monitor: &mut Monitor,
) -> Result<Trimmed<'a>, CheckError> {
    let (derivation, warnings) =
        drat::elaborate(formula, variables, steps, monitor).map_err(|it| steps.with_doubts(it))?;
    let mut kernel = new_kernel(formula, monitor)?;
    derivation.replay(&mut kernel, monitor, |objection| {
        steps.place().reject(format!(
            "the kernel refused the hints that were found for this proof ({:?}); that is a bug in \
             the checker, so please report it",
            objection.refusal
        ))
    })?;
    let verified = verdict(kernel, steps, warnings)?;
    Ok(Trimmed {
        verified,
        derivation,
    })
}

fn new_kernel(formula: &Formula, monitor: &Monitor) -> Result<Kernel, CheckError> {
    let stop = solver_core::StopRequest(&|| monitor.stop.is_requested());
    let kernel = Kernel::new(&formula.core, &stop);
    monitor.heed_stop()?;
    kernel.ok_or(error::PAST_KERNEL_LIMIT)
}

/// The only source of `Verified`.
fn verdict(kernel: Kernel, steps: &Steps, warnings: Vec<String>) -> Result<Verified, CheckError> {
    if !kernel.is_refuted() {
        return Err(steps.ends_early());
    }
    Ok(Verified {
        format: steps.format(),
        steps: steps.count(),
        warnings,
    })
}

//! Finds the hints that a DRAT proof lacks, and feeds the result to the kernel.
//!
//! The method is that of drat-trim (Wetzler, Heule and Hunt): go forwards to the first conflict,
//! then backwards through only the lemmas that were used, the core, and prefer core clauses.

mod analysis;
mod arena;
mod backward;
mod forward;
mod propagation;
mod script;
mod trail;
mod watches;

use solver_core::Kernel;

use super::decode::Steps;
use super::error::CheckError;
use super::progress::Monitor;
use super::variables::Variables;
use crate::Formula;

/// Reads up to the empty clause or the end, and gives the warnings.
pub(super) fn feed(
    formula: &Formula,
    variables: &mut Variables,
    steps: &mut Steps,
    kernel: &mut Kernel,
    monitor: &mut Monitor,
) -> Result<Vec<String>, CheckError> {
    let (history, warnings) = forward::read(formula, variables, steps, monitor)?;
    if history.conflict.is_some() {
        let script = backward::find_hints(history, monitor)?;
        script.run(formula.core.clause_count(), kernel, monitor, steps.place())?;
    }
    Ok(warnings)
}

//! Finds the hints that a DRAT or DSR proof lacks.
//!
//! The method is that of drat-trim (Wetzler, Heule and Hunt): go forwards to the first conflict,
//! then backwards through only the lemmas that were used, the core, and prefer core clauses.

mod analysis;
mod arena;
mod backward;
mod forward;
mod hash;
mod prefetch;
mod propagation;
mod repair;
mod substitution;
mod trail;
mod watches;

use super::decode::Steps;
use super::derivation::Derivation;
use super::error::CheckError;
use super::progress::Monitor;
use super::variables::Variables;
use crate::Formula;

/// Reads up to the empty clause or the end, and also gives the warnings.
pub(super) fn elaborate<'a>(
    formula: &'a Formula,
    mut variables: Variables,
    steps: &mut Steps,
    monitor: &mut Monitor,
) -> Result<(Derivation<'a>, Vec<String>), CheckError> {
    let (history, warnings) = forward::read(formula, &mut variables, steps, monitor)?;
    if history.conflict.is_none() {
        return Err(steps.ends_early());
    }
    let (lemmas, order) =
        backward::find_hints(history, formula.clause_count(), &variables, monitor)?;
    let derivation = Derivation::new(formula, variables, lemmas, order.into_iter(), monitor)?;
    Ok((derivation, warnings))
}

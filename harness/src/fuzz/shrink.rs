//! Shrinks a formula on which a solver fails to one on which it barely does.

use std::time::{Duration, Instant};

use anyhow::{Result, ensure};

use super::reductions::minimise;
use super::{Cnf, Failure, Kind, Outcome, Tester};
use crate::records::Limits;
use crate::solvers::Solver;

/// Each step towards a hang's witness costs the whole time limit, so a short one is tried first.
const FIRST_HASTY_S: f64 = 0.1;
const HASTY_GROWTH: f64 = 4.0;

pub struct Shrunk {
    pub witness: Cnf,
    /// As the solver last failed on it.
    pub failure: Failure,
    pub ending: Ending,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Ending {
    Minimal,
    OutOfTime,
    /// The solver failed on the witness once, but not when it was run again.
    Erratic,
}

#[derive(Debug, thiserror::Error)]
#[error("the time for shrinking is over")]
struct OutOfTime;

/// `save` is given each smaller witness, so that an interrupt loses nothing.
pub fn shrink(
    tester: &mut Tester,
    solver: &Solver,
    (start, failure): (Cnf, Failure),
    patience: Duration,
    mut save: impl FnMut(&Cnf) -> Result<()>,
) -> Result<Shrunk> {
    save(&start)?;
    let (deadline, full) = (Instant::now() + patience, tester.limits);
    let mut failure_on = |cnf: &Cnf, limits| {
        anyhow::Ok(match tester.test_within(solver, cnf, limits)? {
            Outcome::Failed(new) if new.kind == failure.kind => Some(new),
            _ => None,
        })
    };
    let mut hasty_s = match failure.kind {
        Kind::Hang => FIRST_HASTY_S,
        _ => f64::INFINITY,
    };
    loop {
        let limits = Limits {
            cpu_s: full.cpu_s.min(hasty_s),
            wall_s: full.wall_s.min(2.0 * hasty_s),
            ..full
        };
        let mut shrunk = Shrunk {
            witness: start.clone(),
            failure: failure.clone(),
            ending: Ending::Minimal,
        };
        let minimal = minimise(start.clone(), |candidate| {
            ensure!(Instant::now() <= deadline, OutOfTime);
            let Some(failure) = failure_on(candidate, limits)? else {
                return Ok(false);
            };
            (shrunk.witness, shrunk.failure) = (candidate.clone(), failure);
            save(candidate).map(|()| true)
        });
        if let Err(error) = minimal {
            error.downcast::<OutOfTime>()?;
            shrunk.ending = Ending::OutOfTime;
        }
        if failure_on(&shrunk.witness, full)?.is_some() {
            return Ok(shrunk);
        }
        if limits == full {
            shrunk.ending = Ending::Erratic;
            return Ok(shrunk);
        }
        // It was only slow.
        save(&start)?;
        hasty_s *= HASTY_GROWTH;
    }
}

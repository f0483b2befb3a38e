//! Shrinks a formula on which a solver fails to one on which it barely does.

use std::time::{Duration, Instant};

use anyhow::Result;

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

enum Stop {
    OutOfTime,
    Error(anyhow::Error),
}

/// `save` is given each smaller witness, so that an interrupt loses nothing.
pub fn shrink(
    tester: &mut Tester,
    solver: &Solver,
    (start, failure): (Cnf, Failure),
    patience: Duration,
    mut save: impl FnMut(&Cnf) -> Result<()>,
) -> Result<Shrunk> {
    save(&start)?;
    let mut search = Search {
        tester,
        solver,
        kind: failure.kind,
        deadline: Instant::now() + patience,
    };
    let full = search.tester.limits;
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
        search.reduce(&mut shrunk, limits, &mut save)?;
        if search.failure_on(&shrunk.witness, full)?.is_some() {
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

struct Search<'a> {
    tester: &'a mut Tester,
    solver: &'a Solver,
    kind: Kind,
    deadline: Instant,
}

impl Search<'_> {
    fn reduce(
        &mut self,
        shrunk: &mut Shrunk,
        limits: Limits,
        save: &mut impl FnMut(&Cnf) -> Result<()>,
    ) -> Result<()> {
        let minimal = minimise(shrunk.witness.clone(), |candidate| {
            if Instant::now() > self.deadline {
                return Err(Stop::OutOfTime);
            }
            let Some(failure) = self.failure_on(candidate, limits).map_err(Stop::Error)? else {
                return Ok(false);
            };
            (shrunk.witness, shrunk.failure) = (candidate.clone(), failure);
            save(candidate).map(|()| true).map_err(Stop::Error)
        });
        match minimal {
            Ok(_) => {}
            Err(Stop::OutOfTime) => shrunk.ending = Ending::OutOfTime,
            Err(Stop::Error(error)) => return Err(error),
        }
        Ok(())
    }

    fn failure_on(&mut self, cnf: &Cnf, limits: Limits) -> Result<Option<Failure>> {
        Ok(match self.tester.test_within(self.solver, cnf, limits)? {
            Outcome::Failed(failure) if failure.kind == self.kind => Some(failure),
            _ => None,
        })
    }
}

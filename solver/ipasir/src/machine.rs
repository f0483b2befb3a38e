//! IPASIR's states, on top of the Rust `Solver`.

use std::ffi::{c_int, c_void};
use std::time::Duration;

use solver::{Certificate, Limits, Literal, ProofFile, Solver, StopRequest, Verdict};

use crate::handle::Outcome;

pub(crate) type Terminate = unsafe extern "C" fn(*mut c_void) -> c_int;
pub(crate) type Learn = unsafe extern "C" fn(*mut c_void, *mut i32);

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum State {
    #[default]
    Input,
    Sat,
    Unsat,
}

/// For the next call alone.
#[derive(Clone, Copy, Default)]
pub(crate) struct Budget {
    pub(crate) conflicts: Option<u64>,
    pub(crate) decisions: Option<u64>,
    pub(crate) time: Option<Duration>,
}

#[derive(Default)]
pub(crate) struct Machine {
    pub(crate) solver: Solver,
    pub(crate) certificate: Option<Certificate<ProofFile>>,
    pub(crate) budget: Budget,
    pub(crate) terminate: Option<(Terminate, *mut c_void)>,
    /// With the most literals.
    pub(crate) learn: Option<(Learn, *mut c_void, usize)>,
    /// What `provensat_propagate` has lent the caller.
    pub(crate) propagated: Vec<i32>,
    state: State,
    clause: Vec<Literal>,
    assumptions: Vec<Literal>,
    /// Sorted.
    failed: Vec<Literal>,
}

#[inline]
pub(crate) fn literal(number: i32) -> Outcome<Literal> {
    Literal::try_from(number).map_err(|error| error.to_string())
}

impl Machine {
    /// Has neither the callbacks nor the certificate.
    pub(crate) fn copy(&self) -> Machine {
        Machine {
            solver: self.solver.clone(),
            state: self.state,
            clause: self.clause.clone(),
            assumptions: self.assumptions.clone(),
            failed: self.failed.clone(),
            ..Machine::default()
        }
    }

    #[inline]
    pub(crate) fn add(&mut self, number: i32) -> Outcome<()> {
        self.state = State::Input;
        if number != 0 {
            self.clause.push(literal(number)?);
            return Ok(());
        }
        let added = self.solver.add_clause(&self.clause);
        self.clause.clear();
        added.map_err(|error| error.to_string())
    }

    #[inline]
    pub(crate) fn assume(&mut self, number: i32) -> Outcome<()> {
        self.state = State::Input;
        self.assumptions.push(literal(number)?);
        Ok(())
    }

    /// Any call that is to use the assumptions takes them, also if it then fails.
    pub(crate) fn take_assumptions(&mut self) -> Outcome<Vec<Literal>> {
        self.state = State::Input;
        let room = Vec::with_capacity(self.assumptions.len());
        let assumptions = std::mem::replace(&mut self.assumptions, room);
        if !self.clause.is_empty() {
            return Err("the last clause is still open; end it with ipasir_add(solver, 0)".into());
        }
        Ok(assumptions)
    }

    /// The callbacks must be safe to call with their data.
    pub(crate) unsafe fn solve(&mut self, stop: &StopRequest) -> Outcome<State> {
        let assumptions = self.take_assumptions()?;
        let (budget, terminate, learn) =
            (std::mem::take(&mut self.budget), self.terminate, self.learn);
        // SAFETY: as the caller promises.
        let must_end = || terminate.is_some_and(|(callback, data)| unsafe { callback(data) } != 0);
        let limits = (Limits::none().stop(stop).terminate(&must_end))
            .conflicts(budget.conflicts)
            .decisions(budget.decisions)
            .time(budget.time);
        let mut numbers = Vec::new();
        let on_learned = |clause: &[Literal]| {
            numbers.clear();
            numbers.extend(clause.iter().copied().map(i32::from).chain([0]));
            if let Some((callback, data, _)) = learn {
                // SAFETY: as the caller promises, and the numbers end in 0.
                unsafe { callback(data, numbers.as_mut_ptr()) };
            }
        };
        let max_length = learn.map_or(0, |it| it.2);
        let verdict = self
            .solver
            .solve_exporting(&assumptions, limits, max_length, on_learned);
        if let Some(Err(error)) = self.certificate.as_ref().map(Certificate::status) {
            return Err(format!("cannot write the proof: {error}"));
        }
        self.failed.clear();
        self.failed.extend(self.solver.failed_assumptions());
        self.failed.sort_unstable();
        self.state = match verdict {
            Verdict::Satisfiable => State::Sat,
            Verdict::Unsatisfiable => State::Unsat,
            Verdict::Stopped => State::Input,
        };
        Ok(self.state)
    }

    pub(crate) fn close_proof(&mut self) -> Outcome<()> {
        let closed = (self.certificate.take()).map_or(Ok(()), |it| it.finish()?.close());
        closed.map_err(|error| format!("cannot write the proof: {error}"))
    }

    /// A variable that was never named is false.
    #[inline]
    pub(crate) fn value(&self, number: i32) -> Outcome<i32> {
        if self.state != State::Sat {
            return Err(needs("model", 10));
        }
        let is_true = self.solver.value(literal(number)?).unwrap_or(number < 0);
        Ok(if is_true { number } else { -number })
    }

    #[inline]
    pub(crate) fn has_failed(&self, number: i32) -> Outcome<bool> {
        if self.state != State::Unsat {
            return Err(needs("refutation", 20));
        }
        Ok(self.failed.binary_search(&literal(number)?).is_ok())
    }
}

#[cold]
fn needs(what: &str, code: c_int) -> String {
    format!(
        "there is no {what} to ask about; call this after ipasir_solve has returned {code}, and before \
         the next ipasir_add or ipasir_assume"
    )
}

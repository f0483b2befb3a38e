//! RustSAT's ways to limit, end and listen to a call.

use std::cell::RefCell;
use std::fmt;
use std::sync::Arc;

use anyhow::Result;
use rustsat::solvers::{
    ControlSignal, Interrupt, InterruptSolver, Learn, LimitConflicts, LimitDecisions, Terminate,
};
use rustsat::types::Clause;

use super::{Adapter, SolverWithCallbacks, lit};
use crate::{Limits, Literal, Solver, StopRequest, Verdict};

/// Ends the call that is running, or else the next one.
#[derive(Clone, Debug, Default)]
pub struct Interrupter(pub(super) Arc<StopRequest>);

impl InterruptSolver for Interrupter {
    fn interrupt(&self) {
        self.0.request();
    }
}

impl<H: Hooks> Interrupt for Adapter<H> {
    type Interrupter = Interrupter;

    fn interrupter(&mut self) -> Interrupter {
        self.interrupter.clone()
    }
}

/// The limit holds for each later call anew.
impl<H: Hooks> LimitConflicts for Adapter<H> {
    fn limit_conflicts(&mut self, limit: Option<u32>) -> Result<()> {
        self.most_conflicts = limit.map(u64::from);
        Ok(())
    }
}

/// The limit holds for each later call anew.
impl<H: Hooks> LimitDecisions for Adapter<H> {
    fn limit_decisions(&mut self, limit: Option<u32>) -> Result<()> {
        self.most_decisions = limit.map(u64::from);
        Ok(())
    }
}

/// What an [`Adapter`] brings to each call: nothing, or [`Callbacks`].
pub trait Hooks: Default {
    #[doc(hidden)]
    fn solve(&mut self, solver: &mut Solver, assumptions: &[Literal], limits: Limits) -> Verdict;
}

impl Hooks for () {
    fn solve(&mut self, solver: &mut Solver, assumptions: &[Literal], limits: Limits) -> Verdict {
        solver.solve_within(assumptions, limits)
    }
}

/// Those that `Terminate` and `Learn` attach.
#[derive(Default)]
pub struct Callbacks<'a> {
    terminator: Option<Box<dyn FnMut() -> ControlSignal + 'a>>,
    learner: Option<Box<dyn FnMut(Clause) + 'a>>,
    max_length: usize,
}

impl Hooks for Callbacks<'_> {
    fn solve(&mut self, solver: &mut Solver, assumptions: &[Literal], limits: Limits) -> Verdict {
        let terminator = RefCell::new(&mut self.terminator);
        let signal = || terminator.borrow_mut().as_mut().map(|callback| callback());
        let terminate = || signal() == Some(ControlSignal::Terminate);
        let on_learned = |clause: &[Literal]| {
            if let Some(learner) = &mut self.learner {
                learner(clause.iter().copied().map(lit).collect());
            }
        };
        let limits = limits.terminate(&terminate);
        solver.solve_exporting(assumptions, limits, self.max_length, on_learned)
    }
}

impl fmt::Debug for Callbacks<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Callbacks").finish_non_exhaustive()
    }
}

impl<'a> Terminate<'a> for SolverWithCallbacks<'a> {
    fn attach_terminator<C: FnMut() -> ControlSignal + 'a>(&mut self, callback: C) {
        self.hooks.terminator = Some(Box::new(callback));
    }

    fn detach_terminator(&mut self) {
        self.hooks.terminator = None;
    }
}

impl<'a> Learn<'a> for SolverWithCallbacks<'a> {
    fn attach_learner<C: FnMut(Clause) + 'a>(&mut self, callback: C, max_length: usize) {
        self.hooks.learner = Some(Box::new(callback));
        self.hooks.max_length = max_length;
    }

    fn detach_learner(&mut self) {
        (self.hooks.learner, self.hooks.max_length) = (None, 0);
    }
}

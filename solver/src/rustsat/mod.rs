//! [`Solver`](crate::Solver) behind RustSAT's traits, for its encodings and the tools built on it.
//!
//! ```
//! use rustsat::lit;
//! use rustsat::solvers::{Solve, SolveIncremental, SolverResult};
//!
//! let mut solver = solver::rustsat::Solver::default();
//! solver.add_binary(!lit![0], lit![1])?;
//! assert_eq!(solver.solve_assumps(&[lit![0], !lit![1]])?, SolverResult::Unsat);
//! assert_eq!(solver.core()?, [!lit![0], lit![1]]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use anyhow::Result;
use rustsat::solvers::{
    GetInternalStats, Interrupt, InterruptSolver, Solve, SolveIncremental, SolveStats,
    SolverResult, SolverState, SolverStats, StateError,
};
use rustsat::types::{Cl, Clause, Lit, TernaryVal, Var};
use rustsat::utils::Timer;

use crate::{Answer, Literal, LiteralError, StopRequest};

/// A solver that keeps its last answer, as RustSAT's traits ask for the model and the core later.
#[derive(Debug, Default)]
pub struct Solver {
    inner: crate::Solver,
    /// `None` before the first call, and after a new clause or an error.
    answer: Option<Answer>,
    counts: SolverStats,
    interrupter: Interrupter,
    /// `Extend` cannot report an error, so from then on solving does.
    lost_clause: Option<String>,
}

/// Ends the call that is running, or else the next one.
#[derive(Clone, Debug, Default)]
pub struct Interrupter(Arc<Mutex<Arc<StopRequest>>>);

impl Interrupter {
    fn current(&self) -> MutexGuard<'_, Arc<StopRequest>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl InterruptSolver for Interrupter {
    fn interrupt(&self) {
        self.current().request();
    }
}

/// The way to a solver with options.
impl From<crate::Solver> for Solver {
    fn from(inner: crate::Solver) -> Solver {
        Solver {
            inner,
            ..Solver::default()
        }
    }
}

impl Solver {
    fn not_in(&self, required_state: SolverState) -> anyhow::Error {
        let actual_state = match self.answer {
            None => SolverState::Input,
            Some(Answer::Satisfiable(_)) => SolverState::Sat,
            Some(Answer::Unsatisfiable) => SolverState::Unsat,
            Some(Answer::Stopped) => SolverState::Unknown,
        };
        anyhow::Error::new(StateError {
            required_state,
            actual_state,
        })
    }

    fn add_or_note(&mut self, clause: &Clause) {
        if let Err(error) = self.add_clause_ref(clause) {
            self.lost_clause = Some(error.to_string());
        }
    }
}

fn converted(literals: &[Lit]) -> Result<Vec<Literal>, LiteralError> {
    let number = |it: &Lit| (i64::from(it.vidx32()) + 1) * if it.is_pos() { 1 } else { -1 };
    literals.iter().map(|it| number(it).try_into()).collect()
}

impl Solve for Solver {
    fn signature(&self) -> &'static str {
        concat!("solver ", env!("CARGO_PKG_VERSION"))
    }

    /// The last answer stays, as with MiniSat.
    fn reserve(&mut self, max_var: Var) -> Result<()> {
        Ok(self.inner.reserve(max_var.idx() + 1)?)
    }

    fn solve(&mut self) -> Result<SolverResult> {
        self.solve_assumps(&[])
    }

    fn lit_val(&self, lit: Lit) -> Result<TernaryVal> {
        let Some(Answer::Satisfiable(model)) = &self.answer else {
            return Err(self.not_in(SolverState::Sat));
        };
        let value = model.get(lit.vidx());
        Ok(value.map_or(TernaryVal::DontCare, |&it| (it == lit.is_pos()).into()))
    }

    fn add_clause_ref<C: AsRef<Cl> + ?Sized>(&mut self, clause: &C) -> Result<()> {
        self.answer = None;
        let literals = converted(clause.as_ref().as_ref())?;
        Ok(self.inner.add_clause(&literals)?)
    }
}

impl SolveIncremental for Solver {
    fn solve_assumps(&mut self, assumps: &[Lit]) -> Result<SolverResult> {
        self.answer = None;
        if let Some(cause) = &self.lost_clause {
            anyhow::bail!("`extend` could not add a clause: {cause}");
        }
        let (timer, stop) = (Timer::now(), Arc::clone(&self.interrupter.current()));
        let answer = self.inner.solve_assuming(&converted(assumps)?, &stop);
        self.counts.cpu_solve_time += timer.elapsed();
        if stop.is_requested() {
            *self.interrupter.current() = Arc::default();
        }
        let (count, result) = match self.answer.insert(answer) {
            Answer::Satisfiable(_) => (&mut self.counts.n_sat, SolverResult::Sat),
            Answer::Unsatisfiable => (&mut self.counts.n_unsat, SolverResult::Unsat),
            Answer::Stopped => (&mut self.counts.n_terminated, SolverResult::Interrupted),
        };
        *count += 1;
        Ok(result)
    }

    fn core(&mut self) -> Result<Vec<Lit>> {
        if self.answer != Some(Answer::Unsatisfiable) {
            return Err(self.not_in(SolverState::Unsat));
        }
        let negation = |it: &Literal| Lit::new(it.variable() as u32, it.is_positive());
        Ok(self
            .inner
            .failed_assumptions()
            .iter()
            .map(negation)
            .collect())
    }
}

impl SolveStats for Solver {
    fn stats(&self) -> SolverStats {
        let last = self.inner.variable_count().checked_sub(1);
        let n_clauses = self.inner.clause_count();
        SolverStats {
            n_clauses,
            avg_clause_len: self.inner.literal_count() as f32 / n_clauses.max(1) as f32,
            max_var: last.map(|it| Var::new(it as u32)),
            ..self.counts
        }
    }
}

impl GetInternalStats for Solver {
    fn propagations(&self) -> usize {
        self.inner.statistics().propagations as usize
    }

    fn decisions(&self) -> usize {
        self.inner.statistics().decisions as usize
    }

    fn conflicts(&self) -> usize {
        self.inner.statistics().conflicts as usize
    }
}

impl Interrupt for Solver {
    type Interrupter = Interrupter;

    fn interrupter(&mut self) -> Interrupter {
        self.interrupter.clone()
    }
}

impl Extend<Clause> for Solver {
    fn extend<T: IntoIterator<Item = Clause>>(&mut self, clauses: T) {
        clauses.into_iter().for_each(|it| self.add_or_note(&it));
    }
}

impl<'a> Extend<&'a Clause> for Solver {
    fn extend<T: IntoIterator<Item = &'a Clause>>(&mut self, clauses: T) {
        clauses.into_iter().for_each(|it| self.add_or_note(it));
    }
}

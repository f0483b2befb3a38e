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

mod control;

use anyhow::Result;
use rustsat::solvers::{
    GetInternalStats, PhaseLit, Propagate, PropagateResult, Solve, SolveIncremental, SolveStats,
    SolverResult, SolverState, SolverStats, StateError,
};
use rustsat::types::{Cl, Clause, Lit, TernaryVal, Var};
use rustsat::utils::Timer;

pub use self::control::{Callbacks, Hooks, Interrupter};
use crate::{Limits, Literal, LiteralError, Verdict};

/// Has all the traits but `Terminate` and `Learn`, and can move between threads.
pub type Solver = Adapter<()>;

/// Has `Terminate` and `Learn` too. RustSAT's callbacks need not be `Send`, so this is not.
pub type SolverWithCallbacks<'a> = Adapter<Callbacks<'a>>;

/// What [`Solver`] and [`SolverWithCallbacks`] have in common.
#[derive(Debug, Default)]
pub struct Adapter<H> {
    inner: crate::Solver,
    /// `None` before the first call, and after a new clause or an error.
    verdict: Option<Verdict>,
    counts: SolverStats,
    most_conflicts: Option<u64>,
    most_decisions: Option<u64>,
    interrupter: Interrupter,
    hooks: H,
    /// `Extend` cannot report an error, so from then on solving does.
    lost_clause: Option<String>,
}

/// The way to a solver with options or a certificate.
impl<H: Hooks> From<crate::Solver> for Adapter<H> {
    fn from(inner: crate::Solver) -> Self {
        Adapter {
            inner,
            ..Adapter::default()
        }
    }
}

/// The clone has an interrupter of its own.
impl Clone for Solver {
    fn clone(&self) -> Solver {
        Adapter {
            inner: self.inner.clone(),
            counts: self.counts.clone(),
            interrupter: Interrupter::default(),
            lost_clause: self.lost_clause.clone(),
            ..*self
        }
    }
}

impl<H: Hooks> Adapter<H> {
    /// For what RustSAT has no trait for, such as options and fixed literals.
    pub fn inner(&mut self) -> &mut crate::Solver {
        &mut self.inner
    }

    fn require(&self, verdict: Verdict) -> Result<()> {
        let state = |verdict| match verdict {
            None => SolverState::Input,
            Some(Verdict::Satisfiable) => SolverState::Sat,
            Some(Verdict::Unsatisfiable) => SolverState::Unsat,
            Some(Verdict::Stopped) => SolverState::Unknown,
        };
        anyhow::ensure!(
            self.verdict == Some(verdict),
            StateError {
                required_state: state(Some(verdict)),
                actual_state: state(self.verdict),
            }
        );
        Ok(())
    }

    fn require_all_clauses(&self) -> Result<()> {
        match &self.lost_clause {
            Some(cause) => anyhow::bail!("`extend` could not add a clause: {cause}"),
            None => Ok(()),
        }
    }

    fn add_or_note(&mut self, clause: &Clause) {
        if let Err(error) = self.add_clause_ref(clause) {
            self.lost_clause = Some(error.to_string());
        }
    }
}

fn literal(lit: Lit) -> Result<Literal, LiteralError> {
    ((i64::from(lit.vidx32()) + 1) * if lit.is_pos() { 1 } else { -1 }).try_into()
}

fn lit(literal: Literal) -> Lit {
    Lit::new(literal.variable() as u32, !literal.is_positive())
}

fn converted(lits: &[Lit]) -> Result<Vec<Literal>, LiteralError> {
    lits.iter().copied().map(literal).collect()
}

impl<H: Hooks> Solve for Adapter<H> {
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
        self.require(Verdict::Satisfiable)?;
        let value = literal(lit).ok().and_then(|it| self.inner.value(it));
        Ok(value.map_or(TernaryVal::DontCare, TernaryVal::from))
    }

    fn add_clause_ref<C: AsRef<Cl> + ?Sized>(&mut self, clause: &C) -> Result<()> {
        self.verdict = None;
        let literals = converted(clause.as_ref().as_ref())?;
        Ok(self.inner.add_clause(&literals)?)
    }
}

impl<H: Hooks> SolveIncremental for Adapter<H> {
    fn solve_assumps(&mut self, assumps: &[Lit]) -> Result<SolverResult> {
        self.verdict = None;
        self.require_all_clauses()?;
        let (timer, assumptions) = (Timer::now(), converted(assumps)?);
        let limits = (Limits::none().stop(&self.interrupter.0))
            .conflicts(self.most_conflicts)
            .decisions(self.most_decisions);
        let verdict = self.hooks.solve(&mut self.inner, &assumptions, limits);
        self.counts.cpu_solve_time += timer.elapsed();
        if verdict == Verdict::Stopped {
            self.interrupter.0.clear();
        }
        let (count, result) = match self.verdict.insert(verdict) {
            Verdict::Satisfiable => (&mut self.counts.n_sat, SolverResult::Sat),
            Verdict::Unsatisfiable => (&mut self.counts.n_unsat, SolverResult::Unsat),
            Verdict::Stopped => (&mut self.counts.n_terminated, SolverResult::Interrupted),
        };
        *count += 1;
        Ok(result)
    }

    fn core(&mut self) -> Result<Vec<Lit>> {
        self.require(Verdict::Unsatisfiable)?;
        Ok(Vec::from_iter(
            self.inner.failed_assumptions().iter().map(|&it| !lit(it)),
        ))
    }
}

impl<H: Hooks> PhaseLit for Adapter<H> {
    fn phase_lit(&mut self, lit: Lit) -> Result<()> {
        self.inner.set_phase(literal(lit)?);
        Ok(())
    }

    fn unphase_var(&mut self, var: Var) -> Result<()> {
        self.inner.clear_phase(literal(var.pos_lit())?);
        Ok(())
    }
}

impl<H: Hooks> Propagate for Adapter<H> {
    /// It saves no phases.
    fn propagate(&mut self, assumps: &[Lit], _: bool) -> Result<PropagateResult> {
        self.require_all_clauses()?;
        let found = self.inner.propagate(&converted(assumps)?);
        Ok(PropagateResult {
            propagated: found.literals.into_iter().map(lit).collect(),
            conflict: found.has_conflict,
        })
    }
}

impl<H: Hooks> SolveStats for Adapter<H> {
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

impl<H: Hooks> GetInternalStats for Adapter<H> {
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

impl<H: Hooks> Extend<Clause> for Adapter<H> {
    fn extend<T: IntoIterator<Item = Clause>>(&mut self, clauses: T) {
        clauses.into_iter().for_each(|it| self.add_or_note(&it));
    }
}

impl<'a, H: Hooks> Extend<&'a Clause> for Adapter<H> {
    fn extend<T: IntoIterator<Item = &'a Clause>>(&mut self, clauses: T) {
        clauses.into_iter().for_each(|it| self.add_or_note(it));
    }
}

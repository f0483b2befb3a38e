//! The incremental solver. The Python class of the same name adds what needs no speed.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::{Mutex, TryLockError};
use std::time::{Duration, Instant};

use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyInt, PyList, PyTuple};
use solver::{Limits, Literal, Options, StopRequest, Verdict, counters};

use crate::convert::{self, literal, literals, numbers, value_error};
use crate::proof::Proof;
use crate::signals::Watch;

/// Up to this many variables keep their two Python integers, which saves making them for each model.
const MOST_KEPT_NUMBERS: usize = 1 << 18;

#[pyclass(frozen, subclass, module = "provensat._native")]
pub(crate) struct Solver {
    /// `None` while it is closed.
    state: Mutex<Option<State>>,
    /// Outside the lock, as another thread sets it during a search.
    stop: StopRequest,
}

/// For the next `solve_limited` alone.
#[derive(Default)]
struct Budget {
    conflicts: Option<u64>,
    decisions: Option<u64>,
    time: Option<Duration>,
}

#[derive(Default)]
struct State {
    solver: solver::Solver,
    proof: Proof,
    budget: Budget,
    last_time: Duration,
    total_time: Duration,
    kept_numbers: Vec<[Py<PyInt>; 2]>,
}

impl Solver {
    fn locked<T>(&self, work: impl FnOnce(&mut Option<State>) -> PyResult<T>) -> PyResult<T> {
        match self.state.try_lock() {
            Ok(mut state) => work(&mut state),
            Err(TryLockError::WouldBlock) => Err(PyRuntimeError::new_err(
                "the solver is in another call; give each thread a solver of its own",
            )),
            Err(TryLockError::Poisoned(_)) => Err(PyRuntimeError::new_err(
                "the solver has met a bug of its own; please report it, and make a new solver",
            )),
        }
    }

    fn with<T>(&self, work: impl FnOnce(&mut State) -> PyResult<T>) -> PyResult<T> {
        let closed = || value_error("the solver is closed; make a new one");
        self.locked(|state| work(state.as_mut().ok_or_else(closed)?))
    }

    fn read<T>(&self, work: impl FnOnce(&mut solver::Solver) -> T) -> PyResult<T> {
        self.with(|state| Ok(work(&mut state.solver)))
    }

    fn add(&self, clause: &[Literal]) -> PyResult<()> {
        self.read(|solver| solver.add_clause(clause))?
            .map_err(value_error)
    }

    fn is_consistent_unless(&self, no_return: bool) -> PyResult<Option<bool>> {
        self.read(|solver| (!no_return).then(|| !solver.is_refuted()))
    }

    fn search(
        &self,
        py: Python,
        assumptions: Option<&Bound<PyAny>>,
        is_limited: bool,
    ) -> PyResult<Option<bool>> {
        let assumptions = literals(assumptions)?;
        self.with(|state| {
            let (budget, started) = (
                is_limited.then(|| std::mem::take(&mut state.budget)),
                Instant::now(),
            );
            let solver = &mut state.solver;
            let searched = py.detach(|| {
                let watch = Watch::default();
                let has_raised = || watch.has_raised();
                let mut limits = Limits::none().terminate(&has_raised);
                if let Some(budget) = budget {
                    limits = (limits.stop(&self.stop).time(budget.time))
                        .conflicts(budget.conflicts)
                        .decisions(budget.decisions);
                }
                let verdict = solver.solve_within(&assumptions, limits);
                watch.end().map(|()| verdict)
            });
            state.last_time = started.elapsed();
            state.total_time += state.last_time;
            state.proof.status()?;
            searched.map(status)
        })
    }

    fn set_budget(&self, change: impl FnOnce(&mut Budget)) -> PyResult<()> {
        self.with(|state| {
            change(&mut state.budget);
            Ok(())
        })
    }
}

fn status(verdict: Verdict) -> Option<bool> {
    (verdict != Verdict::Stopped).then_some(verdict == Verdict::Satisfiable)
}

/// As in PySAT, 0 and -1 are no limit.
fn count_limit(budget: i64) -> Option<u64> {
    u64::try_from(budget).ok().filter(|&it| it > 0)
}

#[pymethods]
impl Solver {
    /// The arguments are the subclass's.
    #[new]
    #[pyo3(signature = (*_args, **_kwargs))]
    fn new(_args: &Bound<PyTuple>, _kwargs: Option<&Bound<PyDict>>) -> Solver {
        Solver {
            state: Mutex::new(None),
            stop: StopRequest::new(),
        }
    }

    fn _open(
        &self,
        options: Option<&Bound<PyDict>>,
        proof: Option<PathBuf>,
        keeps: bool,
    ) -> PyResult<()> {
        let options = convert::changed(Options::default(), options)?;
        let mut new = State::default();
        (new.solver, new.proof) = Proof::solver(&options, proof.as_deref(), keeps)?;
        self.stop.clear();
        self.locked(|state| {
            *state = Some(new);
            Ok(())
        })
    }

    fn _open_as_copy(&self, other: &Solver) -> PyResult<()> {
        let solver = other.read(|solver| solver.clone())?;
        self.locked(|state| {
            state.insert(State::default()).solver = solver;
            Ok(())
        })
    }

    fn _close(&self) -> PyResult<()> {
        let closed = self.locked(|state| Ok(state.take()))?;
        Ok(closed.map_or(Ok(()), |mut state| state.proof.close())?)
    }

    /// Returns the last model on the variables, or on all if there are none, and adds the clause that
    /// it alone falsifies.
    fn _block_model<'py>(&self, shown: &Bound<'py, PyAny>) -> PyResult<Option<Bound<'py, PyList>>> {
        let (py, shown) = (shown.py(), literals(Some(shown))?);
        let clause: Option<Vec<_>> = self.read(|solver| {
            let model = solver.model()?;
            let negated = |variable: usize| Literal::new(variable, !*model.get(variable)?);
            match shown.is_empty() {
                true => (0..model.len()).map(negated).collect(),
                false => shown.iter().map(|it| negated(it.variable())).collect(),
            }
        })?;
        let unknown = "the projection has a variable that the solver has not; reserve it first";
        let clause = clause.ok_or_else(|| value_error(unknown))?;
        self.add(&clause)?;
        if shown.is_empty() {
            return self.get_model(py);
        }
        PyList::new(py, clause.into_iter().map(|it| i32::from(!it))).map(Some)
    }

    /// After `with_proof=True`, the lines of the DRAT proof so far.
    fn get_proof(&self) -> PyResult<Option<Vec<String>>> {
        self.with(|state| Ok(state.proof.lines()))
    }

    /// Adds a clause. With `no_return=False`, returns False if unit propagation then refutes the clauses.
    #[pyo3(signature = (clause, no_return = true))]
    fn add_clause(&self, clause: &Bound<PyAny>, no_return: bool) -> PyResult<Option<bool>> {
        self.add(&literals(Some(clause))?)?;
        self.is_consistent_unless(no_return)
    }

    /// Adds each clause in turn. If one is refused, those before it stay.
    #[pyo3(signature = (formula, no_return = true))]
    fn append_formula(&self, formula: &Bound<PyAny>, no_return: bool) -> PyResult<Option<bool>> {
        convert::for_each_clause(formula, |clause| self.add(clause))?;
        self.is_consistent_unless(no_return)
    }

    /// Whether some model satisfies the assumptions. It heeds Ctrl-C, but no budget or interrupt.
    #[pyo3(signature = (assumptions = None))]
    fn solve(&self, py: Python, assumptions: Option<&Bound<PyAny>>) -> PyResult<Option<bool>> {
        self.search(py, assumptions, false)
    }

    /// Like `solve`, but returns None at the end of a budget or after `interrupt`.
    #[pyo3(signature = (assumptions = None, expect_interrupt = false))]
    fn solve_limited(
        &self,
        py: Python,
        assumptions: Option<&Bound<PyAny>>,
        expect_interrupt: bool,
    ) -> PyResult<Option<bool>> {
        // The GIL is always released, so an interrupt need not be announced.
        _ = expect_interrupt;
        self.search(py, assumptions, true)
    }

    /// Limits the conflicts of the next `solve_limited`. 0 and -1 are no limit.
    #[pyo3(signature = (budget = -1))]
    fn conf_budget(&self, budget: i64) -> PyResult<()> {
        self.set_budget(|it| it.conflicts = count_limit(budget))
    }

    /// Limits the decisions of the next `solve_limited`. 0 and -1 are no limit.
    #[pyo3(signature = (budget = -1))]
    fn dec_budget(&self, budget: i64) -> PyResult<()> {
        self.set_budget(|it| it.decisions = count_limit(budget))
    }

    /// Limits the wall-clock seconds of the next `solve_limited`. None is no limit.
    #[pyo3(signature = (seconds = None))]
    fn time_budget(&self, seconds: Option<f64>) -> PyResult<()> {
        let time = seconds.map_or(Ok(None), convert::duration)?;
        self.set_budget(|it| it.time = time)
    }

    /// From any thread: ends the running `solve_limited`, and each later one until `clear_interrupt`.
    fn interrupt(&self) {
        self.stop.request();
    }

    fn clear_interrupt(&self) {
        self.stop.clear();
    }

    /// What the last call to solve returned.
    fn get_status(&self) -> PyResult<Option<bool>> {
        self.read(|solver| solver.verdict().and_then(status))
    }

    /// If the last call found a model, its true literal of each variable.
    fn get_model<'py>(&self, py: Python<'py>) -> PyResult<Option<Bound<'py, PyList>>> {
        self.with(
            |State {
                 solver,
                 kept_numbers,
                 ..
             }| {
                let Some(model) = solver.model() else {
                    return Ok(None);
                };
                if model.len() > MOST_KEPT_NUMBERS {
                    return PyList::new(py, convert::model_numbers(model)).map(Some);
                }
                let new = kept_numbers.len() as i32 + 1..=model.len() as i32;
                kept_numbers.extend(new.map(|it| [-it, it].map(|it| PyInt::new(py, it).unbind())));
                let chosen = model
                    .iter()
                    .zip(kept_numbers)
                    .map(|(&value, both)| &both[usize::from(value)]);
                PyList::new(py, chosen).map(Some)
            },
        )
    }

    /// Whether the literal is true in the last model. None without one, or past its end.
    fn value(&self, literal: &Bound<PyAny>) -> PyResult<Option<bool>> {
        let literal = convert::literal(literal)?;
        self.read(|solver| solver.value(literal))
    }

    /// Some assumptions of the last call that cannot all hold. None if it found a model, or if the
    /// clauses alone have none.
    fn get_core(&self) -> PyResult<Option<Vec<i32>>> {
        self.read(|solver| Some(numbers(solver.failed_assumptions())).filter(|it| !it.is_empty()))
    }

    /// Whether unit propagation under the assumptions ends without a conflict, and the literals that it
    /// assigns. It saves no phases.
    #[pyo3(signature = (assumptions = None, phase_saving = 0))]
    fn propagate(
        &self,
        assumptions: Option<&Bound<PyAny>>,
        phase_saving: i64,
    ) -> PyResult<(bool, Vec<i32>)> {
        _ = phase_saving;
        let assumptions = literals(assumptions)?;
        let found = self.read(|solver| solver.propagate(&assumptions))?;
        Ok((!found.has_conflict, numbers(&found.literals)))
    }

    /// The literals that are known to hold in every model.
    fn fixed_literals(&self) -> PyResult<Vec<i32>> {
        self.read(|solver| numbers(&solver.fixed_literals()))
    }

    /// Whenever the search decides one of these variables, it makes the literal true.
    #[pyo3(signature = (literals = None))]
    fn set_phases(&self, literals: Option<&Bound<PyAny>>) -> PyResult<()> {
        let literals = convert::literals(literals)?;
        self.read(|solver| literals.into_iter().for_each(|it| solver.set_phase(it)))
    }

    /// Returns every later model a value for each variable up to this one.
    fn reserve(&self, variable: &Bound<PyAny>) -> PyResult<()> {
        let count = literal(variable)?.variable() + 1;
        self.read(|solver| solver.reserve(count))?
            .map_err(value_error)
    }

    /// Changes options, by the names that `solver --list-options` prints.
    fn configure(&self, parameters: &Bound<PyDict>) -> PyResult<()> {
        let options = convert::changed(self.read(|solver| solver.options())?, Some(parameters))?;
        self.read(|solver| solver.set_options(&options))
    }

    fn nof_vars(&self) -> PyResult<usize> {
        self.read(|solver| solver.variable_count())
    }

    /// How many clauses have been added.
    fn nof_clauses(&self) -> PyResult<usize> {
        self.read(|solver| solver.clause_count())
    }

    /// The totals of all calls, such as "conflicts".
    fn accum_stats(&self) -> PyResult<BTreeMap<&'static str, u64>> {
        self.read(|solver| counters(&solver.statistics()).into_iter().collect())
    }

    /// The wall-clock seconds of the last call to solve.
    fn time(&self) -> PyResult<f64> {
        self.with(|state| Ok(state.last_time.as_secs_f64()))
    }

    /// Those of all such calls.
    fn time_accum(&self) -> PyResult<f64> {
        self.with(|state| Ok(state.total_time.as_secs_f64()))
    }
}

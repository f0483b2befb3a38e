//! Solving and checking one formula. Each runs on a thread, as reading a file heeds no stop request.

use std::collections::BTreeMap;
use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex};
use std::thread;
use std::time::Instant;

use pyo3::exceptions::{PyMemoryError, PyRuntimeError};
use pyo3::prelude::*;
use pyo3::types::PyDict;
use solver::{
    Answer, CheckError, Engine, Formula, Limits, Literal, Options, ReadError, Search, StopRequest,
    Strictness, counters,
};

use crate::convert::{self, value_error};
use crate::signals::PAUSE;

enum Source {
    File(PathBuf),
    Clauses(Vec<Vec<Literal>>),
}

impl Source {
    fn of(formula: &Bound<PyAny>) -> PyResult<Source> {
        if let Ok(path) = formula.extract() {
            return Ok(Source::File(path));
        }
        let mut clauses = Vec::new();
        convert::for_each_clause(formula, |clause| {
            clauses.push(clause.to_vec());
            Ok(())
        })?;
        Ok(Source::Clauses(clauses))
    }

    /// With the reader's warnings.
    fn read(self) -> PyResult<(Formula, Vec<String>)> {
        let path = match self {
            Source::File(path) => path,
            Source::Clauses(clauses) => {
                return Ok((
                    Formula::from_clauses(clauses).map_err(value_error)?,
                    Vec::new(),
                ));
            }
        };
        let input = solver::read_file(&path, Strictness::Strict).map_err(|error| match error {
            ReadError::Io(cause) => unreadable(&path, &cause),
            ReadError::OutOfMemory => {
                PyMemoryError::new_err(format!("{}: {error}", path.display()))
            }
            ReadError::Irregular { line, problem } => {
                value_error(format!("{}: line {line}: {problem}", path.display()))
            }
            _ => value_error(format!("{}: {error}", path.display())),
        })?;
        Ok((input.formula, input.warnings))
    }
}

fn unreadable(path: &Path, cause: &io::Error) -> PyErr {
    let message = format!(
        "cannot read {}: {cause}; check the path and its permissions",
        path.display()
    );
    io::Error::new(cause.kind(), message).into()
}

/// After an exception from a signal handler, the work is asked to stop and left to end by itself.
fn on_thread<T: Send + 'static>(
    py: Python,
    work: impl FnOnce(&StopRequest) -> PyResult<T> + Send + 'static,
) -> PyResult<T> {
    let (stop, (sender, receiver)) = (Arc::new(StopRequest::new()), mpsc::channel());
    let (shared, receiver) = (Arc::clone(&stop), Mutex::new(receiver));
    thread::Builder::new().spawn(move || sender.send(work(&shared)))?;
    let wait = || {
        py.detach(|| {
            receiver
                .lock()
                .expect("no other thread has it")
                .recv_timeout(PAUSE)
        })
    };
    loop {
        match wait() {
            Ok(result) => return result,
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => {
                return Err(PyRuntimeError::new_err(
                    "provensat has met a bug of its own; please report it",
                ));
            }
        }
        if let Err(raised) = py.check_signals() {
            stop.request();
            // Mostly that is time enough to close a proof.
            drop(wait());
            return Err(raised);
        }
    }
}

#[pyfunction]
pub(crate) fn core_count() -> Option<u64> {
    Options::default().all_cores().get("threads")
}

/// The status, the model, the counters and the warnings.
type Solved = (
    Option<bool>,
    Option<Vec<i32>>,
    BTreeMap<&'static str, u64>,
    Vec<String>,
);

#[pyfunction]
pub(crate) fn solve(
    formula: &Bound<PyAny>,
    engine: &str,
    options: Option<&Bound<PyDict>>,
    limits: (Option<f64>, Option<u64>, Option<u64>),
    proof: Option<PathBuf>,
) -> PyResult<Solved> {
    let (started, (seconds, conflicts, decisions)) = (Instant::now(), limits);
    let time = seconds.map_or(Ok(None), convert::duration)?;
    let engine = Engine::from_name(engine).ok_or_else(|| {
        let names = Vec::from_iter(Engine::ALL.iter().map(|it| it.name())).join(", ");
        value_error(format!(
            "there is no engine `{engine}`; choose one of {names}"
        ))
    })?;
    let options = convert::changed(Options::default(), options)?;
    let source = Source::of(formula)?;
    on_thread(formula.py(), move |stop| {
        let (formula, warnings) = source.read()?;
        let limits = (Limits::none()
            .stop(stop)
            .conflicts(conflicts)
            .decisions(decisions))
        .time(time.map(|it| it.saturating_sub(started.elapsed())));
        let search = (Search::new(&formula).engine(engine).options(&options)).limits(limits);
        let outcome = match proof.filter(|_| !stop.is_requested()) {
            None => search.solve(),
            Some(path) => search.solve_with_proof_file(&path)?,
        };
        let (status, model) = match outcome.answer {
            Answer::Satisfiable(model) => {
                (Some(true), Some(convert::model_numbers(&model).collect()))
            }
            Answer::Unsatisfiable => (Some(false), None),
            Answer::Stopped => (None, None),
        };
        Ok((
            status,
            model,
            counters(&outcome.statistics).into_iter().collect(),
            warnings,
        ))
    })
}

/// Why the proof is rejected, if it is, and the warnings.
#[pyfunction]
pub(crate) fn check(
    formula: &Bound<PyAny>,
    proof: PathBuf,
) -> PyResult<(Option<String>, Vec<String>)> {
    let source = Source::of(formula)?;
    on_thread(formula.py(), move |stop| {
        let file = File::open(&proof).map_err(|cause| unreadable(&proof, &cause))?;
        let (formula, warnings) = source.read()?;
        match solver::check(&formula, file, None, stop) {
            Ok(verified) => Ok((None, [warnings, verified.warnings].concat())),
            Err(cause @ (CheckError::Rejected { .. } | CheckError::NotAProof(_))) => {
                Ok((Some(cause.to_string()), warnings))
            }
            Err(CheckError::Io(cause)) => Err(unreadable(&proof, &cause)),
            Err(cause) => Err(value_error(cause)),
        }
    })
}

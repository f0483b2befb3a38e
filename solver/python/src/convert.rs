//! Python's values as the solver's, with an exception for each that is none.

use std::fmt::Display;
use std::time::Duration;

use pyo3::exceptions::{PyNotImplementedError, PyOverflowError, PyTypeError, PyValueError};
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyBytes, PyDict, PyList, PyTuple};
use solver::{Literal, MAX_VARIABLES, Options};

/// How many clauses are taken between two looks for Ctrl-C.
const CLAUSES_PER_STEP: usize = 4096;

pub(crate) fn value_error(cause: impl Display) -> PyErr {
    PyValueError::new_err(cause.to_string())
}

#[inline]
pub(crate) fn literal(item: &Bound<PyAny>) -> PyResult<Literal> {
    match item.extract::<i64>() {
        Ok(number) if !item.is_instance_of::<PyBool>() => number.try_into().map_err(value_error),
        refused => Err(no_literal(item, refused.err())),
    }
}

#[cold]
fn no_literal(item: &Bound<PyAny>, cause: Option<PyErr>) -> PyErr {
    let (py, remedy) = (
        item.py(),
        format!("give an integer from 1 to {MAX_VARIABLES}, or its negative"),
    );
    match cause {
        Some(cause) if cause.is_instance_of::<PyOverflowError>(py) => {
            value_error(format!("this number is too large for a literal; {remedy}"))
        }
        Some(cause) if !cause.is_instance_of::<PyTypeError>(py) => cause,
        _ => PyTypeError::new_err(format!("{} is no literal; {remedy}", a_value_of(item))),
    }
}

fn a_value_of(item: &Bound<PyAny>) -> String {
    let name = item.get_type().name();
    format!(
        "a value of type {}",
        name.map_or("unknown".into(), |it| it.to_string())
    )
}

/// Replaces the content of `room` by the literals of any iterable.
pub(crate) fn literals_into(room: &mut Vec<Literal>, items: &Bound<PyAny>) -> PyResult<()> {
    room.clear();
    let mut push = |item: Bound<PyAny>| literal(&item).map(|it| room.push(it));
    if let Ok(list) = items.cast::<PyList>() {
        list.iter().try_for_each(push)
    } else if let Ok(tuple) = items.cast::<PyTuple>() {
        tuple.iter().try_for_each(push)
    } else if items.is_instance_of::<PyBytes>() || items.extract::<i64>().is_ok() {
        let what = a_value_of(items);
        Err(PyTypeError::new_err(format!(
            "{what} is no list of literals; give one such as [1, -2]"
        )))
    } else {
        unpacked(items)?
            .try_iter()?
            .try_for_each(|item| push(item?))
    }
}

pub(crate) fn literals(items: Option<&Bound<PyAny>>) -> PyResult<Vec<Literal>> {
    let mut room = Vec::new();
    items.map_or(Ok(()), |it| literals_into(&mut room, it))?;
    Ok(room)
}

/// An array makes its numbers much faster all at once than one by one.
fn unpacked<'py>(items: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
    match items.getattr_opt(intern!(items.py(), "tolist"))? {
        Some(to_list) => to_list.call0(),
        None => Ok(items.clone()),
    }
}

pub(crate) fn for_each_clause(
    clauses: &Bound<PyAny>,
    mut take: impl FnMut(&[Literal]) -> PyResult<()>,
) -> PyResult<()> {
    let py = clauses.py();
    if let Some(constraints) = clauses.getattr_opt(intern!(py, "atmosts"))?
        && constraints.is_truthy()?
    {
        return Err(PyNotImplementedError::new_err(
            "provensat has no native cardinality constraints; encode them with pysat.card.CardEnc",
        ));
    }
    let mut room = Vec::new();
    for (count, clause) in (1..).zip(clauses.try_iter()?) {
        literals_into(&mut room, &clause?)?;
        take(&room)?;
        if count % CLAUSES_PER_STEP == 0 {
            py.check_signals()?;
        }
    }
    Ok(())
}

pub(crate) fn changed(mut options: Options, changes: Option<&Bound<PyDict>>) -> PyResult<Options> {
    for (name, value) in changes.into_iter().flatten() {
        let name: String = name.extract()?;
        let no_number = |_| value_error(format!("`{name}` takes a whole number from 0, or a bool"));
        (options.set(&name, value.extract().map_err(no_number)?)).map_err(value_error)?;
    }
    Ok(options)
}

/// A time too long to count is no limit.
pub(crate) fn duration(seconds: f64) -> PyResult<Option<Duration>> {
    if seconds.is_nan() || seconds < 0.0 {
        return Err(value_error(format!(
            "{seconds} is no time limit; give seconds from 0"
        )));
    }
    Ok(Duration::try_from_secs_f64(seconds).ok())
}

pub(crate) fn numbers(literals: &[Literal]) -> Vec<i32> {
    literals.iter().copied().map(i32::from).collect()
}

pub(crate) fn model_numbers(model: &[bool]) -> impl ExactSizeIterator<Item = i32> {
    let number = |(at, &value): (usize, &bool)| (at as i32 + 1) * if value { 1 } else { -1 };
    model.iter().enumerate().map(number)
}

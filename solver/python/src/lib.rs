//! The native part of `provensat`. `provensat/_native.pyi` describes it.

#![cfg(feature = "module")]

mod convert;
mod incremental;
mod one_shot;
mod proof;
mod signals;

use pyo3::prelude::*;

#[pymodule]
#[pyo3(name = "_native")]
fn native(module: &Bound<PyModule>) -> PyResult<()> {
    module.add("__version__", env!("CARGO_PKG_VERSION"))?;
    module.add_class::<incremental::Solver>()?;
    module.add_function(wrap_pyfunction!(one_shot::solve, module)?)?;
    module.add_function(wrap_pyfunction!(one_shot::core_count, module)?)?;
    module.add_function(wrap_pyfunction!(one_shot::check, module)?)
}

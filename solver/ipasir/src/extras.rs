//! The functions of `provensat.h`.
//!
//! SAFETY, for every block here: the header asks for a solver from `ipasir_init` that is not yet
//! released, for strings that end in a zero byte, and for pointers that can be written.

use std::ffi::{CStr, c_char, c_int, c_void};
use std::path::Path;
use std::ptr;
use std::time::Duration;

use solver::{Solver, counters};

use crate::handle::{Handle, Outcome, attempt};
use crate::machine::{Budget, Machine, literal};

/// 1 if the work was done, and 0 after an error.
unsafe fn change(
    solver: *mut c_void,
    function: &str,
    work: impl FnOnce(&mut Machine) -> Outcome<()>,
) -> c_int {
    unsafe { attempt(solver, function, |machine, _| work(machine)) }
        .is_some()
        .into()
}

unsafe fn text<'a>(string: *const c_char) -> Outcome<&'a str> {
    if string.is_null() {
        return Err("the string is NULL; pass one".into());
    }
    (unsafe { CStr::from_ptr(string) }.to_str())
        .map_err(|_| "the string is not UTF-8; convert it".into())
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn provensat_error(solver: *mut c_void) -> *const c_char {
    let handle = unsafe { Handle::at(solver, "provensat_error") };
    (handle.and_then(|it| it.last_error().as_deref().map(CStr::as_ptr))).unwrap_or(ptr::null())
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn provensat_clone(solver: *mut c_void) -> *mut c_void {
    let copy = |machine: &mut Machine, handle: &Handle| {
        handle.require_all_input().map(|()| machine.copy())
    };
    unsafe { attempt(solver, "provensat_clone", copy) }.map_or(ptr::null_mut(), Handle::hand_out)
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn provensat_set_option(
    solver: *mut c_void,
    name: *const c_char,
    value: u64,
) -> c_int {
    let set = |machine: &mut Machine| {
        let mut options = machine.solver.options();
        options
            .set(unsafe { text(name) }?, value)
            .map_err(|error| error.to_string())?;
        machine.solver.set_options(&options);
        Ok(())
    };
    unsafe { change(solver, "provensat_set_option", set) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn provensat_limit(
    solver: *mut c_void,
    conflicts: i64,
    decisions: i64,
    seconds: f64,
) -> c_int {
    let set = |machine: &mut Machine| {
        if seconds.is_nan() {
            return Err("the seconds are NaN; pass a number, or -1 for no limit".into());
        }
        machine.budget = Budget {
            conflicts: conflicts.try_into().ok(),
            decisions: decisions.try_into().ok(),
            time: Duration::try_from_secs_f64(seconds).ok(),
        };
        Ok(())
    };
    unsafe { change(solver, "provensat_limit", set) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn provensat_interrupt(solver: *mut c_void) {
    if let Some(handle) = unsafe { Handle::at(solver, "provensat_interrupt") } {
        handle.stop.request();
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn provensat_clear_interrupt(solver: *mut c_void) {
    if let Some(handle) = unsafe { Handle::at(solver, "provensat_clear_interrupt") } {
        handle.stop.clear();
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn provensat_reserve(solver: *mut c_void, variables: i32) -> c_int {
    let count = variables.max(0) as usize;
    let reserve =
        |machine: &mut Machine| machine.solver.reserve(count).map_err(|it| it.to_string());
    unsafe { change(solver, "provensat_reserve", reserve) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn provensat_variables(solver: *mut c_void) -> i32 {
    let count = |machine: &mut Machine, _: &Handle| Ok(machine.solver.variable_count() as i32);
    unsafe { attempt(solver, "provensat_variables", count) }.unwrap_or(0)
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn provensat_set_phase(solver: *mut c_void, lit: i32) -> c_int {
    let set = |machine: &mut Machine| literal(lit).map(|it| machine.solver.set_phase(it));
    unsafe { change(solver, "provensat_set_phase", set) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn provensat_clear_phase(solver: *mut c_void, lit: i32) -> c_int {
    let clear = |machine: &mut Machine| literal(lit).map(|it| machine.solver.clear_phase(it));
    unsafe { change(solver, "provensat_clear_phase", clear) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn provensat_fixed(solver: *mut c_void, lit: i32) -> i32 {
    let fixed = |machine: &mut Machine, handle: &Handle| {
        handle.require_all_input()?;
        let value = machine.solver.fixed(literal(lit)?);
        Ok(value.map_or(0, |is_true| if is_true { lit } else { -lit }))
    };
    unsafe { attempt(solver, "provensat_fixed", fixed) }.unwrap_or(0)
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn provensat_propagate(
    solver: *mut c_void,
    has_conflict: *mut c_int,
) -> *const i32 {
    let propagate = |machine: &mut Machine, handle: &Handle| {
        handle.require_all_input()?;
        let assumptions = machine.take_assumptions()?;
        let found = machine.solver.propagate(&assumptions);
        if let Some(flag) = unsafe { has_conflict.as_mut() } {
            *flag = found.has_conflict.into();
        }
        machine.propagated = found
            .literals
            .into_iter()
            .map(i32::from)
            .chain([0])
            .collect();
        Ok(machine.propagated.as_ptr())
    };
    unsafe { attempt(solver, "provensat_propagate", propagate) }.unwrap_or(ptr::null())
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn provensat_statistic(solver: *mut c_void, name: *const c_char) -> i64 {
    let read = |machine: &mut Machine, _: &Handle| {
        let name = unsafe { text(name) }?;
        let found = counters(&machine.solver.statistics())
            .into_iter()
            .find(|it| it.0 == name);
        let unknown = || format!("there is no counter `{name}`; `solver --stats` prints them all");
        Ok(found.ok_or_else(unknown)?.1 as i64)
    };
    unsafe { attempt(solver, "provensat_statistic", read) }.unwrap_or(-1)
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn provensat_open_proof(solver: *mut c_void, path: *const c_char) -> c_int {
    let open = |machine: &mut Machine| {
        let old = &machine.solver;
        if old.clause_count() + old.variable_count() > 0 || machine.certificate.is_some() {
            return Err(
                "the solver is already in use; open one proof, before the first clause".into(),
            );
        }
        let opened = Solver::with_proof_file(&old.options(), Path::new(unsafe { text(path) }?));
        let (new, certificate) = opened.map_err(|error| error.to_string())?;
        (machine.solver, machine.certificate) = (new, Some(certificate));
        Ok(())
    };
    unsafe { change(solver, "provensat_open_proof", open) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn provensat_close_proof(solver: *mut c_void) -> c_int {
    unsafe { change(solver, "provensat_close_proof", Machine::close_proof) }
}

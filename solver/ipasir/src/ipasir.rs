//! The ten functions of `ipasir.h`.
//!
//! SAFETY, for every block here: the header asks for a solver from `ipasir_init` that is not yet
//! released, and for callbacks that can be called with their data.

use std::ffi::{c_char, c_int, c_void};
use std::sync::atomic::Ordering;

use crate::handle::{Handle, Outcome, attempt, complain};
use crate::machine::{Learn, Machine, State, Terminate};

#[unsafe(no_mangle)]
pub extern "C" fn ipasir_signature() -> *const c_char {
    concat!("provensat-", env!("CARGO_PKG_VERSION"), "\0")
        .as_ptr()
        .cast()
}

#[unsafe(no_mangle)]
pub extern "C" fn ipasir_init() -> *mut c_void {
    Handle::hand_out(Machine::default())
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipasir_release(solver: *mut c_void) {
    let Some(handle) = (unsafe { solver.cast::<Handle>().as_ref() }) else {
        return;
    };
    if handle.is_busy() {
        return complain(
            "ipasir_release: the solver is in another call; release it after that returns",
        );
    }
    unsafe { attempt(solver, "ipasir_release", |machine, _| machine.close_proof()) };
    drop(unsafe { Box::from_raw(solver.cast::<Handle>()) });
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipasir_add(solver: *mut c_void, lit_or_zero: i32) {
    unsafe { take_input(solver, "ipasir_add", |machine| machine.add(lit_or_zero)) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipasir_assume(solver: *mut c_void, lit: i32) {
    unsafe { take_input(solver, "ipasir_assume", |machine| machine.assume(lit)) }
}

/// These functions return nothing, so a failure must keep later calls from answering.
#[inline]
unsafe fn take_input(
    solver: *mut c_void,
    function: &str,
    take: impl FnOnce(&mut Machine) -> Outcome<()>,
) {
    if unsafe { attempt(solver, function, |machine, _| take(machine)) }.is_none()
        && let Some(handle) = unsafe { solver.cast::<Handle>().as_ref() }
    {
        handle.has_lost_input.store(true, Ordering::Relaxed);
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipasir_solve(solver: *mut c_void) -> c_int {
    let solve = |machine: &mut Machine, handle: &Handle| {
        handle.require_all_input()?;
        let state = unsafe { machine.solve(&handle.stop) }?;
        handle.require_all_input().map(|()| state)
    };
    match unsafe { attempt(solver, "ipasir_solve", solve) } {
        Some(State::Sat) => 10,
        Some(State::Unsat) => 20,
        Some(State::Input) | None => 0,
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipasir_val(solver: *mut c_void, lit: i32) -> i32 {
    unsafe { attempt(solver, "ipasir_val", |machine, _| machine.value(lit)) }.unwrap_or(0)
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipasir_failed(solver: *mut c_void, lit: i32) -> c_int {
    let has_failed = unsafe {
        attempt(solver, "ipasir_failed", |machine, _| {
            machine.has_failed(lit)
        })
    };
    has_failed.map_or(0, c_int::from)
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipasir_set_terminate(
    solver: *mut c_void,
    data: *mut c_void,
    terminate: Option<Terminate>,
) {
    let set = |machine: &mut Machine, _: &Handle| {
        machine.terminate = terminate.map(|callback| (callback, data));
        Ok(())
    };
    unsafe { attempt(solver, "ipasir_set_terminate", set) };
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipasir_set_learn(
    solver: *mut c_void,
    data: *mut c_void,
    max_length: c_int,
    learn: Option<Learn>,
) {
    let set = |machine: &mut Machine, _: &Handle| {
        machine.learn = learn.map(|callback| (callback, data, max_length.max(0) as usize));
        Ok(())
    };
    unsafe { attempt(solver, "ipasir_set_learn", set) };
}

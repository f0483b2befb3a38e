//! What a C program's pointer leads to, and the guard around each call.

use std::cell::UnsafeCell;
use std::ffi::{CString, c_void};
use std::io::{self, Write};
use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::{AtomicBool, AtomicU8, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};

use solver::StopRequest;

use crate::machine::Machine;

/// The cause of a failed call, and its remedy.
pub(crate) type Outcome<T> = Result<T, String>;

const BROKEN: &str = "the solver has met a bug of its own; please report it, and make a new solver";
const BUSY: &str =
    "the solver is in another call; use it from one thread at a time, and not from its callbacks";

const IS_FREE: u8 = 0;
const IS_BUSY: u8 = 1;
const IS_BROKEN: u8 = 2;

pub(crate) struct Handle {
    machine: UnsafeCell<Machine>,
    /// Catches a call from a callback, or from a second thread while one is under way. It is no lock,
    /// which would double the cost of each literal, so two calls that begin at once get past it.
    status: AtomicU8,
    /// Another thread sets it during a search.
    pub(crate) stop: StopRequest,
    /// A literal could not be taken, so any answer could be to another question than the caller's.
    pub(crate) has_lost_input: AtomicBool,
    error: Mutex<Option<CString>>,
}

impl Handle {
    pub(crate) fn hand_out(machine: Machine) -> *mut c_void {
        let handle = Handle {
            machine: UnsafeCell::new(machine),
            status: AtomicU8::new(IS_FREE),
            stop: StopRequest::new(),
            has_lost_input: AtomicBool::new(false),
            error: Mutex::new(None),
        };
        Box::into_raw(Box::new(handle)).cast()
    }

    /// `pointer` is null, or from `Handle::hand_out` and not yet released.
    #[inline]
    pub(crate) unsafe fn at<'a>(pointer: *mut c_void, function: &str) -> Option<&'a Handle> {
        // SAFETY: as the caller promises.
        let handle = unsafe { pointer.cast::<Handle>().as_ref() };
        if handle.is_none() {
            complain_of_null(function);
        }
        handle
    }

    pub(crate) fn is_busy(&self) -> bool {
        self.status.load(Ordering::Acquire) == IS_BUSY
    }

    pub(crate) fn require_all_input(&self) -> Outcome<()> {
        if self.has_lost_input.load(Ordering::Relaxed) {
            return Err(
                "an earlier ipasir_add or ipasir_assume has failed, so an answer could be wrong; \
                        correct that call, and make a new solver"
                    .into(),
            );
        }
        Ok(())
    }

    pub(crate) fn last_error(&self) -> MutexGuard<'_, Option<CString>> {
        self.error.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// A message that repeats the last is not printed, as a loop would flood the terminal with it.
    #[cold]
    fn report(&self, function: &str, cause: &str) {
        let message = format!("{function}: {cause}");
        let stored = CString::new(message.as_str()).ok();
        let mut last = self.last_error();
        if *last != stored {
            complain(&message);
            *last = stored;
        }
    }
}

/// Does the work, or reports why not and returns `None`. `pointer` is as for `Handle::at`.
#[inline]
pub(crate) unsafe fn attempt<T>(
    pointer: *mut c_void,
    function: &str,
    work: impl FnOnce(&mut Machine, &Handle) -> Outcome<T>,
) -> Option<T> {
    // SAFETY: as the caller promises.
    let handle = unsafe { Handle::at(pointer, function) }?;
    let outcome = match handle.status.load(Ordering::Acquire) {
        IS_FREE => {
            handle.status.store(IS_BUSY, Ordering::Relaxed);
            // SAFETY: no other call is under way, and the caller promises one thread at a time.
            let machine = unsafe { &mut *handle.machine.get() };
            let ended = panic::catch_unwind(AssertUnwindSafe(|| work(machine, handle)));
            let status = if ended.is_ok() { IS_FREE } else { IS_BROKEN };
            handle.status.store(status, Ordering::Release);
            ended.unwrap_or_else(|_| Err(BROKEN.into()))
        }
        IS_BUSY => Err(BUSY.into()),
        _ => Err(BROKEN.into()),
    };
    outcome
        .map_err(|cause| handle.report(function, &cause))
        .ok()
}

#[cold]
fn complain_of_null(function: &str) {
    complain(&format!(
        "{function}: the solver is NULL; pass what ipasir_init returned"
    ));
}

pub(crate) fn complain(message: &str) {
    let _ = writeln!(io::stderr(), "provensat: error: {message}");
}

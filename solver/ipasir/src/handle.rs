//! What a C program's pointer leads to, and the guard around each call.

use std::ffi::{CString, c_void};
use std::io::{self, Write};
use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError, TryLockError};

use solver::StopRequest;

use crate::machine::Machine;

/// The cause of a failed call, and its remedy.
pub(crate) type Outcome<T> = Result<T, String>;

const BROKEN: &str = "the solver has met a bug of its own; please report it, and make a new solver";
const BUSY: &str =
    "the solver is in another call; use it from one thread at a time, and not from its callbacks";

pub(crate) struct Handle {
    machine: Mutex<Machine>,
    /// Outside the lock, as another thread sets it during a search.
    pub(crate) stop: StopRequest,
    /// A literal could not be taken, so any answer could be to another question than the caller's.
    pub(crate) has_lost_input: AtomicBool,
    error: Mutex<Option<CString>>,
}

impl Handle {
    pub(crate) fn new(machine: Machine) -> *mut c_void {
        let handle = Handle {
            machine: Mutex::new(machine),
            stop: StopRequest::new(),
            has_lost_input: AtomicBool::new(false),
            error: Mutex::new(None),
        };
        Box::into_raw(Box::new(handle)).cast()
    }

    /// `pointer` is null, or from `Handle::new` and not yet released.
    pub(crate) unsafe fn at<'a>(pointer: *mut c_void, function: &str) -> Option<&'a Handle> {
        // SAFETY: as the caller promises.
        let handle = unsafe { pointer.cast::<Handle>().as_ref() };
        if handle.is_none() {
            complain(&format!(
                "{function}: the solver is NULL; pass what ipasir_init returned"
            ));
        }
        handle
    }

    pub(crate) fn is_busy(&self) -> bool {
        matches!(self.machine.try_lock(), Err(TryLockError::WouldBlock))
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
    let guarded = AssertUnwindSafe(|| match handle.machine.try_lock() {
        Ok(mut machine) => work(&mut machine, handle),
        Err(TryLockError::WouldBlock) => Err(BUSY.into()),
        Err(TryLockError::Poisoned(_)) => Err(BROKEN.into()),
    });
    let outcome = panic::catch_unwind(guarded).unwrap_or_else(|_| Err(BROKEN.into()));
    outcome
        .map_err(|cause| handle.report(function, &cause))
        .ok()
}

pub(crate) fn complain(message: &str) {
    let _ = writeln!(io::stderr(), "provensat: error: {message}");
}

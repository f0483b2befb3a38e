//! Lets Python handle Ctrl-C and other signals during a search that has released the GIL.

use std::cell::{Cell, OnceCell};
use std::time::{Duration, Instant};

use pyo3::prelude::*;

/// Each look takes the GIL, which a busy thread gives up only after some milliseconds.
pub(crate) const PAUSE: Duration = Duration::from_millis(40);

#[derive(Default)]
pub(crate) struct Watch {
    last_look: Cell<Option<Instant>>,
    /// Handlers run on the main thread alone.
    is_off_main_thread: Cell<bool>,
    raised: OnceCell<PyErr>,
}

impl Watch {
    /// Whether a handler has raised an exception.
    pub(crate) fn has_raised(&self) -> bool {
        if !self.is_off_main_thread.get() {
            let now = Instant::now();
            match self.last_look.get() {
                Some(last) if now - last < PAUSE => return false,
                Some(_) => self.look(),
                None => {}
            }
            self.last_look.set(Some(Instant::now()));
        }
        self.raised.get().is_some()
    }

    fn look(&self) {
        let looked = Python::try_attach(|py| {
            py.check_signals()?;
            let threading = py.import("threading")?;
            let main = threading.call_method0("main_thread")?;
            Ok(!main.is(threading.call_method0("current_thread")?))
        });
        match looked.unwrap_or(Ok(true)) {
            Ok(is_off) => self.is_off_main_thread.set(is_off),
            Err(error) => _ = self.raised.set(error),
        }
    }

    pub(crate) fn end(self) -> PyResult<()> {
        self.raised.into_inner().map_or(Ok(()), Err)
    }
}

//! The certificate of a solver's calls, which the solver writes and its owner takes.

use std::fmt;
use std::io::{self, Write};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::Solver;
use crate::certify::SessionCertifier;
use crate::{Options, ProofFormat};

/// What a [`Solver`] writes to `W`. It is flushed after each call that solves.
///
/// If a write fails, that call and all later ones end in [`Verdict::Stopped`](crate::Verdict::Stopped),
/// and the error is here. So no answer comes without its certificate.
#[must_use = "it has the writer, and tells whether a write has failed"]
pub struct Certificate<W> {
    recorder: Recorder,
    writer: Arc<Mutex<W>>,
}

impl Solver {
    /// A solver that certifies each answer, in LIDRUP: its clauses, queries, models and failed
    /// assumptions, with the lemmas between them.
    ///
    /// ```
    /// use solver::{Limits, Literal, Options, Solver};
    ///
    /// let (mut solver, certificate) = Solver::with_lidrup(&Options::default(), Vec::new());
    /// let a = Literal::try_from(1)?;
    /// solver.add_clause(&[a])?;
    /// solver.solve_within(&[!a], Limits::none());
    /// assert!(String::from_utf8(certificate.finish()?)?.contains("s UNSATISFIABLE\nu -1 0"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn with_lidrup<W>(options: &Options, writer: W) -> (Solver, Certificate<W>)
    where
        W: Write + Send + 'static,
    {
        certified(options, writer, None)
    }

    /// A solver that writes DRAT or LRAT. Once a call is unsatisfiable without failed assumptions, that
    /// refutes the clauses that were added before the call.
    ///
    /// LRAT numbers its lemmas after the last clause. So they wait in a temporary file, and are
    /// written by the call that refutes.
    pub fn with_proof<W>(
        options: &Options,
        writer: W,
        format: ProofFormat,
    ) -> (Solver, Certificate<W>)
    where
        W: Write + Send + 'static,
    {
        certified(options, writer, Some(format))
    }
}

fn certified<W: Write + Send + 'static>(
    options: &Options,
    writer: W,
    format: Option<ProofFormat>,
) -> (Solver, Certificate<W>) {
    let writer = Arc::new(Mutex::new(writer));
    let certifier = SessionCertifier::new(Box::new(Shared(Arc::clone(&writer))), format);
    let recorder = Recorder(Arc::new(Mutex::new(certifier.map(Some))));
    let solver = Solver::recording(options, Some(recorder.clone()));
    (solver, Certificate { recorder, writer })
}

impl<W> Certificate<W> {
    /// Fails if a write has.
    pub fn status(&self) -> io::Result<()> {
        let state = locked(&self.recorder.0);
        (state.as_ref().map(drop)).map_err(|error| io::Error::new(error.kind(), error.to_string()))
    }

    /// Returns the writer. The solver may go on, without a certificate.
    pub fn finish(self) -> io::Result<W> {
        self.recorder.record(SessionCertifier::flush);
        drop(std::mem::replace(&mut *locked(&self.recorder.0), Ok(None))?);
        let writer = Arc::into_inner(self.writer).expect("the certifier had the other handle");
        Ok(writer.into_inner().unwrap_or_else(PoisonError::into_inner))
    }
}

impl<W> fmt::Debug for Certificate<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Certificate").finish_non_exhaustive()
    }
}

/// Has no certifier once the certificate is finished.
#[derive(Clone)]
pub(super) struct Recorder(Arc<Mutex<io::Result<Option<SessionCertifier>>>>);

impl Recorder {
    /// False if this write or an earlier one has failed.
    pub(super) fn record(
        &self,
        write: impl FnOnce(&mut SessionCertifier) -> io::Result<()>,
    ) -> bool {
        let mut state = locked(&self.0);
        if let Ok(Some(certifier)) = &mut *state
            && let Err(error) = write(certifier)
        {
            *state = Err(error);
        }
        state.is_ok()
    }
}

struct Shared<W>(Arc<Mutex<W>>);

impl<W: Write> Write for Shared<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        locked(&self.0).write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        locked(&self.0).flush()
    }
}

fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

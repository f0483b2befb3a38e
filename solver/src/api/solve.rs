//! The calls that start a search.

use std::any::Any;
use std::cell::RefCell;
use std::io::{self, Write};
use std::panic::{self, AssertUnwindSafe};
use std::rc::Rc;

use solver_core::{Limits, Sink};

use crate::certify::{Certifier, Output};
use crate::{Engine, Formula, Options, Outcome, ProofFormat, StopRequest};

/// Receives the numbers of each progress line.
pub(crate) type Progress = Box<dyn Fn(&[u64])>;

/// Decides whether the formula has a model.
pub fn solve(formula: &Formula, engine: Engine, stop: &StopRequest) -> Outcome {
    solve_with(formula, engine, &Options::default(), stop)
}

/// Like [`solve`], with other options than the defaults.
pub fn solve_with(
    formula: &Formula,
    engine: Engine,
    options: &Options,
    stop: &StopRequest,
) -> Outcome {
    Search::new(formula, engine, options, stop).run()
}

/// Like [`solve_with`], and writes a certificate to `proof`, which it gives back flushed.
///
/// The answer is `Unsatisfiable` only if the certificate is complete. A failed write ends the search
/// at once, and is the error. With `panic = "abort"`, it is reported only when the search ends.
///
/// ```
/// use solver::{Answer, Engine, Options, ProofFormat, StopRequest, Strictness};
///
/// let text = "p cnf 2 3\n1 2 0\n1 -2 0\n-1 0\n";
/// let formula = solver::read(text.as_bytes(), Strictness::Strict)?.formula;
/// let (engine, options, stop) = (Engine::default(), Options::default(), StopRequest::new());
/// let (outcome, proof) =
///     solver::solve_with_proof(&formula, engine, &options, &stop, Vec::new(), ProofFormat::Lrat)?;
/// assert_eq!(outcome.answer, Answer::Unsatisfiable);
/// solver::check(&formula, &proof[..], None, &stop)?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn solve_with_proof<W: Write + 'static>(
    formula: &Formula,
    engine: Engine,
    options: &Options,
    stop: &StopRequest,
    proof: W,
    format: ProofFormat,
) -> io::Result<(Outcome, W)> {
    Search::new(formula, engine, options, stop).run_with_proof(proof, format)
}

pub(crate) struct Search<'a> {
    formula: &'a Formula,
    engine: Engine,
    options: &'a Options,
    limits: Limits,
    stop: &'a StopRequest,
    sink: Sink,
}

/// What unwinds a search whose certificate cannot be written. The stop request cannot serve for
/// that: it is the caller's, and other searches may share it.
struct WriteFailed;

impl<'a> Search<'a> {
    pub(crate) fn new(
        formula: &'a Formula,
        engine: Engine,
        options: &'a Options,
        stop: &'a StopRequest,
    ) -> Search<'a> {
        Search {
            formula,
            engine,
            options,
            limits: Limits::default(),
            stop,
            sink: Sink::default(),
        }
    }

    pub(crate) fn limit(&mut self, limits: Limits) {
        self.limits = limits;
    }

    pub(crate) fn report_to(&mut self, on_progress: Progress) {
        self.sink.on_progress = Some(on_progress);
    }

    pub(crate) fn run(&self) -> Outcome {
        let (formula, options) = (&self.formula.core, &self.options.core);
        solver_core::solve(
            formula,
            self.engine.core(),
            options,
            &self.limits,
            self.stop,
            &self.sink,
        )
    }

    pub(crate) fn run_with_proof<W: Write + 'static>(
        self,
        proof: W,
        format: ProofFormat,
    ) -> io::Result<(Outcome, W)> {
        let (outcome, proof) = self.certify(Box::new(proof), format)?;
        let proof: Box<dyn Any> = proof;
        Ok((outcome, *proof.downcast().expect("it is the same writer")))
    }

    fn certify(
        mut self,
        proof: Box<dyn Output>,
        format: ProofFormat,
    ) -> io::Result<(Outcome, Box<dyn Output>)> {
        let certifier = Certifier::new(self.formula, proof, format)?;
        let state = Rc::new(RefCell::new(Ok(certifier)));
        let shared = Rc::clone(&state);
        self.sink.on_events = Some(Box::new(move |words| {
            let mut state = shared.borrow_mut();
            if let Ok(certifier) = &mut *state
                && let Err(error) = certifier.take(words)
            {
                *state = Err(error);
                if cfg!(panic = "unwind") {
                    panic::resume_unwind(Box::new(WriteFailed));
                }
            }
        }));
        let searched = panic::catch_unwind(AssertUnwindSafe(|| self.run()));
        let certifier = state.replace(Err(io::ErrorKind::Other.into()))?;
        let mut outcome = searched.unwrap_or_else(|cause| panic::resume_unwind(cause));
        let proof = certifier.finish(&mut outcome.answer, self.stop)?;
        Ok((outcome, proof))
    }
}

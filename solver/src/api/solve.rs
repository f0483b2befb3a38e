//! The calls that solve one formula.

use std::cell::RefCell;
use std::fmt;
use std::io::{self, Write};

use solver_core::Sink;

use super::limits::Alarm;
use crate::certify::Certifier;
use crate::{Engine, Formula, Limits, Options, Outcome, ProofFormat, StopRequest};

/// Receives the numbers of each progress line.
pub(crate) type Progress<'a> = &'a dyn Fn(&[u64]);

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
    (Search::new(formula).engine(engine).options(options))
        .limits(Limits::none().stop(stop))
        .solve()
}

/// One search of a formula, with limits or a certificate.
///
/// ```
/// use solver::{Answer, Formula, Limits, ProofFormat, Search, StopRequest};
///
/// let formula = Formula::from_clauses([vec![1, 2], vec![1, -2], vec![-1]])?;
/// let search = Search::new(&formula).limits(Limits::none().conflicts(1000));
/// let mut proof = Vec::new();
/// let outcome = search.solve_with_proof(&mut proof, ProofFormat::Lrat)?;
/// assert_eq!(outcome.answer, Answer::Unsatisfiable);
/// solver::check(&formula, &proof[..], None, &StopRequest::new())?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy)]
#[must_use]
pub struct Search<'a> {
    formula: &'a Formula,
    engine: Engine,
    options: Options,
    limits: Limits<'a>,
    on_progress: Option<Progress<'a>>,
}

impl<'a> Search<'a> {
    /// With the default engine and options, and no limits.
    pub fn new(formula: &'a Formula) -> Search<'a> {
        Search {
            formula,
            engine: Engine::default(),
            options: Options::default(),
            limits: Limits::none(),
            on_progress: None,
        }
    }

    pub fn engine(self, engine: Engine) -> Self {
        Search { engine, ..self }
    }

    pub fn options(self, &options: &Options) -> Self {
        Search { options, ..self }
    }

    pub fn limits(self, limits: Limits<'a>) -> Self {
        Search { limits, ..self }
    }

    pub(crate) fn report_to(mut self, on_progress: Progress<'a>) -> Self {
        self.on_progress = Some(on_progress);
        self
    }

    pub fn solve(&self) -> Outcome {
        self.run(&self.limits.start(), Sink::default())
    }

    /// Writes a certificate as it searches, and flushes it.
    ///
    /// The answer is `Unsatisfiable` only if the certificate is complete. A failed write ends the
    /// search, and is the error.
    pub fn solve_with_proof(
        &self,
        mut proof: impl Write,
        format: ProofFormat,
    ) -> io::Result<Outcome> {
        self.certify(&mut proof, format)
    }

    fn certify(&self, proof: &mut dyn Write, format: ProofFormat) -> io::Result<Outcome> {
        let alarm = self.limits.start();
        let state = RefCell::new(Ok(Certifier::new(self.formula, proof, format)?));
        let on_events = |words: &[u32]| {
            let mut state = state.borrow_mut();
            if let Ok(certifier) = &mut *state
                && let Err(error) = certifier.take(words)
            {
                *state = Err(error);
                alarm.ring();
            }
        };
        let sink = Sink {
            on_events: Some(&on_events),
            on_progress: None,
        };
        // Lean's checker takes no variable above the formula's largest.
        let is_lrat = format.has_hints() && !format.has_witnesses();
        let mut search = self.factoring_if(!is_lrat);
        search.options.core.defines_late = is_lrat && self.options.core.factor == 1;
        search.options.core.symmetry &= format.has_witnesses();
        let mut outcome = search.run(&alarm, sink);
        let stop = solver_core::StopRequest(&|| alarm.is_ringing());
        state.into_inner()?.finish(&mut outcome.answer, &stop)?;
        Ok(outcome)
    }

    /// Otherwise it adds variables only if the option `factor` insists.
    pub(crate) fn factoring_if(mut self, is_welcome: bool) -> Self {
        if !is_welcome && self.options.core.factor == 1 {
            self.options.core.factor = 0;
        }
        self
    }

    fn run(&self, alarm: &Alarm, sink: Sink) -> Outcome {
        let on_progress = self.on_progress;
        solver_core::solve(
            &self.formula.core,
            self.engine.core(),
            &self.options.core,
            &self.limits.counts,
            &solver_core::StopRequest(&|| alarm.is_ringing()),
            &Sink {
                on_progress,
                ..sink
            },
        )
    }
}

impl fmt::Debug for Search<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (f.debug_struct("Search"))
            .field("engine", &self.engine)
            .field("limits", &self.limits)
            .finish_non_exhaustive()
    }
}

//! The incremental solver.

mod call;
mod certificate;
mod consequences;

use std::fmt;

use solver_core::{MAX_ADDED_CLAUSES, MAX_LITERALS, Session};

pub use self::certificate::Certificate;
use self::certificate::Recorder;
pub use self::consequences::Propagation;
use crate::{
    Answer, Formula, FormulaError, Limits, Literal, Options, Statistics, StopRequest, Verdict,
};

/// Takes clauses at any time, and solves them under assumptions. What it learns, it keeps.
///
/// Variables come as they are named, and none has to be frozen. It is proved, for any sequence of
/// calls, that a model has a value for every variable that was named or reserved, that it satisfies
/// every clause and assumption, and that after [`Answer::Unsatisfiable`] no model of the clauses
/// satisfies all the [failed assumptions](Solver::failed_assumptions).
///
/// A clone has all that the solver has learned, and writes no certificate.
///
/// ```
/// use solver::{Formula, Limits, Literal, Solver, Verdict};
///
/// let mut solver = Solver::new();
/// solver.add_formula(&Formula::from_clauses([[-1, 2], [-2, 3]])?)?;
/// let [first, other, last] = [Literal::try_from(1)?, 4.try_into()?, 3.try_into()?];
/// assert_eq!(solver.solve_within(&[first], Limits::none()), Verdict::Satisfiable);
/// assert_eq!(solver.value(last), Some(true));
/// assert_eq!(solver.solve_within(&[first, other, !last], Limits::none()), Verdict::Unsatisfiable);
/// assert_eq!(solver.failed_assumptions(), [first, !last]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Solver {
    session: Box<Session>,
    options: Options,
    /// Room for a call's literals in the core's type.
    unwrapped: Vec<solver_core::Literal>,
    verdict: Option<Verdict>,
    failed: Vec<Literal>,
    recorder: Option<Recorder>,
    /// Stays true if a callback panics, as the theorem then no longer holds.
    is_in_call: bool,
}

/// A [`Solver`] has no room for another clause.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[error(
    "a solver holds at most {MAX_ADDED_CLAUSES} clauses and {MAX_LITERALS} literals; start a new one with the clauses that still matter"
)]
pub struct CapacityError;

impl Solver {
    pub fn new() -> Solver {
        Solver::with_options(&Options::default())
    }

    pub fn with_options(options: &Options) -> Solver {
        Solver::recording(options, None)
    }

    fn recording(options: &Options, recorder: Option<Recorder>) -> Solver {
        Solver {
            session: Box::new(Session::new(&options.core, recorder.is_some())),
            options: *options,
            unwrapped: Vec::new(),
            verdict: None,
            failed: Vec::new(),
            recorder,
            is_in_call: false,
        }
    }

    pub fn options(&self) -> Options {
        self.options
    }

    /// Later calls search with these. All that has been learned stays.
    pub fn set_options(&mut self, options: &Options) {
        self.options = *options;
        self.session.set_options(&options.core);
    }

    /// The clause may be empty, and may repeat or contradict itself.
    pub fn add_clause(&mut self, clause: &[Literal]) -> Result<(), CapacityError> {
        self.unwrap(clause);
        add_to(&mut self.session, &self.recorder, &self.unwrapped)
    }

    /// Adds each clause in turn. A variable that is declared but in no clause is not added, so a
    /// model may be shorter than [`Formula::variable_count`] unless you [reserve](Solver::reserve) that.
    pub fn add_formula(&mut self, formula: &Formula) -> Result<(), CapacityError> {
        (formula.core_clauses()).try_for_each(|it| add_to(&mut self.session, &self.recorder, it))
    }

    /// Raises [`Solver::variable_count`] to at least `count`, so that every later model has a value
    /// for those variables, even if no clause names them. Until one does, each costs only a byte.
    ///
    /// The only error is [`FormulaError::TooManyVariables`], after which nothing has changed.
    pub fn reserve(&mut self, count: usize) -> Result<(), FormulaError> {
        (self.session.reserve(count).then_some(())).ok_or(FormulaError::TooManyVariables)
    }

    /// Whenever the search decides the literal's variable, it makes the literal true.
    pub fn set_phase(&mut self, literal: Literal) {
        self.session.set_phase(literal.0, true);
    }

    /// Leaves the value of the literal's variable to the search again.
    pub fn clear_phase(&mut self, literal: Literal) {
        self.session.set_phase(literal.0, false);
    }

    /// Looks for a model in which all the assumptions hold. They count for this call only.
    ///
    /// After [`Verdict::Stopped`], the next call goes on with all that has been learned.
    pub fn solve_within(&mut self, assumptions: &[Literal], limits: Limits) -> Verdict {
        self.solve_exporting(assumptions, limits, 0, |_| {})
    }

    /// Like [`Solver::solve_within`], and calls `on_learned` with each clause that it learns of at most
    /// `max_length` literals. Each follows from the added clauses, whatever is assumed.
    pub fn solve_exporting(
        &mut self,
        assumptions: &[Literal],
        limits: Limits,
        max_length: usize,
        mut on_learned: impl FnMut(&[Literal]),
    ) -> Verdict {
        let on_learned = (max_length > 0).then_some(&mut on_learned as _);
        self.query(assumptions, limits, max_length, on_learned)
    }

    /// [`Solver::solve_assuming`] without assumptions.
    pub fn solve(&mut self, stop: &StopRequest) -> Answer {
        self.solve_assuming(&[], stop)
    }

    /// Like [`Solver::solve_within`] with a stop request alone, and returns a copy of the model.
    pub fn solve_assuming(&mut self, assumptions: &[Literal], stop: &StopRequest) -> Answer {
        match self.solve_within(assumptions, Limits::none().stop(stop)) {
            Verdict::Satisfiable => Answer::Satisfiable(self.session.model().to_vec()),
            Verdict::Unsatisfiable => Answer::Unsatisfiable,
            Verdict::Stopped => Answer::Stopped,
        }
    }

    /// That of the last call that solved, if there was one.
    pub fn verdict(&self) -> Option<Verdict> {
        self.verdict
    }

    /// If the last verdict was [`Verdict::Satisfiable`], its model, with [`Solver::variable_count`] values.
    /// It need not satisfy clauses that were added since.
    pub fn model(&self) -> Option<&[bool]> {
        (self.verdict == Some(Verdict::Satisfiable)).then(|| self.session.model())
    }

    /// Whether the literal is true in [`Solver::model`]. `None` if there is none, or the variable is past
    /// its end.
    #[inline]
    pub fn value(&self, literal: Literal) -> Option<bool> {
        (self.session.value(literal.0)).filter(|_| self.verdict == Some(Verdict::Satisfiable))
    }

    /// If the last call was unsatisfiable, some of its assumptions that cannot all hold, in their
    /// order. Fewer may do. If there are none, the clauses have no model at all.
    pub fn failed_assumptions(&self) -> &[Literal] {
        &self.failed
    }

    /// One more than the largest variable that was reserved, or named by a clause or an assumption.
    pub fn variable_count(&self) -> usize {
        self.session.variable_count()
    }

    /// How many clauses have been added.
    pub fn clause_count(&self) -> usize {
        self.session.clause_count()
    }

    #[cfg(feature = "rustsat")]
    pub(crate) fn literal_count(&self) -> usize {
        self.session.literal_count()
    }

    /// The totals of all calls.
    pub fn statistics(&self) -> Statistics {
        self.session.statistics()
    }

    fn unwrap(&mut self, literals: &[Literal]) {
        self.unwrapped.clear();
        self.unwrapped.extend(literals.iter().map(|it| it.0));
    }
}

fn add_to(
    session: &mut Session,
    recorder: &Option<Recorder>,
    clause: &[solver_core::Literal],
) -> Result<(), CapacityError> {
    if !session.add_clause(clause) {
        return Err(CapacityError);
    }
    if let Some(recorder) = recorder {
        recorder.record(|certifier| certifier.add_input(clause));
    }
    Ok(())
}

impl Clone for Solver {
    fn clone(&self) -> Solver {
        let mut session = self.session.clone();
        session.end_journal();
        Solver {
            session,
            unwrapped: Vec::new(),
            failed: self.failed.clone(),
            recorder: None,
            ..*self
        }
    }
}

impl Default for Solver {
    fn default() -> Solver {
        Solver::new()
    }
}

impl fmt::Debug for Solver {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (f.debug_struct("Solver"))
            .field("variable_count", &self.variable_count())
            .field("clause_count", &self.clause_count())
            .finish_non_exhaustive()
    }
}

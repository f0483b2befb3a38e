//! The incremental solver.

use std::fmt;

use solver_core::{MAX_ADDED_CLAUSES, MAX_LITERALS, Session, Sink};

use crate::{Answer, Formula, FormulaError, Literal, Options, Statistics, StopRequest};

/// Takes clauses at any time, and solves them under assumptions. What it learns, it keeps.
///
/// Variables come as they are named, and none has to be frozen. It is proved, for any sequence of
/// calls, that a model has a value for every variable that was named or reserved, that it satisfies
/// every clause and assumption, and that after [`Answer::Unsatisfiable`] no model of the clauses
/// satisfies all the [failed assumptions](Solver::failed_assumptions).
///
/// ```
/// use solver::{Answer, Formula, Literal, Solver, StopRequest};
///
/// let mut solver = Solver::new();
/// solver.add_formula(&Formula::from_clauses([[-1, 2], [-2, 3]])?)?;
/// let [first, other, last] = [Literal::try_from(1)?, 4.try_into()?, 3.try_into()?];
/// let answer = solver.solve_assuming(&[first, other, !last], &StopRequest::new());
/// assert_eq!(answer, Answer::Unsatisfiable);
/// assert_eq!(solver.failed_assumptions(), [first, !last]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Solver {
    session: Box<Session>,
    /// Room for a call's literals in the core's type.
    unwrapped: Vec<solver_core::Literal>,
    failed: Vec<Literal>,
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
        Solver {
            session: Box::new(Session::new(&options.core)),
            unwrapped: Vec::new(),
            failed: Vec::new(),
        }
    }

    /// The clause may be empty, and may repeat or contradict itself.
    pub fn add_clause(&mut self, clause: &[Literal]) -> Result<(), CapacityError> {
        unwrap_into(&mut self.unwrapped, clause);
        add_to(&mut self.session, &self.unwrapped)
    }

    /// Adds each clause in turn. A variable that is declared but in no clause is not added, so a
    /// model may be shorter than [`Formula::variable_count`] unless you [reserve](Solver::reserve) that.
    pub fn add_formula(&mut self, formula: &Formula) -> Result<(), CapacityError> {
        (formula.core_clauses()).try_for_each(|clause| add_to(&mut self.session, clause))
    }

    /// Raises [`Solver::variable_count`] to at least `count`, so that every later model has a value
    /// for those variables, even if no clause names them. Until one does, each costs only a byte.
    ///
    /// The only error is [`FormulaError::TooManyVariables`], after which nothing has changed.
    pub fn reserve(&mut self, count: usize) -> Result<(), FormulaError> {
        (self.session.reserve(count).then_some(())).ok_or(FormulaError::TooManyVariables)
    }

    /// Solves without assumptions.
    pub fn solve(&mut self, stop: &StopRequest) -> Answer {
        self.solve_assuming(&[], stop)
    }

    /// Looks for a model in which all the assumptions hold. They count for this call only.
    ///
    /// A model has [`Solver::variable_count`] values. After [`Answer::Stopped`], a call with a new
    /// request goes on with all that has been learned.
    pub fn solve_assuming(&mut self, assumptions: &[Literal], stop: &StopRequest) -> Answer {
        unwrap_into(&mut self.unwrapped, assumptions);
        let stop = solver_core::StopRequest(&|| stop.is_requested());
        let answer = (self.session).solve_assuming(&self.unwrapped, &stop, &Sink::default());
        self.failed.clear();
        (self.failed).extend(
            self.session
                .failed_assumptions()
                .iter()
                .copied()
                .map(Literal),
        );
        answer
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
}

fn unwrap_into(room: &mut Vec<solver_core::Literal>, literals: &[Literal]) {
    room.clear();
    room.extend(literals.iter().map(|literal| literal.0));
}

fn add_to(session: &mut Session, clause: &[solver_core::Literal]) -> Result<(), CapacityError> {
    session
        .add_clause(clause)
        .then_some(())
        .ok_or(CapacityError)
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

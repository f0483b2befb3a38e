//! Formulas in conjunctive normal form.

use std::convert::Infallible;
use std::fmt;
use std::io::{self, Write};
use std::sync::Arc;

use solver_core::MAX_LITERALS;

use crate::digits::{BYTES_PER_WRITE, Digits};
use crate::{Literal, LiteralError, MAX_CLAUSES, MAX_VARIABLES};

/// A conjunction of clauses, kept as given: in order, and with any repeats.
#[derive(Clone)]
pub struct Formula {
    /// Clones share the clauses.
    pub(crate) core: Arc<solver_core::Formula>,
}

/// Why clauses do not make a formula.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum FormulaError {
    #[error("more variables than the limit of {MAX_VARIABLES}")]
    TooManyVariables,
    #[error("more clauses than the limit of {MAX_CLAUSES}")]
    TooManyClauses,
    /// This literal's variable is not below the variable count.
    #[error("literal {} is above the variable count; raise the count", .0.to_dimacs())]
    UndeclaredVariable(Literal),
    #[error("more literals than the limit of {MAX_LITERALS}")]
    TooManyLiterals,
    #[error(transparent)]
    NoLiteral(#[from] LiteralError),
}

impl From<Infallible> for FormulaError {
    fn from(never: Infallible) -> FormulaError {
        match never {}
    }
}

impl Formula {
    pub fn new(variable_count: usize, clauses: Vec<Vec<Literal>>) -> Result<Formula, FormulaError> {
        use solver_core::FormulaError as Cause;
        let unwrapped = |clause: Vec<Literal>| clause.into_iter().map(|it| it.0).collect();
        let clauses: Vec<_> = clauses.into_iter().map(unwrapped).collect();
        match solver_core::Formula::new(variable_count, &clauses) {
            Ok(core) => Ok(Formula::of_core(core)),
            Err(Cause::TooManyVariables) => Err(FormulaError::TooManyVariables),
            Err(Cause::TooManyClauses) => Err(FormulaError::TooManyClauses),
            Err(Cause::TooManyLiterals) => Err(FormulaError::TooManyLiterals),
            Err(Cause::UndeclaredVariable(it)) => {
                Err(FormulaError::UndeclaredVariable(Literal(it)))
            }
        }
    }

    /// From clauses of literals or of DIMACS integers. The variables are those up to the largest.
    ///
    /// ```
    /// let formula = solver::Formula::from_clauses([[1, -2], [2, 3]])?;
    /// assert_eq!(formula.variable_count(), 3);
    /// # Ok::<(), solver::FormulaError>(())
    /// ```
    pub fn from_clauses<L>(
        clauses: impl IntoIterator<Item = impl IntoIterator<Item = L>>,
    ) -> Result<Formula, FormulaError>
    where
        L: TryInto<Literal>,
        FormulaError: From<L::Error>,
    {
        let clauses: Vec<Vec<Literal>> = (clauses.into_iter())
            .map(|clause| clause.into_iter().map(L::try_into).collect())
            .collect::<Result<_, _>>()?;
        let largest = clauses.iter().flatten().max();
        Formula::new(largest.map_or(0, |it| it.variable() + 1), clauses)
    }

    pub(crate) fn of_core(core: solver_core::Formula) -> Formula {
        Formula { core: core.into() }
    }

    pub fn variable_count(&self) -> usize {
        self.core.variable_count()
    }

    pub fn clause_count(&self) -> usize {
        self.core.clause_count()
    }

    /// The literals of each clause.
    pub fn iter(&self) -> impl Iterator<Item = impl Iterator<Item = Literal>> {
        (self.core_clauses()).map(|clause| clause.iter().copied().map(Literal))
    }

    pub(crate) fn core_clauses(&self) -> impl Iterator<Item = &[solver_core::Literal]> {
        (0..).map_while(|position| self.core.clause(position))
    }

    /// Whether every clause has a true literal. Variables past the end count as unassigned.
    pub fn is_satisfied_by(&self, assignment: &[Option<bool>]) -> bool {
        self.core.is_satisfied_by(assignment)
    }

    /// Writes the plainest DIMACS, which every solver reads. Order and repeats stay.
    pub fn write_dimacs(&self, out: &mut dyn Write) -> io::Result<()> {
        let (variables, clauses) = (self.variable_count(), self.clause_count());
        out.write_all(format!("p cnf {variables} {clauses}\n").as_bytes())?;
        self.write_clauses(out)?;
        out.flush()
    }

    pub(crate) fn write_clauses(&self, mut out: &mut dyn Write) -> io::Result<()> {
        let mut text = Digits::default();
        for clause in self.core_clauses() {
            text.push_decimal(clause.iter().map(|it| it.index() as u64 + 2));
            text.push(b"0\n");
            if text.len() >= BYTES_PER_WRITE {
                text.write_to(&mut out)?;
            }
        }
        text.write_to(&mut out)
    }
}

/// Like a vector past its capacity, this panics past [`MAX_CLAUSES`]; [`Formula::from_clauses`] gives an
/// error instead.
impl<C: IntoIterator<Item = Literal>> FromIterator<C> for Formula {
    fn from_iter<I: IntoIterator<Item = C>>(clauses: I) -> Formula {
        Formula::from_clauses(clauses).unwrap_or_else(|error| panic!("{error}"))
    }
}

impl PartialEq for Formula {
    fn eq(&self, other: &Formula) -> bool {
        self.variable_count() == other.variable_count()
            && self.core_clauses().eq(other.core_clauses())
    }
}

impl Eq for Formula {}

impl fmt::Debug for Formula {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (f.debug_struct("Formula"))
            .field("variable_count", &self.variable_count())
            .field("clauses", &self.core_clauses().collect::<Vec<_>>())
            .finish()
    }
}

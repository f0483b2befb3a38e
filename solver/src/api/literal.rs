//! Literals.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::Not;

use crate::MAX_VARIABLES;

/// A variable or its negation. Variables count from 0.
///
/// It converts to and from DIMACS integers, which count from 1, and is displayed as one. Literals are
/// ordered by variable, the positive one first.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Literal(pub(crate) solver_core::Literal);

/// The number is 0, or its variable is past the limit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0} is no literal; give a number from 1 to {MAX_VARIABLES}, or its negative")]
pub struct LiteralError(i64);

impl Literal {
    /// Returns `None` for a variable that no formula may have.
    #[inline]
    pub fn new(variable: usize, positive: bool) -> Option<Literal> {
        solver_core::Literal::new(variable, positive).map(Literal)
    }

    /// Returns `None` for 0 and for variables past the limit.
    #[inline]
    pub fn from_dimacs(number: i64) -> Option<Literal> {
        let variable = usize::try_from(number.unsigned_abs()).ok()?;
        Literal::new(variable.checked_sub(1)?, number > 0)
    }

    pub fn to_dimacs(self) -> i64 {
        let number = self.variable() as i64 + 1;
        if self.is_positive() { number } else { -number }
    }

    #[inline]
    pub fn variable(self) -> usize {
        self.0.variable()
    }

    #[inline]
    pub fn is_positive(self) -> bool {
        self.0.is_positive()
    }

    #[inline]
    pub fn negated(self) -> Literal {
        Literal(self.0.negated())
    }

    /// Whether the literal is true in the model. Variables past its end are false.
    #[inline]
    pub fn holds_in(self, model: &[bool]) -> bool {
        (model.get(self.variable()) == Some(&true)) == self.is_positive()
    }
}

impl fmt::Debug for Literal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&self.0, f)
    }
}

impl fmt::Display for Literal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.to_dimacs(), f)
    }
}

impl Not for Literal {
    type Output = Literal;

    #[inline]
    fn not(self) -> Literal {
        self.negated()
    }
}

impl Ord for Literal {
    #[inline]
    fn cmp(&self, other: &Literal) -> Ordering {
        self.0.index().cmp(&other.0.index())
    }
}

impl PartialOrd for Literal {
    #[inline]
    fn partial_cmp(&self, other: &Literal) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Hash for Literal {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.index().hash(state);
    }
}

impl TryFrom<i64> for Literal {
    type Error = LiteralError;

    #[inline]
    fn try_from(number: i64) -> Result<Literal, LiteralError> {
        Literal::from_dimacs(number).ok_or(LiteralError(number))
    }
}

impl TryFrom<i32> for Literal {
    type Error = LiteralError;

    #[inline]
    fn try_from(number: i32) -> Result<Literal, LiteralError> {
        i64::from(number).try_into()
    }
}

impl From<Literal> for i64 {
    #[inline]
    fn from(literal: Literal) -> i64 {
        literal.to_dimacs()
    }
}

impl From<Literal> for i32 {
    #[inline]
    fn from(literal: Literal) -> i32 {
        const { assert!(MAX_VARIABLES <= i32::MAX as usize) };
        literal.to_dimacs() as i32
    }
}

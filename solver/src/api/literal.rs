//! Literals.

use std::fmt;

/// A variable or its negation. Variables count from 0.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Literal(pub(crate) solver_core::Literal);

impl Literal {
    /// Gives `None` for a variable that no formula may have.
    #[inline]
    pub fn new(variable: usize, positive: bool) -> Option<Literal> {
        solver_core::Literal::new(variable, positive).map(Literal)
    }

    /// Gives `None` for 0 and for variables past the limit.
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
}

impl fmt::Debug for Literal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

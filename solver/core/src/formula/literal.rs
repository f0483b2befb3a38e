//! Literals.

/// The most variables that a formula may have.
pub const MAX_VARIABLES: usize = 100_000_000;

/// A variable or its negation. Variables count from 0.
//@ invariant self.code < 2 * MAX_VARIABLES
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Literal {
    /// Twice the variable, plus one if negated, so that tables can be indexed by literal.
    pub(crate) code: u32,
}

impl Literal {
    /// Returns `None` for a variable that no formula may have.
    #[inline]
    pub fn new(variable: usize, positive: bool) -> Option<Literal> {
        if variable < MAX_VARIABLES {
            Some(Literal::of(variable, positive))
        } else {
            None
        }
    }

    //@ requires variable < MAX_VARIABLES
    #[inline]
    pub(crate) fn of(variable: usize, positive: bool) -> Literal {
        Literal {
            code: 2 * variable as u32 + if positive { 0 } else { 1 },
        }
    }

    #[inline]
    pub fn variable(self) -> usize {
        self.code as usize / 2
    }

    #[inline]
    pub fn is_positive(self) -> bool {
        self.code & 1 == 0
    }

    #[inline]
    pub fn negated(self) -> Literal {
        Literal {
            code: self.code ^ 1,
        }
    }

    /// Twice the variable, plus one if negated.
    #[inline]
    pub fn index(self) -> usize {
        self.code as usize
    }
}

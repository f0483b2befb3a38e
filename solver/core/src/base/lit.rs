//! The engine's literals. Unlike `Literal` they promise no range, so any number may be one.

use crate::formula::MAX_VARIABLES;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Lit {
    /// Twice the variable, plus one if negated.
    pub(crate) code: u32,
}

impl Lit {
    #[inline(always)]
    pub(crate) fn positive(variable: usize) -> Lit {
        Lit {
            code: 2 * variable.min(MAX_VARIABLES) as u32,
        }
    }

    #[inline(always)]
    pub(crate) fn variable(self) -> usize {
        self.code as usize / 2
    }

    #[inline(always)]
    pub(crate) fn index(self) -> usize {
        self.code as usize
    }

    #[inline(always)]
    pub(crate) fn is_positive(self) -> bool {
        self.code & 1 == 0
    }

    #[inline(always)]
    pub(crate) fn negated(self) -> Lit {
        Lit {
            code: self.code ^ 1,
        }
    }

    #[inline(always)]
    pub(crate) fn negated_if(self, condition: bool) -> Lit {
        if condition { self.negated() } else { self }
    }
}

//! Tests on 64 random patterns whether some clauses give a variable a value, whatever the others have. It may
//! take a wide gate that is not quite one.

use crate::base::{Bytes, Lit, Longs};
use crate::numbers::mixed;

pub(super) struct Forcings {
    /// By literal, the patterns in which it is forced, and whether any clause could do that.
    patterns: Longs,
    has_clause: Bytes,
}

impl Forcings {
    pub(super) fn new(variable_count: usize) -> Forcings {
        Forcings {
            patterns: Longs::new(variable_count.saturating_mul(2)),
            has_clause: Bytes::new(variable_count.saturating_mul(2)),
        }
    }

    /// The clause is one of those for this literal's variable.
    #[inline(always)]
    pub(super) fn add(&mut self, literal: Lit, clause: &[Lit]) {
        let mut patterns = u64::MAX;
        for &other in clause {
            if other != literal {
                let word = mixed(mixed(other.variable() as u64 + 1));
                patterns &= if other.is_positive() { !word } else { word };
            }
        }
        self.patterns.set(
            literal.index(),
            self.patterns.get(literal.index()) | patterns,
        );
        self.has_clause.set(literal.index(), 1);
    }

    pub(super) fn forget(&mut self, literal: Lit) {
        for sign in 0..2usize {
            self.patterns.set(literal.negated_if(sign == 1).index(), 0);
            self.has_clause
                .set(literal.negated_if(sign == 1).index(), 0);
        }
    }

    #[inline(always)]
    pub(super) fn defines(&self, literal: Lit) -> bool {
        let negation = literal.negated().index();
        (self.patterns.get(literal.index()) | self.patterns.get(negation)) == u64::MAX
            && self.has_clause.get(literal.index()) == 1
            && self.has_clause.get(negation) == 1
    }
}

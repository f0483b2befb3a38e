//! What a solver knows of all models, without a search.

use super::Solver;
use crate::{Limits, Literal};

/// What unit propagation has found under some assumptions.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Propagation {
    /// The assumptions and what they imply, in the order in which they were assigned. Fixed literals
    /// are left out, and so are those of variables that a search has eliminated.
    pub literals: Vec<Literal>,
    /// No model satisfies the assumptions. `literals` then goes as far as the conflict.
    pub has_conflict: bool,
}

impl Solver {
    /// Assumes the literals and propagates, with learned clauses too. The last verdict, its model and
    /// the phases stay as they are.
    ///
    /// ```
    /// # use solver::{Formula, Literal, Solver};
    /// let mut solver = Solver::new();
    /// solver.add_formula(&Formula::from_clauses([[-1, 2]])?)?;
    /// let [a, b] = [Literal::try_from(1)?, Literal::try_from(2)?];
    /// assert_eq!(solver.propagate(&[!b]).literals, [!b, !a]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn propagate(&mut self, assumptions: &[Literal]) -> Propagation {
        self.unwrap(assumptions);
        let found = self.call(Limits::none(), None, |session, assumed, stop, sink| {
            session.propagate(assumed, stop, sink)
        });
        Propagation {
            literals: found.literals.into_iter().map(Literal).collect(),
            has_conflict: found.has_conflict,
        }
    }

    /// Whether the clauses are known to have no model, by unit propagation or an earlier call.
    pub fn is_refuted(&mut self) -> bool {
        self.call(Limits::none(), None, |session, _, stop, sink| {
            session.propagate_units(stop, sink)
        })
    }

    /// The value that the literal has in every model, if unit propagation or an earlier call has found it.
    pub fn fixed(&mut self, literal: Literal) -> Option<bool> {
        self.is_refuted();
        let is_fixed = |literal: Literal| self.session.is_fixed(literal.0);
        (is_fixed(literal).then_some(true)).or_else(|| is_fixed(!literal).then_some(false))
    }

    /// All literals that [`Solver::fixed`] knows to be true.
    pub fn fixed_literals(&mut self) -> Vec<Literal> {
        self.is_refuted();
        (self.session.fixed_literals().into_iter().map(Literal)).collect()
    }
}

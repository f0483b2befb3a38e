//! Finds the clauses by which a clause follows from unit propagation.

use super::arena::Clause;
use super::propagation::Propagator;
use super::trail::NO_REASON;
use crate::check::code::{Code, variable};

/// Why a clause follows.
#[derive(Clone, Default)]
pub(super) struct Argument {
    /// Literals that hold without assumptions.
    pub(super) units: Vec<Code>,
    /// The reasons that led to the conflict, in order, and then the conflict.
    pub(super) clauses: Vec<Clause>,
}

pub(super) struct Analyser {
    /// By variable: assumed, or met in the argument.
    is_seen: Vec<bool>,
    /// The false literals that were met and not assumed, up to `met_count`. It has room for one more
    /// than there can be, so that each can be written before it is known to be new.
    met: Vec<Code>,
    met_count: usize,
    /// The last one found.
    pub(super) argument: Argument,
}

impl Analyser {
    pub(super) fn new(variable_count: usize) -> Analyser {
        Analyser {
            is_seen: vec![false; variable_count],
            met: vec![0; variable_count + 1],
            met_count: 0,
            argument: Argument::default(),
        }
    }

    /// Whether propagation refutes the negation of the literals.
    pub(super) fn is_implied(&mut self, literals: &[Code], propagator: &mut Propagator) -> bool {
        self.argument.units.clear();
        self.argument.clauses.clear();
        for &literal in literals {
            if propagator.trail.is_true(literal) {
                // If it was assumed, the clause is a tautology.
                if propagator.trail.is_at_root(literal) {
                    self.argument.units.push(literal);
                }
                propagator.trail.backtrack();
                return true;
            }
            if !propagator.trail.is_false(literal) {
                propagator.trail.assign(literal ^ 1, NO_REASON);
            }
        }
        let conflict = propagator.propagate();
        if let Some(conflict) = conflict {
            self.trace(conflict, literals, propagator);
        }
        propagator.trail.backtrack();
        conflict.is_some()
    }

    /// Goes breadth first, so that many clauses are fetched at once, and sorts by the trail later.
    fn trace(&mut self, conflict: Clause, assumed: &[Code], propagator: &Propagator) {
        let trail = &propagator.trail;
        self.set_seen(assumed, true);
        self.met_count = 0;
        self.include(conflict, propagator);
        let mut next = 0;
        while next < self.met_count {
            let literal = self.met[next];
            next += 1;
            if trail.is_at_root(literal) {
                self.argument.units.push(literal ^ 1);
            } else {
                self.include(trail.reason(literal), propagator);
            }
        }
        self.set_seen(assumed, false);
        let clauses = &mut self.argument.clauses;
        clauses.resize(self.met_count - self.argument.units.len() + 1, conflict);
        let mut count = 0;
        for &literal in &trail.literals()[trail.root()..] {
            clauses[count] = trail.reason(literal);
            count += usize::from(self.is_seen[variable(literal)]);
        }
        clauses[count] = conflict;
        for &literal in &self.met[..self.met_count] {
            self.is_seen[variable(literal)] = false;
        }
    }

    fn set_seen(&mut self, literals: &[Code], value: bool) {
        for &literal in literals {
            self.is_seen[variable(literal)] = value;
        }
    }

    #[inline(always)]
    fn include(&mut self, clause: Clause, propagator: &Propagator) {
        let mut count = self.met_count;
        for &literal in propagator.arena.literals(clause) {
            self.met[count] = literal;
            count += usize::from(!std::mem::replace(
                &mut self.is_seen[variable(literal)],
                true,
            ));
        }
        // A reason seldom brings more than two.
        propagator
            .arena
            .prefetch(propagator.trail.reason(self.met[self.met_count]));
        propagator
            .arena
            .prefetch(propagator.trail.reason(self.met[count.max(1) - 1]));
        self.met_count = count;
    }
}

//! Finds the clauses by which a clause follows from unit propagation.

use super::arena::Clause;
use super::propagation::Propagator;
use super::trail::NO_REASON;
use crate::check::code::{Code, variable};

/// Short clauses propagate from their lists, so as reasons they are not in the cache.
const FETCHED_AHEAD: usize = 8;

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

    fn trace(&mut self, conflict: Clause, assumed: &[Code], propagator: &Propagator) {
        let trail = &propagator.trail;
        self.set_seen(assumed, true);
        self.met_count = 0;
        self.include(conflict, propagator);
        self.argument.clauses.push(conflict);
        let derived = &trail.literals()[trail.root()..];
        for (at, &literal) in derived.iter().enumerate().rev() {
            let soon = derived[at.saturating_sub(FETCHED_AHEAD)];
            propagator.arena.prefetch(trail.reason(soon));
            if self.is_seen[variable(literal)] {
                let reason = trail.reason(literal);
                if reason == NO_REASON {
                    break;
                }
                self.argument.clauses.push(reason);
                self.include(reason, propagator);
            }
        }
        self.argument.clauses.reverse();
        self.set_seen(assumed, false);
        for &literal in &self.met[..self.met_count] {
            self.is_seen[variable(literal)] = false;
            if trail.is_at_root(literal) {
                self.argument.units.push(literal ^ 1);
            }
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
        self.met_count = count;
    }
}

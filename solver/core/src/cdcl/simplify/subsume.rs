//! Drops each irredundant clause that holds a smaller one, and shortens one that would but for a sign.
//!
//! Clauses are taken from short to long. Each is compared with those before it, which are listed
//! under just one of their literals, as Zhang proposed.

use super::lists::Lists;
use crate::base::{Keyed, Lit, Numbers, sort_many};
use crate::cdcl::solver::Solver;
use crate::cdcl::store::ClauseRef;
use crate::limits::is_stopped_at;
use crate::numbers::{add, count, narrow};
use crate::trusted::{Sink, StopRequest};

const LONGEST: usize = 1000;
/// A binary clause is not compared with a longer list, or an at-most-one constraint would take cubic time.
const MOST_BINARIES: usize = 8;

/// How a smaller clause lies in the flagged one.
#[derive(Clone, Copy)]
enum Overlap {
    Partial,
    Whole,
    /// Whole, but that the flagged clause has this literal and the smaller one its negation.
    Opposed(Lit),
}

impl Solver {
    /// Needs no watches, and adds none.
    pub(crate) fn subsume(&mut self, budget: u64, stop: &StopRequest, sink: &Sink) {
        let limit = self.ticks_from_now(budget);
        let clauses = self.irredundant_clauses(stop);
        let Some(counts) = self.occurrence_counts(&clauses, stop) else {
            return;
        };
        // By variable, so that one list serves both signs.
        let mut smaller = Lists::new(self.variables.count, stop);
        let mut candidates: Vec<Keyed> = Vec::new();
        for step in 0..clauses.len() {
            if is_stopped_at(step, stop) || self.store.is_refuted {
                return;
            }
            let clause = clauses[step];
            let size = self.store.size(clause);
            if self.changed_variables(self.store.literals(clause)) < 2 || size > LONGEST {
                continue;
            }
            if size == 2 {
                self.compare_and_list(clause, &mut smaller, &counts, sink);
            } else {
                candidates.push(Keyed {
                    key: narrow(size),
                    item: clause.start,
                });
            }
        }
        sort_many(&mut candidates, stop);
        if stop.is_requested() {
            return;
        }
        for variable in 0..self.variables.count {
            self.variables.is_compared.set(variable, 1);
        }
        for step in 0..candidates.len() {
            if is_stopped_at(step, stop) {
                break;
            }
            let candidate = ClauseRef {
                start: candidates[step].item,
            };
            if self.statistics.ticks > limit || self.store.is_refuted {
                self.variables.note_gain(self.store.literals(candidate));
            } else {
                self.compare_and_list(candidate, &mut smaller, &counts, sink);
            }
        }
    }

    fn compare_and_list(
        &mut self,
        candidate: ClauseRef,
        smaller: &mut Lists,
        counts: &Numbers,
        sink: &Sink,
    ) {
        self.store.drain_journal(sink);
        let clause = self.compare_with_smaller(candidate, smaller);
        if clause.is_some() {
            let rarest = rarest_variable(self.store.literals(clause), counts);
            smaller.push(rarest, clause);
        }
    }

    fn changed_variables(&self, literals: &[Lit]) -> usize {
        let mut changed: usize = 0;
        //@ invariant changed <= position
        for position in 0..literals.len() {
            changed += usize::from(
                self.variables
                    .is_compared
                    .get(literals[position].variable())
                    == 0,
            );
        }
        changed
    }

    /// Returns what remains of the clause, or none.
    fn compare_with_smaller(&mut self, clause: ClauseRef, smaller: &Lists) -> ClauseRef {
        if self.is_obsolete(self.store.literals(clause)) {
            self.discard(clause);
            return ClauseRef::none();
        }
        for &literal in self.store.literals(clause) {
            self.flags.insert(literal.index());
        }
        for position in 0..self.store.size(clause) {
            let others = smaller.get(self.store.literal(clause, position).variable());
            if others.len() > MOST_BINARIES && self.store.size(clause) == 2 {
                continue;
            }
            add(&mut self.statistics.ticks, others.len().saturating_add(1));
            for &other in others {
                let overlap = self.overlap(self.store.literals(other));
                if let Overlap::Whole = overlap {
                    self.flags.clear();
                    count(&mut self.statistics.subsumed);
                    self.discard(clause);
                    return ClauseRef::none();
                }
                if let Overlap::Opposed(pivot) = overlap {
                    self.flags.clear();
                    count(&mut self.statistics.strengthened);
                    return self.strengthen(clause, pivot, other);
                }
            }
        }
        self.flags.clear();
        clause
    }

    fn strengthen(&mut self, clause: ClauseRef, pivot: Lit, other: ClauseRef) -> ClauseRef {
        if self.trail.is_unset(pivot.variable()) {
            self.resolve_pair(clause, pivot, other);
            return self.replace(clause);
        }
        self.strip(clause)
    }

    #[inline(always)]
    fn overlap(&self, literals: &[Lit]) -> Overlap {
        let mut overlap = Overlap::Whole;
        for &literal in literals {
            if self.flags.has(literal.index()) {
                continue;
            }
            let Overlap::Whole = overlap else {
                return Overlap::Partial;
            };
            if !self.flags.has(literal.negated().index()) {
                return Overlap::Partial;
            }
            overlap = Overlap::Opposed(literal.negated());
        }
        overlap
    }
}

fn rarest_variable(literals: &[Lit], counts: &Numbers) -> usize {
    let mut rarest = usize::MAX;
    let mut fewest = u64::MAX;
    for &literal in literals {
        let occurrences = u64::from(counts.get(literal.index()))
            + u64::from(counts.get(literal.negated().index()));
        if occurrences < fewest {
            fewest = occurrences;
            rarest = literal.variable();
        }
    }
    rarest
}

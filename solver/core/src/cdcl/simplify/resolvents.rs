//! Which resolvents would take the place of a variable's clauses.
//!
//! If some of the clauses define the variable, only they have to be resolved with the others.

use super::occurrences::Occurrences;
use crate::base::Lit;
use crate::cdcl::solver::Solver;
use crate::cdcl::store::ClauseRef;
use crate::numbers::add;

/// A longer clause is not resolved either.
pub(super) const LONGEST_RESOLVENT: usize = 100;

/// A clause with the pivot, and one with its negation.
#[derive(Clone, Copy)]
pub(super) struct Pair {
    pub(super) positive: ClauseRef,
    pub(super) negative: ClauseRef,
}

impl Solver {
    /// Lists the pairs whose resolvent is no tautology. False if they are more than `most`, or one is
    /// too long.
    pub(super) fn plan_resolvents(
        &mut self,
        occurrences: &Occurrences,
        pivot: Lit,
        most: usize,
        pairs: &mut Vec<Pair>,
    ) -> bool {
        pairs.clear();
        let negatives = occurrences.of(pivot.negated());
        if negatives.is_empty() || occurrences.of(pivot).is_empty() {
            return true;
        }
        let are_positives_short = self.are_short(occurrences.of(pivot));
        let are_negatives_short = self.are_short(negatives);
        if !are_positives_short || !are_negatives_short {
            return false;
        }
        let mut gate: Vec<ClauseRef> = Vec::new();
        if self.options.extract {
            gate = self.definition(occurrences, pivot);
        }
        let mut are_gate: Vec<bool> = Vec::new();
        //@ invariant |are_gate| == #negative
        for &negative in negatives {
            let is_member = has(&gate, negative);
            are_gate.push(is_member);
        }
        for &positive in occurrences.of(pivot) {
            let is_gate = has(&gate, positive);
            for &literal in self.store.literals(positive) {
                if literal != pivot {
                    self.flags.insert(literal.index());
                }
            }
            let mut fits = true;
            for position in 0..negatives.len() {
                if !gate.is_empty() && are_gate[position] == is_gate {
                    continue;
                }
                let negative = negatives[position];
                let Some(new) = self.new_literals(self.store.literals(negative)) else {
                    continue;
                };
                pairs.push(Pair { positive, negative });
                if pairs.len() > most
                    || new.saturating_add(self.store.size(positive)) > LONGEST_RESOLVENT + 2
                {
                    fits = false;
                    break;
                }
            }
            self.flags.clear();
            add(&mut self.statistics.ticks, 1 + negatives.len() / 2);
            if !fits {
                return false;
            }
        }
        true
    }

    fn are_short(&self, clauses: &[ClauseRef]) -> bool {
        for &clause in clauses {
            if self.store.size(clause) > LONGEST_RESOLVENT {
                return false;
            }
        }
        true
    }

    /// How many of the literals are not flagged, or `None` if the negation of one is.
    #[inline(always)]
    fn new_literals(&self, literals: &[Lit]) -> Option<usize> {
        let mut new: usize = 0;
        //@ invariant new <= position
        for position in 0..literals.len() {
            if self.flags.has(literals[position].negated().index()) {
                return None;
            }
            new += usize::from(!self.flags.has(literals[position].index()));
        }
        Some(new)
    }

    /// The clauses of a gate whose output is the pivot or its negation, or none.
    fn definition(&mut self, occurrences: &Occurrences, pivot: Lit) -> Vec<ClauseRef> {
        for turn in 0..2usize {
            let output = pivot.negated_if(turn == 1);
            let bases = self.and_gates(occurrences, output);
            if !bases.is_empty() {
                return self.and_gate_clauses(occurrences, output, bases[0]);
            }
        }
        let mut clauses: Vec<ClauseRef> = Vec::new();
        let choices = self.choices(occurrences, pivot);
        if !choices.is_empty() {
            clauses.push(choices[0].then.positive);
            clauses.push(choices[0].then.negative);
            clauses.push(choices[0].otherwise.positive);
            clauses.push(choices[0].otherwise.negative);
        }
        clauses
    }

    fn and_gate_clauses(
        &mut self,
        occurrences: &Occurrences,
        output: Lit,
        base: ClauseRef,
    ) -> Vec<ClauseRef> {
        let mut clauses = vec![base; 1];
        for &literal in self.store.literals(base) {
            self.flags.insert(literal.negated().index());
        }
        for &clause in occurrences.of(output.negated()) {
            let literals = self.store.literals(clause);
            if literals.len() == 2
                && self.flags.has(literals[0].index())
                && self.flags.has(literals[1].index())
            {
                clauses.push(clause);
            }
        }
        self.flags.clear();
        clauses
    }
}

fn has(clauses: &[ClauseRef], wanted: ClauseRef) -> bool {
    for &clause in clauses {
        if clause == wanted {
            return true;
        }
    }
    false
}

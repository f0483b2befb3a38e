//! Finds an order for a circuit whose numbers tell nothing. It takes one input after another, and after each all
//! variables that those before them define.

use super::forcings::Forcings;
use super::occurrences::Occurrences;
use crate::base::{Bytes, Lit, Numbers};
use crate::cdcl::solver::Solver;
use crate::cdcl::store::{ClauseRef, Store};
use crate::limits::is_stopped_at;
use crate::numbers::{ENDLESS, add, narrow};
use crate::trusted::StopRequest;

/// A longer clause is in no lookup table.
const LONGEST_ROW: usize = 8;
/// A clause takes at least so many words, so its reference divided by this is a number of its own.
const LEAST_WORDS: usize = 4;

struct Levelizer {
    order: Vec<u32>,
    /// How many of them their clauses have been told of.
    told: usize,
    is_placed: Bytes,
    occurrences: Occurrences,
    /// By clause, of how many variables it has been told.
    counts: Numbers,
    forcings: Forcings,
}

impl Solver {
    /// None after a stop request.
    pub(super) fn levelized(
        &mut self,
        clauses: &[ClauseRef],
        stop: &StopRequest,
    ) -> Option<Vec<u32>> {
        let count = self.variables.count;
        let is_output = self.likely_outputs(clauses, stop)?;
        let occurrences = self.occurrences(stop)?;
        let mut levelizer = Levelizer {
            order: Vec::new(),
            told: 0,
            is_placed: Bytes::new(count),
            occurrences,
            counts: Numbers::new(self.store.words() as usize / LEAST_WORDS + 1),
            forcings: Forcings::new(count),
        };
        // Any of an XOR's variables may be its output, so some that are left have to count as inputs.
        for turn in 0..2usize {
            for variable in 0..count {
                if is_stopped_at(variable, stop) {
                    return None;
                }
                if turn == 1 || is_output.get(variable) == 0 {
                    levelizer.place(variable);
                    levelizer.tell_clauses(&self.store, stop);
                }
            }
        }
        add(&mut self.statistics.ticks, self.store.words() as usize);
        Some(levelizer.order)
    }

    /// Those of the gates, and the variables that a run of neighbouring clauses defines, as a lookup table's do.
    fn likely_outputs(&mut self, clauses: &[ClauseRef], stop: &StopRequest) -> Option<Bytes> {
        let circuit = self.circuit(stop)?;
        let mut is_output = Bytes::new(self.variables.count);
        for gate in 0..circuit.len() {
            is_output.set(circuit.gate(gate).output.variable(), 1);
        }
        let mut forcings = Forcings::new(self.variables.count);
        // By variable, the place after the last clause that has had it.
        let mut ends = Numbers::new(self.variables.count);
        for step in 0..clauses.len() {
            if is_stopped_at(step, stop) {
                return None;
            }
            let literals = self.store.literals(clauses[step]);
            if literals.len() > LONGEST_ROW {
                continue;
            }
            for &literal in literals {
                if ends.get(literal.variable()) as usize != step {
                    forcings.forget(literal);
                }
                ends.set(literal.variable(), narrow(step + 1));
                forcings.add(literal, literals);
                if forcings.defines(literal) {
                    is_output.set(literal.variable(), 1);
                }
            }
        }
        Some(is_output)
    }
}

impl Levelizer {
    fn place(&mut self, variable: usize) {
        if self.is_placed.get(variable) == 0 {
            self.is_placed.set(variable, 1);
            self.order.push(narrow(variable));
        }
    }

    fn tell_clauses(&mut self, store: &Store, stop: &StopRequest) {
        for step in 1..ENDLESS as usize {
            if is_stopped_at(step, stop) || self.told >= self.order.len() {
                return;
            }
            let literal = Lit::positive(self.order[self.told] as usize);
            self.told += 1;
            for sign in 0..2usize {
                let clauses = self
                    .occurrences
                    .lists
                    .take(literal.negated_if(sign == 1).index());
                for &clause in &clauses {
                    self.counts.add(clause.index() / LEAST_WORDS, 1);
                    if self.counts.get(clause.index() / LEAST_WORDS) as usize + 1
                        == store.size(clause)
                    {
                        self.note_forcing(store.literals(clause));
                    }
                }
            }
        }
    }

    /// For a clause with at most one variable that is not placed.
    fn note_forcing(&mut self, literals: &[Lit]) {
        for &literal in literals {
            if self.is_placed.get(literal.variable()) == 0 {
                self.forcings.add(literal, literals);
                if self.forcings.defines(literal) {
                    self.place(literal.variable());
                }
                return;
            }
        }
    }
}

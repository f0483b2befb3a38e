//! A walker gets its clauses and first values, and then starts.

use super::walker::{Occurrences, Tally, Walker, start_of};
use super::weights::{exponential_weights, tuned_weights};
use crate::base::{Bytes, Lit, Numbers, Random};
use crate::formula::{Clauses, MAX_VARIABLES};
use crate::limits::is_stopped_at;
use crate::numbers::{narrow, quotient};
use crate::trusted::StopRequest;

impl Walker {
    /// With room for so many literals in its clauses.
    pub(crate) fn new(variable_count: usize, literal_count: usize, seed: u64) -> Walker {
        Walker {
            values: Bytes::new(variable_count),
            breaks: Numbers::new(variable_count),
            literals: Vec::with_capacity(literal_count.min(0xffff_ffff)),
            starts: vec![0; 1],
            occurrences: Occurrences {
                clauses: Vec::new(),
                starts: vec![0; 2 * variable_count.min(MAX_VARIABLES) + 1],
            },
            tallies: Vec::new(),
            broken: Vec::new(),
            weights: Numbers::new(0),
            random: Random::new(seed),
            ticks: 0,
        }
    }

    /// Starts with each variable at its more frequent sign. None after a stop request.
    //@ requires IsFlat(clauses)
    //@ ensures result.None? ==> IsEverMade(stop)
    pub(crate) fn of(
        clauses: &Clauses,
        variable_count: usize,
        seed: u64,
        stop: &StopRequest,
    ) -> Option<Walker> {
        let mut walker = Walker::new(variable_count, clauses.literals.len(), seed);
        for clause in 0..clauses.len() {
            if is_stopped_at(clause, stop) {
                return None;
            }
            for &literal in clauses.get(clause) {
                walker.push(Lit { code: literal.code });
            }
            walker.close();
        }
        for variable in 0..variable_count {
            let positive = start_of(&walker.occurrences.starts, Lit::positive(variable).index());
            let negative = start_of(
                &walker.occurrences.starts,
                Lit::positive(variable).negated().index(),
            );
            walker.values.set(variable, u8::from(positive > negative));
        }
        let has_started = walker.start(stop);
        if has_started { Some(walker) } else { None }
    }

    /// Until the start, the occurrences' starts are their counts.
    #[inline(always)]
    pub(crate) fn push(&mut self, literal: Lit) {
        self.literals.push(literal);
        if literal.index() < self.occurrences.starts.len() {
            let count = self.occurrences.starts[literal.index()];
            self.occurrences.starts[literal.index()] = count.saturating_add(1);
        }
    }

    /// Ends a clause.
    #[inline(always)]
    pub(crate) fn close(&mut self) {
        self.starts.push(narrow(self.literals.len()));
    }

    /// False after a stop request.
    //@ ensures !result ==> IsEverMade(stop)
    pub(crate) fn start(&mut self, stop: &StopRequest) -> bool {
        let mut total: u32 = 0;
        for start in &mut self.occurrences.starts {
            total = total.saturating_add(*start);
            *start = total;
        }
        self.occurrences.clauses = vec![0; total as usize];
        let clause_count = self.starts.len().saturating_sub(1);
        self.tallies = Vec::with_capacity(clause_count.min(0xffff_ffff));
        for clause in 0..clause_count {
            if is_stopped_at(clause, stop) {
                return false;
            }
            self.connect(clause);
        }
        let rounded = (clause_count / 2).saturating_add(self.literals.len());
        self.weights = tuned_weights(quotient(rounded as u64, clause_count as u64) as usize);
        true
    }

    /// In place of the weights that suit random formulas, each break halves a flip's.
    pub(crate) fn weigh_by_halves(&mut self) {
        self.weights = exponential_weights(20);
    }

    /// Each literal's list fills from its end.
    #[inline(always)]
    fn connect(&mut self, clause: usize) {
        let mut tally = Tally {
            true_count: 0,
            link: 0,
        };
        let end = start_of(&self.starts, clause.saturating_add(1)).min(self.literals.len());
        for position in start_of(&self.starts, clause)..end {
            let literal = self.literals[position];
            let place = start_of(&self.occurrences.starts, literal.index()).saturating_sub(1);
            if place < self.occurrences.clauses.len()
                && literal.index() < self.occurrences.starts.len()
            {
                self.occurrences.clauses[place] = narrow(clause);
                self.occurrences.starts[literal.index()] = narrow(place);
            }
            let is_true =
                u32::from(self.values.get(literal.variable()) == u8::from(literal.is_positive()));
            tally.true_count = tally.true_count.saturating_add(is_true);
            tally.link ^= (literal.code / 2).wrapping_mul(is_true);
        }
        if tally.true_count == 0 {
            tally.link = narrow(self.broken.len());
            self.broken.push(narrow(clause));
        } else if tally.true_count == 1 {
            self.breaks.add(tally.link as usize, 1);
        }
        self.tallies.push(tally);
    }
}

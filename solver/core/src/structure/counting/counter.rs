//! Sinz's sequential counter, made of definitions: in row r, digit d says that at least d of the first r
//! inputs are true.

use crate::base::Lit;
use crate::structure::prover::{Gate, NO_CLAUSE, Prover, Reach, clause_of, falsity, truth};
use crate::trusted::StopRequest;

#[derive(Clone, Copy)]
struct Digit {
    gate: Gate,
    /// That it implies the digit below. For one that the formula keeps false, that no input carries into it.
    lemma: u32,
}

pub(super) struct Counter {
    /// Rows and digits from 1. A digit past a row's end is false, or never asked for.
    rows: Vec<Vec<Digit>>,
    /// Nothing is asked of it once more inputs than this are false, so the digits for that are taken for true.
    slack: usize,
}

impl Counter {
    pub(super) fn new() -> Counter {
        Counter::with_slack(usize::MAX)
    }

    pub(super) fn with_slack(slack: usize) -> Counter {
        let rows: Vec<Vec<Digit>> = Vec::new();
        Counter { rows, slack }
    }

    /// The digits below it are taken for true, and are not in the row.
    pub(super) fn lowest(&self, row: usize) -> usize {
        row.saturating_sub(self.slack)
    }

    /// How many digits from 1 on are left out.
    fn cut(&self, row: usize) -> usize {
        self.lowest(row).saturating_sub(1)
    }

    /// The last row.
    pub(super) fn height(&self) -> usize {
        self.rows.len()
    }

    pub(super) fn at(&self, row: usize, digit: usize) -> Lit {
        let cut = self.cut(row);
        if digit <= cut {
            return truth();
        }
        if row == 0 || row > self.rows.len() || digit - cut > self.rows[row - 1].len() {
            return falsity();
        }
        self.rows[row - 1][digit - cut - 1].gate.output
    }

    /// What is known of the digits `low..=high` in the rows after `above`, up to `last`, and their order in
    /// row `above`.
    pub(super) fn cite(
        &self,
        above: usize,
        last: usize,
        low: usize,
        high: usize,
        premises: &mut Vec<u32>,
    ) {
        for row in above.saturating_sub(1)..last.min(self.rows.len()) {
            let cut = self.cut(row + 1);
            let end = high.saturating_sub(cut).min(self.rows[row].len());
            for digit in low.saturating_sub(1).saturating_sub(cut)..end {
                if row >= above {
                    self.rows[row][digit].gate.cite(premises);
                }
                premises.push(self.rows[row][digit].lemma);
            }
        }
    }

    /// Adds a row of at most so many digits. False if the budget is spent.
    pub(super) fn count(
        &mut self,
        prover: &mut Prover,
        input: Lit,
        width: usize,
        stop: &StopRequest,
    ) -> bool {
        let above = self.height();
        let mut row: Vec<Digit> = Vec::new();
        let mut below = Gate::wire(truth());
        let mut premises: Vec<u32> = Vec::new();
        for lower in self.cut(above.saturating_add(1))..width.min(above.saturating_add(1)) {
            let gate = prover.define_carry(self.at(above, lower + 1), self.at(above, lower), input);
            premises.clear();
            gate.cite(&mut premises);
            below.cite(&mut premises);
            self.cite(above, above, lower, lower + 1, &mut premises);
            let order = clause_of(gate.output.negated(), below.output, falsity());
            let proved = prover.prove(&order, &premises, Reach::Premises, stop);
            let Some(lemma) = proved else {
                return false;
            };
            row.push(Digit { gate, lemma });
            below = gate;
        }
        self.rows.push(row);
        true
    }

    /// Likewise for an input of which, with the earlier ones, the formula lets at most so many be true.
    pub(super) fn count_up_to(
        &mut self,
        prover: &mut Prover,
        input: Lit,
        most: usize,
        stop: &StopRequest,
    ) -> bool {
        let above = self.height();
        let mut premises: Vec<u32> = Vec::new();
        self.cite(0, above, 0, usize::MAX, &mut premises);
        let room = clause_of(self.at(above, most).negated(), input.negated(), falsity());
        let proved = prover.prove(&room, &premises, Reach::Formula, stop);
        let is_counted = self.count(prover, input, most, stop);
        let Some(lemma) = proved else {
            return false;
        };
        if lemma != NO_CLAUSE && above < self.rows.len() {
            let gate = Gate::wire(falsity());
            self.rows[above].push(Digit { gate, lemma });
        }
        is_counted
    }

    pub(super) fn delete(&self, prover: &mut Prover) {
        for row in &self.rows {
            for &digit in row {
                prover.delete_gate(digit.gate);
                prover.delete(digit.lemma);
            }
        }
    }
}

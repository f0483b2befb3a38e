//! A table by variable that has room only for the pages on which a variable is in use.

use crate::formula::{Formula, MAX_VARIABLES};
use crate::trusted::StopRequest;

/// A page then takes about as much memory as an engine does for one variable.
const PAGE: usize = 64;

pub(super) struct Numbering {
    /// Where each page is in `numbers`. All that are not in use share the first.
    pages: Vec<u32>,
    numbers: Vec<u32>,
    /// The variables that have a number, in order.
    pub(super) names: Vec<usize>,
}

impl Numbering {
    /// After a stop request it may lack variables.
    //@ requires ValidFormula(formula)
    //@ ensures ValidNumbering(result, formula.variable_count)
    //@ ensures AreAscendingNames(result.names, formula.variable_count)
    pub(super) fn new(formula: &Formula, stop: &StopRequest) -> Numbering {
        let mut numbering = Numbering {
            pages: vec![0; formula.variable_count / PAGE + 1],
            numbers: vec![0; PAGE],
            names: Vec::new(),
        };
        //@ invariant ValidNumbering(numbering, formula.variable_count) && numbering.names == []
        for clause in 0..formula.clauses.len() {
            if stop.is_requested() {
                break;
            }
            //@ invariant ValidNumbering(numbering, formula.variable_count) && numbering.names == []
            for &literal in formula.clauses.get(clause) {
                //@ assert literal in formula.clauses.all[clause];
                //@ ghost count := formula.variable_count
                numbering.mark(literal.variable());
            }
        }
        numbering.count_off(formula.variable_count);
        numbering
    }

    /// Nothing is proved of the number, so the caller has to hold it against `names`.
    //@ ghost count: usize
    //@ requires ValidNumbering(self, count) && variable < count
    pub(super) fn number(&self, variable: usize) -> usize {
        self.numbers[self.pages[variable / PAGE] as usize + variable % PAGE] as usize
    }

    //@ ghost count: usize
    //@ requires ValidNumbering(self, count) && variable < count
    //@ ensures ValidNumbering(self, count)
    fn mark(&mut self, variable: usize) {
        let end = self.numbers.len();
        // The second test always holds, but spares a proof that no page is added twice.
        if self.pages[variable / PAGE] == 0 && end < 2 * MAX_VARIABLES {
            self.pages[variable / PAGE] = end as u32;
            self.numbers.resize(end + PAGE, 0);
        }
        self.numbers[self.pages[variable / PAGE] as usize + variable % PAGE] = 1;
    }

    /// Replaces the marks by numbers.
    //@ requires ValidNumbering(self, count) && self.names == []
    //@ ensures ValidNumbering(self, count) && AreAscendingNames(self.names, count)
    fn count_off(&mut self, count: usize) {
        //@ invariant ValidNumbering(self, count) && AreAscendingNames(self.names, Min(count, page * PAGE))
        for page in 0..self.pages.len() {
            let start = self.pages[page] as usize;
            if start == 0 {
                continue;
            }
            //@ invariant ValidNumbering(self, count) && AreAscendingNames(self.names, variable)
            for variable in page * PAGE..count.min(page * PAGE + PAGE) {
                if self.numbers[start + variable % PAGE] != 0 {
                    self.numbers[start + variable % PAGE] = self.names.len() as u32;
                    self.names.push(variable);
                }
            }
        }
    }
}

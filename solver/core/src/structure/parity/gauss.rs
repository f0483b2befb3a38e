//! Gaussian elimination on sparse rows. Short rows go first, each by its rarest variable, which keeps the
//! others short. Row `i` starts as XOR `i`.

use super::xors::Xor;
use crate::base::{Bytes, Longs, Numbers, Random};
use crate::numbers::{ENDLESS, narrow};
use crate::structure::budget::Budget;
use crate::trusted::StopRequest;

struct Row {
    /// In ascending order.
    variables: Vec<u32>,
    is_odd: bool,
    is_done: bool,
}

/// No row that was done later has the variable.
#[derive(Clone, Copy)]
struct Pivot {
    row: u32,
    variable: u32,
}

#[derive(Clone, Copy)]
struct Addition {
    source: u32,
    target: u32,
}

pub(super) struct Matrix {
    rows: Vec<Row>,
    /// By variable: the rows that have it, and some that once did.
    columns: Vec<Vec<u32>>,
    /// By variable: how many rows that are not done have it.
    counts: Numbers,
    pivots: Vec<Pivot>,
    history: Vec<Addition>,
}

pub(super) enum Elimination {
    Unfinished,
    Consistent,
    /// These XORs add up to 0 = 1.
    Contradiction(Vec<u32>),
}

impl Matrix {
    pub(super) fn new(xors: &[Xor], variable_count: usize) -> Matrix {
        let mut matrix = Matrix {
            rows: Vec::new(),
            columns: Vec::new(),
            counts: Numbers::new(variable_count),
            pivots: Vec::new(),
            history: Vec::new(),
        };
        matrix
            .columns
            .resize(narrow(variable_count) as usize, Vec::new());
        for row in 0..xors.len() {
            for &variable in &xors[row].variables {
                matrix.enter(variable, narrow(row));
            }
            matrix.rows.push(Row {
                variables: xors[row].variables.to_vec(),
                is_odd: xors[row].is_odd,
                is_done: false,
            });
        }
        matrix
    }

    pub(super) fn eliminate(&mut self, budget: &mut Budget, stop: &StopRequest) -> Elimination {
        let mut longest: usize = 2;
        for _ in 0..ENDLESS {
            let mut is_finished = true;
            for row in 0..self.rows.len() {
                let is_spent = budget.is_spent(stop);
                if is_spent || row >= self.rows.len() {
                    return Elimination::Unfinished;
                }
                budget.spend(1);
                let length = self.rows[row].variables.len();
                if self.rows[row].is_done {
                    continue;
                }
                if length == 0 && self.rows[row].is_odd {
                    let mut is_used = Bytes::new(self.rows.len());
                    is_used.set(row, 1);
                    let xors = self.origins(&mut is_used, budget);
                    return Elimination::Contradiction(xors);
                }
                if length <= longest {
                    self.pivot_on(row, budget);
                } else {
                    is_finished = false;
                }
            }
            if is_finished {
                return Elimination::Consistent;
            }
            longest = longest.saturating_add(longest / 4 + 1);
        }
        Elimination::Unfinished
    }

    /// By variable, its values in 64 random solutions.
    pub(super) fn solutions(&self, seed: u64) -> Longs {
        let mut random = Random::new(seed);
        let mut values = Longs::new(self.columns.len());
        for variable in 0..self.columns.len() {
            let word = random.word();
            values.set(variable, word);
        }
        for position in (0..self.pivots.len()).rev() {
            let pivot = self.pivots[position];
            if (pivot.row as usize) < self.rows.len() {
                let mut sum = values.get(pivot.variable as usize);
                for &variable in &self.rows[pivot.row as usize].variables {
                    sum ^= values.get(variable as usize);
                }
                let is_odd = self.rows[pivot.row as usize].is_odd;
                values.set(pivot.variable as usize, if is_odd { !sum } else { sum });
            }
        }
        values
    }

    /// The XORs whose sum has just these variables, if there are any.
    pub(super) fn explain(&self, variables: &[u32], budget: &mut Budget) -> Option<Vec<u32>> {
        let mut is_left = Bytes::new(self.columns.len());
        for &variable in variables {
            is_left.set(variable as usize, 1);
        }
        let mut left = variables.len();
        let mut is_used = Bytes::new(self.rows.len());
        budget.spend(self.pivots.len().saturating_add(self.columns.len() / 16));
        for &pivot in &self.pivots {
            if is_left.get(pivot.variable as usize) == 0 || pivot.row as usize >= self.rows.len() {
                continue;
            }
            is_used.set(pivot.row as usize, 1);
            for &variable in &self.rows[pivot.row as usize].variables {
                let was_left = is_left.get(variable as usize);
                is_left.set(variable as usize, was_left ^ 1);
                left = if was_left == 0 {
                    left.saturating_add(1)
                } else {
                    left.saturating_sub(1)
                };
            }
        }
        if left > 0 {
            return None;
        }
        let xors = self.origins(&mut is_used, budget);
        Some(xors)
    }

    /// The XORs that add up to the same as the used rows.
    fn origins(&self, is_used: &mut Bytes, budget: &mut Budget) -> Vec<u32> {
        budget.spend(self.history.len().saturating_add(self.rows.len()));
        for position in (0..self.history.len()).rev() {
            let source = self.history[position].source as usize;
            let target = self.history[position].target as usize;
            is_used.set(source, is_used.get(source) ^ is_used.get(target));
        }
        let mut xors: Vec<u32> = Vec::new();
        for row in 0..self.rows.len() {
            if is_used.get(row) != 0 {
                xors.push(narrow(row));
            }
        }
        xors
    }

    //@ requires row < |self.rows|
    fn pivot_on(&mut self, row: usize, budget: &mut Budget) {
        self.rows[row].is_done = true;
        let is_odd = self.rows[row].is_odd;
        let source = self.rows[row].variables.to_vec();
        if source.is_empty() {
            return;
        }
        let mut rarest = source[0];
        for &variable in &source {
            self.leave(variable);
        }
        for &variable in &source {
            if self.counts.get(variable as usize) < self.counts.get(rarest as usize) {
                rarest = variable;
            }
        }
        self.pivots.push(Pivot {
            row: narrow(row),
            variable: rarest,
        });
        if rarest as usize >= self.columns.len() {
            return;
        }
        let column = std::mem::take(&mut self.columns[rarest as usize]);
        for &target in &column {
            if target as usize >= self.rows.len() || self.rows[target as usize].is_done {
                continue;
            }
            budget.spend(4);
            if has(&self.rows[target as usize].variables, rarest) {
                let before = std::mem::take(&mut self.rows[target as usize].variables);
                self.rows[target as usize].is_odd = self.rows[target as usize].is_odd != is_odd;
                budget.spend(source.len().saturating_add(before.len()));
                let sum = self.sum(&source, &before, target);
                if (target as usize) < self.rows.len() {
                    self.rows[target as usize].variables = sum;
                }
                self.history.push(Addition {
                    source: narrow(row),
                    target,
                });
            }
        }
    }

    /// Keeps the columns right for the row that is to have it in place of `before`.
    fn sum(&mut self, source: &[u32], before: &[u32], row: u32) -> Vec<u32> {
        let mut sum: Vec<u32> = Vec::new();
        let mut next: usize = 0;
        //@ invariant next <= |before|
        for &variable in source {
            //@ invariant next <= |before|
            //@ decreases |before| - next
            while next < before.len() && before[next] < variable {
                sum.push(before[next]);
                next += 1;
            }
            if next < before.len() && before[next] == variable {
                next += 1;
                self.leave(variable);
            } else {
                sum.push(variable);
                self.enter(variable, row);
            }
        }
        sum.extend_from_slice(&before[next..before.len()]);
        sum
    }

    fn enter(&mut self, variable: u32, row: u32) {
        self.counts.add(variable as usize, 1);
        if (variable as usize) < self.columns.len() {
            self.columns[variable as usize].push(row);
        }
    }

    fn leave(&mut self, variable: u32) {
        let count = self.counts.get(variable as usize);
        self.counts.set(variable as usize, count.saturating_sub(1));
    }
}

fn has(sorted: &[u32], wanted: u32) -> bool {
    let mut low: usize = 0;
    let mut high = sorted.len();
    //@ invariant low <= high <= |sorted|
    //@ decreases high - low
    while low < high {
        let middle = low + (high - low) / 2;
        if sorted[middle] < wanted {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    low < sorted.len() && sorted[low] == wanted
}

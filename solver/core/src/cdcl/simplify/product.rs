//! Finds a product for factoring. The clauses of a first literal give the rows of a table, each with its
//! quotient: the clause without that literal. A cell is a clause of a row's quotient and one more literal,
//! its factor. Factors are chosen greedily, and a row stays while it has them all.

use super::occurrences::Occurrences;
use crate::base::{Bytes, Lit, Numbers};
use crate::cdcl::solver::Solver;
use crate::cdcl::store::ClauseRef;
use crate::numbers::{ENDLESS, add, narrow};
use crate::trusted::StopRequest;

/// Longer clauses seldom make a product.
const LONGEST: usize = 5;
/// A table ends with the row in which so many clauses have been read for it.
const MOST_READ: usize = 1_000_000;

#[derive(Clone, Copy)]
pub(super) struct Cell {
    pub(super) factor: Lit,
    pub(super) clause: ClauseRef,
    row: u32,
    /// One more than the place of the cell before it with this factor, or 0.
    above: u32,
}

#[derive(Clone, Copy)]
struct Row {
    /// Of its cells.
    start: usize,
    end: usize,
    number: usize,
}

pub(crate) struct Product {
    pub(crate) factors: Vec<Lit>,
    /// By literal, whether it is one of them.
    is_chosen: Bytes,
    /// Those that have a cell for each.
    rows: Vec<Row>,
    cells: Vec<Cell>,
    /// The literals that some cell has. By literal: in how many of the rows, and one more than its last cell's
    /// place.
    columns: Vec<Lit>,
    heights: Numbers,
    lasts: Numbers,
    /// By a row's number, how many of the factors it has been seen to have.
    widths: Numbers,
}

/// How many clauses fewer there are once a product of this size is replaced.
fn saving(factor_count: usize, row_count: usize) -> u64 {
    (factor_count as u64)
        .saturating_mul(row_count as u64)
        .saturating_sub(factor_count as u64)
        .saturating_sub(row_count as u64)
}

impl Product {
    pub(super) fn new(literal_count: usize) -> Product {
        Product {
            factors: Vec::new(),
            is_chosen: Bytes::new(literal_count),
            rows: Vec::new(),
            cells: Vec::new(),
            columns: Vec::new(),
            heights: Numbers::new(literal_count),
            lasts: Numbers::new(literal_count),
            widths: Numbers::new(0),
        }
    }

    pub(super) fn grow(&mut self, literal_count: usize) {
        self.is_chosen.resize(literal_count);
        self.heights.resize(literal_count);
        self.lasts.resize(literal_count);
    }

    pub(super) fn row_count(&self) -> usize {
        self.rows.len()
    }

    pub(super) fn saving(&self) -> u64 {
        saving(self.factors.len(), self.rows.len())
    }

    pub(super) fn chosen_cells(&self, row: usize) -> Vec<Cell> {
        let mut chosen: Vec<Cell> = Vec::new();
        if row < self.rows.len() {
            for place in self.rows[row].start..self.rows[row].end.min(self.cells.len()) {
                if self.is_chosen.get(self.cells[place].factor.index()) == 1 {
                    chosen.push(self.cells[place]);
                }
            }
        }
        chosen
    }

    fn clear(&mut self) {
        for &column in &self.columns {
            self.is_chosen.set(column.index(), 0);
            self.heights.set(column.index(), 0);
            self.lasts.set(column.index(), 0);
        }
        self.factors.clear();
        self.rows.clear();
        self.cells.clear();
        self.columns.clear();
        self.widths.resize(0);
    }

    /// In the row that starts at this place, unless that has the factor already.
    #[inline(always)]
    fn add_cell(&mut self, factor: Lit, clause: ClauseRef, start: usize) {
        let above = self.lasts.get(factor.index());
        if above as usize > start {
            return;
        }
        if above == 0 {
            self.columns.push(factor);
        }
        self.cells.push(Cell {
            factor,
            clause,
            row: narrow(self.rows.len()),
            above,
        });
        self.lasts.set(factor.index(), narrow(self.cells.len()));
        self.heights.add(factor.index(), 1);
    }

    fn drop_cells_from(&mut self, start: usize) {
        for place in start..self.cells.len() {
            let cell = self.cells[place];
            let column = cell.factor.index();
            self.lasts.set(column, cell.above);
            self.heights
                .set(column, self.heights.get(column).saturating_sub(1));
        }
        self.cells.truncate(start);
    }

    /// The literal that most rows have, of those whose variable is not chosen.
    fn highest_column(&self) -> Option<Lit> {
        let mut best: Option<Lit> = None;
        let mut highest: u32 = 1;
        for &column in &self.columns {
            if self.heights.get(column.index()) > highest
                && self.is_chosen.get(column.index()) == 0
                && self.is_chosen.get(column.negated().index()) == 0
            {
                highest = self.heights.get(column.index());
                best = Some(column);
            }
        }
        best
    }

    /// Drops the rows that lack it.
    fn choose(&mut self, factor: Lit) {
        self.factors.push(factor);
        self.is_chosen.set(factor.index(), 1);
        let mut link = self.lasts.get(factor.index()) as usize;
        for _ in 0..ENDLESS {
            if link == 0 || link > self.cells.len() {
                break;
            }
            self.widths.add(self.cells[link - 1].row as usize, 1);
            link = self.cells[link - 1].above as usize;
        }
        let mut kept: usize = 0;
        //@ invariant kept <= position
        for position in 0..self.rows.len() {
            let row = self.rows[position];
            if self.widths.get(row.number) as usize == self.factors.len() {
                self.rows[kept] = row;
                kept += 1;
                continue;
            }
            for place in row.start..row.end.min(self.cells.len()) {
                let column = self.cells[place].factor.index();
                self.heights
                    .set(column, self.heights.get(column).saturating_sub(1));
            }
        }
        self.rows.truncate(kept);
    }
}

impl Solver {
    pub(super) fn gather_product(
        &mut self,
        product: &mut Product,
        occurrences: &mut Occurrences,
        first: Lit,
        stop: &StopRequest,
    ) {
        product.clear();
        product.columns.push(first);
        self.flush(occurrences, first);
        let limit = self.ticks_from_now(MOST_READ as u64);
        let clause_count = occurrences.of(first).len();
        for position in 0..clause_count {
            if self.must_end(limit, stop) || position >= occurrences.of(first).len() {
                break;
            }
            let clause = occurrences.of(first)[position];
            self.add_row(product, occurrences, first, clause);
        }
        product.widths.resize(product.rows.len());
        product.choose(first);
        for _ in 0..ENDLESS {
            let Some(factor) = product.highest_column() else {
                break;
            };
            let width = product.factors.len();
            let height = product.heights.get(factor.index()) as usize;
            if width > 1 && saving(width.saturating_add(1), height) <= product.saving() {
                break;
            }
            add(
                &mut self.statistics.ticks,
                product.columns.len() / 4 + product.rows.len() / 4,
            );
            product.choose(factor);
        }
    }

    fn add_row(
        &mut self,
        product: &mut Product,
        occurrences: &mut Occurrences,
        first: Lit,
        clause: ClauseRef,
    ) {
        add(&mut self.statistics.ticks, 1);
        let size = self.store.size(clause);
        if size > LONGEST {
            return;
        }
        let mut rarest = first;
        let mut fewest = narrow(MOST_READ);
        for &literal in self.store.literals(clause) {
            if literal != first {
                self.flags.insert(literal.index());
            }
            if literal != first && occurrences.counts.get(literal.index()) < fewest {
                fewest = occurrences.counts.get(literal.index());
                rarest = literal;
            }
        }
        if rarest != first && fewest >= 2 {
            self.flush(occurrences, rarest);
            let start = product.cells.len();
            let is_row = self.add_cells(product, occurrences.of(rarest), first, clause);
            add(&mut self.statistics.ticks, fewest as usize);
            if is_row {
                product.rows.push(Row {
                    start,
                    end: product.cells.len(),
                    number: product.rows.len(),
                });
            }
        }
        self.flags.clear();
    }

    /// The quotient is flagged. False if an earlier row has it too.
    fn add_cells(
        &self,
        product: &mut Product,
        others: &[ClauseRef],
        first: Lit,
        clause: ClauseRef,
    ) -> bool {
        let start = product.cells.len();
        let size = self.store.size(clause);
        for &other in others {
            let literals = self.store.literals(other);
            if literals.len() != size {
                continue;
            }
            let Some(factor) = self.sole_unflagged(literals) else {
                continue;
            };
            if factor == first && other.is_before(clause) {
                product.drop_cells_from(start);
                return false;
            }
            product.add_cell(factor, other, start);
        }
        true
    }

    #[inline(always)]
    fn sole_unflagged(&self, literals: &[Lit]) -> Option<Lit> {
        let mut sole: Option<Lit> = None;
        for &literal in literals {
            if !self.flags.has(literal.index()) {
                if sole.is_some() {
                    return None;
                }
                sole = Some(literal);
            }
        }
        sole
    }
}

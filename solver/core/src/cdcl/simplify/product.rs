//! A table in which factoring looks for a product. Each row has a quotient, and a cell is a clause of that
//! quotient and one more literal, its factor. Factors are chosen greedily, and a row stays while it has them all.

use crate::base::{Bytes, Lit, Numbers};
use crate::cdcl::store::ClauseRef;
use crate::numbers::{ENDLESS, narrow};

#[derive(Clone, Copy)]
pub(super) struct Cell {
    pub(super) factor: Lit,
    pub(super) clause: ClauseRef,
    row: u32,
    /// One more than the places of the cells before it in its column and its row, or 0.
    above: u32,
    left: u32,
    /// 1, or 0 if it repeats the cell above. Substitution can leave many copies of a clause.
    weight: u32,
}

pub(crate) struct ProductTable {
    pub(crate) factors: Vec<Lit>,
    /// The numbers of the rows that have them all.
    pub(super) rows: Vec<u32>,
    /// By row: one more than its last cell's place, and how many factors it has been seen to have.
    row_ends: Numbers,
    widths: Numbers,
    cells: Vec<Cell>,
    /// The literals that some cell has.
    columns: Vec<Lit>,
    /// By literal: one more than its last cell's place, in how many of the rows it is, and whether it is a factor.
    column_ends: Numbers,
    heights: Numbers,
    is_chosen: Bytes,
    /// By literal. Of two columns of one height, that with more is chosen.
    affinities: Numbers,
}

/// How many clauses fewer there are once a product of this size is replaced.
fn saving(factor_count: usize, row_count: usize) -> u64 {
    (factor_count as u64)
        .saturating_mul(row_count as u64)
        .saturating_sub(factor_count as u64)
        .saturating_sub(row_count as u64)
}

/// Grows with the count, and then falls with the literal's number, so that like parts of a formula are split alike.
#[inline(always)]
pub(super) fn rank(count: u32, literal: Lit) -> u64 {
    (u64::from(count) << 32) + u64::from(u32::MAX - literal.code)
}

impl ProductTable {
    pub(super) fn new() -> ProductTable {
        ProductTable {
            factors: Vec::new(),
            rows: Vec::new(),
            row_ends: Numbers::new(0),
            widths: Numbers::new(0),
            cells: Vec::new(),
            columns: Vec::new(),
            column_ends: Numbers::new(0),
            heights: Numbers::new(0),
            is_chosen: Bytes::new(0),
            affinities: Numbers::new(0),
        }
    }

    /// Leaves so many rows, without cells.
    pub(super) fn reset(&mut self, row_count: usize, literal_count: usize) {
        for &column in &self.columns {
            self.column_ends.set(column.index(), 0);
            self.heights.set(column.index(), 0);
            self.is_chosen.set(column.index(), 0);
            self.affinities.set(column.index(), 0);
        }
        self.column_ends.resize(literal_count);
        self.heights.resize(literal_count);
        self.is_chosen.resize(literal_count);
        self.affinities.resize(literal_count);
        self.factors.clear();
        self.cells.clear();
        self.columns.clear();
        self.rows.clear();
        for row in 0..narrow(row_count) {
            self.rows.push(row);
        }
        self.row_ends = Numbers::new(row_count);
        self.widths = Numbers::new(row_count);
    }

    #[inline(always)]
    pub(super) fn add_cell(&mut self, row: usize, factor: Lit, clause: ClauseRef) {
        let above = self.column_ends.get(factor.index());
        if above == 0 {
            self.columns.push(factor);
        }
        let place = above as usize;
        let is_copy =
            place > 0 && place <= self.cells.len() && self.cells[place - 1].row as usize == row;
        let weight = u32::from(!is_copy);
        self.cells.push(Cell {
            factor,
            clause,
            row: narrow(row),
            above,
            left: self.row_ends.get(row),
            weight,
        });
        self.column_ends
            .set(factor.index(), narrow(self.cells.len()));
        self.row_ends.set(row, narrow(self.cells.len()));
        self.heights.add(factor.index(), weight);
    }

    /// The highest columns but the first factor's. If they have all rows, or too few, their order does not matter.
    pub(super) fn tied_columns(&self, first: Lit) -> Vec<Lit> {
        let mut tied: Vec<Lit> = Vec::new();
        let mut highest: u32 = 3;
        for &column in &self.columns {
            let height = self.heights.get(column.index());
            if height < highest || height as usize >= self.rows.len() || column == first {
                continue;
            }
            if height > highest {
                highest = height;
                tied.clear();
            }
            tied.push(column);
        }
        tied
    }

    pub(super) fn set_affinity(&mut self, column: Lit, affinity: u32) {
        self.affinities.set(column.index(), affinity);
    }

    pub(super) fn saving(&self) -> u64 {
        saving(self.factors.len(), self.rows.len())
    }

    /// Adds factors while that saves more. Returns about the ticks that it took.
    pub(super) fn choose_greedily(&mut self) -> usize {
        let mut ticks = self.cells.len();
        for _ in 0..ENDLESS {
            let Some(factor) = self.highest_column() else {
                break;
            };
            let width = self.factors.len();
            let height = self.heights.get(factor.index()) as usize;
            // Two factors in two rows save nothing, but may lead to three.
            if width >= 2 && saving(width.saturating_add(1), height) <= self.saving() {
                break;
            }
            ticks = ticks.saturating_add(self.columns.len() / 4 + self.rows.len() / 4);
            self.choose(factor);
        }
        ticks
    }

    /// A factor has several if the formula repeats its clause.
    pub(super) fn chosen_cells(&self, row: u32) -> Vec<Cell> {
        let mut chosen: Vec<Cell> = Vec::new();
        let mut link = self.row_ends.get(row as usize) as usize;
        for _ in 0..ENDLESS {
            if link == 0 || link > self.cells.len() {
                break;
            }
            let cell = self.cells[link - 1];
            if self.is_chosen.get(cell.factor.index()) == 1 {
                chosen.push(cell);
            }
            link = cell.left as usize;
        }
        chosen
    }

    /// Of the literals whose variable is not chosen, the one that most rows have, if they are two.
    fn highest_column(&self) -> Option<Lit> {
        let mut best: Option<Lit> = None;
        let mut highest: u32 = 1;
        let mut closest = u64::MAX;
        for &column in &self.columns {
            let height = self.heights.get(column.index());
            if height < highest {
                continue;
            }
            let closeness = rank(self.affinities.get(column.index()), column);
            if (height > highest || closeness > closest)
                && self.is_chosen.get(column.index()) == 0
                && self.is_chosen.get(column.negated().index()) == 0
            {
                highest = height;
                closest = closeness;
                best = Some(column);
            }
        }
        best
    }

    /// Drops the rows that lack it.
    fn choose(&mut self, factor: Lit) {
        self.factors.push(factor);
        self.is_chosen.set(factor.index(), 1);
        let width = narrow(self.factors.len());
        let mut link = self.column_ends.get(factor.index()) as usize;
        for _ in 0..ENDLESS {
            if link == 0 || link > self.cells.len() {
                break;
            }
            self.widths.set(self.cells[link - 1].row as usize, width);
            link = self.cells[link - 1].above as usize;
        }
        let rows = std::mem::take(&mut self.rows);
        for &row in &rows {
            if self.widths.get(row as usize) == width {
                self.rows.push(row);
            } else {
                self.uncount(row);
            }
        }
    }

    fn uncount(&mut self, row: u32) {
        let mut link = self.row_ends.get(row as usize) as usize;
        for _ in 0..ENDLESS {
            if link == 0 || link > self.cells.len() {
                break;
            }
            let cell = self.cells[link - 1];
            let column = cell.factor.index();
            self.heights
                .set(column, self.heights.get(column).saturating_sub(cell.weight));
            link = cell.left as usize;
        }
    }
}

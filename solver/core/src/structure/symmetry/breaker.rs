//! Breaks one orbit after another on one graph.

use super::choice::choose;
use super::cuts::{cut, refute};
use super::graph::Graph;
use super::orbit::Orbit;
use super::search::Search;
use crate::base::{Bytes, Flags, Lit};
use crate::numbers::count;
use crate::structure::prover::{NO_CLAUSE, Prover};
use crate::trusted::StopRequest;

/// What it finds after units have simplified the clauses fixes those units, so it is a
/// symmetry still, but a new graph may have more.
pub(super) struct Breaker {
    search: Search,
    orbit: Orbit,
    /// The cells of literals that may be worth breaking, and how many splits they were last taken from.
    cells: Vec<u32>,
    listed: usize,
    /// By literal: whether its cell turned out to be no orbit.
    is_barren: Bytes,
    seen: Flags,
}

/// What one orbit gave.
#[derive(Clone, Copy)]
pub(super) struct Broken {
    pub(super) cuts: u64,
    pub(super) is_wide: bool,
}

impl Breaker {
    /// `None` if the budget is spent.
    pub(super) fn new(prover: &mut Prover, stop: &StopRequest) -> Option<Breaker> {
        let graph = Graph::of(prover);
        let literal_count = graph.literal_count;
        let search = Search::new(graph, &mut prover.budget, stop)?;
        let mut cells: Vec<u32> = Vec::new();
        if literal_count > 0 {
            cells.push(0);
        }
        Some(Breaker {
            search,
            orbit: Orbit::new(literal_count),
            cells,
            listed: 0,
            is_barren: Bytes::new(literal_count),
            seen: Flags::new(0),
        })
    }

    /// `None` if no orbit is left. Once the budget is spent, neither it nor the prover can go on.
    pub(super) fn break_next(&mut self, prover: &mut Prover, stop: &StopRequest) -> Option<Broken> {
        for position in self.listed..self.search.left.splits.len() {
            let cell = self.search.left.splits[position].start;
            if (cell as usize) < self.search.graph.literal_count {
                self.cells.push(cell);
            }
        }
        self.listed = self.search.left.splits.len();
        let choice = choose(
            prover,
            &self.search,
            &mut self.cells,
            &self.is_barren,
            &self.orbit,
            stop,
        )?;
        let code = choice.base.code;
        let cell = self.search.left.cell_of(code);
        let length = self.search.left.length(cell);
        let mut targets = choice.clause.to_vec();
        if targets.is_empty()
            && self.search.left.cell_of(code ^ 1) == self.search.left.cell_of(code)
        {
            targets.push(code ^ 1);
        }
        let base = self.search.begin(code, &mut prover.budget, stop);
        self.orbit.start(code);
        let is_whole = self
            .orbit
            .reach(&mut self.search, base, &targets, &mut prover.budget, stop);
        if targets.is_empty() || !is_whole {
            prover.budget.spend(length as usize);
            targets = self.search.left.range(cell, length);
            self.orbit
                .reach(&mut self.search, base, &targets, &mut prover.budget, stop);
        }
        let broken = self.add_cuts(prover, choice.base, &targets, stop);
        if broken.cuts > 0 {
            self.search.fix(base, &mut prover.budget, stop);
            self.orbit.stabilise(&mut prover.budget);
        } else {
            self.search.abandon(base);
            for &member in &targets {
                self.is_barren.set(member as usize, 1);
                self.is_barren.set((member ^ 1) as usize, 1);
            }
        }
        Some(broken)
    }

    fn add_cuts(
        &mut self,
        prover: &mut Prover,
        base: Lit,
        targets: &[u32],
        stop: &StopRequest,
    ) -> Broken {
        let mut broken = Broken {
            cuts: 0,
            is_wide: self.orbit.is_wide,
        };
        let mut units: Vec<u32> = Vec::new();
        let mut below: Vec<Lit> = Vec::new();
        for &target in targets {
            let is_spent = prover.budget.is_spent(stop);
            if is_spent || !units.is_empty() {
                break;
            }
            if target == base.code || !self.orbit.has(target) {
                continue;
            }
            self.orbit.compose(target, &mut prover.budget);
            let clause = cut(prover, &self.orbit.symmetry, base, &mut self.seen);
            if clause == NO_CLAUSE {
                continue;
            }
            count(&mut broken.cuts);
            if target == base.negated().code {
                units.push(clause);
            } else {
                prover.clauses.attach(clause);
                below.push(Lit { code: target });
            }
        }
        if units.is_empty() && broken.cuts > 0 {
            units = draw_units(prover, base, &below, stop);
        }
        prover.settle(&units, stop);
        broken
    }
}

/// The base may now be needed, and a literal that implies it may be excluded by it.
fn draw_units(prover: &mut Prover, base: Lit, below: &[Lit], stop: &StopRequest) -> Vec<u32> {
    let mut units: Vec<u32> = Vec::new();
    let needed = refute(prover, base.negated(), stop);
    if needed != NO_CLAUSE {
        units.push(needed);
        return units;
    }
    for &literal in below {
        let excluded = refute(prover, literal, stop);
        if excluded != NO_CLAUSE {
            units.push(excluded);
        }
    }
    units
}

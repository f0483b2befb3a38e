//! Looks for an automorphism that takes one literal to another, and moves few others.
//!
//! As in saucy, two partitions are refined side by side, until they differ only in cells of one vertex. It does
//! not backtrack, so it may miss one. What it finds is checked when a clause is added with it.

use super::graph::Graph;
use super::partition::Partition;
use super::permutation::Move;
use crate::base::{Flags, Random};
use crate::numbers::ENDLESS;
use crate::structure::budget::Budget;
use crate::trusted::StopRequest;

/// How many images of a literal are tried.
const MOST_TRIES: usize = 8;

/// Between searches, both partitions have the same cells.
pub(super) struct Search {
    pub(super) graph: Graph,
    pub(super) left: Partition,
    right: Partition,
    /// In the splits before this one, the partitions differ only in cells of one vertex.
    checked: usize,
    marks: Flags,
    random: Random,
}

/// The left partition with one literal singled out.
#[derive(Clone, Copy)]
pub(super) struct Base {
    pub(super) literal: u32,
    trace: u64,
    /// How many splits there were before that, and after.
    before: usize,
    after: usize,
}

impl Search {
    /// `None` if the budget is spent.
    pub(super) fn new(graph: Graph, budget: &mut Budget, stop: &StopRequest) -> Option<Search> {
        let mut left = Partition::new(&graph);
        left.refine(&graph, budget, stop);
        if budget.is_spent(stop) {
            return None;
        }
        let right = left.copy(&graph);
        let marks = Flags::new(graph.literal_count);
        Some(Search {
            graph,
            left,
            right,
            checked: 0,
            marks,
            random: Random::new(0),
        })
    }

    pub(super) fn begin(&mut self, literal: u32, budget: &mut Budget, stop: &StopRequest) -> Base {
        let before = self.left.splits.len();
        let trace = self.left.single_out(&self.graph, literal, budget, stop);
        Base {
            literal,
            trace,
            before,
            after: self.left.splits.len(),
        }
    }

    /// Later searches find only automorphisms that fix the base.
    pub(super) fn fix(&mut self, base: Base, budget: &mut Budget, stop: &StopRequest) {
        self.right
            .single_out(&self.graph, base.literal, budget, stop);
    }

    pub(super) fn abandon(&mut self, base: Base) {
        self.left.undo(base.before);
    }

    /// The image is another literal of the base's old cell.
    pub(super) fn find(
        &mut self,
        base: Base,
        image: u32,
        budget: &mut Budget,
        stop: &StopRequest,
    ) -> Option<Vec<Move>> {
        let trace = self.right.single_out(&self.graph, image, budget, stop);
        self.finish(base, trace == base.trace, budget, stop)
    }

    /// An automorphism that fixes the base, and moves the literals at random.
    pub(super) fn shuffle(
        &mut self,
        base: Base,
        literals: &[u32],
        budget: &mut Budget,
        stop: &StopRequest,
    ) -> Option<Vec<Move>> {
        self.right
            .single_out(&self.graph, base.literal, budget, stop);
        for &literal in literals {
            let is_spent = budget.is_spent(stop);
            if !is_spent && !self.left.is_alone(literal) {
                let cell = self.left.cell_of(literal);
                let offset = self.random.below(self.left.length(cell));
                let image: Vec<u32> = vec![self.right.vertex_at(cell.saturating_add(offset)); 1];
                self.match_one(literal, &image, budget, stop);
            }
        }
        self.finish(base, true, budget, stop)
    }

    /// Descends until the partitions give a permutation, and then goes back to the base.
    fn finish(
        &mut self,
        base: Base,
        is_alike: bool,
        budget: &mut Budget,
        stop: &StopRequest,
    ) -> Option<Vec<Move>> {
        let mut moves: Option<Vec<Move>> = None;
        let mut is_matched = is_alike;
        self.checked = base.before;
        for _ in 0..ENDLESS {
            let is_spent = budget.is_spent(stop);
            if is_spent || !is_matched {
                break;
            }
            let differing = self.find_difference(budget);
            let Some(literal) = differing else {
                let read = self.read_moves(base.before);
                moves = Some(read);
                break;
            };
            is_matched = self.descend(literal, budget, stop);
        }
        self.left.undo(base.after);
        self.right.undo(base.before);
        moves
    }

    /// A literal that is not alone on the left, and is in another cell on the right.
    fn find_difference(&mut self, budget: &mut Budget) -> Option<u32> {
        for position in self.checked..self.left.splits.len() {
            self.checked = position;
            let split = self.left.splits[position];
            if split.start as usize >= self.graph.literal_count {
                continue;
            }
            for place in split.start..split.start.saturating_add(split.length) {
                budget.spend(2);
                if self.is_unsettled(self.left.vertex_at(place)) {
                    return Some(self.left.vertex_at(place));
                }
                if self.is_unsettled(self.right.vertex_at(place)) {
                    return Some(self.right.vertex_at(place));
                }
            }
        }
        None
    }

    fn is_unsettled(&self, vertex: u32) -> bool {
        self.left.cell_of(vertex) != self.right.cell_of(vertex) && !self.left.is_alone(vertex)
    }

    /// Splits both partitions alike. Fixing a neighbour often leaves the literal one image, where a guess might
    /// move far more than it must.
    fn descend(&mut self, literal: u32, budget: &mut Budget, stop: &StopRequest) -> bool {
        let mut anchor = self.common_neighbour(literal, budget);
        if anchor.is_none() {
            anchor = self.common_neighbour(literal ^ 1, budget);
        }
        if let Some(neighbour) = anchor {
            let same: Vec<u32> = vec![neighbour; 1];
            if self.match_one(neighbour, &same, budget, stop) {
                return true;
            }
        }
        let cell = self.left.cell_of(literal);
        let members = self.right.range(cell, self.right.length(cell));
        budget.spend(members.len());
        let mut images: Vec<u32> = Vec::new();
        for turn in 0..2usize {
            for &member in &members {
                let is_displaced = self.left.cell_of(member) != cell;
                if is_displaced == (turn == 0) && images.len() < MOST_TRIES {
                    images.push(member);
                }
            }
        }
        self.match_one(literal, &images, budget, stop)
    }

    /// A literal in a clause with this one, that is in the same cell on both sides and not alone.
    fn common_neighbour(&self, literal: u32, budget: &mut Budget) -> Option<u32> {
        for &near in self.graph.neighbours.get(literal as usize) {
            budget.spend(2);
            if (near as usize) < self.graph.literal_count {
                if self.is_common(near) {
                    return Some(near);
                }
                continue;
            }
            for &far in self.graph.neighbours.get(near as usize) {
                budget.spend(1);
                if self.is_common(far) {
                    return Some(far);
                }
            }
        }
        None
    }

    fn is_common(&self, vertex: u32) -> bool {
        self.left.cell_of(vertex) == self.right.cell_of(vertex) && !self.left.is_alone(vertex)
    }

    /// Singles out the literal on the left, and on the right the first image that refines alike.
    fn match_one(
        &mut self,
        literal: u32,
        images: &[u32],
        budget: &mut Budget,
        stop: &StopRequest,
    ) -> bool {
        let before = self.left.splits.len();
        let trace = self.left.single_out(&self.graph, literal, budget, stop);
        for &image in images {
            let other = self.right.single_out(&self.graph, image, budget, stop);
            if other == trace {
                return true;
            }
            self.right.undo(before);
        }
        self.left.undo(before);
        false
    }

    fn read_moves(&mut self, first: usize) -> Vec<Move> {
        let mut moves: Vec<Move> = Vec::new();
        for position in first..self.left.splits.len() {
            let split = self.left.splits[position];
            if (split.start as usize) < self.graph.literal_count {
                for place in split.start..split.start.saturating_add(split.length) {
                    self.note_move(self.left.vertex_at(place), &mut moves);
                    self.note_move(self.right.vertex_at(place), &mut moves);
                }
            }
        }
        self.marks.clear();
        moves
    }

    fn note_move(&mut self, from: u32, moves: &mut Vec<Move>) {
        let cell = self.left.cell_of(from);
        if cell != self.right.cell_of(from) && !self.marks.has(from as usize) {
            self.marks.insert(from as usize);
            let to = self.right.vertex_at(cell);
            moves.push(Move { from, to });
        }
    }
}

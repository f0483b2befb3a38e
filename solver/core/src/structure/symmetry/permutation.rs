//! Permutations of literals: as a list of what they move, and one at a time as a table.

use crate::base::{Flags, Numbers};

/// A literal's code and its image's.
#[derive(Clone, Copy)]
pub(super) struct Move {
    pub(super) from: u32,
    pub(super) to: u32,
}

pub(super) struct Permutation {
    /// The literals that it may move.
    pub(super) support: Vec<u32>,
    is_in_support: Flags,
    images: Numbers,
}

impl Permutation {
    /// The identity.
    pub(super) fn new(literal_count: usize) -> Permutation {
        Permutation {
            support: Vec::new(),
            is_in_support: Flags::new(literal_count),
            images: Numbers::new(literal_count),
        }
    }

    pub(super) fn reset(&mut self) {
        self.support.clear();
        self.is_in_support.clear();
    }

    #[inline(always)]
    pub(super) fn image(&self, literal: u32) -> u32 {
        if self.is_in_support.has(literal as usize) {
            self.images.get(literal as usize)
        } else {
            literal
        }
    }

    /// Becomes the permutation that makes the moves first.
    pub(super) fn prepend(&mut self, moves: &[Move]) {
        let mut composed = moves.to_vec();
        for step in &mut composed {
            step.to = self.image(step.to);
        }
        for step in &composed {
            if !self.is_in_support.has(step.from as usize) {
                self.is_in_support.insert(step.from as usize);
                self.support.push(step.from);
            }
            self.images.set(step.from as usize, step.to);
        }
    }

    /// The moves with their literals renamed by it. They are a symmetry if both are, and no more in number.
    pub(super) fn conjugate(&self, moves: &[Move]) -> Vec<Move> {
        let mut renamed = moves.to_vec();
        for step in &mut renamed {
            step.from = self.image(step.from);
            step.to = self.image(step.to);
        }
        renamed
    }
}

pub(super) fn image_under(moves: &[Move], literal: u32) -> u32 {
    for step in moves {
        if step.from == literal {
            return step.to;
        }
    }
    literal
}

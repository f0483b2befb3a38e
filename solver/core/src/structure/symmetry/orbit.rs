//! The literals to which symmetries take one, as a Schreier tree. Searching is dear, so most generators are
//! conjugates of others.

use super::graph::Graph;
use super::permutation::{Move, Permutation, image_under};
use super::search::{Base, Search};
use crate::base::{Flags, Numbers};
use crate::numbers::{ENDLESS, narrow};
use crate::structure::budget::Budget;
use crate::trusted::StopRequest;

/// A cell is given up after so many searches in vain, and as many more as have succeeded.
const MOST_FAILURES: usize = 3;
/// How many generators the others are conjugated with. A matrix needs one for rows and one for columns.
const MOST_PIVOTS: usize = 4;
/// With so many targets left, up to so many searches are followed by a shuffle.
const TARGETS_PER_SHUFFLE: usize = 6;
const MOST_SHUFFLES: usize = 2;
/// A symmetry is wide if it moves one edge in so many. Narrow ones are common, and hardly slow a search.
const EDGES_PER_MOVED: usize = 400;
/// Nor does it count as wide if its orbit's cuts would move more edges in all, which takes seconds.
const MOST_MOVED: usize = 200_000_000;
/// What a wide orbit may take, for each edge of the graph and for each that a cut moves.
const SEARCH_TICKS_PER_EDGE: u64 = 400;
const CUT_TICKS_PER_MOVED: u64 = 40;

pub(super) struct Orbit {
    /// Whether a generator in the tree is.
    pub(super) is_wide: bool,
    base: u32,
    generators: Vec<Vec<Move>>,
    /// Symmetries that fix the base, and move much else.
    shuffles: Vec<Vec<Move>>,
    is_member: Flags,
    /// By member: the generator that takes an earlier one to it, and that one.
    labels: Numbers,
    parents: Numbers,
    /// What was last composed.
    pub(super) symmetry: Permutation,
}

impl Orbit {
    pub(super) fn new(literal_count: usize) -> Orbit {
        Orbit {
            is_wide: false,
            base: 0,
            generators: Vec::new(),
            shuffles: Vec::new(),
            is_member: Flags::new(literal_count),
            labels: Numbers::new(literal_count),
            parents: Numbers::new(literal_count),
            symmetry: Permutation::new(literal_count),
        }
    }

    /// With the generators that the last orbit has left.
    pub(super) fn start(&mut self, base: u32) {
        self.is_wide = false;
        self.base = base;
        self.shuffles.clear();
        self.is_member.clear();
        self.is_member.insert(base as usize);
    }

    pub(super) fn has(&self, literal: u32) -> bool {
        self.is_member.has(literal as usize)
    }

    /// Tries to take in the targets. True if it has them all.
    pub(super) fn reach(
        &mut self,
        search: &mut Search,
        base: Base,
        targets: &[u32],
        budget: &mut Budget,
        stop: &StopRequest,
    ) -> bool {
        if targets.is_empty() {
            return true;
        }
        self.close(&search.graph, targets.len(), budget, stop);
        let mut failures: usize = 0;
        let mut spare = MOST_FAILURES;
        for position in 0..targets.len() {
            let is_spent = budget.is_spent(stop);
            if is_spent || failures > spare {
                return false;
            }
            if self.has(targets[position]) {
                continue;
            }
            let found = search.find(base, targets[position], budget, stop);
            let Some(moves) = found else {
                failures = failures.saturating_add(1);
                continue;
            };
            spare = spare.saturating_add(1);
            let first = self.generators.len();
            self.generators.push(moves);
            self.close(&search.graph, targets.len(), budget, stop);
            let missing = self.count_missing(targets, budget);
            if missing >= TARGETS_PER_SHUFFLE && self.shuffles.len() < MOST_SHUFFLES {
                let shuffled = search.shuffle(base, targets, budget, stop);
                if let Some(shuffle) = shuffled {
                    self.shuffles.push(shuffle);
                }
            }
            self.spread(first, budget, stop);
            self.close(&search.graph, targets.len(), budget, stop);
        }
        failures == 0
    }

    /// Composes the symmetry that takes the base to a member.
    pub(super) fn compose(&mut self, member: u32, budget: &mut Budget) {
        self.symmetry.reset();
        let mut literal = member;
        for _ in 0..ENDLESS {
            let label = self.labels.get(literal as usize) as usize;
            if literal == self.base || label >= self.generators.len() {
                break;
            }
            budget.spend(self.generators[label].len().saturating_mul(2));
            self.symmetry.prepend(&self.generators[label]);
            literal = self.parents.get(literal as usize);
        }
    }

    /// Keeps generators that fix the base, for the next orbits. One that moves it is conjugated: the swaps
    /// (a b) and (a c) give (b c).
    pub(super) fn stabilise(&mut self, budget: &mut Budget) {
        let mut moving = std::mem::take(&mut self.generators);
        self.symmetry.reset();
        for _ in 0..MOST_PIVOTS + 1 {
            let mut rest: Vec<Vec<Move>> = Vec::new();
            for generator in &moving {
                budget.spend(generator.len().saturating_mul(2));
                let renamed = self.symmetry.conjugate(generator);
                let image = image_under(&renamed, self.base);
                if image == self.base {
                    self.generators.push(renamed);
                } else {
                    rest.push(generator.to_vec());
                }
            }
            let last = rest.pop();
            let Some(pivot) = last else {
                break;
            };
            self.symmetry.reset();
            self.symmetry.prepend(&pivot);
            moving = rest;
        }
    }

    fn count_missing(&self, targets: &[u32], budget: &mut Budget) -> usize {
        budget.spend(targets.len());
        let mut count: usize = 0;
        for &target in targets {
            count = count.saturating_add(usize::from(!self.has(target)));
        }
        count
    }

    /// Conjugates the generators from this one on with the shuffles, while that gives new members.
    fn spread(&mut self, first: usize, budget: &mut Budget, stop: &StopRequest) {
        for _ in 0..ENDLESS {
            let known = self.generators.len();
            for shuffle in 0..self.shuffles.len() {
                budget.spend(self.shuffles[shuffle].len());
                self.symmetry.reset();
                self.symmetry.prepend(&self.shuffles[shuffle]);
                self.add_conjugates(first, budget, stop);
            }
            if self.generators.len() == known {
                break;
            }
        }
    }

    fn add_conjugates(&mut self, first: usize, budget: &mut Budget, stop: &StopRequest) {
        for label in first..usize::MAX {
            let is_spent = budget.is_spent(stop);
            if is_spent || label >= self.generators.len() {
                break;
            }
            budget.spend(self.generators[label].len().saturating_mul(2));
            let image = image_under(&self.generators[label], self.base);
            let target = self.symmetry.image(image);
            if !self.has(target) {
                let renamed = self.symmetry.conjugate(&self.generators[label]);
                budget.spend(renamed.len().saturating_mul(8));
                self.admit(target, self.base, self.generators.len());
                self.generators.push(renamed);
            }
        }
    }

    fn admit(&mut self, member: u32, parent: u32, label: usize) {
        self.is_member.insert(member as usize);
        self.labels.set(member as usize, narrow(label));
        self.parents.set(member as usize, parent);
    }

    /// Takes in all that the generators lead to.
    fn close(
        &mut self,
        graph: &Graph,
        target_count: usize,
        budget: &mut Budget,
        stop: &StopRequest,
    ) {
        let generators = std::mem::take(&mut self.generators);
        for _ in 0..ENDLESS {
            let mut has_grown = false;
            for label in (0..generators.len()).rev() {
                budget.spend(generators[label].len());
                let mut is_used = false;
                for &step in &generators[label] {
                    if self.has(step.from) && !self.has(step.to) {
                        self.admit(step.to, step.from, label);
                        is_used = true;
                    }
                }
                has_grown |= is_used;
                if is_used && !self.is_wide {
                    let worth = worth_of(graph, &generators[label], target_count);
                    self.is_wide = worth > 0;
                    let left = budget.left();
                    budget.allow(left.max(worth));
                }
            }
            let is_spent = budget.is_spent(stop);
            if is_spent || !has_grown {
                break;
            }
        }
        self.generators = generators;
    }
}

/// The ticks that an orbit with this generator may take, or 0 if it is not wide.
fn worth_of(graph: &Graph, moves: &[Move], target_count: usize) -> u64 {
    let mut edges: usize = 0;
    for step in moves {
        edges = edges.saturating_add(graph.neighbours.get(step.from as usize).len());
    }
    let size = graph.neighbours.size();
    let moved = edges.saturating_mul(target_count);
    if edges <= size / EDGES_PER_MOVED || moved > MOST_MOVED {
        return 0;
    }
    let searching = (size as u64).saturating_mul(SEARCH_TICKS_PER_EDGE);
    searching.saturating_add((moved as u64).saturating_mul(CUT_TICKS_PER_MOVED))
}

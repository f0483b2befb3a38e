//! Phases from local search: the best assignment that a walk meets becomes the saved phases.

use crate::base::Bytes;
use crate::cdcl::solver::Solver;
use crate::cdcl::state::{FALSE, TRUE, UNSET};
use crate::limits::is_stopped_at;
use crate::numbers::{ENDLESS, add, count};
use crate::trusted::{Sink, StopRequest};
use crate::walk::Walker;

/// A walk that has mended one in this many of its broken clauses goes on to `PATIENCE` times its
/// length, but for no more than `MOST_EXTENSION` times the least effort.
const PROGRESS: usize = 12;
const PATIENCE: u64 = 3;
const MOST_EXTENSION: u64 = 6;
/// The walker copies the formula, so it waits until the search has earned a tick for so many words.
const WORDS_PER_TICK: u64 = 4;
/// In a larger store, the watches make room for that copy.
const MANY_WORDS: u64 = 1_000_000;

impl Solver {
    pub(super) fn walk(&mut self, stop: &StopRequest, sink: &Sink) {
        let budget = self.effort(self.schedule.walked_at, self.options.walk_effort);
        if budget < self.store.words() / WORDS_PER_TICK {
            return;
        }
        count(&mut self.statistics.walks);
        self.schedule.walked_at = self.schedule.search_ticks;
        self.propagate_phases(stop);
        let is_large = self.store.words() > MANY_WORDS;
        if is_large {
            self.watches.free();
        }
        self.walk_for(budget, stop);
        if is_large {
            self.reconnect(stop, sink);
        }
    }

    fn walk_for(&mut self, earned: u64, stop: &StopRequest) {
        let mut budget = earned;
        let most = budget.saturating_add(self.options.least_ticks().saturating_mul(MOST_EXTENSION));
        let Some(mut walker) = self.walker(stop) else {
            return;
        };
        let mut fewest = walker.broken.len();
        let mut milestone = fewest;
        // Since the best assignment, each once, or the list would grow with the walk.
        let mut flipped: Vec<usize> = Vec::new();
        let mut is_listed = Bytes::new(self.variables.count);
        for step in 0..ENDLESS as usize {
            if is_stopped_at(step, stop) || walker.ticks > budget {
                break;
            }
            let Some(literal) = walker.step() else {
                break;
            };
            if is_listed.get(literal.variable()) == 0 {
                is_listed.set(literal.variable(), 1);
                flipped.push(literal.variable());
            }
            if walker.broken.len() < fewest {
                fewest = walker.broken.len();
                for &variable in &flipped {
                    let is_true = walker.values.get(variable) == 1;
                    self.phases
                        .saved
                        .set(variable, if is_true { TRUE } else { FALSE });
                    is_listed.set(variable, 0);
                }
                flipped.clear();
                if fewest < milestone - milestone / PROGRESS {
                    milestone = fewest;
                    budget = budget.max(walker.ticks.saturating_mul(PATIENCE).min(most));
                }
            }
        }
        self.statistics.ticks = self.ticks_from_now(walker.ticks);
    }

    /// Decides and propagates past all conflicts. Local search is bad at long chains of implications.
    fn propagate_phases(&mut self, stop: &StopRequest) {
        for _ in 0..ENDLESS {
            let conflict = self.propagate(stop);
            if self.activity.has_unlisted() {
                self.list_variables();
            } else if conflict.is_none() {
                let variable = self.next_variable();
                if variable >= self.variables.count || !self.trail.is_propagated() {
                    break;
                }
                if self.is_free(variable) {
                    self.trail.decide(self.phased(variable));
                } else if stop.is_requested() {
                    break;
                }
            }
        }
        self.backtrack(0);
    }

    /// None after a stop request.
    fn walker(&mut self, stop: &StopRequest) -> Option<Walker> {
        let clauses = self.irredundant_clauses(stop);
        if stop.is_requested() {
            return None;
        }
        let seed = self.random.word();
        let mut walker = Walker::new(self.variables.count, self.store.words() as usize, seed);
        for variable in 0..self.variables.count {
            walker
                .values
                .set(variable, u8::from(self.phases.saved.get(variable) == TRUE));
        }
        for step in 0..clauses.len() {
            if is_stopped_at(step, stop) {
                return None;
            }
            let literals = self.store.literals(clauses[step]);
            if self.is_obsolete(literals) {
                continue;
            }
            for &literal in literals {
                if self.trail.value(literal) == UNSET {
                    walker.push(literal);
                }
            }
            walker.close();
        }
        add(&mut self.statistics.ticks, self.store.words() as usize);
        if !walker.start(stop) {
            return None;
        }
        // No one rule suits all formulas.
        if self.statistics.walks & 1 == 0 {
            walker.weigh_by_halves();
        }
        Some(walker)
    }
}

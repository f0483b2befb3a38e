//! The lookahead search, with a little local search beside it. It can be paused between batches.

use super::batch::Batch;
use super::nodes::{Node, WHOLE_TREE};
use super::record::announce_root;
use super::residual::Residual;
use crate::answer::Answer;
use crate::dpll::State;
use crate::index::Index;
use crate::journal::{LOOKAHEAD_BEGUN, LOOKAHEAD_REFUTED, announce};
use crate::numbers::quotient;
use crate::statistics::Statistics;
use crate::trusted::{Sink, StopRequest, vectorised};
use crate::walk::Walker;

/// After each batch the local search gets a flip for this many clauses times open nodes. A stack
/// grows high only where few nodes are refuted, and there a model is likely.
const WORK_PER_FLIP: usize = 16_384;

const PASSES_PER_REPORT: u64 = 65_536;

pub(crate) struct Exploration {
    /// The values that the formula's units give.
    pub(super) units: Vec<bool>,
    pub(super) residual: Residual,
    pub(super) batch: Batch,
    walker: Walker,
    /// The open nodes.
    pub(crate) stack: Vec<Node>,
    pub(crate) statistics: Statistics,
    next_report: u64,
    //@ ghost model: seq<bool>
}

pub(crate) enum Progress {
    Paused,
    /// The tree is too deep for a stack of whole nodes, and the search cannot go on.
    TooDeep,
    Answered(Answer),
}

impl Exploration {
    /// Returns an answer instead if there is nothing to search. A model will give values to
    /// `variable_count` variables.
    //@ requires ValidIndex(index) && index.variable_count <= variable_count <= MAX_VARIABLES
    //@ ensures result.Ok? ==> Exploring(index, result.value) && |result.value.units| == variable_count
    //@ ensures result.Err? ==> Answers(result.error, index.clauses.all, variable_count, stop)
    pub(crate) fn new(
        index: &Index,
        variable_count: usize,
        seed: u64,
        stop: &StopRequest,
        sink: &Sink,
    ) -> Result<Exploration, Answer> {
        announce(sink, LOOKAHEAD_BEGUN, 0, 0);
        let mut state = State::new(index);
        //@ NothingToExtend(index);
        if !state.set_initial_units(index) {
            announce(sink, LOOKAHEAD_REFUTED, 0, 0);
            return Err(Answer::Unsatisfiable);
        }
        if stop.is_requested() {
            return Err(Answer::Stopped);
        }
        let units = state.model(index, variable_count);
        //@ ghost original := SomeModel(index, state.trail)
        let residual = Residual::new(index, &state);
        if stop.is_requested() {
            return Err(Answer::Stopped);
        }
        announce_root(&residual.names, sink);
        let batch = Batch::new(residual.names.len());
        let stack = vec![Node::root(); 1];
        //@ ghost model := Renamed(original, residual.names)
        //@ RootAgrees(model, stack);
        let Some(walker) = Walker::of(&index.clauses, index.variable_count, seed, stop) else {
            return Err(Answer::Stopped);
        };
        Ok(Exploration {
            units,
            residual,
            batch,
            walker,
            stack,
            statistics: Statistics::new(),
            next_report: PASSES_PER_REPORT,
            //@ with model := model
        })
    }

    /// For another worker. It has no node yet. `None` after a stop request.
    //@ requires ValidIndex(index) && CanExplore(index, self)
    //@ ensures result.Some? ==> CanExplore(index, result.value) && result.value.model == self.model
    //@ ensures result.Some? ==> result.value.units == self.units && result.value.stack == []
    //@ ensures result.None? ==> IsEverMade(stop)
    pub(super) fn fork(&self, index: &Index, seed: u64, stop: &StopRequest) -> Option<Exploration> {
        let walker = Walker::of(&index.clauses, index.variable_count, seed, stop)?;
        let batch = Batch::new(self.residual.names.len());
        let lists = self.residual.lists.copied();
        Some(Exploration {
            units: self.units.to_vec(),
            residual: Residual {
                names: self.residual.names.to_vec(),
                lists,
            },
            batch,
            walker,
            stack: Vec::new(),
            statistics: Statistics::new(),
            next_report: PASSES_PER_REPORT,
            //@ with model := self.model
        })
    }

    /// The work so far, in passes over the clauses.
    pub(crate) fn passes(&self) -> u64 {
        self.batch.passes
    }

    /// How many passes remain, by Knuth's guess that the open branches are like the closed ones.
    pub(crate) fn passes_left(&self) -> u64 {
        let mut open: u64 = 0;
        for node in &self.stack {
            open = open.saturating_add(node.share);
        }
        let closed = quotient(WHOLE_TREE.saturating_sub(open), 1024);
        let ratio = quotient(open, closed);
        quotient(self.passes().saturating_mul(ratio), 1024)
    }

    /// Goes on with the local search alone.
    //@ requires ValidIndex(index) && CanExplore(index, self)
    //@ ensures CanExplore(index, self)
    //@ ensures result.Some? ==> |result.value| == |self.units| && Satisfies(result.value, index.clauses.all)
    #[inline(always)]
    pub(crate) fn walk(&mut self, index: &Index, flips: usize) -> Option<Vec<bool>> {
        if self.walker.advance(flips) {
            let found = self.walker.model(self.units.len());
            if index.clauses.are_satisfied_by(&found) {
                return Some(found);
            }
        }
        None
    }

    /// Works on one batch.
    //@ requires ValidIndex(index) && Exploring(index, self)
    //@ ensures result.Paused? ==> Exploring(index, self)
    //@ ensures result.Paused? ==> StackSteps(self.stack) < StackSteps(old(self).stack)
    //@ ensures match result case Paused => true case TooDeep => true
    //@   case Answered(answer) => Answers(answer, index.clauses.all, |self.units|, stop)
    pub(crate) fn advance(&mut self, index: &Index, stop: &StopRequest, sink: &Sink) -> Progress {
        if self.stack.is_empty() {
            //@ TopNode(self.stack); NothingToExtend(index);
            announce(sink, LOOKAHEAD_REFUTED, 0, 0);
            return Progress::Answered(Answer::Unsatisfiable);
        }
        self.step(index, stop, sink)
    }

    //@ requires ValidIndex(index) && CanExplore(index, self) && self.stack != []
    //@ ensures result.Paused? ==> CanExplore(index, self) && StackSteps(self.stack) < StackSteps(old(self).stack)
    //@ ensures result.Paused? && Extensible(index, []) && SomeNodeAgrees(self.model, old(self).stack) ==>
    //@   SomeNodeAgrees(self.model, self.stack)
    //@ ensures match result case Paused => true case TooDeep => true
    //@   case Answered(answer) => Answers(answer, index.clauses.all, |self.units|, stop)
    pub(super) fn step(&mut self, index: &Index, stop: &StopRequest, sink: &Sink) -> Progress {
        if stop.is_requested() {
            return Progress::Answered(Answer::Stopped);
        }
        if sink.wants_progress() && self.passes() >= self.next_report {
            self.next_report = self.passes().saturating_add(PASSES_PER_REPORT);
            self.statistics.report(sink);
        }
        //@ ProductFits(|index.clauses.all|, Min(|self.stack|, WORK_PER_FLIP));
        let flips = index.clauses.len() * self.stack.len().min(WORK_PER_FLIP) / WORK_PER_FLIP;
        let walked = self.walk(index, flips);
        if let Some(found) = walked {
            return Progress::Answered(Answer::Satisfiable(found));
        }
        if !self.batch.take(&mut self.stack) {
            return Progress::TooDeep;
        }
        vectorised(
            #[inline(always)]
            || self.batch.weigh(&self.residual.lists),
        );
        for slot in 0..self.batch.nodes.len() {
            if self.batch.seems_satisfied(slot) {
                let found = self.residual.model(&self.units, &self.batch.table, slot);
                if index.clauses.are_satisfied_by(&found) {
                    return Progress::Answered(Answer::Satisfiable(found));
                }
            }
        }
        let lists = &self.residual.lists;
        self.batch
            .branch(lists, &mut self.stack, &mut self.statistics, sink);
        Progress::Paused
    }
}

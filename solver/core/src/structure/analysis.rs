//! The techniques in their order, each with its budget, and whether what they find is worth a new search.

use super::budget::Budget;
use super::counting::refute_by_counting;
use super::parity::Parity;
use super::prover::Prover;
use super::publish::publish;
use super::replay::replay;
use super::symmetry::Symmetry;
use crate::answer::Answer;
use crate::formula::Formula;
use crate::numbers::add;
use crate::options::Options;
use crate::statistics::Statistics;
use crate::trusted::{Sink, StopRequest};

/// A technique may look in vain for so many ticks, and so many more for each literal.
const FREE_TICKS: u64 = 2_000_000;
const FREE_TICKS_PER_LITERAL: u64 = 20;
/// Elimination costs little unless there are many XORs, and then it is worth this many times as much.
const GAUSS_FACTOR: u64 = 8;

/// With fewer cuts by wide symmetries, the search that has begun goes on.
const FEWEST_CUTS: u64 = 3;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    Loading,
    Parity,
    Counting,
    Symmetry,
    Facts,
    Done,
}

pub(crate) struct Analysis {
    prover: Prover,
    options: Options,
    phase: Phase,
    free_ticks: u64,
    /// What the XORs may give. It is kept until the clauses change.
    parity: Option<Parity>,
    symmetry: Symmetry,
    model: Option<Vec<bool>>,
    statistics: Statistics,
}

pub(crate) enum Discovery {
    Nothing,
    Answered(Answer),
    /// It has a model if the formula has one.
    Simplified(Formula),
}

impl Analysis {
    pub(crate) fn new(formula: &Formula, options: &Options) -> Analysis {
        let size = formula.clauses.literals.len() as u64;
        let free_ticks = size
            .saturating_mul(FREE_TICKS_PER_LITERAL)
            .saturating_add(FREE_TICKS);
        Analysis {
            prover: Prover::new(formula.variable_count, Budget::new(options.structure_ticks)),
            options: *options,
            phase: Phase::Loading,
            free_ticks,
            parity: None,
            symmetry: Symmetry::new(free_ticks.saturating_mul(2)),
            model: None,
            statistics: Statistics::new(),
        }
    }

    pub(crate) fn ticks(&self) -> u64 {
        self.prover.budget.ticks
    }

    /// Whether it has found wide symmetries, and may take long over them.
    pub(crate) fn is_breaking(&self) -> bool {
        self.phase == Phase::Symmetry && self.symmetry.wide_cuts > 0
    }

    /// Runs one technique, or breaks one orbit. False if no work is left.
    //@ requires ValidFormula(formula)
    pub(crate) fn advance(&mut self, formula: &Formula, stop: &StopRequest) -> bool {
        match self.phase {
            Phase::Loading => self.load(formula, Phase::Parity, stop),
            Phase::Parity => self.eliminate(formula, stop),
            Phase::Counting => self.count(formula, stop),
            Phase::Symmetry => self.break_orbit(stop),
            Phase::Facts => self.derive_facts(stop),
            Phase::Done => {}
        }
        self.phase != Phase::Done && !self.prover.is_refuted
    }

    /// Whether it has an answer, or enough for a new search.
    pub(crate) fn is_worthwhile(&self) -> bool {
        self.model.is_some()
            || self.prover.is_refuted
            || self.symmetry.wide_cuts >= FEWEST_CUTS
            || self.statistics.parity_facts > 0
    }

    /// Unless it is a model, or `Nothing` for a bug, the journal has got the steps, in place of the held ones.
    //@ requires ValidFormula(formula)
    //@ ensures IsTrueDiscovery(result, formula, stop)
    pub(crate) fn conclude(&self, formula: &Formula, stop: &StopRequest, sink: &Sink) -> Discovery {
        if let Some(found) = &self.model {
            let is_model = formula.clauses.are_satisfied_by(found);
            if is_model && found.len() == formula.variable_count {
                return Discovery::Answered(Answer::Satisfiable(found.to_vec()));
            }
        }
        let discovery = replay(formula, &self.prover, stop);
        match &discovery {
            Discovery::Nothing => {}
            Discovery::Answered(Answer::Stopped) => {}
            _ => publish(&self.prover, stop, sink),
        }
        if stop.is_requested() {
            return Discovery::Answered(Answer::Stopped);
        }
        discovery
    }

    pub(crate) fn statistics(&self) -> Statistics {
        let mut statistics = self.statistics;
        statistics.structure_ticks = self.ticks();
        if self.is_worthwhile() {
            statistics.symmetry_cuts = self.symmetry.cuts;
        }
        statistics
    }

    //@ requires ValidFormula(formula)
    fn load(&mut self, formula: &Formula, next: Phase, stop: &StopRequest) {
        self.prover.budget.allow(self.free_ticks.saturating_mul(2));
        let is_loaded = self.prover.load(formula, stop);
        self.phase = if is_loaded { next } else { Phase::Done };
    }

    /// Takes back the steps of a refutation that was not finished.
    //@ requires ValidFormula(formula)
    fn go_on(&mut self, formula: &Formula, next: Phase, stop: &StopRequest) {
        self.phase = next;
        if self.prover.variable_count > formula.variable_count && !self.prover.is_refuted {
            self.prover = Prover::new(formula.variable_count, self.prover.budget);
            self.parity = None;
            self.load(formula, next, stop);
        }
    }

    //@ requires ValidFormula(formula)
    fn eliminate(&mut self, formula: &Formula, stop: &StopRequest) {
        self.find_parity(stop);
        if let Some(parity) = &self.parity {
            add(&mut self.statistics.xors, parity.xor_count());
            let guess = parity.guess(&self.prover, self.options.seed);
            if let Some(model) = guess {
                let is_lucky = formula.clauses.are_satisfied_by(&model);
                if is_lucky {
                    self.model = Some(model);
                    self.phase = Phase::Done;
                    return;
                }
            }
            if self.options.may_define() {
                parity.refute(&mut self.prover, stop);
            }
        }
        self.go_on(formula, Phase::Counting, stop);
    }

    fn find_parity(&mut self, stop: &StopRequest) {
        if self.options.parity {
            let ticks = self.free_ticks.saturating_mul(GAUSS_FACTOR);
            self.prover.budget.allow(ticks);
            self.parity = Parity::find(&mut self.prover, stop);
        }
    }

    //@ requires ValidFormula(formula)
    fn count(&mut self, formula: &Formula, stop: &StopRequest) {
        if self.options.counting && self.options.may_define() {
            self.prover.budget.allow(self.free_ticks);
            let demands = refute_by_counting(&mut self.prover, stop);
            add(&mut self.statistics.counted, demands);
        }
        let next = if self.options.symmetry {
            Phase::Symmetry
        } else {
            Phase::Facts
        };
        self.go_on(formula, next, stop);
        self.prover.budget.allow(self.free_ticks.saturating_mul(2));
    }

    fn break_orbit(&mut self, stop: &StopRequest) {
        if self.symmetry.advance(&mut self.prover, stop) {
            return;
        }
        // Units may be half propagated, so no technique can follow.
        let is_spent = self.prover.budget.is_spent(stop);
        self.phase = if is_spent && self.symmetry.cuts > 0 {
            Phase::Done
        } else {
            Phase::Facts
        };
    }

    fn derive_facts(&mut self, stop: &StopRequest) {
        self.phase = Phase::Done;
        if self.options.factor == 0 {
            return;
        }
        if self.symmetry.cuts > 0 && self.parity.is_some() {
            self.find_parity(stop);
        }
        if let Some(parity) = &self.parity {
            parity.refute(&mut self.prover, stop);
            self.prover
                .budget
                .allow(self.free_ticks.saturating_mul(GAUSS_FACTOR));
            self.statistics.parity_facts =
                parity.derive_facts(&mut self.prover, self.options.seed, stop);
        }
    }
}

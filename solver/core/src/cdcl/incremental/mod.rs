//! What a session asks of the engine between its searches, in the formula's own literals.

mod assume;
mod cores;
mod export;
mod implied;
mod intake;
mod restore;

pub(crate) use assume::Assumptions;
pub(crate) use export::Exports;

use crate::base::{Lit, Random};
use crate::cdcl::solver::Solver;
use crate::cdcl::state::{FALSE, TRUE, UNSET};
use crate::formula::Literal;
use crate::numbers::count;
use crate::options::Options;
use crate::trusted::StopRequest;

impl Solver {
    #[inline(always)]
    pub(crate) fn is_true(&self, literal: Literal) -> bool {
        self.trail.value(Lit { code: literal.code }) == TRUE
    }

    #[inline(always)]
    pub(crate) fn is_false(&self, literal: Literal) -> bool {
        self.trail.value(Lit { code: literal.code }) == FALSE
    }

    /// Does nothing, and says so, if the variable has a value or is removed.
    pub(crate) fn try_to_decide(&mut self, literal: Literal) -> bool {
        if !self.is_free(literal.variable()) {
            return false;
        }
        count(&mut self.statistics.decisions);
        self.trail.decide(Lit { code: literal.code });
        true
    }

    /// Decisions give the variable this value from now on, so it stays in the search.
    pub(crate) fn set_phase(&mut self, variable: usize, value: Option<bool>) {
        let phase = match value {
            Some(is_true) => {
                if is_true {
                    TRUE
                } else {
                    FALSE
                }
            }
            None => UNSET,
        };
        let is_new = self.phases.force(variable, phase);
        if is_new && phase != UNSET {
            self.restore(variable);
            self.variables.protect(variable);
            self.undo_decisions();
        }
    }

    pub(crate) fn has_set_phases(&self) -> bool {
        self.phases.forced_count > 0
    }

    /// A new seed or first interval takes effect as it would have at the start.
    pub(crate) fn set_options(&mut self, options: &Options) {
        if options.seed != self.options.seed {
            self.random = Random::new(options.seed);
        }
        self.schedule.adjust(&self.options, options);
        self.options = *options;
        self.schedule.is_opening &= options.stable == 1;
        if options.stable != 1 && self.is_stable != (options.stable == 2) {
            self.switch_mode();
        }
        self.undo_decisions();
    }

    /// Without decisions, propagates what is waiting. With any, nothing can be.
    pub(crate) fn propagate_units(&mut self, stop: &StopRequest) {
        if self.trail.level() == 0 {
            self.settle(stop);
        }
    }

    /// Without decisions: propagates the assumptions, and learns nothing. True if that refutes them.
    pub(crate) fn propagate_assumptions(&mut self, stop: &StopRequest) -> bool {
        self.settle(stop);
        if !self.store.is_refuted && self.must_assume() {
            self.assume(false, stop);
        }
        self.assumptions.are_refuted
    }

    /// Undoes all assumptions and decisions, and saves their phases or not.
    pub(crate) fn return_to_root(&mut self, saves_phases: bool) {
        if saves_phases {
            self.backtrack(0);
        } else {
            self.trail.retract(0);
        }
    }

    pub(crate) fn undo_decisions(&mut self) {
        self.backtrack(self.assumptions.level());
    }
}

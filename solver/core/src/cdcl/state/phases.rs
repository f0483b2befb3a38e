//! Which value a decision gives its variable.

use super::trail::{FALSE, TRUE, UNSET};
use crate::base::{Bytes, Lit};
use crate::cdcl::solver::Solver;

/// Each table has `TRUE`, `FALSE` or `UNSET` for each variable.
#[derive(Clone)]
pub(crate) struct Phases {
    /// The caller's choice, which outweighs the others, and for how many variables there is one.
    forced: Bytes,
    pub(crate) forced_count: usize,
    /// The last value.
    pub(crate) saved: Bytes,
    /// The value in the longest trail without a conflict since the last rephasing, and its length.
    pub(crate) target: Bytes,
    pub(crate) target_length: usize,
    /// Likewise since the best phases were last taken up.
    pub(crate) best: Bytes,
    pub(crate) best_length: usize,
}

#[inline(always)]
pub(crate) fn phase_of(literal: Lit) -> u8 {
    if literal.is_positive() { TRUE } else { FALSE }
}

impl Phases {
    pub(crate) fn new() -> Phases {
        Phases {
            forced: Bytes::new(0),
            forced_count: 0,
            saved: Bytes::new(0),
            target: Bytes::new(0),
            target_length: 0,
            best: Bytes::new(0),
            best_length: 0,
        }
    }

    pub(crate) fn grow(&mut self, variable_count: usize) {
        self.forced.resize(variable_count);
        self.saved.resize(variable_count);
        self.target.resize(variable_count);
        self.best.resize(variable_count);
    }

    /// `UNSET` leaves the choice to the search again. False if that changes nothing.
    pub(crate) fn force(&mut self, variable: usize, phase: u8) -> bool {
        let before = self.forced.get(variable);
        self.forced_count = self
            .forced_count
            .saturating_add(usize::from(phase != UNSET))
            .saturating_sub(usize::from(before != UNSET));
        self.forced.set(variable, phase);
        phase != before
    }

    /// Takes note of a part of the trail that has no conflict.
    pub(crate) fn challenge(&mut self, literals: &[Lit]) {
        if literals.len() > self.target_length {
            self.target_length = literals.len();
            copy_phases(&mut self.target, literals);
        }
        if literals.len() > self.best_length {
            self.best_length = literals.len();
            copy_phases(&mut self.best, literals);
        }
    }
}

fn copy_phases(phases: &mut Bytes, literals: &[Lit]) {
    for &literal in literals {
        phases.set(literal.variable(), phase_of(literal));
    }
}

impl Solver {
    #[inline(always)]
    pub(crate) fn phased(&self, variable: usize) -> Lit {
        let target = self.phases.target.get(variable);
        // Two in eight focused phases try one value throughout, which suits many encodings.
        let turn = self.stable_phases() % 8;
        let phase = if self.phases.forced_count > 0 && self.phases.forced.get(variable) != UNSET {
            self.phases.forced.get(variable)
        } else if self.options.force_phase {
            UNSET
        } else if !self.is_stable && turn == 1 {
            TRUE
        } else if !self.is_stable && turn == 3 {
            FALSE
        } else if self.options.target > u64::from(!self.seeks_model()) && target != UNSET {
            target
        } else if self.options.phase_saving {
            self.phases.saved.get(variable)
        } else {
            UNSET
        };
        Lit::positive(variable)
            .negated_if(phase == FALSE || (phase == UNSET && !self.options.phase))
    }
}

//! From the trail to a model of the given clauses.

use crate::base::Lit;
use crate::cdcl::solver::Solver;
use crate::cdcl::state::TRUE;
use crate::numbers::ENDLESS;

impl Solver {
    /// Removed variables get their values last to first. Nothing is proved of the result, so it has to
    /// be checked.
    //@ requires variable_count <= MAX_VARIABLES
    //@ ensures |result| == variable_count
    pub(crate) fn model(&self, variable_count: usize) -> Vec<bool> {
        let mut model = vec![false; variable_count];
        for variable in 0..variable_count.min(self.variables.count) {
            model[variable] = self.trail.value(Lit::positive(variable)) == TRUE;
        }
        for position in (0..self.variables.removals.len()).rev() {
            let variable = self.variables.removals[position] as usize;
            if variable < variable_count && self.variables.is_removed(variable) {
                let is_needed = self.has_to_be_true(variable, &model);
                model[variable] = is_needed;
            }
        }
        model
    }

    /// Whether one of its clauses on the extension stack has no other true literal.
    #[inline(always)]
    fn has_to_be_true(&self, variable: usize, model: &[bool]) -> bool {
        let mut start = self.variables.extension_from(variable);
        for _ in 0..ENDLESS {
            let clause = self.store.extension_at(start);
            if clause.is_empty() || clause[0] != Lit::positive(variable) {
                break;
            }
            let is_satisfied = has_true_literal(clause, model);
            if !is_satisfied {
                return true;
            }
            start = start.saturating_add(clause.len()).saturating_add(2);
        }
        false
    }
}

#[inline(always)]
fn has_true_literal(clause: &[Lit], model: &[bool]) -> bool {
    for &literal in clause {
        if literal.variable() < model.len() && model[literal.variable()] == literal.is_positive() {
            return true;
        }
    }
    false
}

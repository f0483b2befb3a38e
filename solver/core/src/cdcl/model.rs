//! From the trail to a model of the given clauses.

use super::base::Lit;
use super::solver::Solver;
use super::trail::TRUE;

impl Solver {
    /// Removed variables get their values last to first: each retired clause that is false makes its
    /// first literal true. Nothing is proved of the result, so it has to be checked.
    //@ requires variable_count <= MAX_VARIABLES
    //@ ensures |result| == variable_count
    pub(super) fn model(&self, variable_count: usize) -> Vec<bool> {
        let mut model = vec![false; variable_count];
        for variable in 0..variable_count.min(self.variables.count) {
            model[variable] = self.trail.value(Lit::positive(variable)) == TRUE;
        }
        for start in (0..self.store.retired.len()).rev() {
            let clause = self.store.retired_at(start);
            if !clause.is_empty() && clause[0].variable() < variable_count {
                let is_satisfied = has_true_literal(clause, &model);
                if !is_satisfied {
                    model[clause[0].variable()] = clause[0].is_positive();
                }
            }
        }
        model
    }
}

fn has_true_literal(clause: &[Lit], model: &[bool]) -> bool {
    for &literal in clause {
        if literal.variable() < model.len() && model[literal.variable()] == literal.is_positive() {
            return true;
        }
    }
    false
}

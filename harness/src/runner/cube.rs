//! A run on a cube, whose answer counts only with a proof or a model.

use std::fs;

use anyhow::{Context, Result};
use itertools::Itertools;

use super::{Judged, Problem, Runner};
use crate::files::cannot_write_temporary;
use crate::plan::Turn;
use crate::records::Status;
use crate::verdict::{self, ProofVerdict};

const LITERALS_PER_LINE: usize = 10;

impl Runner {
    pub(super) fn run_cube(
        &mut self,
        problem: &Problem,
        turn: Turn,
        size: usize,
    ) -> Result<Judged> {
        let (measurement, checked) =
            (self.workspace).solve_cube(turn.solver, problem.input(), turn.repeat, size)?;
        let formula = &problem.formula;
        let mut verdict = verdict::judge(&measurement, self.output(), formula).demanding_model();
        let (evidence, mut check_cpu_s) = (self.workspace.cube_evidence(), None);
        if verdict.status == Status::Unsat {
            let found;
            (found, check_cpu_s) = checked.verdict();
            verdict = found.on_run();
            let is_kept = turn.solver.keeps_proofs && found == ProofVerdict::Verified;
            self.proof_to_keep = is_kept.then(|| evidence.into());
        } else if verdict.status == Status::Sat {
            let values = verdict::true_model(self.output(), formula);
            fs::write(evidence, model_text(&values, formula.variable_count()))
                .with_context(|| cannot_write_temporary(evidence))?;
            self.proof_to_keep = Some(evidence.into());
        }
        if matches!(verdict.status, Status::Error | Status::Wrong) {
            self.workspace.scratch.check_free_space()?;
        }
        Ok(Judged {
            measurement,
            verdict,
            check_cpu_s,
            programs: Vec::new(),
        })
    }
}

/// As the SAT Competition prescribes. A variable without a value is false.
fn model_text(values: &[Option<bool>], variable_count: usize) -> String {
    let literal = |variable: usize| match values.get(variable) {
        Some(Some(true)) => variable as i64 + 1,
        _ => -(variable as i64 + 1),
    };
    let lines = (0..variable_count)
        .map(literal)
        .chain([0])
        .chunks(LITERALS_PER_LINE);
    let lines = lines
        .into_iter()
        .map(|mut line| format!("v {}\n", line.join(" ")));
    "s SATISFIABLE\n".to_owned() + &String::from_iter(lines)
}

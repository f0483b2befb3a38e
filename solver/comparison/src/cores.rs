//! Shrinking a core: give each clause a selector, and leave out one at a time until all are needed.

use std::collections::HashSet;

use anyhow::Result;
use rustsat::solvers::{SolveIncremental, SolverResult};
use rustsat::types::{Clause, Lit};

use crate::{Workload, formulas};

pub struct Shrinking {
    name: &'static str,
    clauses: Vec<Clause>,
}

pub fn cases(variant: u64) -> Vec<Shrinking> {
    let case = |name, clauses| Shrinking { name, clauses };
    vec![
        case(
            "random 3-SAT, 130 variables",
            formulas::random_3_sat(130, 650, 1 + 2 * variant),
        ),
        case(
            "random 3-SAT, 150 variables",
            formulas::random_3_sat(150, 750, 2 + 2 * variant),
        ),
        case("colouring", formulas::colouring(200, 520, 3, 1 + variant)),
        case("commuting products of 6 bits", formulas::commutation(6)),
    ]
}

impl Workload for Shrinking {
    fn name(&self) -> String {
        self.name.to_owned()
    }

    /// Minimal cores differ in size, so this gives only whether there was one.
    fn run(&self, solver: &mut impl SolveIncremental) -> Result<usize> {
        let last = self.clauses.iter().flatten().map(|it| it.vidx32()).max();
        let mut open = Vec::new();
        for (clause, variable) in self.clauses.iter().zip(last.unwrap_or(0) + 1..) {
            solver.add_clause(
                clause
                    .iter()
                    .copied()
                    .chain([Lit::negative(variable)])
                    .collect(),
            )?;
            open.push(Lit::positive(variable));
        }
        while let Some(tried) = open.pop() {
            if solver.solve_assumps(&open)? == SolverResult::Sat {
                solver.add_unit(tried)?;
                continue;
            }
            let core: HashSet<Lit> = solver.core()?.into_iter().collect();
            for dropped in open
                .extract_if(.., |it| !core.contains(&!*it))
                .chain([tried])
            {
                solver.add_unit(!dropped)?;
            }
        }
        Ok(usize::from(solver.solve()? == SolverResult::Unsat))
    }
}

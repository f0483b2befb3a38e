//! Enumerating models: block each one, on some of its variables, and ask again.

use std::ops::Range;

use anyhow::Result;
use rustsat::solvers::{SolveIncremental, SolverResult};
use rustsat::types::{Clause, Lit, TernaryVal};

use crate::{Workload, formulas};

const MOST_MODELS: usize = 20_000;

pub struct Enumeration {
    name: &'static str,
    clauses: Vec<Clause>,
    shown: Range<u32>,
}

pub fn cases() -> Vec<Enumeration> {
    let case = |name, clauses, shown| Enumeration {
        name,
        clauses,
        shown,
    };
    vec![
        case("11 queens", formulas::queens(11), 0..121),
        case("random 3-SAT", formulas::random_3_sat(200, 760, 1), 0..200),
        case("colourings", formulas::colouring(150, 500, 4, 1), 0..600),
        case("factors of 14 bits", formulas::factors(12_345, 14), 1..29),
    ]
}

impl Workload for Enumeration {
    fn name(&self) -> String {
        self.name.to_owned()
    }

    fn run(&self, solver: &mut impl SolveIncremental) -> Result<usize> {
        solver.extend(&self.clauses);
        let mut models = 0;
        while models < MOST_MODELS && solver.solve()? == SolverResult::Sat {
            let differs = |it| {
                Ok(Lit::new(
                    it,
                    solver.lit_val(Lit::positive(it))? == TernaryVal::True,
                ))
            };
            let blocking = self.shown.clone().map(differs).collect::<Result<_>>()?;
            solver.add_clause(blocking)?;
            models += 1;
        }
        Ok(models)
    }
}

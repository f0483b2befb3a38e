//! Many calls that each change little, on a formula that is large beside them.

use anyhow::Result;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rustsat::solvers::{SolveIncremental, SolverResult};
use rustsat::types::Lit;

use crate::{Workload, formulas};

pub struct EasyCalls {
    variables: usize,
    calls: usize,
}

pub fn cases() -> Vec<EasyCalls> {
    let case = |(variables, calls)| EasyCalls { variables, calls };
    [(1000, 100_000), (100_000, 300)].map(case).into()
}

impl Workload for EasyCalls {
    fn name(&self) -> String {
        format!("{} calls, {} variables", self.calls, self.variables)
    }

    fn run(&self, solver: &mut impl SolveIncremental) -> Result<usize> {
        solver.extend(formulas::random_3_sat(
            self.variables,
            2 * self.variables,
            1,
        ));
        let random = &mut ChaCha8Rng::seed_from_u64(2);
        let mut models = 0;
        for _ in 0..self.calls {
            let assumed = [(); 2].map(|()| {
                Lit::new(
                    random.random_range(0..self.variables as u32),
                    random.random(),
                )
            });
            models += usize::from(solver.solve_assumps(&assumed)? == SolverResult::Sat);
        }
        Ok(models)
    }
}

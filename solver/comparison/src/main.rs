//! Times incremental uses of a solver, through RustSAT's traits. Arguments pick uses by their names.
//! A number among them makes other cases of the same kinds.

mod circuit;
mod cores;
mod easy;
mod enumeration;
mod formulas;
mod model_checking;
mod stopping;

use std::time::Instant;

use anyhow::{Result, ensure};
use rustsat::solvers::SolveIncremental;

/// A use of a solver.
trait Workload {
    fn name(&self) -> String;

    /// Returns a number on which all solvers must agree.
    fn run(&self, solver: &mut impl SolveIncremental) -> Result<usize>;
}

const SOLVERS: &[&str] = &[
    "ours",
    #[cfg(feature = "peers")]
    "CaDiCaL",
    #[cfg(feature = "peers")]
    "MiniSat",
];

fn main() -> Result<()> {
    let (numbers, wanted): (Vec<_>, Vec<_>) =
        (std::env::args().skip(1)).partition(|it| it.parse::<u64>().is_ok());
    let variant = numbers.last().map_or(Ok(0), |it| it.parse())?;
    if wanted == ["stopping"] {
        return stopping::measure();
    }
    #[cfg(feature = "peers")]
    println!(
        "{}",
        rustsat::solvers::Solve::signature(&rustsat_cadical::CaDiCaL::default())
    );
    print_row("seconds", SOLVERS.iter().map(|it| it.to_string()));
    compare("model checking", &model_checking::cases(variant), &wanted)?;
    compare("enumeration", &enumeration::cases(), &wanted)?;
    compare("cores", &cores::cases(variant), &wanted)?;
    compare("easy calls", &easy::cases(), &wanted)
}

fn compare(title: &str, cases: &[impl Workload], wanted: &[String]) -> Result<()> {
    if !wanted.is_empty() && !wanted.iter().any(|it| title.contains(it)) {
        return Ok(());
    }
    let mut totals = [0.0; SOLVERS.len()];
    for case in cases {
        let runs = [
            timed::<solver::rustsat::Solver>(case)?,
            #[cfg(feature = "peers")]
            timed::<rustsat_cadical::CaDiCaL>(case)?,
            #[cfg(feature = "peers")]
            timed::<rustsat_minisat::core::Minisat>(case)?,
        ];
        let agree = runs.iter().all(|run| run.0 == runs[0].0);
        ensure!(agree, "the solvers disagree on {}: {runs:?}", case.name());
        print_row(
            &format!("  {}", case.name()),
            runs.iter().map(|run| format!("{:.2}", run.1)),
        );
        for (total, run) in totals.iter_mut().zip(runs) {
            *total += run.1;
        }
    }
    print_row(title, totals.iter().map(|it| format!("{it:.2}")));
    Ok(())
}

fn timed<S: SolveIncremental + Default>(case: &impl Workload) -> Result<(usize, f64)> {
    let start = Instant::now();
    let result = case.run(&mut S::default())?;
    Ok((result, start.elapsed().as_secs_f64()))
}

fn print_row(name: &str, cells: impl Iterator<Item = String>) {
    let cells: String = cells.map(|it| format!("{it:>12}")).collect();
    println!("{name:44}{cells}");
}

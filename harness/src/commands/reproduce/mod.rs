//! `harness reproduce`: the paper's experiment, which is `bench` on its sets and with its limits.

mod forecast;

use std::path::{Path, PathBuf};

use anyhow::Context;

use super::bench::{Bench, Options};
use super::limits::parse_count;
use crate::report::{Role, published};
use crate::solvers::Solver;
use crate::terminal::say;
use crate::text::escape::printable;

const SOLVERS: [&str; 6] = ["paper", "moms", "lookahead", "minisat", "cdcl", "auto"];
const DEFAULT_FOLDER: &str = "results/reproduction";
/// From here on, a set takes each of the authors' solvers many minutes or hours.
const FIRST_LARGE_SET: &str = "uf175";

#[derive(clap::Args)]
pub struct Arguments {
    /// Give these solvers only the first instances of the sets with 175 and 200 variables
    #[arg(long, value_name = "A,B", value_delimiter = ',')]
    slow: Vec<String>,

    /// How many instances of each such set they get
    #[arg(long, value_name = "N", default_value = "10", requires = "slow")]
    #[arg(value_parser = parse_count, allow_negative_numbers = true)]
    slow_first: u32,

    #[command(flatten)]
    options: Options,
}

pub fn run(arguments: Arguments) -> anyhow::Result<()> {
    let options = &arguments.options;
    let mut solvers = options.selection().resolve_beside(&SOLVERS)?;
    solvers.iter_mut().for_each(capture_phases);
    mark_slow(&mut solvers, &arguments.slow)?;

    let sets: Vec<PathBuf> = published::sets().map(PathBuf::from).collect();
    let mut plan = options.plan(&sets, solvers)?;
    let names = plan.sets.iter().map(|set| set.name.clone());
    plan.first_for_slow = (names.filter(|name| is_large(name)))
        .map(|name| (name, arguments.slow_first as usize))
        .collect();

    let bench = Bench::open(&mut plan, options, Path::new(DEFAULT_FOLDER))?;
    if !bench.remaining().is_empty() {
        say(forecast::of(bench.remaining(), options));
    }
    let outcome = bench.carry_out()?;
    outcome.present()?;
    outcome.check_success()
}

/// Two of the claims are about the times that the authors' solvers print.
fn capture_phases(solver: &mut Solver) {
    let role = Role::of_authors(&solver.record().name);
    for (name, pattern) in role.into_iter().flat_map(Role::statistics) {
        solver.capture(name.into(), pattern.into());
    }
}

fn mark_slow(solvers: &mut [Solver], names: &[String]) -> anyhow::Result<()> {
    let known = Vec::from_iter(solvers.iter().map(|solver| solver.record().name.clone()));
    for name in names {
        let place = (known.iter().position(|known| known == name.trim())).with_context(|| {
            let known = printable(&known.join(", "));
            format!("--slow names {name:?}, which is none of the solvers; choose from {known}")
        })?;
        solvers[place].mark_as_slow();
    }
    Ok(())
}

fn is_large(set: &str) -> bool {
    published::position(set) >= published::position(FIRST_LARGE_SET)
}

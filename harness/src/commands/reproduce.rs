//! `harness reproduce`: the paper's experiment, which is `bench` on its sets and with its limits.

use std::path::{Path, PathBuf};

use super::bench::{Bench, Options};
use crate::executor::Kind;
use crate::plan::Round;
use crate::report::published;
use crate::terminal::say;

const SOLVERS: [&str; 4] = ["paper", "moms", "lookahead", "minisat"];
const DEFAULT_FOLDER: &str = "results/reproduction";

/// Roughly the seconds that a run of each of `SOLVERS` takes in `results/reference`, for each of the
/// paper's sets in order.
const TYPICAL_SECONDS: [[f64; 4]; 8] = [
    [0.004, 0.002, 0.002, 0.004],
    [0.007, 0.002, 0.001, 0.004],
    [0.07, 0.005, 0.002, 0.009],
    [0.2, 0.01, 0.002, 0.02],
    [0.4, 0.02, 0.002, 0.02],
    [1.0, 0.04, 0.003, 0.06],
    [2.0, 0.05, 0.002, 0.06],
    [5.0, 0.1, 0.004, 0.2],
];

/// What each call of `runexec` takes beside its run.
const RUNEXEC_SECONDS: f64 = 0.25;

pub fn run(options: Options) -> anyhow::Result<()> {
    let sets: Vec<PathBuf> = published::sets().map(PathBuf::from).collect();
    let mut plan = options.plan(&sets, options.solvers.resolve_beside(&SOLVERS)?)?;
    let bench = Bench::open(&mut plan, &options, Path::new(DEFAULT_FOLDER))?;
    if !bench.remaining().is_empty() {
        say(forecast(bench.remaining(), &options));
    }
    let outcome = bench.carry_out()?;
    outcome.present()?;
    outcome.check_success()
}

fn forecast(rounds: &[Round], options: &Options) -> String {
    let (mut runs, mut seconds, mut has_strangers) = (0, 0.0, false);
    for round in rounds {
        let set = published::position(&round.set.name);
        for turn in &round.turns {
            let solver = SOLVERS
                .iter()
                .position(|name| *name == turn.solver.record().name);
            match set.zip(solver) {
                Some((set, solver)) => seconds += TYPICAL_SECONDS[set][solver],
                None => has_strangers = true,
            }
            runs += 1;
        }
    }
    if options.executor == Kind::Benchexec {
        seconds += f64::from(runs) * RUNEXEC_SECONDS;
    }
    format!(
        "Runs to make: {runs}. On a recent machine they will take {}{}{}.\n\
         Ctrl-C loses nothing: the same command goes on from there.",
        duration(seconds / f64::from(options.jobs())),
        match options.executor {
            Kind::Slurm => " once all tasks are running",
            _ => "",
        },
        if has_strangers {
            ", plus the time of the solvers that you added"
        } else {
            ""
        }
    )
}

fn duration(seconds: f64) -> String {
    let minutes = seconds / 60.0;
    if minutes < 1.5 {
        "about a minute or less".to_owned()
    } else if minutes < 120.0 {
        format!("about {minutes:.0} minutes")
    } else {
        format!("about {:.0} hours", minutes / 60.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn durations_are_rounded_to_a_fitting_unit() {
        assert_eq!(duration(2.0), "about a minute or less");
        assert_eq!(duration(1000.0), "about 17 minutes");
        assert_eq!(duration(11_000.0), "about 3 hours");
    }
}

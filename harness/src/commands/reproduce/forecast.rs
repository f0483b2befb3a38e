//! How long the runs will take, going by those of the reference run.

use std::collections::{BTreeSet, HashMap};
use std::path::Path;

use itertools::Itertools;

use crate::commands::bench::Options;
use crate::executor::Kind;
use crate::plan::Round;
use crate::records::Run;
use crate::report::{Role, published};
use crate::store;
use crate::text::escape::printable;

/// In the checkout that this program was built from.
const REFERENCE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../results/reference");

/// What each call of `runexec` takes beside its run.
const RUNEXEC_SECONDS: f64 = 0.25;
/// Past this, `--slow` is worth a mention.
const LONG_SECONDS: f64 = 3.0 * 3600.0;

pub fn of(rounds: &[Round], options: &Options) -> String {
    let runs: usize = rounds.iter().map(|round| round.turns.len()).sum();
    let time = match store::read(Path::new(REFERENCE)) {
        Ok(reference) => time(rounds, &reference.runs, options),
        Err(_) => "Their time is unknown, as results/reference cannot be read.".into(),
    };
    format!(
        "Runs to make: {runs}. {time}\nCtrl-C loses nothing: the same command goes on from there."
    )
}

fn time(rounds: &[Round], reference: &[Run], options: &Options) -> String {
    let means = mean_seconds(reference, options.limits.limits().cpu_s);
    let (mut seconds, mut strangers, mut has_slow) = (0.0, BTreeSet::new(), false);
    for round in rounds {
        for solver in round.turns.iter().map(|turn| turn.solver.record()) {
            match means.get(&key(&round.set.name, &solver.name)) {
                Some(mean) => seconds += mean,
                None => drop(strangers.insert(solver.name.as_str())),
            }
            if options.executor == Kind::Benchexec {
                seconds += RUNEXEC_SECONDS;
            }
            has_slow |= solver.is_slow;
        }
    }
    seconds /= f64::from(options.jobs());
    let mut text = format!(
        "Going by the reference run, they will take {}",
        duration(seconds)
    );
    if options.executor == Kind::Slurm {
        text += " once all tasks are running";
    }
    if !strangers.is_empty() {
        let names = printable(&Vec::from_iter(strangers).join(", "));
        text += &format!(", plus the time of {names}");
    }
    if seconds > LONG_SECONDS && !has_slow {
        text += "; --slow gives solvers fewer of the large instances";
    }
    text + "."
}

/// A stand-in counts as its set, and `C#` as `csharp`.
fn key<'a>(set: &str, solver: &'a str) -> (Option<usize>, &'a str) {
    let solver = Role::of_authors(solver).map_or(solver, |role| role.name());
    (published::position(set), solver)
}

/// The mean wall time of a run that is cut off at the limit, for each set and solver.
fn mean_seconds(runs: &[Run], limit_s: f64) -> HashMap<(Option<usize>, &str), f64> {
    let times = (runs
        .iter()
        .map(|run| (key(&run.set, &run.solver), run.wall_s.min(limit_s))))
    .into_group_map();
    let mean = |(key, times): (_, Vec<f64>)| (key, times.iter().sum::<f64>() / times.len() as f64);
    times.into_iter().map(mean).collect()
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
    use crate::records::fixtures::solved;

    #[test]
    fn durations_are_rounded_to_a_fitting_unit() {
        assert_eq!(duration(2.0), "about a minute or less");
        assert_eq!(duration(1000.0), "about 17 minutes");
        assert_eq!(duration(11_000.0), "about 3 hours");
    }

    #[test]
    fn a_run_is_expected_to_take_the_mean_of_its_like_within_the_limit() {
        let runs = [
            solved("uf200", "csharp", &[1.0, 50.0]),
            solved("uf100", "csharp", &[0.5]),
        ];
        let runs = runs.concat();
        let means = mean_seconds(&runs, 10.0);
        assert_eq!(means[&key("uf200-generated", "C#")], 5.5);
        assert_eq!(means[&key("uf100", "csharp")], 0.5);
        assert!(!means.contains_key(&key("uf100", "mine")));
    }
}

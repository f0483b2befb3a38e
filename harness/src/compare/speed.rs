//! Each solver's change of speed, over the instances that it solved in both experiments.

use super::Rivals;
use super::pairs::Pair;
use crate::summary::{Outcome, Ratio};

pub struct SolverSpeed<'a> {
    pub rivals: &'a Rivals,
    /// False if it gave a wrong answer in either experiment.
    pub is_ranked: bool,
    /// Absent if no instance is solved in both.
    pub overall: Option<Speed>,
    pub sets: Vec<(&'a str, Speed)>,
}

pub struct Speed {
    pub ratio: Ratio,
    pub instances: usize,
    /// Old and new.
    pub sums_s: [f64; 2],
}

/// One for each solver that ran on some instance in both experiments.
pub fn by_solver<'a>(pairs: &[Pair<'a>]) -> Vec<SolverSpeed<'a>> {
    let solver_speed = |pairs: &[Pair<'a>]| {
        let shared = Vec::from_iter(pairs.iter().filter(|pair| pair.both().is_some()));
        let sets = shared.chunk_by(|left, right| left.set == right.set);
        let sets = sets.filter_map(|pairs| Some((pairs[0].set, Speed::of(pairs)?)));
        Some(SolverSpeed {
            rivals: shared.first()?.rivals,
            is_ranked: !pairs.iter().any(Pair::has_wrong_answer),
            overall: Speed::of(&shared),
            sets: sets.collect(),
        })
    };
    (pairs.chunk_by(|left, right| left.rivals == right.rivals))
        .filter_map(solver_speed)
        .collect()
}

impl SolverSpeed<'_> {
    pub fn is_slower(&self, tolerated: f64) -> bool {
        (self.overall.as_ref()).is_some_and(|speed| speed.ratio.is_above(tolerated))
    }

    pub fn is_faster(&self, tolerated: f64) -> bool {
        (self.overall.as_ref()).is_some_and(|speed| speed.ratio.is_below(tolerated.recip()))
    }

    pub fn warning(&self) -> Option<String> {
        let cause = match &self.overall {
            None => "it solved no instance in both; raise --time-limit or take easier instances",
            Some(speed) if speed.ratio.interval.is_none() => {
                "it solved just one instance in both; run more instances, or both with --repeat"
            }
            Some(_) => return None,
        };
        Some(format!(
            "a slowdown of {} cannot be detected: {cause}",
            self.rivals
        ))
    }
}

impl Speed {
    fn of(pairs: &[&Pair]) -> Option<Self> {
        let outcomes: Vec<_> = pairs
            .iter()
            .filter_map(|pair| pair.solved_alike())
            .collect();
        let times = |pair: &[&Outcome; 2]| pair.map(|outcome| outcome.time_s);
        let times: Vec<_> = outcomes.iter().map(times).collect();
        // Repeats of an instance are not further instances: taking them for such would narrow
        // the interval falsely. Only for a single instance are they the sample.
        let ratio = match outcomes[..] {
            [] => return None,
            [[old, new]] => Ratio::of_repeats(&solved_times(old), &solved_times(new)),
            _ => Ratio::paired(&times),
        };
        Some(Self {
            ratio,
            instances: times.len(),
            sums_s: [0, 1].map(|side| times.iter().map(|pair| pair[side]).sum()),
        })
    }
}

fn solved_times(outcome: &Outcome) -> Vec<f64> {
    let solved = outcome.runs.iter().filter(|run| run.standing().is_solved());
    solved.map(|run| outcome.limits.time_of(run)).collect()
}

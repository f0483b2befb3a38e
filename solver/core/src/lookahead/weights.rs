//! How strongly the open clauses pull each literal towards true. A clause pulls one of its literals
//! by the product of the others' risks of ending false, and a literal's risk grows with the pull on
//! its negation: the recursive weights of Mijnders, de Wilde and Heule.

use super::fractions::{Scale, WHOLE, only_in, thousandths};
use super::indices::Indices;
use super::lists::ClauseLists;
use super::pull_size::PullSize;
use super::pulls::add_pulls;
use crate::trusted::{Lanes, Scores};

/// The first round starts from the parent's pulls. A third saves less than it costs.
const ROUNDS: usize = 2;

/// In thousandths, where a false literal has risk 1. So a clause counts about 3.3 times as much for
/// each literal that it loses.
const MEAN_RISK: usize = 300;
const LEAST_RISK: usize = 10;
/// In thousandths: how far the pull on a literal itself can lower its risk.
const RELIEF: usize = 500;

/// In thousandths: room for a stronger pull in the next round, and digits for the weakest.
const PEAK_PULL: usize = 400;
const FIRST_STRENGTH: usize = 100;

pub(super) struct Weights {
    pub(super) pulls: Vec<Scores>,
    /// Room for a score for each literal: its risk while weighing, and its gain while branching.
    pub(super) scratch: Vec<Scores>,
    pub(super) pull_size: PullSize,
    /// A factor in every pull, which keeps their peak near `PEAK_PULL`.
    strength: Scores,
}

impl Weights {
    //@ requires literal_count <= 2 * MAX_VARIABLES
    //@ ensures |result.pulls| == |result.scratch| == literal_count
    pub(super) fn new(literal_count: usize) -> Weights {
        Weights {
            pulls: vec![thousandths(PEAK_PULL / 2); literal_count],
            scratch: vec![Scores::of(0); literal_count],
            pull_size: PullSize {
                mean: thousandths(PEAK_PULL / 2),
                peak: thousandths(PEAK_PULL),
            },
            strength: thousandths(FIRST_STRENGTH),
        }
    }

    /// Gives each slot the weights of the one that `sources` names.
    #[inline(always)]
    pub(super) fn inherit(&mut self, sources: Indices) {
        for pull in &mut self.pulls {
            *pull = sources.gather(*pull);
        }
        self.pull_size = PullSize {
            mean: sources.gather(self.pull_size.mean),
            peak: sources.gather(self.pull_size.peak),
        };
        self.strength = sources.gather(self.strength);
    }

    //@ requires WeightsFit(self, table)
    //@ requires ListsBelow(lists, |self.pulls| / 2)
    #[inline(always)]
    pub(super) fn update(&mut self, table: &[Lanes], lists: &ClauseLists) {
        for _ in 0..ROUNDS {
            assess_risks(
                &mut self.scratch,
                &mut self.pulls,
                table,
                self.pull_size.mean,
            );
            self.strength =
                (self.strength * thousandths(PEAK_PULL) + Scores::of(1)) / self.pull_size.peak;
            add_pulls(&mut self.pulls, &self.scratch, lists, self.strength);
            self.pull_size = PullSize::of(&self.pulls, table);
        }
    }
}

/// Turns the pulls into risks, and clears them.
//@ requires |risks| == |pulls| <= |table| && |pulls| % 2 == 0 && IsTable(table)
#[inline(always)]
fn assess_risks(risks: &mut [Scores], pulls: &mut [Scores], table: &[Lanes], mean: Scores) {
    let scale = Scale::between(mean, thousandths(MEAN_RISK));
    // In one loop, the expressions would be too deep for the compiler to vectorise.
    for pull in pulls.iter_mut() {
        *pull = scale.times(*pull);
    }
    for variable in 0..pulls.len() / 2 {
        let up = pulls[2 * variable];
        let down = pulls[2 * variable + 1];
        let is_true = table[2 * variable];
        let is_false = table[2 * variable + 1];
        risks[2 * variable] = risk(up, down, is_true, is_false);
        risks[2 * variable + 1] = risk(down, up, is_false, is_true);
        pulls[2 * variable] = Scores::of(0);
        pulls[2 * variable + 1] = Scores::of(0);
    }
}

#[inline(always)]
fn risk(for_it: Scores, against: Scores, is_true: Lanes, is_false: Lanes) -> Scores {
    let if_unset = against * !(for_it * thousandths(RELIEF)) + thousandths(LEAST_RISK);
    only_in(
        !is_true,
        Scores::choose(is_false, Scores::of(WHOLE), if_unset),
    )
}

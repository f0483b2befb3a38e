//! Picks the variables to probe, and starts their probes.

use super::nodes::{LANES, SLOTS};
use super::weights::{Weights, thousandths, tiny};
use crate::trusted::{Lanes, Scores};

/// The best few of each group of variables are nearly the best of all, and far cheaper to find.
const GROUPS: usize = 4;
const PLACES: usize = 4;

/// In thousandths of the mean. It ranks variables that are pulled one way only.
const EXTRA_PULL: usize = 10;

/// The best so far in each slot, and a number that names it.
#[derive(Clone, Copy)]
pub(super) struct Best {
    pub(super) score: Scores,
    pub(super) name: Scores,
}

impl Best {
    #[inline(always)]
    pub(super) fn none() -> Best {
        Best {
            score: Scores::of(0),
            name: Scores::of(0),
        }
    }

    /// Keeps the better of the two, and returns the other.
    #[inline(always)]
    pub(super) fn challenge(&mut self, rival: Best) -> Best {
        let wins = rival.score.exceeds(self.score);
        let loser = Best {
            score: Scores::choose(wins, self.score, rival.score),
            name: Scores::choose(wins, self.name, rival.name),
        };
        self.score = Scores::choose(wins, rival.score, self.score);
        self.name = Scores::choose(wins, rival.name, self.name);
        loser
    }
}

/// Makes a variable true in the even lane of each pair, and false in the odd one.
//@ requires WeightsFit(weights, table)
//@ ensures forall model, slot :: IsSoundThroughout(model, old(table), slot) ==> Covers(model, table, slot)
#[inline(always)]
pub(super) fn start_probes(table: &mut [Lanes], weights: &Weights) {
    let ranking = rank(table, weights);
    let last = table.len() / 2 - 1;
    //@ NoProbesYet(table);
    //@ invariant ProbesStarted(old(table), table, pair, 0)
    for pair in 0..LANES / 2 {
        //@ invariant ProbesStarted(old(table), table, pair, slot)
        for slot in 0..SLOTS {
            let variable = last.min(ranking[pair].name.floor(slot) as usize);
            //@ ghost before := table
            table[2 * variable].insert(slot, 2 * pair);
            table[2 * variable + 1].insert(slot, 2 * pair + 1);
            //@ OneMoreProbe(old(table), before, table, pair, slot, variable);
        }
        //@ NextPair(old(table), table, pair);
    }
    //@ AllProbesStarted(old(table), table);
}

/// The unset variables that are pulled hardest both ways.
//@ requires WeightsFit(weights, table)
//@ ensures |result| == LANES / 2
#[inline(always)]
fn rank(table: &[Lanes], weights: &Weights) -> Vec<Best> {
    let mut ranking = vec![Best::none(); GROUPS * PLACES];
    let scale = Scores::of(1) / (weights.mean + tiny());
    for variable in 0..weights.pulls.len() / 2 {
        let up = weights.pulls[2 * variable] * scale + thousandths(EXTRA_PULL);
        let down = weights.pulls[2 * variable + 1] * scale + thousandths(EXTRA_PULL);
        let is_set = table[2 * variable] | table[2 * variable + 1];
        let mut rival = Best {
            score: Scores::choose(is_set, Scores::of(0), up * down),
            name: Scores::of(variable),
        };
        for place in 0..PLACES {
            rival = ranking[variable % GROUPS * PLACES + place].challenge(rival);
        }
    }
    ranking
}

//! Picks the variables to probe, and starts their probes.

use super::fractions::{Scale, WHOLE, thousandths};
use super::indices::Indices;
use super::nodes::{LANES, SLOTS};
use super::weights::Weights;
use crate::trusted::{Lanes, Scores};

/// The best few of each group of variables are nearly the best of all, and far cheaper to find.
const GROUPS: usize = 2;
const PLACES: usize = 4;

/// In thousandths, and high, as a product of two pulls has few digits left.
const RANKED_PEAK: usize = 1000;
/// In thousandths. It ranks variables that are pulled one way only.
const EXTRA_PULL: usize = 5;

/// The best so far in each slot, and its index.
#[derive(Clone, Copy)]
pub(super) struct Best {
    pub(super) score: Scores,
    pub(super) index: Indices,
}

impl Best {
    #[inline(always)]
    pub(super) fn none() -> Best {
        Best {
            score: Scores::of(0),
            index: Indices::of(0),
        }
    }

    /// Keeps the better of the two, and returns the other.
    #[inline(always)]
    pub(super) fn challenge(&mut self, rival: Best) -> Best {
        let wins = rival.score.exceeds(self.score);
        let loser = Best {
            score: Scores::choose(wins, self.score, rival.score),
            index: Indices::choose(wins, self.index, rival.index),
        };
        self.score = Scores::choose(wins, rival.score, self.score);
        self.index = Indices::choose(wins, rival.index, self.index);
        loser
    }
}

/// Makes a variable true in the even lane of each pair, and false in the odd one. Returns the even
/// lanes whose variable was unset, as a node may have too few such. Notes the variables in
/// `candidates`, pair by pair.
//@ requires WeightsFit(weights, table) && |candidates| == LANES / 2 * SLOTS
//@ ensures forall model, slot :: IsSoundThroughout(model, old(table), slot) ==> Covers(model, table, slot)
#[inline(always)]
pub(super) fn start_probes(
    table: &mut [Lanes],
    weights: &Weights,
    candidates: &mut [u32],
) -> Lanes {
    // An index has 16 bits, so the variables are ranked a page at a time.
    let mut ranking = vec![Best::none(); LANES / 2];
    let mut pages = vec![Indices::of(0); LANES / 2];
    for page in 0..weights.pulls.len() / 2 / WHOLE + 1 {
        let rivals = rank(table, weights, page * WHOLE);
        for pair in 0..LANES / 2 {
            let wins = rivals[pair].score.exceeds(ranking[pair].score);
            pages[pair] = Indices::choose(wins, Indices::of(page), pages[pair]);
            ranking[pair].challenge(rivals[pair]);
        }
    }
    let last = table.len() / 2 - 1;
    let mut probed = Lanes::none();
    //@ NoProbesYet(table);
    //@ invariant ProbesStarted(old(table), table, pair, 0)
    for pair in 0..LANES / 2 {
        //@ invariant ProbesStarted(old(table), table, pair, slot)
        for slot in 0..SLOTS {
            let first = pages[pair].get(slot) * WHOLE;
            let variable = last.min(first + ranking[pair].index.get(slot));
            candidates[pair * SLOTS + slot] = variable as u32;
            //@ ghost before := table
            table[2 * variable].insert(slot, 2 * pair);
            table[2 * variable + 1].insert(slot, 2 * pair + 1);
            //@ OneMoreProbe(old(table), before, table, pair, slot, variable);
        }
        probed |= ranking[pair].score.exceeds(Scores::of(0)) & Lanes::only(2 * pair);
        //@ NextPair(old(table), table, pair);
    }
    //@ AllProbesStarted(old(table), table);
    probed
}

/// The unset variables of a page that are pulled hardest both ways, by their index in it.
//@ requires WeightsFit(weights, table) && first <= |weights.pulls| / 2
//@ ensures |result| == LANES / 2
#[inline(always)]
fn rank(table: &[Lanes], weights: &Weights, first: usize) -> Vec<Best> {
    let mut ranking = vec![Best::none(); GROUPS * PLACES];
    let scale = Scale::between(weights.pull_size.peak, thousandths(RANKED_PEAK));
    for variable in first..(first + WHOLE).min(weights.pulls.len() / 2) {
        let up = scale.times(weights.pulls[2 * variable]) + thousandths(EXTRA_PULL);
        let down = scale.times(weights.pulls[2 * variable + 1]) + thousandths(EXTRA_PULL);
        let is_set = table[2 * variable] | table[2 * variable + 1];
        let mut rival = Best {
            score: Scores::choose(is_set, Scores::of(0), up * down + Scores::of(1)),
            index: Indices::of(variable - first),
        };
        for place in 0..PLACES {
            rival = ranking[variable % GROUPS * PLACES + place].challenge(rival);
        }
    }
    ranking
}

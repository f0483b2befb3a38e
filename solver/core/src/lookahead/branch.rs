//! Picks the pair of probes to branch on. Its two lanes become the node's children as they are.

use super::candidates::Best;
use super::fractions::{Scale, only_in, thousandths};
use super::indices::Indices;
use super::nodes::{LANES, Node, pack};
use super::probe::failed_lanes;
use super::weights::Weights;
use crate::trusted::{Lanes, Scores};

/// In thousandths, and low enough for a lane's sum of many.
const MEAN_GAIN: usize = 15;
/// In units. It ranks pairs in which one probe shortens nothing.
const EXTRA_GAIN: usize = 10;

/// A node in which more pairs fail is probed again, rather than split.
const FEW_FAILURES: usize = 2;

/// One child of each slot's node.
pub(super) struct Side {
    pub(super) lanes: Vec<usize>,
    rows: Vec<Lanes>,
}

pub(super) struct Children {
    pub(super) first: Side,
    second: Side,
    /// The lanes that need no search.
    pub(super) closed: Lanes,
}

impl Children {
    //@ requires WeightsFit(weights, table) && width <= SLOTS
    //@ ensures ValidChildren(result, width) && Inherit(result, table)
    #[inline(always)]
    pub(super) fn new(
        table: &[Lanes],
        weights: &mut Weights,
        probed: Lanes,
        width: usize,
    ) -> Children {
        let failed = failed_lanes(table);
        assess_gains(
            &mut weights.scratch,
            &weights.pulls,
            table,
            weights.pull_size.mean,
        );
        let split = best_lane(table, &weights.scratch, failed);
        let best = or_failed_pair(split, failed, probed);
        let mut lanes: Vec<usize> = vec![0; width];
        let mut others: Vec<usize> = vec![1; width];
        //@ invariant ArePairs(lanes, others)
        for slot in 0..width {
            lanes[slot] = best.get(slot) % LANES;
            others[slot] = lanes[slot] ^ 1;
        }
        let children = Children {
            first: Side {
                rows: pack(table, &lanes),
                lanes,
            },
            second: Side {
                rows: pack(table, &others),
                lanes: others,
            },
            closed: failed | failed.whole_pairs().any(),
        };
        //@ ChildrenInherit(children, table, failed);
        children
    }

    /// Pushes a slot's children, but for those that are closed. Returns how many.
    //@ requires ValidChildren(self, |self.first.lanes|) && slot < |self.first.lanes|
    //@ ensures forall model :: SomeNodeAgrees(model, old(stack)) ==> SomeNodeAgrees(model, stack)
    //@ ensures forall model :: SomeChildAgrees(model, self, slot) ==> SomeNodeAgrees(model, stack)
    //@ ensures StackSteps(stack) <= StackSteps(old(stack)) + 2 * TreeSteps(depth, MOST_DEPTH)
    pub(super) fn push_onto(
        &self,
        stack: &mut Vec<Node>,
        slot: usize,
        depth: usize,
        whole: u64,
    ) -> usize {
        let has_second = !self.closed.has(slot, self.second.lanes[slot]);
        let has_first = !self.closed.has(slot, self.first.lanes[slot]);
        let share = if has_first && has_second {
            whole / 2
        } else {
            whole
        };
        if has_second {
            stack.push(Node::of_slot(&self.second.rows, slot, depth, share));
            //@ ChildPushed(stack, self.second.rows, slot); assert Init(stack) == old(stack);
        }
        if has_first {
            //@ ghost below := stack
            stack.push(Node::of_slot(&self.first.rows, slot, depth, share));
            //@ ChildPushed(stack, self.first.rows, slot); assert Init(stack) == below;
        }
        usize::from(has_first) + usize::from(has_second)
    }
}

/// A literal that is not yet true in the whole node gains the pull that it frustrates.
//@ requires IsTable(table) && |gains| == |pulls| <= |table| && |pulls| % 2 == 0
#[inline(always)]
fn assess_gains(gains: &mut [Scores], pulls: &[Scores], table: &[Lanes], mean: Scores) {
    let scale = Scale::between(mean, thousandths(MEAN_GAIN));
    for (literal, gain) in gains.iter_mut().enumerate() {
        *gain = only_in(!table[literal], scale.times(pulls[literal ^ 1]));
    }
}

/// A lane gains what its literals do. The pair with the largest product of gains wins, and its lane
/// that gains less is the likelier to hold a model.
//@ requires IsTable(table) && |gains| <= |table|
#[inline(always)]
fn best_lane(table: &[Lanes], gains: &[Scores], failed: Lanes) -> Indices {
    let mut best = Best::none();
    // Four sums at once keep the adders busy.
    for quad in 0..LANES / 4 {
        let lane = 4 * quad;
        let mut a = Scores::of(EXTRA_GAIN);
        let mut b = a;
        let mut c = a;
        let mut d = a;
        for (literal, &gain) in gains.iter().enumerate() {
            a += only_in(table[literal] & Lanes::only(lane), gain);
            b += only_in(table[literal] & Lanes::only(lane + 1), gain);
            c += only_in(table[literal] & Lanes::only(lane + 2), gain);
            d += only_in(table[literal] & Lanes::only(lane + 3), gain);
        }
        best.challenge(pair_score(lane, a, b, failed));
        best.challenge(pair_score(lane + 2, c, d, failed));
    }
    best.index
}

/// Where many probes have failed, the node has changed enough to be worth fresh ones. Choosing a
/// failed pair does that, as its only child is the node itself.
#[inline(always)]
fn or_failed_pair(best: Indices, failed: Lanes, probed: Lanes) -> Indices {
    let mut failures = Scores::of(0);
    let mut last_failure = best;
    for pair in 0..LANES / 2 {
        let is_news = pair_of(failed, 2 * pair).any() & pair_of(probed, 2 * pair);
        failures += only_in(is_news, Scores::of(1));
        last_failure = Indices::choose(is_news, Indices::of(2 * pair), last_failure);
    }
    Indices::choose(
        failures.exceeds(Scores::of(FEW_FAILURES)),
        last_failure,
        best,
    )
}

//@ requires lane + 1 < LANES
#[inline(always)]
fn pair_of(lanes: Lanes, lane: usize) -> Lanes {
    lanes & (Lanes::only(lane) | Lanes::only(lane + 1))
}

//@ requires lane + 1 < LANES
#[inline(always)]
fn pair_score(lane: usize, even: Scores, odd: Scores, failed: Lanes) -> Best {
    Best {
        score: Scores::choose(
            pair_of(failed, lane),
            Scores::of(0),
            even * odd + Scores::of(1),
        ),
        index: Indices::choose(even.exceeds(odd), Indices::of(lane + 1), Indices::of(lane)),
    }
}

//! Picks the pair of probes to branch on. Its two lanes become the node's children as they are.

use super::candidates::Best;
use super::nodes::{LANES, Node, pack};
use super::probe::failed_lanes;
use super::weights::{Weights, only_in, thousandths, tiny};
use crate::trusted::{Lanes, Scores};

/// In thousandths of the mean pull. It ranks pairs in which one probe shortens nothing.
const EXTRA_GAIN: usize = 10;

/// One child of each slot's node.
struct Side {
    lanes: Vec<usize>,
    rows: Vec<Lanes>,
}

pub(super) struct Children {
    first: Side,
    second: Side,
    /// The lanes that need no search.
    closed: Lanes,
}

impl Children {
    //@ requires WeightsFit(weights, table) && width <= SLOTS
    //@ ensures ValidChildren(result, width) && Inherit(result, table)
    #[inline(always)]
    pub(super) fn new(table: &[Lanes], weights: &mut Weights, width: usize) -> Children {
        let failed = failed_lanes(table);
        let best = best_lane(table, weights, failed);
        let mut lanes: Vec<usize> = vec![0; width];
        let mut others: Vec<usize> = vec![1; width];
        //@ invariant ArePairs(lanes, others)
        for slot in 0..width {
            lanes[slot] = best.floor(slot) as usize % LANES;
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

    /// Pushes a slot's children, but for those that are closed. Returns whether there are two.
    //@ requires ValidChildren(self, |self.first.lanes|) && slot < |self.first.lanes|
    //@ ensures forall model :: SomeNodeAgrees(model, old(stack)) ==> SomeNodeAgrees(model, stack)
    //@ ensures forall model :: SomeChildAgrees(model, self, slot) ==> SomeNodeAgrees(model, stack)
    //@ ensures StackSteps(stack) <= StackSteps(old(stack)) + 2 * TreeSteps(depth, MOST_DEPTH)
    pub(super) fn push_onto(&self, stack: &mut Vec<Node>, slot: usize, depth: usize) -> bool {
        let has_second = !self.closed.has(slot, self.second.lanes[slot]);
        let has_first = !self.closed.has(slot, self.first.lanes[slot]);
        if has_second {
            stack.push(Node::of_slot(&self.second.rows, slot, depth));
            //@ ChildPushed(stack, self.second.rows, slot); assert Init(stack) == old(stack);
        }
        if has_first {
            //@ ghost below := stack
            stack.push(Node::of_slot(&self.first.rows, slot, depth));
            //@ ChildPushed(stack, self.first.rows, slot); assert Init(stack) == below;
        }
        has_first && has_second
    }
}

/// A lane gains the pull that its own literals frustrate. The pair with the largest product of gains
/// wins, and its lane that gains less is the likelier to hold a model.
//@ requires WeightsFit(weights, table)
#[inline(always)]
fn best_lane(table: &[Lanes], weights: &mut Weights, failed: Lanes) -> Scores {
    let scale = Scores::of(1) / (weights.mean + tiny());
    for literal in 0..weights.risks.len() {
        let gain = weights.pulls[literal ^ 1] * scale;
        weights.risks[literal] = only_in(!table[literal], gain);
    }
    let mut best = Best::none();
    // Four sums at once keep the adders busy.
    for quad in 0..LANES / 4 {
        let lane = 4 * quad;
        let mut a = thousandths(EXTRA_GAIN);
        let mut b = a;
        let mut c = a;
        let mut d = a;
        for literal in 0..weights.risks.len() {
            let gain = weights.risks[literal];
            a += only_in(table[literal] & Lanes::only(lane), gain);
            b += only_in(table[literal] & Lanes::only(lane + 1), gain);
            c += only_in(table[literal] & Lanes::only(lane + 2), gain);
            d += only_in(table[literal] & Lanes::only(lane + 3), gain);
        }
        best.challenge(pair_score(lane, a, b, failed));
        best.challenge(pair_score(lane + 2, c, d, failed));
    }
    best.name
}

//@ requires lane + 1 < LANES
#[inline(always)]
fn pair_score(lane: usize, even: Scores, odd: Scores, failed: Lanes) -> Best {
    let has_failed = failed & (Lanes::only(lane) | Lanes::only(lane + 1));
    Best {
        score: Scores::choose(has_failed, Scores::of(0), even * odd),
        name: Scores::choose(even.exceeds(odd), Scores::of(lane + 1), Scores::of(lane)),
    }
}

//! The nodes that are worked on together, from taking them off the stack to pushing their children.

use super::branch::Children;
use super::candidates::start_probes;
use super::indices::Indices;
use super::lists::ClauseLists;
use super::nodes::{LANES, MOST_DEPTH, Node, SLOTS, load};
use super::probe::probe;
use super::record::announce_batch;
use super::weights::Weights;
use crate::statistics::Statistics;
use crate::trusted::{Lanes, Scores, Sink, vectorised};

/// What the rest of a batch costs, in passes of propagation.
const WEIGHING_PASSES: u64 = 6;

pub(super) struct Batch {
    /// The node in each slot that is in use.
    pub(super) nodes: Vec<Node>,
    /// Has the lanes of the slots that are in use.
    in_use: Lanes,
    pub(super) table: Vec<Lanes>,
    weights: Weights,
    /// For the nodes on top of the stack, the slots that their parents had in the last batch.
    parents: Vec<usize>,
    /// The variables that were probed last.
    candidates: Vec<u32>,
    /// How often the clauses have been gone through.
    pub(super) passes: u64,
}

impl Batch {
    //@ requires variable_count <= MAX_VARIABLES
    //@ ensures ValidBatch(result, variable_count) && result.nodes == []
    pub(super) fn new(variable_count: usize) -> Batch {
        Batch {
            nodes: Vec::new(),
            in_use: Lanes::none(),
            table: vec![Lanes::none(); (2 * variable_count / LANES + 1) * LANES],
            weights: Weights::new(2 * variable_count),
            parents: Vec::new(),
            candidates: vec![0; LANES / 2 * SLOTS],
            passes: 0,
        }
    }

    /// Fills the slots from the top of the stack. Returns false if a node lies too deep.
    //@ requires self.nodes == [] && stack != []
    //@ ensures result ==> self.nodes != [] && AreShallow(self.nodes)
    //@ ensures result ==> AreMoved(old(stack), stack, self.nodes)
    pub(super) fn take(&mut self, stack: &mut Vec<Node>) -> bool {
        self.in_use = Lanes::none();
        //@ NoneMoved(stack);
        //@ invariant AreShallow(self.nodes) && AreMoved(old(stack), stack, self.nodes)
        //@ invariant |self.nodes| + |stack| > 0
        while self.nodes.len() < SLOTS {
            //@ OneMoreMoved(old(stack), stack, self.nodes);
            let Some(node) = stack.pop() else {
                break;
            };
            if node.depth >= MOST_DEPTH {
                return false;
            }
            self.in_use.insert(self.nodes.len(), 0);
            self.nodes.push(node);
        }
        self.in_use = self.in_use.any();
        true
    }

    /// Puts the nodes into the table, and weighs their literals.
    //@ requires ValidBatch(self, VariablesOf(self)) && ListsBelow(lists, VariablesOf(self))
    //@ ensures IsLoaded(self.table, self.nodes)
    #[inline(always)]
    pub(super) fn weigh(&mut self, lists: &ClauseLists) {
        load(&mut self.table, &self.nodes);
        let sources = parent_slots(&mut self.parents);
        self.weights.inherit(sources);
        self.weights.update(&self.table, lists);
    }

    /// Whether no clause pulls on any variable of the slot's node. A pull can round to zero, so this
    /// is a hint.
    //@ requires slot < SLOTS
    pub(super) fn seems_satisfied(&self, slot: usize) -> bool {
        !self
            .weights
            .pull_size
            .peak
            .exceeds(Scores::of(0))
            .has(slot, 0)
    }

    /// Looks ahead in every node, and pushes its children. A node with two counts as a decision, and one
    /// with none as a conflict.
    //@ requires ValidBatch(self, VariablesOf(self)) && ListsBelow(lists, VariablesOf(self))
    //@ requires IsLoaded(self.table, self.nodes) && AreShallow(self.nodes)
    //@ ensures self.nodes == []
    //@ ensures forall model :: Models(model, lists)
    //@   && (SomeNodeAgrees(model, old(stack)) || SomeNodeAgrees(model, old(self).nodes))
    //@   ==> SomeNodeAgrees(model, stack)
    //@ ensures StackSteps(stack) + |old(self).nodes|
    //@   <= StackSteps(old(stack)) + StackSteps(old(self).nodes)
    pub(super) fn branch(
        &mut self,
        lists: &ClauseLists,
        stack: &mut Vec<Node>,
        statistics: &mut Statistics,
        sink: &Sink,
    ) {
        let children = vectorised(
            #[inline(always)]
            || self.look_ahead(lists),
        );
        if sink.wants_proof() {
            announce_batch(&children, &self.candidates, self.nodes.len(), sink);
        }
        //@ invariant self.nodes <= old(self).nodes
        //@ invariant forall model :: SomeNodeAgrees(model, old(stack)) ==> SomeNodeAgrees(model, stack)
        //@ invariant forall model, slot :: |self.nodes| <= slot < |old(self).nodes|
        //@   && Covers(model, self.table, slot) ==> SomeNodeAgrees(model, stack)
        //@ invariant StackSteps(stack) + StackSteps(self.nodes) + |old(self).nodes| - |self.nodes|
        //@   <= StackSteps(old(stack)) + StackSteps(old(self).nodes)
        //@ decreases |self.nodes|
        loop {
            //@ TopNode(self.nodes);
            let Some(node) = self.nodes.pop() else {
                //@ assert forall model :: SomeNodeAgrees(model, old(self).nodes) ==> exists slot ::
                //@   0 <= slot < |old(self).nodes| && NodeAgrees(model, old(self).nodes[slot])
                //@   by { reveal SomeNodeAgreesInFull(); }
                return;
            };
            //@ TreeStepsShrink(node.depth, MOST_DEPTH);
            let count = children.push_onto(stack, self.nodes.len(), node.depth + 1, node.share);
            for _ in 0..count {
                self.parents.push(self.nodes.len());
            }
            statistics.decisions = statistics.decisions.saturating_add(u64::from(count == 2));
            statistics.conflicts = statistics.conflicts.saturating_add(u64::from(count == 0));
        }
    }

    //@ requires ValidBatch(self, VariablesOf(self)) && ListsBelow(lists, VariablesOf(self))
    //@ requires IsLoaded(self.table, self.nodes)
    //@ ensures ValidChildren(result, |self.nodes|) && Inherit(result, self.table)
    //@ ensures forall model, slot :: 0 <= slot < |self.nodes| && Models(model, lists)
    //@   && NodeAgrees(model, self.nodes[slot]) ==> Covers(model, self.table, slot)
    #[inline(always)]
    fn look_ahead(&mut self, lists: &ClauseLists) -> Children {
        let probed = start_probes(&mut self.table, &self.weights, &mut self.candidates);
        let passes = probe(&mut self.table, lists, self.in_use);
        self.passes = self
            .passes
            .saturating_add(passes as u64)
            .saturating_add(WEIGHING_PASSES);
        Children::new(&self.table, &mut self.weights, probed, self.nodes.len())
    }
}

/// Names for each slot that of its node's parent. An older node takes its neighbour's, which is the
/// nearest relative at hand. Empties `parents`.
#[inline(always)]
fn parent_slots(parents: &mut Vec<usize>) -> Indices {
    let mut sources = Indices::of(0);
    let mut parent: usize = 0;
    for slot in 0..SLOTS {
        if let Some(known) = parents.pop() {
            parent = known;
        }
        let mut place = Lanes::none();
        place.insert(slot, 0);
        sources = Indices::choose(place, Indices::of(parent), sources);
    }
    parents.clear();
    sources
}

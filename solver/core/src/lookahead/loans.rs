//! Open nodes that one worker lends to another. They come back as clauses: the negations of their literals.

use super::nodes::{LANES, Node};
use crate::formula::MAX_VARIABLES;
use crate::numbers::narrow;
use crate::trusted::Lanes;

impl Node {
    //@ ensures result == IsInNode(self, code)
    fn has(&self, code: u32) -> bool {
        let block = code as usize / LANES;
        if block >= self.blocks.len() {
            return false;
        }
        let mut lanes = Lanes::none();
        lanes.set_word(0, self.blocks[block]);
        lanes.has(0, code as usize % LANES)
    }

    /// `None` if it has more literals than any formula.
    //@ ghost model: seq<bool>
    //@ ensures result.Some? ==> NodeAgrees(model, self) || HasTrueCode(model, result.value)
    pub(super) fn negation(&self) -> Option<Vec<u32>> {
        if self.blocks.len() > MAX_VARIABLES {
            return None;
        }
        let mut clause: Vec<u32> = Vec::new();
        //@ invariant forall c: nat {:trigger IsInNode(self, c)} :: c < code && IsInNode(self, c) ==>
        //@   HoldsCode(model, c) || HasTrueCode(model, clause)
        for code in 0..(LANES * self.blocks.len()) as u32 {
            let is_true = self.has(code);
            if is_true {
                let opposite = code ^ 1;
                //@ OneMoreCode(model, clause, opposite);
                clause.push(opposite);
            }
        }
        //@ reveal NodeAgreesInFull();
        Some(clause)
    }

    //@ ghost model: seq<bool>
    //@ ensures result && HasTrueCode(model, clause) ==> !NodeAgrees(model, self)
    fn falsifies(&self, clause: &[u32]) -> bool {
        //@ reveal NodeAgreesInFull();
        //@ invariant NodeAgrees(model, self) ==> forall k :: 0 <= k < #code ==> !HoldsCode(model, clause[k])
        for &code in clause {
            let is_false = self.has(code ^ 1);
            if !is_false {
                return false;
            }
        }
        true
    }

    /// Its depth, its share, its literals' codes and `u32::MAX`.
    pub(super) fn write(&self, words: &mut Vec<u32>) {
        words.push(narrow(self.depth));
        words.push((self.share >> 32) as u32);
        words.push((self.share & 0xffff_ffff) as u32);
        for code in 0..narrow(self.blocks.len().saturating_mul(LANES)) {
            let is_true = self.has(code);
            if is_true {
                words.push(code);
            }
        }
        words.push(u32::MAX);
    }
}

/// The nodes that were written one after another.
pub(super) fn read_nodes(words: &[u32]) -> Vec<Node> {
    let mut nodes: Vec<Node> = Vec::new();
    let mut node = Node::root();
    let mut place: usize = 0;
    for &word in words {
        place = place.saturating_add(1);
        if place == 1 {
            node.depth = word as usize;
        } else if place <= 3 {
            node.share = ((node.share & 0xffff_ffff) << 32) | u64::from(word);
        } else if word == u32::MAX {
            nodes.push(node);
            node = Node::root();
            place = 0;
        } else {
            let block = word as usize / LANES;
            if block >= node.blocks.len() {
                node.blocks.resize(block + 1, Lanes::none().word(0));
            }
            let mut lanes = Lanes::none();
            lanes.set_word(0, node.blocks[block]);
            lanes.insert(0, word as usize % LANES);
            node.blocks[block] = lanes.word(0);
        }
    }
    nodes
}

/// Drops the loans that the clause refutes.
//@ ghost model: seq<bool>
//@ ensures HasTrueCode(model, clause) && SomeNodeAgrees(model, old(loans)) ==> SomeNodeAgrees(model, loans)
pub(super) fn settle(loans: &mut Vec<Node>, clause: &[u32]) {
    let mut rest = std::mem::take(loans);
    //@ invariant HasTrueCode(model, clause) && SomeNodeAgrees(model, old(loans)) ==>
    //@   SomeNodeAgrees(model, loans) || SomeNodeAgrees(model, rest)
    //@ decreases |rest|
    loop {
        //@ LastNode(model, rest);
        let top = rest.pop();
        let Some(node) = top else {
            break;
        };
        let is_refuted = node.falsifies(clause);
        if !is_refuted {
            //@ PushedNode(model, loans, node);
            loans.push(node);
        }
    }
}

/// Moves every other node of the stack to the loans, and writes it.
//@ ghost model: seq<bool>
//@ ensures SomeNodeAgrees(model, old(stack)) || SomeNodeAgrees(model, old(loans)) ==>
//@   SomeNodeAgrees(model, stack) || SomeNodeAgrees(model, loans)
pub(super) fn lend_half(stack: &mut Vec<Node>, loans: &mut Vec<Node>, words: &mut Vec<u32>) {
    let mut rest = reversed(stack);
    //@ invariant SomeNodeAgrees(model, old(stack)) || SomeNodeAgrees(model, old(loans)) ==>
    //@   SomeNodeAgrees(model, stack) || SomeNodeAgrees(model, loans) || SomeNodeAgrees(model, rest)
    //@ decreases |rest|
    loop {
        //@ LastNode(model, rest);
        let bottom = rest.pop();
        let Some(node) = bottom else {
            break;
        };
        //@ PushedNode(model, stack, node); PushedNode(model, loans, node);
        if rest.len() % 2 == 1 {
            node.write(words);
            loans.push(node);
        } else {
            stack.push(node);
        }
    }
}

/// Empties the stack.
//@ ghost model: seq<bool>
//@ ensures SomeNodeAgrees(model, old(stack)) ==> SomeNodeAgrees(model, result)
fn reversed(stack: &mut Vec<Node>) -> Vec<Node> {
    let mut nodes: Vec<Node> = Vec::new();
    //@ invariant SomeNodeAgrees(model, old(stack)) ==> SomeNodeAgrees(model, stack) || SomeNodeAgrees(model, nodes)
    //@ decreases |stack|
    loop {
        //@ LastNode(model, stack);
        let top = stack.pop();
        let Some(node) = top else {
            return nodes;
        };
        //@ PushedNode(model, nodes, node);
        nodes.push(node);
    }
}

//! The part of a search tree that the search has made, and the replay has not yet passed.
//!
//! Both go depth first. The lookahead works on 32 nodes at once, but always on the first open one
//! among them, so it is never more than 32 nodes a level ahead of a replay that keeps up with it.

use std::io;

use rustc_hash::FxHashMap;
use solver_core::journal::{DECIDED, NONE, NUMBERED, PROBED, SPLIT, TAKEN};

use super::gap;

/// A node's number. Those of two siblings differ in the last bit.
pub(super) type Node = u64;

pub(super) const ROOT: Node = 0;

const PROBES_PER_NODE: usize = 8;

/// Variables and literals are in the engines' numbering. `NONE` is one that no clause holds.
#[derive(Clone, Copy)]
pub(super) struct Split {
    pub(super) literal: u32,
    /// The child in which the literal is true.
    first_child: Node,
    probes: [u32; PROBES_PER_NODE],
    probe_count: u8,
}

impl Split {
    /// Those in which the literal is true and false.
    pub(super) fn children(&self) -> [Node; 2] {
        [self.first_child, self.first_child + 1]
    }

    pub(super) fn probes(&self) -> &[u32] {
        &self.probes[..self.probe_count.into()]
    }
}

pub(super) struct Tree {
    /// The nodes that the replay may come to, with `None` for those that are not yet split.
    nodes: FxHashMap<Node, Option<Split>>,
    /// What is known of the next split.
    next: Split,
    /// The first child of DPLL's node at each level.
    path: Vec<Node>,
    /// The engines' variable for each of the lookahead's.
    names: Vec<u32>,
    /// Mirrors the lookahead's stack.
    open: Vec<Node>,
    /// The nodes of its batch that are still to be split, the next one last.
    taken: Vec<Node>,
    discarded: Vec<Node>,
}

impl Tree {
    pub(super) fn new() -> Tree {
        Tree {
            nodes: FxHashMap::from_iter([(ROOT, None)]),
            next: Split {
                literal: NONE,
                first_child: ROOT + 2,
                probes: [NONE; PROBES_PER_NODE],
                probe_count: 0,
            },
            path: Vec::new(),
            names: Vec::new(),
            open: vec![ROOT],
            taken: Vec::new(),
            discarded: Vec::new(),
        }
    }

    pub(super) fn len(&self) -> usize {
        self.nodes.len()
    }

    /// A hash table that is under half full reuses the places of removed entries, and never grows.
    pub(super) fn make_room_for_turnover(&mut self) {
        self.nodes.reserve(self.len() + self.len() / 4);
    }

    pub(super) fn take(&mut self, [kind, a, b]: [u32; 3]) -> io::Result<()> {
        let name = |variable: u32| self.names.get(variable as usize).copied();
        match kind {
            DECIDED => {
                self.path.truncate(b as usize / 2);
                let node = (self.path.last()).map_or(ROOT, |first| first + Node::from(b % 2));
                let [first, _] = self.split(node, a, [true; 2]);
                self.path.push(first);
            }
            NUMBERED => self.names.push(a),
            TAKEN => {
                let kept = self.open.len().saturating_sub(a as usize);
                self.taken.extend(self.open.drain(kept..).rev());
            }
            PROBED => {
                let pair = [a, b].map(|it| name(it).unwrap_or(NONE));
                let at = usize::from(self.next.probe_count);
                let room = self.next.probes.get_mut(at..at + 2).ok_or_else(gap)?;
                room.copy_from_slice(&pair);
                self.next.probe_count += 2;
            }
            SPLIT => {
                let literal = name(a / 2).map_or(NONE, |variable| 2 * variable + a % 2);
                let node = self.taken.pop().ok_or_else(gap)?;
                let are_open = [b & 1 != 0, b & 2 != 0];
                let children = self.split(node, literal, are_open);
                let pushed = [1, 0].into_iter().filter(|&side| are_open[side]);
                self.open.extend(pushed.map(|side| children[side]));
            }
            _ => return Err(gap()),
        }
        Ok(())
    }

    /// Returns the children. Nothing is kept below a node that has been discarded.
    fn split(&mut self, node: Node, literal: u32, are_open: [bool; 2]) -> [Node; 2] {
        self.next.literal = literal;
        let children = self.next.children();
        if let Some(entry) = self.nodes.get_mut(&node) {
            *entry = Some(self.next);
            for (child, _) in children.into_iter().zip(are_open).filter(|it| it.1) {
                self.nodes.insert(child, None);
            }
        }
        self.next.first_child += 2;
        self.next.probe_count = 0;
        children
    }

    /// False for a node that the search has refuted without a split.
    pub(super) fn has(&self, node: Node) -> bool {
        self.nodes.contains_key(&node)
    }

    /// Takes the node out, unless the search has yet to split it.
    pub(super) fn enter(&mut self, node: Node) -> io::Result<Option<Split>> {
        let split = *self.nodes.get(&node).ok_or_else(gap)?;
        if split.is_some() {
            self.nodes.remove(&node);
        }
        Ok(split)
    }

    /// Forgets the node and all below it.
    pub(super) fn discard(&mut self, node: Node) {
        self.discarded.push(node);
        while let Some(node) = self.discarded.pop() {
            if let Some(Some(split)) = self.nodes.remove(&node) {
                self.discarded.extend(split.children());
            }
        }
    }
}

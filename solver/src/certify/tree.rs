//! Keeps the trees of the DPLL searches, as it is not known until the end whether one is needed.

use std::io;

use solver_core::journal::{
    DECIDED, DPLL_BEGUN, DPLL_REFUTED, LOOKAHEAD_BEGUN, LOOKAHEAD_REFUTED, NONE, NUMBERED, PROBED,
    SPLIT, TAKEN,
};

use super::gap;

/// Variables and literals are in the engines' numbering. The root is node 0, unless propagation
/// alone refutes the formula.
#[derive(Default)]
pub(super) struct Tree {
    pub(super) nodes: Vec<Node>,
    /// Equally many variables for each node. `NONE` is one that no clause holds.
    probes: Vec<u32>,
}

#[derive(Clone, Copy)]
pub(super) struct Node {
    /// `NONE` if no clause holds its variable.
    pub(super) literal: u32,
    /// The nodes in which the literal is true and false, or `NONE` for a conflict.
    pub(super) children: [u32; 2],
}

/// A node's parent, and which child of it the node is.
type Place = Option<(u32, usize)>;

impl Tree {
    pub(super) fn probes(&self, node: u32) -> &[u32] {
        let count = self.probes.len() / self.nodes.len();
        &self.probes[node as usize * count..][..count]
    }

    fn add(&mut self, literal: u32, place: Place) -> io::Result<u32> {
        let node = self.nodes.len() as u32;
        if node == NONE {
            let message = "the search tree has over 4 billion nodes; use `--engine cdcl`";
            return Err(io::Error::other(message));
        }
        let children = [NONE; 2];
        self.nodes.push(Node { literal, children });
        if let Some((parent, side)) = place {
            self.nodes[parent as usize].children[side] = node;
        }
        Ok(node)
    }
}

/// The two searches may take turns.
#[derive(Default)]
pub(super) struct Trees {
    dpll: Tree,
    /// The DPLL search's node at each level.
    path: Vec<u32>,
    lookahead: Tree,
    /// The engines' variable for each of the lookahead's.
    names: Vec<u32>,
    /// Mirrors the lookahead's stack.
    open: Vec<Place>,
    /// The nodes of its batch that are still to be split, the next one last.
    taken: Vec<Place>,
    refutation: Option<Tree>,
}

impl Trees {
    pub(super) fn take(&mut self, [kind, a, b]: [u32; 3]) -> io::Result<()> {
        let name = |variable: u32| self.names.get(variable as usize).copied();
        match kind {
            DPLL_BEGUN => self.dpll = Tree::default(),
            DECIDED => {
                self.path.truncate(b as usize / 2);
                let place = self.path.last().map(|&parent| (parent, b as usize % 2));
                self.path.push(self.dpll.add(a, place)?);
            }
            DPLL_REFUTED => self.refutation = Some(std::mem::take(&mut self.dpll)),
            LOOKAHEAD_BEGUN => {
                self.lookahead = Tree::default();
                self.names.clear();
                self.open = vec![None];
            }
            NUMBERED => self.names.push(a),
            TAKEN => {
                let kept = self.open.len().saturating_sub(a as usize);
                self.taken.extend(self.open.drain(kept..).rev());
            }
            PROBED => (self.lookahead.probes).extend([a, b].map(|it| name(it).unwrap_or(NONE))),
            SPLIT => {
                let literal = name(a / 2).map_or(NONE, |variable| 2 * variable + a % 2);
                let place = self.taken.pop().ok_or_else(gap)?;
                let node = self.lookahead.add(literal, place)?;
                let pushed = [1, 0].into_iter().filter(|side| b >> side & 1 == 1);
                self.open.extend(pushed.map(|side| Some((node, side))));
            }
            LOOKAHEAD_REFUTED => self.refutation = Some(std::mem::take(&mut self.lookahead)),
            _ => return Err(gap()),
        }
        Ok(())
    }

    pub(super) fn into_refutation(self) -> Option<Tree> {
        self.refutation
    }
}

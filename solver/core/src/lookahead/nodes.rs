//! Nodes of the search tree, and their way into and out of the table of lanes. The table has an
//! entry for each literal, with the lanes in which it is true.

use crate::trusted::{Lanes, Word};

pub(super) const SLOTS: usize = 32;
pub(super) const LANES: usize = 16;

/// Every open node has a bit for every literal, so only a bound on depth keeps memory linear. Trees
/// that can be searched to the end are far shallower.
pub(super) const MOST_DEPTH: usize = 256;

pub(super) const WHOLE_TREE: u64 = 0x100_0000_0000;

#[derive(Clone)]
pub(crate) struct Node {
    pub(super) depth: usize,
    /// Its part of the whole tree, if each split is taken to be even.
    pub(super) share: u64,
    /// A bit for each true literal, in blocks of `LANES`. Blocks past the end have none.
    pub(super) blocks: Vec<Word>,
}

/// Gives each node a slot, with its literals true in every lane.
//@ requires IsTable(table) && |nodes| <= SLOTS
//@ ensures IsLoaded(table, nodes)
#[inline(always)]
pub(super) fn load(table: &mut [Lanes], nodes: &[Node]) {
    let mut rows = vec![Lanes::none(); table.len() / LANES];
    //@ invariant AreRowsOf(rows, nodes)
    for (slot, node) in nodes.iter().enumerate() {
        //@ invariant AreRowsOf(rows, nodes)
        for block in 0..rows.len().min(node.blocks.len()) {
            rows[block].set_word(slot, node.blocks[block]);
        }
    }
    //@ invariant IsLoadedBelow(table, nodes, literal)
    for literal in 0..table.len() {
        table[literal] = (rows[literal / LANES] & Lanes::only(literal % LANES)).any();
    }
    //@ LoadedAll(table, nodes);
}

/// Packs, for each slot, the literals of its chosen lane into blocks.
//@ requires IsTable(table) && AreLanes(lanes)
//@ ensures IsPacked(result, table, lanes)
#[inline(always)]
pub(super) fn pack(table: &[Lanes], lanes: &[usize]) -> Vec<Lanes> {
    let mut chosen = Lanes::none();
    //@ invariant forall s, k :: Bit(chosen, s, k) ==> s < slot && k == lanes[s]
    for (slot, &lane) in lanes.iter().enumerate() {
        chosen.insert(slot, lane);
    }
    let mut rows = vec![Lanes::none(); table.len() / LANES];
    //@ invariant IsPacked(rows, table, lanes)
    for bit in 0..LANES {
        //@ invariant IsPacked(rows, table, lanes)
        for block in 0..rows.len() {
            rows[block] |= (table[LANES * block + bit] & chosen).any() & Lanes::only(bit);
        }
    }
    rows
}

impl Node {
    pub(super) fn root() -> Node {
        Node {
            depth: 0,
            share: WHOLE_TREE,
            blocks: Vec::new(),
        }
    }

    //@ requires slot < SLOTS && |rows| <= MAX_VARIABLES
    //@ ensures result.depth == depth && |result.blocks| == |rows|
    //@ ensures forall b :: 0 <= b < |rows| ==> result.blocks[b] == Lanes::word(rows[b], slot)
    pub(super) fn of_slot(rows: &[Lanes], slot: usize, depth: usize, share: u64) -> Node {
        let mut blocks = vec![Lanes::none().word(0); rows.len()];
        //@ invariant forall b :: 0 <= b < block ==> blocks[b] == Lanes::word(rows[b], slot)
        for block in 0..rows.len() {
            blocks[block] = rows[block].word(slot);
        }
        Node {
            depth,
            share,
            blocks,
        }
    }
}

//! Follows the probes as far as it pays, and draws what they teach their node.

use super::fractions::only_in;
use super::lists::ClauseLists;
use super::nodes::SLOTS;
use super::propagate::propagate_once;
use crate::trusted::{Lanes, Scores};

/// Few probes fail this early, so it does not yet pay to look.
const BLIND_PASSES: usize = 2;

/// A pass costs the same however few nodes gain by it, so one in this many is not worth another.
const NODES_PER_GAINER: usize = 12;

/// What is left undone after these is carried on in the children.
const MOST_PASSES: usize = 100;

/// Propagates until few of the nodes that are wanted, and not refuted, gain a literal. Returns the
/// number of passes.
//@ requires IsTable(table) && ListsBelow(lists, |table| / 2)
//@ ensures KeepsCover(lists, old(table), table)
#[inline(always)]
pub(super) fn probe(table: &mut [Lanes], lists: &ClauseLists, wanted: Lanes) -> usize {
    let mut known = Scores::of(0);
    //@ invariant KeepsCover(lists, old(table), table)
    for pass in 0..MOST_PASSES {
        //@ ghost before := table
        propagate_once(table, lists);
        //@ PropagationKeepsCover(lists, before, table);
        if pass >= BLIND_PASSES {
            let failed = failed_lanes(table);
            let now_known = share(table, failed);
            let refuted = failed.whole_pairs().any();
            let gainers = slot_count(now_known.exceeds(known) & wanted & !refuted);
            if gainers * NODES_PER_GAINER <= slot_count(wanted) && pass > BLIND_PASSES {
                return pass + 1;
            }
            known = now_known;
        }
    }
    MOST_PASSES
}

//@ ensures result <= SLOTS
#[inline(always)]
fn slot_count(lanes: Lanes) -> usize {
    let filled = lanes.any();
    let mut count: usize = 0;
    //@ invariant count <= slot
    for slot in 0..SLOTS {
        count += usize::from(filled.has(slot, 0));
    }
    count
}

/// The lanes in which some variable is both true and false.
//@ requires IsTable(table)
//@ ensures HaveFailed(table, result)
#[inline(always)]
pub(super) fn failed_lanes(table: &[Lanes]) -> Lanes {
    let mut failed = Lanes::none();
    //@ invariant HaveFailed(table, failed)
    for variable in 0..table.len() / 2 {
        //@ BothSignsFail(table, variable);
        failed |= table[2 * variable] & table[2 * variable + 1];
    }
    failed
}

/// A literal that holds in each lane of a pair that has not failed holds in the whole node. Sets
/// such literals in all lanes, and counts them.
//@ requires IsTable(table) && HaveFailed(table, failed)
//@ ensures forall model, slot :: Covers(model, old(table), slot) ==> Covers(model, table, slot)
#[inline(always)]
fn share(table: &mut [Lanes], failed: Lanes) -> Scores {
    let mut count = Scores::of(0);
    //@ NothingShared(table);
    //@ invariant IsShared(old(table), table, #lanes)
    for lanes in table.iter_mut() {
        //@ OneMoreShared(old(table), table, failed, #lanes);
        let certain = (*lanes | failed).whole_pairs().any();
        *lanes |= certain;
        count += only_in(certain, Scores::of(1));
    }
    //@ SharingKeepsCover(old(table), table);
    count
}

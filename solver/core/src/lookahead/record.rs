//! Tells the journal enough of the search tree for a replay: each node's probes, and its split.

use super::branch::Children;
use super::nodes::{LANES, SLOTS};
use crate::journal::{NUMBERED, PROBED, SPLIT, TAKEN, announce, record};
use crate::trusted::Sink;

//@ requires |names| <= MAX_VARIABLES && forall v :: 0 <= v < |names| ==> names[v] < MAX_VARIABLES
pub(super) fn announce_root(names: &[usize], sink: &Sink) {
    for &name in names {
        announce(sink, NUMBERED, name as u32, 0);
    }
}

/// `candidates` has, pair by pair, the variable that each slot has probed.
//@ requires ValidChildren(children, width) && |candidates| == LANES / 2 * SLOTS
pub(super) fn announce_batch(children: &Children, candidates: &[u32], width: usize, sink: &Sink) {
    let mut words: Vec<u32> = Vec::new();
    record(&mut words, TAKEN, width as u32, 0);
    for slot in (0..width).rev() {
        for quad in 0..LANES / 4 {
            let at = 2 * quad * SLOTS + slot;
            record(&mut words, PROBED, candidates[at], candidates[at + SLOTS]);
        }
        let lane = children.first.lanes[slot];
        let variable = candidates[lane / 2 * SLOTS + slot];
        let code = variable
            .saturating_add(variable)
            .saturating_add((lane % 2) as u32);
        let has_first = !children.closed.has(slot, lane);
        let has_second = !children.closed.has(slot, lane ^ 1);
        let pushed = u32::from(has_first) + 2 * u32::from(has_second);
        record(&mut words, SPLIT, code, pushed);
    }
    sink.write(&words);
}

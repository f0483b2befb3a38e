//! Stable sorting by a number.

use crate::limits::is_stopped_at;
use crate::trusted::StopRequest;

/// Up to this length insertion beats radix sort.
const SHORT: usize = 40;
const RADIX: usize = 256;

#[derive(Clone, Copy)]
pub(crate) struct Keyed {
    pub(crate) key: u32,
    pub(crate) item: u32,
}

/// Puts small keys first. The keys are used up.
pub(crate) fn sort(entries: &mut Vec<Keyed>) {
    if entries.len() <= SHORT {
        insertion_sort(entries);
        return;
    }
    let mut spread = shift_keys_to_zero(entries);
    let mut spare = entries.to_vec();
    //@ decreases spread
    while spread > 0 {
        sort_by_digit(entries, &mut spare);
        spread /= RADIX as u32;
    }
}

/// Likewise for millions of entries. After a stop request they are in any order.
pub(crate) fn sort_many(entries: &mut Vec<Keyed>, stop: &StopRequest) {
    if stop.is_requested() {
        return;
    }
    let mut spread = shift_keys_to_zero(entries);
    let mut spare: Vec<Keyed> = Vec::with_capacity(entries.len().min(0xffff_ffff));
    for position in 0..entries.len() {
        if is_stopped_at(position, stop) {
            return;
        }
        spare.push(entries[position]);
    }
    //@ decreases spread
    while spread > 0 {
        if stop.is_requested() {
            return;
        }
        sort_by_digit(entries, &mut spare);
        spread /= RADIX as u32;
    }
}

#[inline(always)]
fn sort_by_digit(entries: &mut Vec<Keyed>, spare: &mut Vec<Keyed>) {
    distribute(entries, spare);
    let sorted = std::mem::take(spare);
    *spare = std::mem::take(entries);
    *entries = sorted;
}

fn insertion_sort(entries: &mut [Keyed]) {
    for next in 1..entries.len() {
        let entry = entries[next];
        let mut place = next;
        //@ invariant place <= next
        //@ decreases place
        while place > 0 && entries[place - 1].key > entry.key {
            entries[place] = entries[place - 1];
            place -= 1;
        }
        entries[place] = entry;
    }
}

/// Returns the largest key that results.
fn shift_keys_to_zero(entries: &mut [Keyed]) -> u32 {
    let mut lowest = u32::MAX;
    let mut highest: u32 = 0;
    for entry in entries.iter() {
        lowest = lowest.min(entry.key);
        highest = highest.max(entry.key);
    }
    for entry in entries.iter_mut() {
        entry.key = entry.key.saturating_sub(lowest);
    }
    highest.saturating_sub(lowest)
}

/// Sorts by the lowest digit, and drops it.
fn distribute(source: &[Keyed], target: &mut [Keyed]) {
    let mut places: Vec<usize> = vec![0; RADIX];
    for entry in source {
        let digit = entry.key as usize % RADIX;
        let known = places[digit];
        places[digit] = known.saturating_add(1);
    }
    let mut total: usize = 0;
    for place in &mut places {
        let start = total;
        total = total.saturating_add(*place);
        *place = start;
    }
    for entry in source {
        let digit = entry.key as usize % RADIX;
        let place = places[digit];
        if place < target.len() {
            target[place] = Keyed {
                key: entry.key / RADIX as u32,
                item: entry.item,
            };
            places[digit] = place + 1;
        }
    }
}

//! Unit propagation with two watched literals. Most of the time is spent here.

use super::base::Lit;
use super::solver::Solver;
use super::store::Store;
use super::trail::{FALSE, NO_CLAUSE, TRUE, Trail};
use super::watches::{Watch, Watches};
use crate::numbers::add;
use crate::trusted::prefetch;

/// Work is counted in ticks, each about one cache line read.
const WATCHES_PER_TICK: usize = 8;
/// To find its watches, and later to analyse and undo it.
const TICKS_PER_LITERAL: usize = 3;

impl Solver {
    /// Gives a clause that has become false, or `NO_CLAUSE`.
    pub(super) fn propagate(&mut self) -> u32 {
        self.propagate_without(NO_CLAUSE)
    }

    /// Likewise, as if a long clause were not there.
    #[inline(always)]
    pub(super) fn propagate_without(&mut self, ignored: u32) -> u32 {
        let start = self.trail.propagated;
        let conflict = propagate(
            &mut self.trail,
            &mut self.watches,
            &mut self.store,
            ignored,
            &mut self.statistics.ticks,
        );
        add(
            &mut self.statistics.propagations,
            self.trail.propagated.saturating_sub(start),
        );
        conflict
    }
}

#[inline(never)]
fn propagate(
    trail: &mut Trail,
    watches: &mut Watches,
    store: &mut Store,
    ignored: u32,
    ticks: &mut u64,
) -> u32 {
    let mut conflict = NO_CLAUSE;
    //@ decreases usize::MAX - trail.propagated
    while conflict == NO_CLAUSE && trail.propagated < trail.literals.len() {
        let falsified = trail.literals[trail.propagated].negated();
        trail.propagated += 1;
        let mut list = watches.take(falsified);
        let length = list.len();
        let mut kept: usize = 0;
        let mut next: usize = 0;
        let mut visits: usize = 0;
        //@ invariant kept <= next <= length && visits <= next
        //@ decreases length - next
        while next < length {
            let watch = list[next];
            next += 1;
            list[kept] = watch;
            kept += 1;
            let value = trail.value(watch.blocker);
            if value == TRUE {
                continue;
            }
            visits += 1;
            if watch.is_binary() {
                if value == FALSE {
                    conflict = watch.clause();
                    break;
                }
                prefetch(watches.of(watch.blocker.negated()));
                trail.assign(watch.blocker, watch.clause());
                continue;
            }
            let clause = watch.tagged;
            let literals = store.literals(clause);
            if literals.len() < 2 {
                continue;
            }
            let own = usize::from(literals[0] != falsified);
            let other = literals[1 - own];
            let other_value = trail.value(other);
            list[kept - 1] = Watch {
                blocker: other,
                tagged: clause,
            };
            if other_value == TRUE {
                continue;
            }
            let header = store.header(clause);
            if header.is_garbage {
                kept -= 1;
                continue;
            }
            let found = find_watch(trail, literals, header.resume as usize);
            if found < literals.len() {
                let replacement = literals[found];
                store.rewatch(clause, own, found);
                watches.push(
                    replacement,
                    Watch {
                        blocker: other,
                        tagged: clause,
                    },
                );
                kept -= 1;
            } else if clause == ignored {
                continue;
            } else if other_value == FALSE {
                conflict = clause;
                break;
            } else {
                prefetch(watches.of(other.negated()));
                trail.assign(other, clause);
            }
        }
        close_gap(&mut list, kept, next);
        watches.put_back(falsified, list);
        add(
            ticks,
            visits.saturating_add(TICKS_PER_LITERAL + next / WATCHES_PER_TICK),
        );
    }
    conflict
}

/// The position of an unwatched literal that is not false, or the length. Going on from where the
/// last search ended, as Gent proposed, keeps long clauses from costing quadratic time.
#[inline(always)]
fn find_watch(trail: &Trail, literals: &[Lit], resume: usize) -> usize {
    let middle = resume.max(2).min(literals.len());
    for position in middle..literals.len() {
        if trail.value(literals[position]) != FALSE {
            return position;
        }
    }
    for position in 2..middle {
        if trail.value(literals[position]) != FALSE {
            return position;
        }
    }
    literals.len()
}

//@ requires start <= end <= |list|
#[inline(always)]
fn close_gap(list: &mut Vec<Watch>, start: usize, end: usize) {
    let gap = end - start;
    if gap > 0 {
        let length = list.len();
        for position in end..length {
            list[position - gap] = list[position];
        }
        list.truncate(length - gap);
    }
}

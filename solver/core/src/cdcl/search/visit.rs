//! Propagation's inner loop, over the watches of one literal. Most of the time is spent here.

use crate::base::{Lit, Span};
use crate::cdcl::state::{FALSE, Move, TRUE, Trail, Watch, shift_down};
use crate::cdcl::store::{ClauseRef, SEARCHED_POSITIONS, Store};
use crate::numbers::quotient;

/// Work is counted in ticks, each about one cache line read. Some watches lead to a clause.
const WATCHES_PER_TICK: usize = 4;
/// To find its watches, and later to analyse and undo it.
const TICKS_PER_LITERAL: usize = 4;

/// The literals that are read of a longer clause count as work.
const LONG: usize = 256;

pub(super) struct Visit {
    pub(super) conflict: ClauseRef,
    /// How many watches left the list.
    pub(super) dropped: usize,
    /// Up to which place it was read, with the literals of long clauses counted as watches.
    read: usize,
}

impl Visit {
    #[inline(always)]
    pub(super) fn ticks(&self, span: Span) -> usize {
        let read = self.read.saturating_sub(span.start as usize);
        self.dropped
            .saturating_add(TICKS_PER_LITERAL + read / WATCHES_PER_TICK)
    }
}

/// Goes through the watches of a literal that has become false. On its own it gets more registers.
#[inline(never)]
pub(super) fn visit(
    items: &mut [Watch],
    span: Span,
    moves: &mut Vec<Move>,
    trail: &mut Trail,
    store: &mut Store,
    falsified: Lit,
    ignored: ClauseRef,
) -> Visit {
    let end = span.end().min(items.len());
    let mut next = end.min(span.start as usize);
    let mut kept = next;
    let mut conflict = ClauseRef::none();
    let mut scanned: usize = 0;
    //@ invariant kept <= next <= end
    //@ decreases end - next
    while next < end {
        let watch = items[next];
        next += 1;
        items[kept] = watch;
        kept += 1;
        let value = trail.value(watch.blocker);
        if value == TRUE {
            continue;
        }
        if watch.is_binary() {
            if value == FALSE {
                conflict = watch.clause();
                break;
            }
            trail.assign(watch.blocker, watch.clause());
            continue;
        }
        let clause = ClauseRef {
            start: watch.tagged,
        };
        let literals = store.literals(clause);
        if literals.len() < 2 {
            continue;
        }
        let own = usize::from(literals[0] != falsified);
        let other = literals[1 - own];
        let other_value = trail.value(other);
        let renewed = Watch {
            blocker: other,
            tagged: watch.tagged,
        };
        items[kept - 1] = renewed;
        if other_value == TRUE {
            continue;
        }
        let header = store.header(clause);
        if header.is_garbage {
            kept -= 1;
            continue;
        }
        let mut searched = header.searched as usize;
        let found = if literals.len() <= LONG {
            searched = find_watch(trail, literals, searched);
            searched
        } else {
            find_watch_in_long(trail, literals, &mut searched, &mut scanned)
        };
        if found < literals.len() {
            moves.push(Move {
                to: literals[found],
                watch: renewed,
            });
            store.rewatch(clause, own, found, searched);
            kept -= 1;
        } else if clause == ignored {
            continue;
        } else if other_value == FALSE {
            conflict = clause;
            break;
        } else {
            trail.assign(other, clause);
        }
    }
    let dropped = next - kept;
    if conflict.is_some() {
        shift_down(items, next, end, dropped);
    }
    Visit {
        conflict,
        dropped,
        read: next.saturating_add(scanned),
    }
}

/// The position of an unwatched literal that is not false, or the length. Going on from where the
/// last search ended, as Gent proposed, keeps long clauses from costing quadratic time.
#[inline(always)]
fn find_watch(trail: &Trail, literals: &[Lit], searched: usize) -> usize {
    let middle = searched.max(2).min(literals.len());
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

/// A header has room for so few positions that it may have to count in strides.
#[cold]
#[inline(never)]
fn find_watch_in_long(
    trail: &Trail,
    literals: &[Lit],
    searched: &mut usize,
    scanned: &mut usize,
) -> usize {
    let stride = literals.len() / SEARCHED_POSITIONS + 1;
    let start = searched.saturating_mul(stride);
    let found = find_watch(trail, literals, start);
    let passed = if start <= found && found < literals.len() {
        found - start
    } else {
        literals.len()
    };
    *scanned = scanned.saturating_add(passed / 2);
    *searched = quotient(found as u64, stride as u64) as usize;
    found
}

//! Unit propagation with two watched literals. Most of the time is spent here.

use super::base::{Lit, Span};
use super::solver::Solver;
use super::store::Store;
use super::trail::{FALSE, NO_CLAUSE, TRUE, Trail};
use super::watches::{Move, Watch, Watches};
use crate::numbers::{ENDLESS, add, narrow};
use crate::trusted::{StopRequest, prefetch};

/// Work is counted in ticks, each about one cache line read. Some watches lead to a clause.
const WATCHES_PER_TICK: usize = 4;
/// To find its watches, and later to analyse and undo it.
const TICKS_PER_LITERAL: usize = 4;

/// So many fit in the second cache, where fetching ahead only costs.
const CACHED_WATCHES: usize = 0x1_0000;
/// Between two looks at the stop request.
const TICKS_PER_POLL: u64 = 4096;
/// A literal with more watches, such as a selector in every clause, is propagated in parts.
const LONGEST_VISIT: u32 = 0x1_0000;

impl Solver {
    /// Gives a clause that has become false, or `NO_CLAUSE`. After a stop request, literals may be left
    /// waiting, and no later call gets past them.
    pub(super) fn propagate(&mut self, stop: &StopRequest) -> u32 {
        self.propagate_without(NO_CLAUSE, stop)
    }

    /// Likewise, as if a long clause were not there.
    #[inline(always)]
    pub(super) fn propagate_without(&mut self, ignored: u32, stop: &StopRequest) -> u32 {
        let start = self.trail.propagated;
        let mut conflict = NO_CLAUSE;
        for _ in 0..ENDLESS {
            conflict = propagate(
                &mut self.trail,
                &mut self.watches,
                &mut self.store,
                ignored,
                &mut self.statistics.ticks,
                self.schedule.poll,
            );
            if conflict != NO_CLAUSE || self.trail.is_propagated() {
                break;
            }
            let mut may_go_on = self.poll(stop);
            let falsified = self.trail.at(self.trail.propagated).negated();
            if may_go_on && self.watches.spans.get(falsified.index()).length > LONGEST_VISIT {
                let position = self.trail.propagated;
                conflict = self.visit_in_parts(falsified, ignored, stop);
                may_go_on = conflict == NO_CLAUSE && self.trail.propagated > position;
            }
            if !may_go_on {
                break;
            }
        }
        add(
            &mut self.statistics.propagations,
            self.trail.propagated.saturating_sub(start),
        );
        conflict
    }

    /// After a stop request the literal is left waiting.
    #[cold]
    fn visit_in_parts(&mut self, falsified: Lit, ignored: u32, stop: &StopRequest) -> u32 {
        let whole = self.watches.spans.get(falsified.index());
        let mut part = Span {
            start: whole.start,
            length: 0,
            room: 0,
        };
        let mut dropped: usize = 0;
        let mut conflict = NO_CLAUSE;
        let mut moves: Vec<Move> = Vec::new();
        for _ in 0..ENDLESS {
            let may_go_on = self.poll(stop);
            if !may_go_on || conflict != NO_CLAUSE || part.end() >= whole.end() {
                break;
            }
            part.start = narrow(part.end());
            part.length =
                narrow(whole.end().saturating_sub(part.start as usize)).min(LONGEST_VISIT);
            let done = visit(
                &mut self.watches.items,
                part,
                &mut moves,
                &mut self.trail,
                &mut self.store,
                falsified,
                ignored,
            );
            conflict = done.conflict;
            let end = part.end().saturating_sub(done.dropped);
            shift_down(&mut self.watches.items, part.start as usize, end, dropped);
            dropped = dropped.saturating_add(done.dropped);
            self.watches.add_moved(&mut moves);
            add(&mut self.statistics.ticks, done.ticks(part));
        }
        shift_down(&mut self.watches.items, part.end(), whole.end(), dropped);
        let length = whole.length.saturating_sub(narrow(dropped));
        self.watches.spans.set_length(falsified.index(), length);
        if conflict != NO_CLAUSE || part.end() >= whole.end() {
            self.trail.propagated = self.trail.propagated.saturating_add(1);
        }
        conflict
    }

    #[cold]
    fn poll(&mut self, stop: &StopRequest) -> bool {
        if stop.is_requested() {
            return false;
        }
        self.schedule.poll = self.ticks_from_now(TICKS_PER_POLL);
        // They could be too many to fix at once after a stop.
        if self.trail.level() == 0 {
            self.fix_units(NO_CLAUSE);
        }
        true
    }
}

#[inline(never)]
fn propagate(
    trail: &mut Trail,
    watches: &mut Watches,
    store: &mut Store,
    ignored: u32,
    ticks: &mut u64,
    limit: u64,
) -> u32 {
    let mut conflict = NO_CLAUSE;
    let mut moves = std::mem::take(&mut watches.moves);
    //@ decreases usize::MAX - trail.propagated
    while conflict == NO_CLAUSE && trail.propagated < trail.literals.len() && *ticks <= limit {
        let falsified = trail.literals[trail.propagated].negated();
        let span = watches.spans.get(falsified.index());
        if span.length > LONGEST_VISIT {
            break;
        }
        trail.propagated += 1;
        let assigned = trail.literals.len();
        let done = visit(
            &mut watches.items,
            span,
            &mut moves,
            trail,
            store,
            falsified,
            ignored,
        );
        conflict = done.conflict;
        if watches.items.len() > CACHED_WATCHES {
            for position in assigned..trail.literals.len() {
                prefetch(watches.of(trail.literals[position].negated()));
            }
        }
        watches.spans.set_length(
            falsified.index(),
            span.length.saturating_sub(narrow(done.dropped)),
        );
        watches.add_moved(&mut moves);
        add(ticks, done.ticks(span));
    }
    watches.moves = moves;
    conflict
}

struct Visit {
    conflict: u32,
    /// How many watches left the list.
    dropped: usize,
    /// Up to which place it was read.
    read: usize,
}

impl Visit {
    #[inline(always)]
    fn ticks(&self, span: Span) -> usize {
        let read = self.read.saturating_sub(span.start as usize);
        self.dropped
            .saturating_add(TICKS_PER_LITERAL + read / WATCHES_PER_TICK)
    }
}

/// Goes through the watches of a literal that has become false. On its own it gets more registers.
#[inline(never)]
fn visit(
    items: &mut [Watch],
    span: Span,
    moves: &mut Vec<Move>,
    trail: &mut Trail,
    store: &mut Store,
    falsified: Lit,
    ignored: u32,
) -> Visit {
    let end = span.end().min(items.len());
    let mut next = end.min(span.start as usize);
    let mut kept = next;
    let mut conflict = NO_CLAUSE;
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
        let clause = watch.tagged;
        let literals = store.literals(clause);
        if literals.len() < 2 {
            continue;
        }
        let own = usize::from(literals[0] != falsified);
        let other = literals[1 - own];
        let other_value = trail.value(other);
        let renewed = Watch {
            blocker: other,
            tagged: clause,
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
        let found = find_watch(trail, literals, header.resume as usize);
        if found < literals.len() {
            moves.push(Move {
                to: literals[found],
                watch: renewed,
            });
            store.rewatch(clause, own, found);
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
    if conflict != NO_CLAUSE {
        shift_down(items, next, end, dropped);
    }
    Visit {
        conflict,
        dropped,
        read: next,
    }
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

#[inline(never)]
fn shift_down(items: &mut [Watch], start: usize, end: usize, distance: usize) {
    if distance == 0 {
        return;
    }
    for position in start.max(distance)..end.min(items.len()) {
        items[position - distance] = items[position];
    }
}

//! Unit propagation with two watched literals.

use super::visit::visit;
use crate::base::{Lit, Span};
use crate::cdcl::solver::Solver;
use crate::cdcl::state::{Move, Trail, Watches, shift_down};
use crate::cdcl::store::{ClauseRef, Store};
use crate::numbers::{ENDLESS, add, narrow};
use crate::trusted::{StopRequest, prefetch};

/// So many fit in the second cache, where fetching ahead only costs.
const CACHED_WATCHES: usize = 0x1_0000;
/// Between two looks at the stop request.
const TICKS_PER_POLL: u64 = 4096;
/// A literal with more watches, such as a selector in every clause, is propagated in parts.
const LONGEST_VISIT: u32 = 0x1_0000;

impl Solver {
    /// Returns a clause that has become false, or none. After a stop request, literals may be left
    /// waiting, and no later call gets past them.
    pub(crate) fn propagate(&mut self, stop: &StopRequest) -> ClauseRef {
        self.propagate_without(ClauseRef::none(), stop)
    }

    /// Likewise, as if a long clause were not there.
    #[inline(always)]
    pub(crate) fn propagate_without(
        &mut self,
        ignored: ClauseRef,
        stop: &StopRequest,
    ) -> ClauseRef {
        let start = self.trail.propagated;
        let mut conflict = ClauseRef::none();
        for _ in 0..ENDLESS {
            conflict = propagate(
                &mut self.trail,
                &mut self.watches,
                &mut self.store,
                ignored,
                &mut self.statistics.ticks,
                self.schedule.poll,
            );
            if conflict.is_some() || self.trail.is_propagated() {
                break;
            }
            let mut may_go_on = self.poll(stop);
            let falsified = self.trail.at(self.trail.propagated).negated();
            if may_go_on && self.watches.spans.get(falsified.index()).length > LONGEST_VISIT {
                let position = self.trail.propagated;
                conflict = self.visit_in_parts(falsified, ignored, stop);
                may_go_on = conflict.is_none() && self.trail.propagated > position;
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
    fn visit_in_parts(
        &mut self,
        falsified: Lit,
        ignored: ClauseRef,
        stop: &StopRequest,
    ) -> ClauseRef {
        let whole = self.watches.spans.get(falsified.index());
        let mut part = Span {
            start: whole.start,
            length: 0,
            room: 0,
        };
        let mut dropped: usize = 0;
        let mut conflict = ClauseRef::none();
        let mut moves: Vec<Move> = Vec::new();
        for _ in 0..ENDLESS {
            let may_go_on = self.poll(stop);
            if !may_go_on || conflict.is_some() || part.end() >= whole.end() {
                break;
            }
            part.start = narrow(part.end());
            part.length =
                narrow(whole.end().saturating_sub(part.start as usize)).min(LONGEST_VISIT);
            let assigned = self.trail.literals.len();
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
            if !self.trail.is_in_order() {
                lower_implied(&mut self.trail, &self.store, falsified, assigned);
            }
            let end = part.end().saturating_sub(done.dropped);
            shift_down(&mut self.watches.items, part.start as usize, end, dropped);
            dropped = dropped.saturating_add(done.dropped);
            self.watches.add_moved(&mut moves);
            add(&mut self.statistics.ticks, done.ticks(part));
        }
        shift_down(&mut self.watches.items, part.end(), whole.end(), dropped);
        let length = whole.length.saturating_sub(narrow(dropped));
        self.watches.spans.set_length(falsified.index(), length);
        if conflict.is_some() || part.end() >= whole.end() {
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
            self.fix_units(ClauseRef::none());
        }
        true
    }
}

#[inline(never)]
fn propagate(
    trail: &mut Trail,
    watches: &mut Watches,
    store: &mut Store,
    ignored: ClauseRef,
    ticks: &mut u64,
    limit: u64,
) -> ClauseRef {
    let mut conflict = ClauseRef::none();
    let mut moves = std::mem::take(&mut watches.moves);
    //@ decreases usize::MAX - trail.propagated
    while conflict.is_none() && trail.propagated < trail.literals.len() && *ticks <= limit {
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
        if !trail.is_in_order() {
            lower_implied(trail, store, falsified, assigned);
        }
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

/// What follows from a literal below the current level, from this place of the trail on, gets the
/// highest level in its reason.
#[inline(always)]
fn lower_implied(trail: &mut Trail, store: &Store, falsified: Lit, start: usize) {
    if start >= trail.literals.len() || trail.assigned(falsified).level == trail.level() {
        return;
    }
    for position in start..trail.literals.len() {
        let implied = trail.at(position);
        let mut highest: u32 = 0;
        for &other in store.literals(trail.assigned(implied).reason) {
            if other != implied {
                highest = highest.max(trail.assigned(other).level);
            }
        }
        trail.lower(implied, highest);
    }
}

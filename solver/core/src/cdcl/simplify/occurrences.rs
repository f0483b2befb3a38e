//! For each literal, the irredundant clauses that hold it.

use super::lists::Lists;
use crate::base::{Lit, Numbers, Span, Spans};
use crate::cdcl::solver::Solver;
use crate::cdcl::store::ClauseRef;
use crate::limits::is_stopped_at;
use crate::numbers::add;
use crate::trusted::StopRequest;

const LONG_LIST: u32 = 1_000_000;

pub(super) struct Occurrences {
    /// These may still name clauses that have become garbage.
    pub(super) lists: Lists,
    /// These do not count them.
    pub(super) counts: Numbers,
}

impl Occurrences {
    #[inline(always)]
    pub(super) fn of(&self, literal: Lit) -> &[ClauseRef] {
        self.lists.get(literal.index())
    }

    /// For a clause that has become garbage.
    #[inline(always)]
    pub(super) fn uncount(&mut self, literal: Lit) {
        self.counts.set(
            literal.index(),
            self.counts.get(literal.index()).saturating_sub(1),
        );
    }

    /// Lists the clauses of a literal and its negation under those of an equal one instead.
    pub(super) fn bequeath(&mut self, literal: Lit, heir: Lit) {
        for sign in 0..2usize {
            let clauses = self.lists.take(literal.negated_if(sign == 1).index());
            for &clause in &clauses {
                self.lists.push(heir.negated_if(sign == 1).index(), clause);
            }
        }
    }
}

impl Solver {
    pub(crate) fn irredundant_clauses(&self, stop: &StopRequest) -> Vec<ClauseRef> {
        let mut clauses = self.store.live_clauses(stop);
        let mut kept: usize = 0;
        //@ invariant kept <= position
        for position in 0..clauses.len() {
            if is_stopped_at(position, stop) {
                break;
            }
            let clause = clauses[position];
            clauses[kept] = clause;
            kept += usize::from(self.is_irredundant(clause));
        }
        clauses.truncate(kept);
        clauses
    }

    /// None after a stop request.
    pub(super) fn occurrence_counts(
        &self,
        clauses: &[ClauseRef],
        stop: &StopRequest,
    ) -> Option<Numbers> {
        let mut counts = self.table_by_literal(stop)?;
        for step in 0..clauses.len() {
            if is_stopped_at(step, stop) {
                return None;
            }
            let clause = clauses[step];
            for &literal in self.store.literals(clause) {
                counts.add(literal.index(), 1);
            }
        }
        Some(counts)
    }

    /// None after a stop request.
    pub(super) fn occurrences(&mut self, stop: &StopRequest) -> Option<Occurrences> {
        let literal_count = self.variables.count.saturating_mul(2);
        let clauses = self.irredundant_clauses(stop);
        let counts = self.occurrence_counts(&clauses, stop)?;
        let mut spans = Spans::new();
        spans.grow(literal_count, stop);
        for index in 0..spans.count() {
            if is_stopped_at(index, stop) {
                break;
            }
            spans.set(
                index,
                Span {
                    start: 0,
                    length: 0,
                    room: room_for(counts.get(index)),
                },
            );
        }
        if stop.is_requested() {
            return None;
        }
        let mut lists = Lists::with_room(spans, stop)?;
        for step in 0..clauses.len() {
            if is_stopped_at(step, stop) {
                return None;
            }
            let clause = clauses[step];
            for &literal in self.store.literals(clause) {
                lists.push(literal.index(), clause);
            }
        }
        add(&mut self.statistics.ticks, clauses.len().saturating_mul(2));
        Some(Occurrences { lists, counts })
    }

    /// A full list first drops its garbage, if that is worth it, as moving would leave a hole.
    pub(super) fn connect(&mut self, occurrences: &mut Occurrences, clause: ClauseRef) {
        for position in 0..self.store.size(clause) {
            let literal = self.store.literal(clause, position);
            let live = occurrences.counts.get(literal.index()) as usize;
            if occurrences.lists.is_full(literal.index())
                && occurrences.of(literal).len() > live + live / 8
            {
                self.flush(occurrences, literal);
            }
            occurrences.lists.push(literal.index(), clause);
            occurrences.counts.add(literal.index(), 1);
        }
    }

    /// Leaves no garbage in the literal's list.
    pub(super) fn flush(&mut self, occurrences: &mut Occurrences, literal: Lit) {
        let listed = occurrences.of(literal).len();
        add(&mut self.statistics.ticks, listed / 4);
        if listed == occurrences.counts.get(literal.index()) as usize {
            return;
        }
        add(&mut self.statistics.ticks, listed);
        occurrences.lists.drop_garbage(literal.index(), &self.store);
    }
}

/// Moving a very long list would delay a stop.
fn room_for(count: u32) -> u32 {
    if count > LONG_LIST {
        count.saturating_mul(3)
    } else {
        count
    }
}

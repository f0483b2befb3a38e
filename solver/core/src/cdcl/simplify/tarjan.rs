//! The strongly connected components of the binary clauses' implications, by Tarjan's algorithm.

use crate::base::{Lit, Numbers};
use crate::cdcl::solver::Solver;
use crate::limits::is_stopped_at;
use crate::numbers::{ENDLESS, narrow};
use crate::trusted::StopRequest;

/// In place of a visit's number, once the literal's component is known.
const DONE: u32 = 0xffff_ffff;

#[derive(Clone, Copy)]
struct Visit {
    literal: Lit,
    number: u32,
    /// The next watch to follow.
    next: usize,
}

pub(super) struct Components {
    /// By literal, 0 before its visit, and then the lowest number that it is known to reach.
    reach: Numbers,
    /// The visited literals whose component is not yet known.
    waiting: Vec<Lit>,
    visits: Vec<Visit>,
    visit_count: u32,
    /// By literal, one more than the code of the least literal of its component, or 0 if it is alone.
    pub(super) leaders: Numbers,
    /// The least literal of each component of several.
    pub(super) roots: Vec<Lit>,
}

impl Components {
    fn enter(&mut self, literal: Lit) {
        self.visit_count = self.visit_count.saturating_add(1);
        self.reach.set(literal.index(), self.visit_count);
        self.waiting.push(literal);
        self.visits.push(Visit {
            literal,
            number: self.visit_count,
            next: 0,
        });
    }

    /// The literals that have waited since `first` are a component.
    fn close(&mut self, first: Lit) {
        let mut start = self.waiting.len();
        let mut least = first.code;
        //@ invariant start <= |self.waiting|
        //@ decreases start
        while start > 0 {
            start -= 1;
            least = least.min(self.waiting[start].code);
            if self.waiting[start] == first {
                break;
            }
        }
        let is_alone = start.saturating_add(1) >= self.waiting.len();
        for position in start..self.waiting.len() {
            let member = self.waiting[position].index();
            self.reach.set(member, DONE);
            self.leaders
                .set(member, if is_alone { 0 } else { least.saturating_add(1) });
        }
        if !is_alone {
            self.roots.push(Lit { code: least });
        }
        self.waiting.truncate(start);
    }
}

impl Solver {
    /// None after a stop request.
    pub(super) fn components(&self, stop: &StopRequest) -> Option<Components> {
        let reach = self.table_by_literal(stop)?;
        let leaders = self.table_by_literal(stop)?;
        let literal_count = self.variables.count.saturating_mul(2);
        let mut components = Components {
            reach,
            waiting: Vec::new(),
            visits: Vec::new(),
            visit_count: 0,
            leaders,
            roots: Vec::new(),
        };
        for code in 0..narrow(literal_count) {
            let literal = Lit { code };
            if is_stopped_at(literal.index(), stop) || !components.visits.is_empty() {
                break;
            }
            if components.reach.get(literal.index()) == 0 && self.is_removable(literal.variable()) {
                components.enter(literal);
                self.finish_visits(&mut components, stop);
            }
        }
        if stop.is_requested() {
            return None;
        }
        Some(components)
    }

    /// Only a stop request leaves any.
    fn finish_visits(&self, components: &mut Components, stop: &StopRequest) {
        for step in 1..ENDLESS as usize {
            if is_stopped_at(step, stop) {
                return;
            }
            let Some(visit) = components.visits.pop() else {
                return;
            };
            let watches = self.watches.of(visit.literal.negated());
            let mut lowest = components.reach.get(visit.literal.index());
            let mut next = visit.next;
            //@ decreases |watches| - next
            while next < watches.len() {
                let implied = watches[next].blocker;
                if watches[next].is_binary() && self.is_removable(implied.variable()) {
                    if components.reach.get(implied.index()) == 0 {
                        break;
                    }
                    lowest = lowest.min(components.reach.get(implied.index()));
                }
                next += 1;
            }
            components.reach.set(visit.literal.index(), lowest);
            if next < watches.len() {
                components.visits.push(Visit {
                    literal: visit.literal,
                    number: visit.number,
                    next,
                });
                components.enter(watches[next].blocker);
            } else if lowest == visit.number {
                components.close(visit.literal);
            }
        }
    }
}

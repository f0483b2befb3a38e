//! Equivalent literals: those on a cycle of binary clauses are all replaced by the least of them.

use super::tarjan::Components;
use crate::base::{Lit, Numbers};
use crate::cdcl::solver::Solver;
use crate::cdcl::state::TRUE;
use crate::cdcl::store::{ClauseRef, Header};
use crate::limits::is_stopped_at;
use crate::numbers::{ENDLESS, count};
use crate::trusted::{Sink, StopRequest};

/// Substituting makes new binary clauses, and so perhaps new cycles.
const ROUNDS: usize = 2;

fn leader(components: &Components, literal: Lit) -> Lit {
    let entry = components.leaders.get(literal.index());
    if entry == 0 {
        literal
    } else {
        Lit { code: entry - 1 }
    }
}

impl Solver {
    pub(super) fn substitute(&mut self, stop: &StopRequest, sink: &Sink) {
        for _ in 0..ROUNDS {
            if self.must_end(u64::MAX, stop) {
                return;
            }
            let Some(components) = self.components(stop) else {
                return;
            };
            if components.roots.is_empty() {
                return;
            }
            let clauses = self.store.live_clauses(stop);
            // By literal, one more than the reference of a binary clause by which its leader implies it.
            let Some(mut links) = self.table_by_literal(stop) else {
                return;
            };
            let mut is_linked = true;
            for &root in &components.roots {
                if is_linked {
                    is_linked = self.link_component(&components, root, &mut links, stop);
                }
            }
            if is_linked {
                for step in 0..clauses.len() {
                    if is_stopped_at(step, stop) {
                        break;
                    }
                    let clause = clauses[step];
                    self.store.drain_journal(sink);
                    self.substitute_in(clause, &components, &links);
                }
                self.weaken_links(&links, stop);
            }
            self.reconnect(stop, sink);
        }
    }

    /// Goes breadth first from the root. False if it implies its own negation, which gives a unit,
    /// or after a stop request.
    fn link_component(
        &mut self,
        components: &Components,
        root: Lit,
        links: &mut Numbers,
        stop: &StopRequest,
    ) -> bool {
        let mut reached = vec![root; 1];
        for next in 0..ENDLESS as usize {
            if is_stopped_at(next, stop) {
                return false;
            }
            if next >= reached.len() {
                break;
            }
            let from = reached[next];
            let watches = self.watches.of(from.negated()).to_vec();
            for &watch in &watches {
                let to = watch.blocker;
                if !watch.is_binary()
                    || to == root
                    || leader(components, to) != root
                    || links.get(to.index()) != 0
                {
                    continue;
                }
                if from == root {
                    self.store.begin(watch.clause(), &self.trail);
                } else {
                    self.resolve_pair(link_to(links, from), from, watch.clause());
                }
                let link = self.keep(Header::irredundant());
                if link.is_none() {
                    return false;
                }
                links.set(to.index(), link.start + 1);
                reached.push(to);
            }
        }
        true
    }

    fn substitute_in(&mut self, clause: ClauseRef, components: &Components, links: &Numbers) {
        let mut changes = false;
        for &literal in self.store.literals(clause) {
            changes |= links.get(literal.index()) != 0;
        }
        if !changes || self.store.is_refuted {
            return;
        }
        let literals = self.store.literals(clause).to_vec();
        let mut is_satisfied = false;
        for &literal in &literals {
            let new = leader(components, literal);
            is_satisfied |= self.flags.has(new.negated().index())
                || self.trail.value(new) == TRUE
                || self.trail.value(literal) == TRUE;
            self.flags.insert(new.index());
        }
        self.flags.clear();
        if is_satisfied {
            self.discard(clause);
            return;
        }
        for &literal in &literals {
            if links.get(literal.index()) != 0 {
                self.store.open_pivot(literal);
            }
        }
        self.store.begin(clause, &self.trail);
        for &literal in &literals {
            if links.get(literal.index()) != 0 {
                self.store
                    .resolve(literal, link_to(links, literal.negated()), &self.trail);
            }
        }
        self.replace(clause);
    }

    /// In a model, the two links of a variable will give it its leader's value. One that a stop
    /// request spares keeps them as clauses.
    fn weaken_links(&mut self, links: &Numbers, stop: &StopRequest) {
        for variable in 0..self.variables.count {
            if is_stopped_at(variable, stop) {
                break;
            }
            let literal = Lit::positive(variable);
            if links.get(literal.index()) != 0 {
                self.variables.remove(variable, self.store.extension.len());
                self.store.weaken(link_to(links, literal), literal);
                self.store
                    .weaken(link_to(links, literal.negated()), literal.negated());
                count(&mut self.statistics.substituted);
            }
        }
    }
}

fn link_to(links: &Numbers, literal: Lit) -> ClauseRef {
    ClauseRef {
        start: links.get(literal.index()).saturating_sub(1),
    }
}

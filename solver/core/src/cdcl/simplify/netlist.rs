//! The formula as a circuit. In some order of the variables, each has the clauses in which it comes last. If
//! those give it a value whatever the others have, they are its definition. The rest are inputs.
//!
//! Encoders number a circuit's variables from the inputs on, or from the outputs, so those two orders come
//! first. If neither will do, `levelize` looks for one.

use super::forcings::Forcings;
use super::lists::Lists;
use crate::base::{Bytes, Keyed, Lit, Numbers, sort_many};
use crate::cdcl::solver::Solver;
use crate::cdcl::store::ClauseRef;
use crate::formula::MAX_VARIABLES;
use crate::limits::is_stopped_at;
use crate::numbers::{add, narrow};
use crate::trusted::StopRequest;

/// An order will do if it defines so many variables for a hundred gates.
const GOOD_PERCENT: usize = 75;
/// In a circuit, at least one variable in so many is defined.
const LEAST_SHARE: usize = 8;

pub(super) struct Netlist {
    pub(super) order: Vec<u32>,
    /// By literal of a defined variable, the clauses that force it.
    definitions: Lists,
}

/// What an order makes of the clauses.
struct Reading {
    order: Vec<u32>,
    /// By variable.
    places: Numbers,
    is_defined: Bytes,
    defined_count: usize,
}

impl Netlist {
    #[inline(always)]
    pub(super) fn forcing(&self, literal: Lit) -> &[ClauseRef] {
        self.definitions.get(literal.index())
    }

    #[inline(always)]
    pub(super) fn is_input(&self, variable: usize) -> bool {
        self.forcing(Lit::positive(variable)).is_empty()
    }
}

impl Solver {
    /// None if the formula is no circuit, or after a stop request.
    pub(super) fn netlist(&mut self, stop: &StopRequest) -> Option<Netlist> {
        let clauses = self.irredundant_clauses(stop);
        let active = self.variables.active_count();
        let mut best = self.reading(self.numbered_order(false), &clauses, stop)?;
        let descending = self.reading(self.numbered_order(true), &clauses, stop)?;
        if descending.defined_count > best.defined_count {
            best = descending;
        }
        if best.defined_count < active.min(self.schedule.gate_count) / 100 * GOOD_PERCENT {
            let order = self.levelized(&clauses, stop)?;
            let found = self.reading(order, &clauses, stop)?;
            if found.defined_count > best.defined_count {
                best = found;
            }
        }
        if best.defined_count <= active / LEAST_SHARE {
            return None;
        }
        self.netlist_of(&best, &clauses, stop)
    }

    fn numbered_order(&self, is_descending: bool) -> Vec<u32> {
        let count = self.variables.count;
        let mut order: Vec<u32> = Vec::with_capacity(count.min(MAX_VARIABLES));
        for step in 0..count {
            order.push(narrow(if is_descending {
                count - 1 - step
            } else {
                step
            }));
        }
        order
    }

    fn reading(
        &mut self,
        order: Vec<u32>,
        clauses: &[ClauseRef],
        stop: &StopRequest,
    ) -> Option<Reading> {
        let count = self.variables.count;
        let mut places = Numbers::new(count);
        for place in 0..order.len() {
            places.set(order[place] as usize, narrow(place));
        }
        let mut forcings = Forcings::new(count);
        for step in 0..clauses.len() {
            if is_stopped_at(step, stop) {
                return None;
            }
            let literals = self.store.literals(clauses[step]);
            let last = last_of(literals, &places);
            forcings.add(last, literals);
        }
        let mut is_defined = Bytes::new(count);
        let mut defined_count: usize = 0;
        //@ invariant defined_count <= variable
        for variable in 0..count {
            if forcings.defines(Lit::positive(variable)) {
                is_defined.set(variable, 1);
                defined_count += 1;
            }
        }
        add(&mut self.statistics.ticks, clauses.len());
        Some(Reading {
            order,
            places,
            is_defined,
            defined_count,
        })
    }

    fn netlist_of(
        &self,
        reading: &Reading,
        clauses: &[ClauseRef],
        stop: &StopRequest,
    ) -> Option<Netlist> {
        let mut definitions = Lists::new(self.variables.count.saturating_mul(2), stop);
        for step in 0..clauses.len() {
            if is_stopped_at(step, stop) {
                return None;
            }
            let literals = self.store.literals(clauses[step]);
            let last = last_of(literals, &reading.places);
            if reading.is_defined.get(last.variable()) == 1 {
                definitions.push(last.index(), clauses[step]);
            }
        }
        let order = self.by_depth(&reading.order, &definitions, stop)?;
        Some(Netlist { order, definitions })
    }

    /// The free variables. So the two halves of a miter are taken side by side.
    fn by_depth(&self, order: &[u32], definitions: &Lists, stop: &StopRequest) -> Option<Vec<u32>> {
        let mut depths = Numbers::new(self.variables.count);
        let mut entries: Vec<Keyed> = Vec::new();
        for step in 0..order.len() {
            if is_stopped_at(step, stop) {
                return None;
            }
            let variable = order[step] as usize;
            if !self.is_free(variable) {
                continue;
            }
            let mut depth: u32 = 0;
            for sign in 0..2usize {
                for &clause in
                    definitions.get(Lit::positive(variable).negated_if(sign == 1).index())
                {
                    for &literal in self.store.literals(clause) {
                        depth = depth.max(depths.get(literal.variable()).saturating_add(1));
                    }
                }
            }
            depths.set(variable, depth);
            entries.push(Keyed {
                key: depth,
                item: order[step],
            });
        }
        sort_many(&mut entries, stop);
        let mut sorted: Vec<u32> = Vec::with_capacity(entries.len().min(MAX_VARIABLES));
        for entry in &entries {
            sorted.push(entry.item);
        }
        Some(sorted)
    }
}

#[inline(always)]
fn last_of(literals: &[Lit], places: &Numbers) -> Lit {
    let mut last = Lit { code: 0 };
    let mut highest: u32 = 0;
    for &literal in literals {
        if places.get(literal.variable()) >= highest {
            highest = places.get(literal.variable());
            last = literal;
        }
    }
    last
}

//! Functional reduction of a circuit (Kuehlmann, and Mishchenko and others): simulation suggests which gates
//! are equal, and the sub-solver proves it from the inputs onwards, so that each proof rests on the mergers
//! before it. A counterexample becomes a pattern for the simulation.

use super::circuit::Circuit;
use super::environment::Subsolver;
use super::netlist::Netlist;
use super::simulation::Simulation;
use super::subsolver::Verdict;
use crate::cdcl::base::{Bytes, Lit};
use crate::cdcl::solver::Solver;
use crate::cdcl::state::{FALSE, UNSET};
use crate::formula::MAX_VARIABLES;
use crate::limits::is_stopped_at;
use crate::numbers::{ENDLESS, add, count};
use crate::trusted::{Sink, StopRequest};

/// The work that it may take beyond its budget, for each word of the store, and what each find earns.
const TICKS_PER_WORD: u64 = 10;
const TICKS_PER_FIND: u64 = 20_000;
/// A word of patterns, for each variable.
const TICKS_PER_SIMULATED: usize = 2;
/// An environment starts with so many variables, and grows by that factor.
const FIRST_SIZE: usize = 8;
const GROWTH: usize = 4;
/// The limits of the first pass. Each later one has `PATIENCE` times those before.
const FIRST_LARGEST: usize = 2048;
const FIRST_CONFLICTS: u64 = 100;
const PATIENCE: u64 = 8;
const PASSES: u8 = 4;

struct Fraig {
    netlist: Netlist,
    simulation: Simulation,
    /// By variable, the last pass that has given up on it.
    given_up: Bytes,
    pass: u8,
    largest: usize,
    conflicts: u64,
    /// The environment's inputs, and for how many members it has the gates.
    inputs: Vec<Lit>,
    expanded: usize,
    /// In ticks.
    limit: u64,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Finding {
    Equal,
    /// The trail has a counterexample.
    Different,
    Undecided,
}

impl Solver {
    /// True if it has found anything.
    pub(super) fn fraig(&mut self, budget: u64, stop: &StopRequest, sink: &Sink) -> bool {
        if self.statistics.probings > 1 {
            return false;
        }
        let known = self.statistics.fraiged;
        let limit = self.ticks_from_now(budget.saturating_add(TICKS_PER_WORD * self.store.words()));
        self.watches.free();
        self.tidy_all(stop, sink);
        let found = self.circuit(limit, stop);
        if let Some(circuit) = found {
            self.reduce_circuit(circuit, limit, stop, sink);
        }
        self.end_subsolver(stop, sink);
        self.statistics.fraiged > known
    }

    fn reduce_circuit(&mut self, circuit: Circuit, limit: u64, stop: &StopRequest, sink: &Sink) {
        let count = self.variables.count;
        let Some(netlist) = Netlist::new(circuit, count, stop) else {
            return;
        };
        let simulation = Simulation::new(&netlist, count, &self.trail, &mut self.random, stop);
        let Some(mut subsolver) = self.subsolver(stop) else {
            return;
        };
        let mut fraig = Fraig {
            netlist,
            simulation,
            given_up: Bytes::new(count),
            pass: 0,
            largest: FIRST_LARGEST,
            conflicts: FIRST_CONFLICTS,
            inputs: Vec::new(),
            expanded: 0,
            limit,
        };
        for pass in 0..PASSES {
            fraig.pass = pass + 1;
            for _ in 0..ENDLESS {
                if !self.try_candidates(&mut fraig, &mut subsolver, stop, sink) {
                    break;
                }
                fraig
                    .simulation
                    .refine(&fraig.netlist, &self.trail, &mut self.random, stop);
                add(
                    &mut self.statistics.ticks,
                    fraig
                        .netlist
                        .order
                        .len()
                        .saturating_mul(TICKS_PER_SIMULATED),
                );
            }
            fraig.largest = fraig.largest.saturating_mul(PATIENCE as usize);
            fraig.conflicts = fraig.conflicts.saturating_mul(PATIENCE);
        }
    }

    /// Goes on until it has counterexamples that are worth a simulation, and says whether it has.
    fn try_candidates(
        &mut self,
        fraig: &mut Fraig,
        subsolver: &mut Subsolver,
        stop: &StopRequest,
        sink: &Sink,
    ) -> bool {
        let cost = fraig
            .netlist
            .order
            .len()
            .saturating_mul(TICKS_PER_SIMULATED);
        let mut due = u64::MAX;
        for step in 0..fraig.simulation.candidates.len() {
            if is_stopped_at(step, stop)
                || self.statistics.ticks > fraig.limit
                || self.store.is_refuted
            {
                return false;
            }
            if self.statistics.ticks > due || step >= fraig.simulation.candidates.len() {
                break;
            }
            let variable = fraig.simulation.candidates[step] as usize;
            let literal = fraig.simulation.literal(variable);
            let representative = fraig.simulation.representative(variable);
            if representative == Some(literal)
                || subsolver.equivalences.parent(literal).is_some()
                || !self.is_free(variable)
                || fraig.given_up.get(variable) == fraig.pass
            {
                continue;
            }
            self.store.drain_journal(sink);
            let finding = self.compare(fraig, subsolver, literal, representative, stop);
            let mut has_room = true;
            if finding == Finding::Different {
                due = due.min(self.ticks_from_now(cost as u64));
                for input in &mut fraig.inputs {
                    *input = input.negated_if(self.trail.value(*input) == FALSE);
                }
                has_room = fraig.simulation.add_counterexample(&fraig.inputs);
            } else {
                fraig.given_up.set(variable, fraig.pass);
            }
            self.clear_environment(subsolver);
            if finding == Finding::Equal {
                count(&mut self.statistics.fraiged);
                fraig.limit = fraig.limit.saturating_add(TICKS_PER_FIND);
            }
            if !has_room {
                break;
            }
        }
        due < u64::MAX
    }

    /// With the representative, or without one with false. The environment grows while it has models.
    fn compare(
        &mut self,
        fraig: &mut Fraig,
        subsolver: &mut Subsolver,
        literal: Lit,
        representative: Option<Lit>,
        stop: &StopRequest,
    ) -> Finding {
        let mut leader = literal;
        self.take_in_variable(subsolver, literal);
        if let Some(first) = representative {
            leader = subsolver.equivalences.leader(first);
            self.take_in_variable(subsolver, leader);
        }
        fraig.inputs.clear();
        fraig.expanded = 0;
        let mut size = FIRST_SIZE;
        //@ decreases usize::MAX - size
        while size <= fraig.largest.min(MAX_VARIABLES) {
            self.trail.retract(0);
            self.expand(fraig, subsolver, size, stop);
            let verdict = if representative.is_none() {
                self.prove_unit(subsolver, literal.negated(), fraig.conflicts, stop)
            } else {
                self.prove_equal(subsolver, literal, leader, fraig.conflicts, stop)
            };
            if verdict == Verdict::Derived {
                return Finding::Equal;
            }
            if verdict == Verdict::Unknown {
                break;
            }
            if fraig.expanded >= subsolver.members.len() {
                return Finding::Different;
            }
            size = size.max(1) * GROWTH;
        }
        Finding::Undecided
    }

    /// Takes in the members' gates, breadth first, until there are so many members.
    fn expand(
        &mut self,
        fraig: &mut Fraig,
        subsolver: &mut Subsolver,
        size: usize,
        stop: &StopRequest,
    ) {
        for step in 1..ENDLESS as usize {
            let next = fraig.expanded;
            if is_stopped_at(step, stop)
                || next >= subsolver.members.len()
                || (next >= 2 && subsolver.members.len() >= size)
            {
                return;
            }
            fraig.expanded = next + 1;
            let member = subsolver.members[next];
            if subsolver.equivalences.parent(member).is_some() || self.trail.value(member) != UNSET
            {
                continue;
            }
            match fraig.netlist.definition(member.variable()) {
                Some(gate) => self.take_in_gate(subsolver, &fraig.netlist.circuit, gate),
                None => fraig.inputs.push(member),
            }
        }
    }
}

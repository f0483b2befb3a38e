//! Functional reduction of a circuit (Kuehlmann, and Mishchenko and others): simulation suggests which gates
//! are equal, and the sub-solver proves it from the inputs onwards, so that each proof rests on the mergers
//! before it. A counterexample becomes a pattern for the simulation.

use super::environment::Subsolver;
use super::netlist::Netlist;
use super::simulation::Simulation;
use super::subsolver::Verdict;
use crate::base::{Bytes, Lit, Numbers};
use crate::cdcl::solver::Solver;
use crate::cdcl::state::{FALSE, UNSET};
use crate::cdcl::store::ClauseRef;
use crate::limits::is_stopped_at;
use crate::numbers::{ENDLESS, add, count, quotient};
use crate::trusted::{Sink, StopRequest};

/// The work that it may take beyond its budget, for each word of the store, and what each find earns.
const TICKS_PER_WORD: u64 = 10;
const TICKS_PER_FIND: u64 = 20_000;
/// An environment starts with so many variables, and grows by that factor.
const FIRST_SIZE: usize = 8;
const GROWTH: usize = 2;
/// A candidate may take so many ticks, and one in so many of those that are to spare. One that seems constant
/// is more often just rare, and gets less.
const LEAST_TICKS: u64 = 2000;
const SPARE_SHARE: u64 = 32;
const CONSTANT_SHARE: u64 = 128;
/// The most that it may take in the first pass, and by what factor that grows.
const FIRST_PATIENCE: u64 = 100_000;
const PATIENCE_GROWTH: u64 = 16;
const PASSES: u8 = 3;

struct Fraig {
    netlist: Netlist,
    simulation: Simulation,
    /// By variable, the last pass that has given up on it.
    given_up: Bytes,
    /// By variable, what it was last shown to differ from: 1 for false, or two more than a code. If
    /// simulation does not bear that out, some definition was none.
    told_apart: Numbers,
    pass: u8,
    patience: u64,
    /// The members whose definitions are to be taken in next.
    frontier: Vec<Lit>,
    /// The true literals of inputs on which the last model rests.
    inputs: Vec<Lit>,
    /// In ticks: where it has to end, and how many before that are kept for easy candidates.
    limit: u64,
    reserve: u64,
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
        let known = self.statistics.fraiged;
        if self.variables.is_stale {
            self.collect(stop, sink);
        }
        let found = self.netlist(stop);
        if let Some(netlist) = found {
            let limit =
                self.ticks_from_now(budget.saturating_add(TICKS_PER_WORD * self.store.words()));
            self.reduce_netlist(netlist, limit, stop, sink);
            self.end_subsolver(stop, sink);
        }
        self.statistics.fraiged > known
    }

    fn reduce_netlist(&mut self, netlist: Netlist, limit: u64, stop: &StopRequest, sink: &Sink) {
        let count = self.variables.count;
        self.watches.free();
        let simulation = Simulation::new(
            &netlist,
            count,
            &self.store,
            &self.trail,
            &mut self.random,
            stop,
        );
        let Some(mut subsolver) = self.subsolver(stop) else {
            return;
        };
        let pairs = simulation.pair_count(count);
        let reserve = (pairs as u64).saturating_mul(LEAST_TICKS);
        /*D*/
        if std::env::var("D").is_ok() {
            eprintln!("N pairs {} cands {}", pairs, simulation.candidates.len());
            if std::env::var("X").is_ok() {
                eprintln!(
                    "N words {} ticks {}",
                    self.store.words(),
                    self.statistics.ticks
                );
                std::process::exit(0);
            }
        }
        let mut fraig = Fraig {
            netlist,
            simulation,
            given_up: Bytes::new(count),
            told_apart: Numbers::new(count),
            pass: 0,
            patience: crate::numbers::knob(2, 3000000),
            inputs: Vec::new(),
            frontier: Vec::new(),
            limit: limit.saturating_add(reserve),
            reserve,
        };
        for pass in 0..PASSES {
            fraig.pass = pass + 1;
            for _ in 0..ENDLESS {
                if !self.try_candidates(&mut fraig, &mut subsolver, stop, sink) {
                    break;
                }
                fraig.simulation.refine(&self.trail, &mut self.random, stop);
                add(&mut self.statistics.ticks, fraig.simulation.ticks());
            }
            fraig.patience = fraig.patience.saturating_mul(PATIENCE_GROWTH);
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
        let cost = fraig.simulation.ticks();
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
            let partner = match representative {
                Some(first) => first.code.saturating_add(2),
                None => 1,
            };
            if fraig.told_apart.get(variable) == partner {
                continue;
            }
            self.store.drain_journal(sink);
            let start = self.statistics.ticks;
            let finding = self.compare(fraig, subsolver, literal, representative, stop);
            /*D*/
            if std::env::var("D").is_ok() {
                eprintln!(
                    "F p{} {} const={} size={} lemmas={} t={}",
                    fraig.pass,
                    ["eq", "diff", "und"][finding as usize],
                    representative.is_none(),
                    subsolver.members.len(),
                    subsolver.lemmas.len(),
                    self.statistics.ticks
                );
            }
            let mut has_room = true;
            if finding == Finding::Different {
                due = due.min(self.ticks_from_now(cost as u64));

                has_room = fraig.simulation.add_counterexample(&fraig.inputs);
                if has_room {
                    fraig.told_apart.set(variable, partner);
                }
            } else {
                fraig.given_up.set(variable, fraig.pass);
            }
            self.clear_environment(subsolver);
            if finding == Finding::Equal {
                count(&mut self.statistics.fraiged);
                fraig.limit = fraig
                    .limit
                    .saturating_add(crate::numbers::knob(1, 10000))
                    .saturating_add(
                        self.statistics.ticks.saturating_sub(start) * crate::numbers::knob(5, 2),
                    );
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
        fraig.frontier.clear();
        fraig.frontier.push(literal);
        fraig.frontier.push(leader);
        let spare = fraig
            .limit
            .saturating_sub(self.ticks_from_now(fraig.reserve));
        let share = quotient(
            spare,
            if representative.is_none() {
                crate::numbers::knob(6, 32)
            } else {
                crate::numbers::knob(7, 8)
            },
        );
        let limit = self.ticks_from_now(LEAST_TICKS.saturating_add(share.min(fraig.patience)));
        for _ in 0..ENDLESS {
            let size = subsolver
                .members
                .len()
                .saturating_mul(crate::numbers::knob(0, 2) as usize);
            self.trail.retract(0);
            self.expand(
                fraig,
                subsolver,
                size.max(crate::numbers::knob(3, 8) as usize),
                stop,
            );
            let verdict = if representative.is_none() {
                self.prove_unit(subsolver, literal.negated(), limit, stop)
            } else {
                self.prove_equal(subsolver, literal, leader, limit, stop)
            };
            if verdict == Verdict::Derived {
                return Finding::Equal;
            }
            if verdict == Verdict::Unknown {
                break;
            }
            self.justify(fraig, subsolver, literal, leader);
            if fraig.frontier.is_empty() {
                return Finding::Different;
            }
            if self.must_end(limit, stop) {
                break;
            }
        }
        Finding::Undecided
    }

    /// Takes in the frontier's definitions, and then more, breadth first, until there are so many members.
    fn expand(
        &mut self,
        fraig: &mut Fraig,
        subsolver: &mut Subsolver,
        size: usize,
        stop: &StopRequest,
    ) {
        let needed = fraig.frontier.len();
        for next in 0..ENDLESS as usize {
            if is_stopped_at(next.saturating_add(1), stop)
                || next >= fraig.frontier.len()
                || (next >= needed && subsolver.members.len() >= size)
            {
                return;
            }
            let member = fraig.frontier[next];
            if subsolver.equivalences.parent(member).is_some()
                || subsolver.opened.has(member.variable())
                || self.trail.value(member) != UNSET
            {
                continue;
            }
            subsolver.opened.insert(member.variable());
            let known = subsolver.members.len();
            for sign in 0..2usize {
                for &clause in fraig.netlist.forcing(member.negated_if(sign == 1)) {
                    self.take_in(subsolver, clause);
                }
            }
            for position in known..subsolver.members.len() {
                fraig.frontier.push(subsolver.members[position]);
            }
        }
    }

    /// Follows the clauses that force the model's values of two members, down to inputs and the frontier. An
    /// AND that is false needs just one of its inputs, so most of a cone never has to be taken in.
    fn justify(&mut self, fraig: &mut Fraig, subsolver: &Subsolver, first: Lit, second: Lit) {
        fraig.frontier.clear();
        fraig.inputs.clear();
        let mut waiting = vec![first; 2];
        waiting[1] = second;
        for _ in 0..ENDLESS {
            let Some(next) = waiting.pop() else {
                break;
            };
            let leader = subsolver.equivalences.leader(next);
            if self.flags.has(leader.variable()) || self.trail.assigned(leader).level == 0 {
                continue;
            }
            self.flags.insert(leader.variable());
            add(&mut self.statistics.ticks, 2);
            let literal = leader.negated_if(self.trail.value(leader) == FALSE);
            if fraig.netlist.is_input(literal.variable()) {
                fraig.inputs.push(literal);
            } else if !subsolver.opened.has(literal.variable()) {
                fraig.frontier.push(literal);
            } else {
                let clause = self.cheapest_forcing(literal, fraig.netlist.forcing(literal));
                if clause.is_some() {
                    waiting.extend_from_slice(self.store.literals(clause));
                }
            }
        }
        self.flags.clear();
    }

    /// Of the clauses that force the true literal, one with the fewest variables that are not flagged.
    fn cheapest_forcing(&self, literal: Lit, clauses: &[ClauseRef]) -> ClauseRef {
        let mut cheapest = ClauseRef::none();
        let mut lowest = usize::MAX;
        for &clause in clauses {
            let mut cost: usize = 0;
            for &other in self.store.literals(clause) {
                if other != literal && self.trail.value(other) != FALSE {
                    cost = usize::MAX;
                }
                cost = cost.saturating_add(usize::from(!self.flags.has(other.variable())));
            }
            if cost < lowest {
                lowest = cost;
                cheapest = clause;
            }
        }
        cheapest
    }
}

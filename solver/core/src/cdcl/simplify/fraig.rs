//! Functional reduction of a circuit (Kuehlmann, and Mishchenko and others): simulation suggests which gates
//! are equal, and the sub-solver proves it from the inputs onwards, so that each proof rests on the mergers
//! before it. A counterexample becomes a pattern for the simulation.

use super::cones::{Cones, Finding};
use super::environment::Subsolver;
use super::netlist::Netlist;
use super::simulation::Simulation;
use crate::base::{Bytes, Numbers};
use crate::cdcl::solver::Solver;
use crate::limits::is_stopped_at;
use crate::numbers::{ENDLESS, add, count};
use crate::trusted::{Sink, StopRequest};

/// A small formula is often easy, and gets no more ticks to spend in vain than so many for each word.
const TICKS_PER_WORD: u64 = 20;
/// A find earns so many, and half as many again as it took.
const TICKS_PER_FIND: u64 = 2000;
/// The first pass ends after so many times `fraig-ticks`, whatever it finds, and the later ones after so many.
const FIRST_END: u64 = 25;
const LAST_END: u64 = 40;
/// If a pass leaves just one candidate for so many finds, those few are worth so many ticks a find.
const FINDS_PER_LEFTOVER: u64 = 10;
const LATE_TICKS_PER_FIND: u64 = 100_000;
/// A candidate may take so many ticks, and one in so many of those that are to spare. One that seems constant
/// gets less: it is more often just rare, or waits for a merger that has been given up.
const LEAST_TICKS: u64 = 2000;
const SPARE_SHARE: u64 = 8;
const CONSTANT_SHARE: u64 = 256;
/// Once none are to spare, so many more candidates get the least.
const LAST_CHANCES: u64 = 500;
/// The most that a candidate may take in the first pass, and by what factor that grows.
const FIRST_PATIENCE: u64 = 3_000_000;
const PATIENCE_GROWTH: u64 = 16;
const PASSES: u8 = 3;

struct Fraig {
    cones: Cones,
    simulation: Simulation,
    /// By variable, the last pass that has given up on it.
    given_up: Bytes,
    /// By variable, what it was last shown to differ from: 1 for false, or two more than a code. If
    /// simulation does not bear that out, some definition was none.
    told_apart: Numbers,
    pass: u8,
    patience: u64,
    /// How many candidates this pass has given up on.
    leftovers: u64,
    /// In ticks: where it has none to spare unless it finds more, and where it ends in any case.
    limit: u64,
    end: u64,
}

impl Fraig {
    /// For the next candidate.
    fn allowance(&self, ticks: u64, seems_constant: bool) -> u64 {
        let spare = self.limit.min(self.end).saturating_sub(ticks);
        let share = if seems_constant {
            spare / CONSTANT_SHARE
        } else {
            spare / SPARE_SHARE
        };
        LEAST_TICKS.saturating_add(share.min(self.patience))
    }

    fn is_over(&self, ticks: u64) -> bool {
        ticks
            > self
                .limit
                .saturating_add(LAST_CHANCES * LEAST_TICKS)
                .min(self.end)
    }
}

impl Solver {
    /// True if it has found anything.
    pub(super) fn fraig(&mut self, stop: &StopRequest, sink: &Sink) -> bool {
        let known = self.statistics.fraiged;
        self.watches.free();
        self.tidy_all(stop, sink);
        let found = self.netlist(stop);
        if let Some(netlist) = found {
            self.reduce_netlist(netlist, stop, sink);
        }
        self.end_subsolver(stop, sink);
        self.statistics.fraiged > known
    }

    fn reduce_netlist(&mut self, netlist: Netlist, stop: &StopRequest, sink: &Sink) {
        let count = self.variables.count;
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
        let most = self.options.fraig_ticks;
        let last_end = self.ticks_from_now(most.saturating_mul(LAST_END));
        let mut fraig = Fraig {
            cones: Cones {
                netlist,
                frontier: Vec::new(),
                inputs: Vec::new(),
            },
            simulation,
            given_up: Bytes::new(count),
            told_apart: Numbers::new(count),
            pass: 0,
            patience: FIRST_PATIENCE,
            leftovers: 0,
            limit: self.ticks_from_now(most.min(TICKS_PER_WORD * self.store.words())),
            end: self.ticks_from_now(most.saturating_mul(FIRST_END)),
        };
        for pass in 0..PASSES {
            fraig.pass = pass + 1;
            fraig.leftovers = 0;
            for _ in 0..ENDLESS {
                if !self.try_candidates(&mut fraig, &mut subsolver, stop, sink) {
                    break;
                }
                fraig.simulation.refine(&self.trail, &mut self.random, stop);
                add(&mut self.statistics.ticks, fraig.simulation.ticks());
            }
            if fraig.leftovers == 0 || fraig.is_over(self.statistics.ticks) {
                return;
            }
            let finds = self.statistics.fraiged;
            if pass == 0 && fraig.leftovers <= finds / FINDS_PER_LEFTOVER {
                fraig.limit = self.ticks_from_now(finds.saturating_mul(LATE_TICKS_PER_FIND));
                fraig.end = last_end;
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
                || fraig.is_over(self.statistics.ticks)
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
            let limit = self.ticks_from_now(fraig.allowance(start, representative.is_none()));
            let finding = self.compare_cones(
                &mut fraig.cones,
                subsolver,
                literal,
                representative,
                limit,
                stop,
            );
            let mut has_room = true;
            if finding == Finding::Different {
                due = due.min(self.ticks_from_now(cost as u64));
                has_room = fraig.simulation.add_counterexample(&fraig.cones.inputs);
                if has_room {
                    fraig.told_apart.set(variable, partner);
                }
            } else {
                fraig.given_up.set(variable, fraig.pass);
                add(
                    &mut fraig.leftovers,
                    usize::from(finding == Finding::Undecided),
                );
            }
            self.clear_environment(subsolver);
            if finding == Finding::Equal {
                count(&mut self.statistics.fraiged);
                let spent = self.statistics.ticks.saturating_sub(start);
                let earned = spent
                    .saturating_add(spent / 2)
                    .saturating_add(TICKS_PER_FIND);
                fraig.limit = fraig.limit.saturating_add(earned);
            }
            if !has_room {
                break;
            }
        }
        due < u64::MAX
    }
}

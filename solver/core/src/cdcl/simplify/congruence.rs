//! Congruence closure (Biere, Fazekas, Fleury and Froleyks): gates with the same inputs have equal
//! outputs, which may make more gates the same. It collapses the equal halves of a miter.
//!
//! The sub-solver derives each equality from the clauses of the two gates.

use super::circuit::{Circuit, Shape};
use super::environment::Subsolver;
use super::equivalences::Equivalences;
use super::normal::Normal;
use super::readers::Readers;
use crate::base::{Bytes, Lit, Numbers};
use crate::cdcl::solver::Solver;
use crate::cdcl::state::{TRUE, Trail};
use crate::limits::is_stopped_at;
use crate::numbers::{ENDLESS, add, count, narrow, scaled};
use crate::trusted::{Sink, StopRequest};

/// About what finding the gates takes, for each word of the store.
const TICKS_PER_WORD: u64 = 2;
/// A gate with more inputs waits for all others, or it would be read again for each that is merged.
const NARROW: usize = 16;

/// A gate, as it was when it had this hash.
#[derive(Clone, Copy)]
struct Entry {
    hash: u32,
    gate: u32,
    previous: u32,
}

struct Closure {
    readers: Readers,
    /// The gates to look at.
    narrow_gates: Vec<u32>,
    wide_gates: Vec<u32>,
    is_waiting: Bytes,
    /// By the hash's remainder, one more than the place of the last entry, or 0.
    slots: Numbers,
    entries: Vec<Entry>,
    /// The gate at hand, and one that it is compared with.
    own: Normal,
    other: Normal,
}

impl Closure {
    fn schedule(&mut self, circuit: &Circuit, gate: usize) {
        if self.is_waiting.get(gate) != 0 {
            return;
        }
        self.is_waiting.set(gate, 1);
        if circuit.inputs_of(gate).len() <= NARROW {
            self.narrow_gates.push(narrow(gate));
        } else {
            self.wide_gates.push(narrow(gate));
        }
    }

    /// For a variable that has got a value, or a leader, which is then the heir.
    fn schedule_readers(&mut self, circuit: &Circuit, variable: usize, heir: Option<usize>) {
        for _ in 0..ENDLESS {
            let Some(reader) = self.readers.pop(variable, heir) else {
                return;
            };
            self.schedule(circuit, reader);
        }
    }

    /// Returns a gate that is like `own`, and leaves it in `other`. If there is none, enters this one.
    fn twin(
        &mut self,
        circuit: &Circuit,
        gate: usize,
        equivalences: &Equivalences,
        trail: &Trail,
    ) -> Option<usize> {
        let full = self.own.hash();
        let hash = (full >> 32) as u32;
        let slot = scaled(hash, narrow(circuit.len())) as usize;
        let mut link = self.slots.get(slot);
        for _ in 0..ENDLESS {
            if link == 0 || link as usize > self.entries.len() {
                break;
            }
            let entry = self.entries[link as usize - 1];
            if entry.hash == hash && entry.gate as usize != gate {
                self.other
                    .take(circuit, entry.gate as usize, equivalences, trail);
                if self.own.is_like(&self.other) {
                    return Some(entry.gate as usize);
                }
            }
            link = entry.previous;
        }
        self.entries.push(Entry {
            hash,
            gate: narrow(gate),
            previous: self.slots.get(slot),
        });
        self.slots.set(slot, narrow(self.entries.len()));
        None
    }
}

impl Solver {
    pub(super) fn merge_congruent_gates(&mut self, budget: u64, stop: &StopRequest, sink: &Sink) {
        // Finding the gates reads the whole formula, so it waits until the search has earned that.
        self.schedule.congruence_credit = self.schedule.congruence_credit.saturating_add(budget);
        if self.schedule.congruence_credit < TICKS_PER_WORD * self.store.words() {
            return;
        }
        self.schedule.congruence_credit = 0;
        self.watches.free();
        self.tidy_all(stop, sink);
        let found = self.circuit(stop);
        if let Some(circuit) = found {
            self.close_under_congruence(&circuit, stop, sink);
        }
        self.end_subsolver(stop, sink);
    }

    /// Needs no limit: a reader only ever moves to a list that is at least twice as long.
    fn close_under_congruence(&mut self, circuit: &Circuit, stop: &StopRequest, sink: &Sink) {
        let Some(mut subsolver) = self.subsolver(stop) else {
            return;
        };
        let Some(readers) = Readers::new(circuit, self.variables.count, stop) else {
            return;
        };
        let mut closure = Closure {
            readers,
            narrow_gates: Vec::new(),
            wide_gates: Vec::new(),
            is_waiting: Bytes::new(circuit.len()),
            slots: Numbers::new(circuit.len()),
            entries: Vec::new(),
            own: Normal::new(),
            other: Normal::new(),
        };
        for gate in 0..circuit.len() {
            closure.schedule(circuit, gate);
        }
        for _ in 0..ENDLESS {
            let mut gates = std::mem::take(&mut closure.narrow_gates);
            if gates.is_empty() {
                gates = std::mem::take(&mut closure.wide_gates);
            }
            if gates.is_empty() {
                return;
            }
            for step in 0..gates.len() {
                if is_stopped_at(step, stop) || self.store.is_refuted {
                    return;
                }
                self.store.drain_journal(sink);
                let fixed = self.trail.literals.len();
                self.compare_gate(
                    &mut subsolver,
                    &mut closure,
                    circuit,
                    gates[step] as usize,
                    stop,
                );
                for position in fixed..self.trail.literals.len() {
                    closure.schedule_readers(circuit, self.trail.at(position).variable(), None);
                }
            }
        }
    }

    fn compare_gate(
        &mut self,
        subsolver: &mut Subsolver,
        closure: &mut Closure,
        circuit: &Circuit,
        gate: usize,
        stop: &StopRequest,
    ) {
        closure.is_waiting.set(gate, 0);
        closure
            .own
            .take(circuit, gate, &subsolver.equivalences, &self.trail);
        add(
            &mut self.statistics.ticks,
            circuit.inputs_of(gate).len().saturating_add(2),
        );
        let output = closure.own.output;
        if closure.own.inputs.is_empty() {
            let unit = output.negated_if(closure.own.shape == Shape::Xor);
            if self.trail.value(unit) != TRUE {
                self.take_in_gate(subsolver, circuit, gate);
                self.take_in_variable(subsolver, unit);
                self.prove_unit(subsolver, unit, u64::MAX, stop);
                self.clear_environment(subsolver);
            }
            return;
        }
        let mut equal = Lit {
            code: closure.own.inputs[0].item,
        };
        if closure.own.inputs.len() > 1 {
            let Some(twin) = closure.twin(circuit, gate, &subsolver.equivalences, &self.trail)
            else {
                return;
            };
            equal = closure.other.output;
            if equal != output {
                self.take_in_gate(subsolver, circuit, twin);
            }
        }
        if equal != output {
            self.take_in_gate(subsolver, circuit, gate);
            self.merge(subsolver, closure, circuit, equal, stop);
            self.clear_environment(subsolver);
        }
    }

    /// Of the output at hand and an equal leader, the one with fewer readers follows the other.
    fn merge(
        &mut self,
        subsolver: &mut Subsolver,
        closure: &mut Closure,
        circuit: &Circuit,
        equal: Lit,
        stop: &StopRequest,
    ) {
        let output = closure.own.output;
        self.take_in_variable(subsolver, output);
        self.take_in_variable(subsolver, equal);
        if output == equal.negated() {
            self.prove_unit(subsolver, output, u64::MAX, stop);
            self.prove_unit(subsolver, equal, u64::MAX, stop);
            return;
        }
        let leads = closure.readers.counts.get(output.variable())
            > closure.readers.counts.get(equal.variable());
        let leader = if leads { output } else { equal };
        let follower = if leads { equal } else { output };
        self.prove_equal(subsolver, follower, leader, u64::MAX, stop);
        if subsolver.equivalences.parent(follower).is_some() {
            count(&mut self.statistics.merged);
            closure.schedule_readers(circuit, follower.variable(), Some(leader.variable()));
        }
    }
}

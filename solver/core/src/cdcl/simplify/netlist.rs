//! Chooses a gate for as many variables as it can, so that none depends on itself.

use super::circuit::Circuit;
use super::readers::Readers;
use crate::cdcl::base::{Bytes, Numbers};
use crate::limits::is_stopped_at;
use crate::numbers::{ENDLESS, narrow};
use crate::trusted::StopRequest;

pub(super) struct Netlist {
    pub(super) circuit: Circuit,
    /// The variables that are in a gate, each after the inputs of its own.
    pub(super) order: Vec<u32>,
    /// By variable, one more than its place in that order, or 0.
    pub(super) places: Numbers,
    /// By variable, one more than its gate, or 0.
    definitions: Numbers,
}

impl Netlist {
    /// None after a stop request.
    pub(super) fn new(
        circuit: Circuit,
        variable_count: usize,
        stop: &StopRequest,
    ) -> Option<Netlist> {
        let mut readers = Readers::new(&circuit, variable_count, stop)?;
        let mut missing = Numbers::new(circuit.len());
        let mut is_output = Bytes::new(variable_count);
        for gate in 0..circuit.len() {
            missing.set(gate, narrow(circuit.inputs_of(gate).len()));
            is_output.set(circuit.gate(gate).output.variable(), 1);
        }
        let mut netlist = Netlist {
            circuit,
            order: Vec::new(),
            places: Numbers::new(variable_count),
            definitions: Numbers::new(variable_count),
        };
        let mut spread: usize = 0;
        // First come those without a gate. Any of an XOR's variables may be its output, so then the lowest
        // that is left counts as an input.
        for turn in 0..2usize {
            for variable in 0..variable_count {
                if is_stopped_at(variable, stop) {
                    return None;
                }
                if turn == 1 {
                    netlist.spread_from(&mut spread, &mut readers, &mut missing, stop);
                }
                if readers.counts.get(variable) > 0 && (turn == 1 || is_output.get(variable) == 0) {
                    netlist.place(variable, 0);
                }
            }
        }
        netlist.spread_from(&mut spread, &mut readers, &mut missing, stop);
        Some(netlist)
    }

    fn place(&mut self, variable: usize, definition: usize) {
        if self.places.get(variable) == 0 {
            self.order.push(narrow(variable));
            self.places.set(variable, narrow(self.order.len()));
            self.definitions.set(variable, narrow(definition));
        }
    }

    /// Places the output of each gate once no input is missing.
    fn spread_from(
        &mut self,
        next: &mut usize,
        readers: &mut Readers,
        missing: &mut Numbers,
        stop: &StopRequest,
    ) {
        for step in 1..ENDLESS as usize {
            if is_stopped_at(step, stop) || *next >= self.order.len() {
                return;
            }
            let Some(gate) = readers.pop(self.order[*next] as usize, None) else {
                *next += 1;
                continue;
            };
            let left = missing.get(gate).saturating_sub(1);
            missing.set(gate, left);
            if left == 0 {
                self.place(
                    self.circuit.gate(gate).output.variable(),
                    gate.saturating_add(1),
                );
            }
        }
    }

    #[inline(always)]
    pub(super) fn definition(&self, variable: usize) -> Option<usize> {
        let entry = self.definitions.get(variable) as usize;
        if entry == 0 { None } else { Some(entry - 1) }
    }
}

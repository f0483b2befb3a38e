//! Runs a netlist on 64 patterns at a time, and sorts its variables into classes that no pattern has told
//! apart. One class is of those that have been constant.

use super::circuit::Shape;
use super::netlist::Netlist;
use crate::cdcl::base::{Bytes, Lit, Longs, Numbers, Random};
use crate::cdcl::state::{TRUE, Trail, UNSET};
use crate::limits::is_stopped_at;
use crate::numbers::{mixed, narrow, scaled};
use crate::trusted::StopRequest;

/// How many words of random patterns come first.
const RANDOM_WORDS: usize = 12;

/// In place of a representative.
const ALONE: u32 = 0xffff_ffff;

pub(super) struct Simulation {
    /// By variable: its values, the one in the very first pattern, and a hash of where others differed.
    words: Longs,
    first_values: Bytes,
    signatures: Longs,
    /// By input, the patterns of the next word in which a counterexample needs its value.
    needed: Longs,
    /// The variables that are not alone in their class, in the netlist's order.
    pub(super) candidates: Vec<u32>,
    /// By such a variable, one more than the first of its class, or 0 if that is the constant.
    representatives: Numbers,
}

impl Simulation {
    pub(super) fn new(
        netlist: &Netlist,
        variable_count: usize,
        trail: &Trail,
        random: &mut Random,
        stop: &StopRequest,
    ) -> Simulation {
        let mut simulation = Simulation {
            words: Longs::new(variable_count),
            first_values: Bytes::new(variable_count),
            signatures: Longs::new(variable_count),
            needed: Longs::new(variable_count),
            candidates: netlist.order.to_vec(),
            representatives: Numbers::new(variable_count),
        };
        for round in 0..RANDOM_WORDS {
            simulation.draw(netlist, round % 3, random, stop);
            simulation.run(netlist, trail, stop);
            if round == 0 {
                for &variable in &netlist.order {
                    let value = simulation.words.get(variable as usize) & 1;
                    simulation.first_values.set(variable as usize, value as u8);
                }
            }
            simulation.sign(stop);
        }
        simulation.classify(stop);
        simulation.draw(netlist, 0, random, stop);
        simulation
    }

    /// Takes in the counterexamples since the last time.
    pub(super) fn refine(
        &mut self,
        netlist: &Netlist,
        trail: &Trail,
        random: &mut Random,
        stop: &StopRequest,
    ) {
        self.run(netlist, trail, stop);
        self.sign(stop);
        self.classify(stop);
        self.draw(netlist, 0, random, stop);
    }

    /// The variable's literal that was false in the first pattern.
    pub(super) fn literal(&self, variable: usize) -> Lit {
        Lit::positive(variable).negated_if(self.first_values.get(variable) == 1)
    }

    /// What that literal of a candidate seems to equal, or None if it seems to be false.
    pub(super) fn representative(&self, variable: usize) -> Option<Lit> {
        let entry = self.representatives.get(variable) as usize;
        if entry == 0 {
            None
        } else {
            Some(self.literal(entry - 1))
        }
    }

    /// Makes these literals of inputs true in a pattern of the next word. False if none has room.
    pub(super) fn add_counterexample(&mut self, literals: &[Lit]) -> bool {
        let mut taken: u64 = 0;
        for &literal in literals {
            taken |= self.needed.get(literal.variable()) & !self.word(literal);
        }
        if taken == u64::MAX {
            return false;
        }
        let pattern = (taken + 1) & !taken;
        for &literal in literals {
            let variable = literal.variable();
            let wrong = pattern & !self.word(literal);
            self.words.set(variable, self.words.get(variable) ^ wrong);
            self.needed
                .set(variable, self.needed.get(variable) | pattern);
        }
        true
    }

    #[inline(always)]
    fn word(&self, literal: Lit) -> u64 {
        let word = self.words.get(literal.variable());
        if literal.is_positive() { word } else { !word }
    }

    /// With a bias of 1 or 2, the inputs are mostly false or mostly true, which wide gates need.
    fn draw(&mut self, netlist: &Netlist, bias: usize, random: &mut Random, stop: &StopRequest) {
        for step in 0..netlist.order.len() {
            if is_stopped_at(step, stop) {
                return;
            }
            let variable = netlist.order[step] as usize;
            if netlist.definition(variable).is_some() {
                continue;
            }
            let mut word = random.word();
            if bias > 0 {
                let second = random.word();
                let third = random.word();
                word &= second & third;
            }
            self.words
                .set(variable, if bias == 2 { !word } else { word });
            self.needed.set(variable, 0);
        }
    }

    fn run(&mut self, netlist: &Netlist, trail: &Trail, stop: &StopRequest) {
        for step in 0..netlist.order.len() {
            if is_stopped_at(step, stop) {
                return;
            }
            let variable = netlist.order[step] as usize;
            let value = trail.value(Lit::positive(variable));
            if value != UNSET {
                self.words
                    .set(variable, if value == TRUE { u64::MAX } else { 0 });
            } else if let Some(number) = netlist.definition(variable) {
                let gate = netlist.circuit.gate(number);
                let word = self.evaluate(gate.shape, netlist.circuit.inputs_of(number));
                self.words.set(
                    variable,
                    if gate.output.is_positive() {
                        word
                    } else {
                        !word
                    },
                );
            }
        }
    }

    #[inline(always)]
    fn evaluate(&self, shape: Shape, inputs: &[Lit]) -> u64 {
        if shape == Shape::Choice && inputs.len() == 3 {
            let condition = self.word(inputs[0]);
            return (condition & self.word(inputs[1])) | (!condition & self.word(inputs[2]));
        }
        let mut all = u64::MAX;
        let mut parity: u64 = 0;
        for &input in inputs {
            all &= self.word(input);
            parity ^= self.word(input);
        }
        if shape == Shape::And { all } else { parity }
    }

    fn sign(&mut self, stop: &StopRequest) {
        for step in 0..self.candidates.len() {
            if is_stopped_at(step, stop) {
                return;
            }
            let variable = self.candidates[step] as usize;
            let word = self.word(self.literal(variable));
            self.signatures
                .set(variable, mixed(mixed(self.signatures.get(variable)) ^ word));
        }
    }

    /// Finds each candidate's representative, and drops those that are alone.
    fn classify(&mut self, stop: &StopRequest) {
        let size = narrow(self.candidates.len().saturating_mul(2));
        // By signature, one more than a variable.
        let mut slots = Numbers::new(size as usize);
        for step in 0..self.candidates.len() {
            if is_stopped_at(step, stop) {
                return;
            }
            let variable = self.candidates[step] as usize;
            let mut representative: u32 = 0;
            if self.signatures.get(variable) != 0 {
                representative = self.first_like(variable, &mut slots, size);
            }
            self.representatives.set(variable, representative);
        }
        let mut kept: usize = 0;
        //@ invariant kept <= step
        for step in 0..self.candidates.len() {
            let variable = self.candidates[step];
            self.candidates[kept] = variable;
            kept += usize::from(self.representatives.get(variable as usize) != ALONE);
        }
        self.candidates.truncate(kept);
    }

    /// Returns one more than the first variable with this one's signature, which is then not alone.
    fn first_like(&mut self, variable: usize, slots: &mut Numbers, size: u32) -> u32 {
        let signature = self.signatures.get(variable);
        let mut slot = scaled((signature >> 32) as u32, size);
        for _ in 0..size {
            let entry = slots.get(slot as usize);
            if entry == 0 {
                slots.set(slot as usize, narrow(variable.saturating_add(1)));
                break;
            }
            if self.signatures.get(entry as usize - 1) == signature {
                self.representatives.set(entry as usize - 1, entry);
                return entry;
            }
            slot = if slot > 0 { slot - 1 } else { size - 1 };
        }
        ALONE
    }
}

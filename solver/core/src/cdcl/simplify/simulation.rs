//! Runs a netlist on 64 patterns at a time, and sorts its variables into classes that no pattern has told
//! apart. One class is of those that have been constant.

use super::netlist::Netlist;
use crate::base::{Bytes, Lit, Longs, Numbers, Random};
use crate::cdcl::state::{TRUE, Trail, UNSET};
use crate::cdcl::store::Store;
use crate::limits::is_stopped_at;
use crate::numbers::{mixed, narrow, scaled};
use crate::trusted::StopRequest;

/// How many words of random patterns come first.
const RANDOM_WORDS: usize = 12;
const STEPS_PER_TICK: usize = 4;

/// In place of a representative.
const ALONE: u32 = 0xffff_ffff;

/// A literal of a clause that forces `output`. The steps of a variable are neighbours.
#[derive(Clone, Copy)]
struct Step {
    input: Lit,
    output: Lit,
    ends_clause: bool,
}

pub(super) struct Simulation {
    /// In the netlist's order. They are a copy, as reading the store in that order takes far longer.
    steps: Vec<Step>,
    inputs: Vec<u32>,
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
        store: &Store,
        trail: &Trail,
        random: &mut Random,
        stop: &StopRequest,
    ) -> Simulation {
        let mut simulation = Simulation {
            steps: Vec::new(),
            inputs: Vec::new(),
            words: Longs::new(variable_count),
            first_values: Bytes::new(variable_count),
            signatures: Longs::new(variable_count),
            needed: Longs::new(variable_count),
            candidates: netlist.order.to_vec(),
            representatives: Numbers::new(variable_count),
        };
        simulation.compile(netlist, store, stop);
        for round in 0..RANDOM_WORDS {
            simulation.draw(round % 3, trail, random);
            simulation.run(stop);
            if round == 0 {
                for &variable in &netlist.order {
                    let value = simulation.words.get(variable as usize) & 1;
                    simulation.first_values.set(variable as usize, value as u8);
                }
            }
            simulation.sign(stop);
        }
        simulation.classify(stop);
        simulation.draw(0, trail, random);
        simulation
    }

    /// Takes in the counterexamples since the last time.
    pub(super) fn refine(&mut self, trail: &Trail, random: &mut Random, stop: &StopRequest) {
        self.run(stop);
        self.sign(stop);
        self.classify(stop);
        self.draw(0, trail, random);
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
        self.words.get(literal.variable()) ^ all_or_none(!literal.is_positive())
    }

    /// Of a variable's two literals, the one with fewer clauses will do.
    fn compile(&mut self, netlist: &Netlist, store: &Store, stop: &StopRequest) {
        for place in 0..netlist.order.len() {
            if is_stopped_at(place, stop) {
                return;
            }
            let positive = Lit::positive(netlist.order[place] as usize);
            let output = positive.negated_if(
                netlist.forcing(positive.negated()).len() < netlist.forcing(positive).len(),
            );
            if netlist.is_input(positive.variable()) {
                self.inputs.push(netlist.order[place]);
            }
            for &clause in netlist.forcing(output) {
                for &input in store.literals(clause) {
                    if input != output {
                        self.steps.push(Step {
                            input,
                            output,
                            ends_clause: false,
                        });
                    }
                }
                let count = self.steps.len();
                if count > 0 {
                    self.steps[count - 1].ends_clause = true;
                }
            }
        }
    }

    /// About what `refine` takes.
    pub(super) fn ticks(&self) -> usize {
        (self.steps.len() / STEPS_PER_TICK).saturating_add(self.candidates.len())
    }

    /// With a bias of 1 or 2, the inputs are mostly false or mostly true, which wide gates need.
    fn draw(&mut self, bias: usize, trail: &Trail, random: &mut Random) {
        for &input in &self.inputs {
            let mut word = random.word();
            if bias > 0 {
                let second = random.word();
                let third = random.word();
                word = (word & second & third) ^ all_or_none(bias == 2);
            }
            let value = trail.value(Lit::positive(input as usize));
            self.words.set(
                input as usize,
                if value == UNSET {
                    word
                } else {
                    all_or_none(value == TRUE)
                },
            );
            self.needed.set(input as usize, 0);
        }
    }

    /// Has no branch that depends on the circuit.
    fn run(&mut self, stop: &StopRequest) {
        let mut output = Lit { code: u32::MAX };
        // The patterns in which the clause so far has a true literal, and in which earlier ones force the output.
        let mut satisfied: u64 = 0;
        let mut forced: u64 = 0;
        for place in 0..self.steps.len() {
            if is_stopped_at(place, stop) {
                return;
            }
            let step = self.steps[place];
            satisfied |= self.word(step.input);
            forced &= all_or_none(step.output == output);
            forced |= !satisfied & all_or_none(step.ends_clause);
            satisfied &= all_or_none(!step.ends_clause);
            output = step.output;
            self.words.set(
                output.variable(),
                forced ^ all_or_none(!output.is_positive()),
            );
        }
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

#[inline(always)]
fn all_or_none(all: bool) -> u64 {
    u64::from(all).wrapping_mul(u64::MAX)
}

//! A gate's normal form under the units and equivalences found so far. Gates that compute the same in the
//! same way have the same one, but for the output.

use super::circuit::{Circuit, Shape};
use super::equivalences::Equivalences;
use crate::base::{Keyed, Lit, sort};
use crate::cdcl::state::{FALSE, TRUE, Trail, UNSET};
use crate::numbers::mixed;

/// An AND without inputs is true, an XOR without any is false, and either with one is that input.
pub(super) struct Normal {
    pub(super) shape: Shape,
    pub(super) output: Lit,
    /// The items are the codes of leaders without a value.
    pub(super) inputs: Vec<Keyed>,
}

impl Normal {
    pub(super) fn new() -> Normal {
        Normal {
            shape: Shape::And,
            output: Lit { code: 0 },
            inputs: Vec::new(),
        }
    }

    pub(super) fn hash(&self) -> u64 {
        let mut hash = u64::from(self.shape == Shape::Xor);
        for entry in &self.inputs {
            hash = mixed(hash ^ (u64::from(entry.item) << 1));
        }
        hash
    }

    pub(super) fn is_like(&self, other: &Normal) -> bool {
        if self.shape != other.shape || self.inputs.len() != other.inputs.len() {
            return false;
        }
        for position in 0..self.inputs.len() {
            if self.inputs[position].item != other.inputs[position].item {
                return false;
            }
        }
        true
    }

    /// Becomes that of this gate.
    pub(super) fn take(
        &mut self,
        circuit: &Circuit,
        number: usize,
        equivalences: &Equivalences,
        trail: &Trail,
    ) {
        self.shape = circuit.gate(number).shape;
        self.output = equivalences.leader(circuit.gate(number).output);
        self.inputs.clear();
        for &input in circuit.inputs_of(number) {
            let leader = equivalences.leader(input);
            self.push(leader);
        }
        if self.shape == Shape::Choice && self.inputs.len() == 3 {
            let condition = Lit {
                code: self.inputs[0].item,
            };
            let then = Lit {
                code: self.inputs[1].item,
            };
            let otherwise = Lit {
                code: self.inputs[2].item,
            };
            self.inputs.clear();
            if condition.is_positive() {
                self.take_choice(condition, then, otherwise, trail);
            } else {
                self.take_choice(condition.negated(), otherwise, then, trail);
            }
        }
        if self.shape == Shape::And {
            self.reduce_and(trail);
        } else if self.shape == Shape::Xor {
            self.reduce_xor(trail);
        }
    }

    #[inline(always)]
    fn push(&mut self, input: Lit) {
        self.inputs.push(Keyed {
            key: input.code,
            item: input.code,
        });
    }

    /// It stays a choice only if it is no simpler gate, and then its first value is positive.
    fn take_choice(&mut self, condition: Lit, then: Lit, otherwise: Lit, trail: &Trail) {
        let when_true = value_under(then, condition, trail);
        let when_false = value_under(otherwise, condition.negated(), trail);
        self.shape = Shape::And;
        if trail.value(condition) == TRUE || then == otherwise {
            self.push(then);
        } else if trail.value(condition) == FALSE {
            self.push(otherwise);
        } else if when_true != UNSET {
            self.output = self.output.negated_if(when_true == TRUE);
            self.push(condition.negated());
            self.push(otherwise.negated_if(when_true == TRUE));
        } else if when_false != UNSET {
            self.output = self.output.negated_if(when_false == TRUE);
            self.push(condition);
            self.push(then.negated_if(when_false == TRUE));
        } else if then == otherwise.negated() {
            self.shape = Shape::Xor;
            self.push(condition);
            self.push(otherwise);
        } else {
            self.shape = Shape::Choice;
            self.output = self.output.negated_if(!then.is_positive());
            self.push(condition);
            self.push(then.negated_if(!then.is_positive()));
            self.push(otherwise.negated_if(!then.is_positive()));
        }
    }

    fn reduce_and(&mut self, trail: &Trail) {
        sort(&mut self.inputs);
        let mut kept: usize = 0;
        let mut last = Lit { code: u32::MAX };
        let mut is_false = false;
        //@ invariant kept <= position
        for position in 0..self.inputs.len() {
            let input = Lit {
                code: self.inputs[position].item,
            };
            is_false |= trail.value(input) == FALSE || input == last.negated();
            if trail.value(input) == UNSET && input != last {
                self.inputs[kept].item = input.code;
                kept += 1;
            }
            last = input;
        }
        self.inputs.truncate(if is_false { 0 } else { kept });
        self.output = self.output.negated_if(is_false);
    }

    /// The inputs become positive, and equal ones cancel.
    fn reduce_xor(&mut self, trail: &Trail) {
        sort(&mut self.inputs);
        let mut kept: usize = 0;
        //@ invariant kept <= position
        for position in 0..self.inputs.len() {
            let input = Lit {
                code: self.inputs[position].item,
            };
            let positive = Lit::positive(input.variable());
            self.output = self.output.negated_if(input != positive);
            if trail.value(positive) != UNSET {
                self.output = self.output.negated_if(trail.value(positive) == TRUE);
            } else if kept > 0 && self.inputs[kept - 1].item == positive.code {
                kept -= 1;
            } else {
                self.inputs[kept].item = positive.code;
                kept += 1;
            }
        }
        self.inputs.truncate(kept);
    }
}

fn value_under(literal: Lit, assumed: Lit, trail: &Trail) -> u8 {
    if literal == assumed {
        TRUE
    } else if literal == assumed.negated() {
        FALSE
    } else {
        trail.value(literal)
    }
}

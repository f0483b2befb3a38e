//! Random circuits in Tseitin's encoding, whose gates a solver's simplifications feed on.

use super::dice::Dice;
use super::structured::odd_parity;
use crate::fuzz::cnf::Clause;

/// A solver may have to try each of their values.
const MOST_INPUTS: i64 = 10;

/// Its inputs are literals of earlier wires. With their signs, AND gives OR too.
enum Gate {
    And(Vec<i64>),
    Xor(i64, i64),
    IfThenElse(i64, i64, i64),
}

/// Some wires must be true.
pub fn circuit(dice: &mut Dice, variables: i64) -> Vec<Clause> {
    let inputs = dice.between(2, (variables / 2).min(MOST_INPUTS));
    let wires = inputs + 1..=variables;
    let gates = wires.flat_map(|wire| Gate::random(dice, wire - 1).clauses(wire, |it| it));
    let mut clauses: Vec<Clause> = gates.collect();
    clauses.push(vec![variables]);
    for _ in 0..dice.between(0, 3) {
        let length = dice.between(1, 2);
        clauses.push(dice.clause(length, variables));
    }
    clauses
}

/// Two copies of a circuit must differ, which they can only if one has a fault.
pub fn miter(dice: &mut Dice, variables: i64) -> Vec<Clause> {
    let inputs = dice.between(2, (variables / 2).min(MOST_INPUTS));
    let gates = (variables - inputs) / 2;
    let twin = |literal: i64| {
        literal
            + if literal.abs() > inputs {
                literal.signum() * gates
            } else {
                0
            }
    };
    let output = inputs + gates;
    let faulty = dice.one_in(2).then(|| dice.between(inputs + 1, output));
    let mut clauses = odd_parity(&[output, twin(output)]);
    for wire in inputs + 1..=output {
        let mut gate = Gate::random(dice, wire - 1);
        clauses.extend(gate.clauses(wire, |it| it));
        if faulty == Some(wire) {
            gate = Gate::random(dice, wire - 1);
        }
        clauses.extend(gate.clauses(wire, twin));
    }
    clauses
}

impl Gate {
    /// It reads the last of the `wires`, so that each gate bears on the output.
    fn random(dice: &mut Dice, wires: i64) -> Gate {
        let width = dice.pick(&[1, 1, 1, 2, 2, 5]);
        let mut inputs = dice.clause(width, wires - 1);
        inputs.push(dice.signed(wires));
        match inputs[..] {
            [left, right] if dice.one_in(2) => Gate::Xor(left, right),
            [condition, then, otherwise] if dice.one_in(2) => {
                Gate::IfThenElse(condition, then, otherwise)
            }
            _ => Gate::And(inputs),
        }
    }

    fn clauses(&self, output: i64, rename: impl Fn(i64) -> i64) -> Vec<Clause> {
        let clauses = match *self {
            Gate::And(ref inputs) => {
                let all = inputs.iter().map(|input| -input).chain([output]).collect();
                let each = inputs.iter().map(|&input| vec![-output, input]);
                each.chain([all]).collect()
            }
            Gate::Xor(left, right) => odd_parity(&[left, right, -output]),
            Gate::IfThenElse(condition, then, otherwise) => vec![
                vec![-condition, -then, output],
                vec![-condition, then, -output],
                vec![condition, -otherwise, output],
                vec![condition, otherwise, -output],
            ],
        };
        let renamed = |clause: Clause| clause.into_iter().map(&rename).collect();
        clauses.into_iter().map(renamed).collect()
    }
}
